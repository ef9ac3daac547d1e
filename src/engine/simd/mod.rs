//! The vector engine: text stripes in the lanes where there are planes, else patterns in the lanes.

pub(crate) mod anchored;
mod kernel;
pub(crate) mod pattern_lanes;
pub(crate) mod sieve;
pub(crate) mod sifting;
pub(crate) mod stripes;
mod token_kernel;
#[allow(unsafe_code)]
pub(crate) mod vector;
#[cfg(target_arch = "x86_64")]
#[allow(unsafe_code)]
mod x86;
