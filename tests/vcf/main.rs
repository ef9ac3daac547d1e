//! VCF and BCF, in the forms that people have them.

mod alleles;
mod bcf;
mod files;
mod filters;
mod support;
