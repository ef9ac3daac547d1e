//! File formats, in and out.

mod edss;
mod packed;
mod vcf;
