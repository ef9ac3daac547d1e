//! File formats, in and out.

mod edss;
pub(crate) mod input;
mod packed;
mod vcf;
