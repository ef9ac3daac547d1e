//! The engines. They find places and distances, and nothing else.

pub(crate) mod automaton;
mod confirm;
pub(crate) mod matches;
pub(crate) mod paper;
pub(crate) mod scalar;
pub(crate) mod scan;
pub(crate) mod seeds;
pub(crate) mod simd;
mod tuning;
pub(crate) mod walk;

pub use tuning::{Kernel, Tuning};
