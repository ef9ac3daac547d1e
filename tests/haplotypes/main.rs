//! Who carries each hit.

#[path = "../common/mod.rs"]
mod common;

mod genotypes;
mod panel;
mod properties;
#[cfg(all(unix, feature = "cli"))]
mod recipes;
mod sources;
mod spell;
#[path = "../vcf/support.rs"]
mod support;
