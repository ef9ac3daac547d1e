//! File formats, in and out.

mod alignment;
mod clustal;
mod eds;
mod edss;
mod fasta;
pub(crate) mod input;
mod open;
mod output_file;
mod packed;
pub(crate) mod patterns;
mod recognize;
mod region;
mod vcf;

pub use eds::EdsOptions;
pub use output_file::OutputFile;
pub use patterns::PatternFileOptions;
