//! Loading and searching one region of a reference with variants.

#[path = "../common/mod.rs"]
mod common;

mod indexes;
mod indexing;
#[path = "../haplotypes/panel.rs"]
mod panel;
mod scope;
#[path = "../vcf/support.rs"]
mod support;
mod tiling;
