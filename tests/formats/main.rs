//! Reading and writing files, in the forms that people have them.

#[path = "../common/mod.rs"]
mod common;

mod alignments;
mod compression;
mod convert;
mod eds;
mod fasta;
mod mutations;
mod opening;
#[cfg(unix)]
mod output_file;
mod pattern_lists;
mod regions;
mod support;
