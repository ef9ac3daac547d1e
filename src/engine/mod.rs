//! The engines. They find places and distances, and nothing else.

pub(crate) mod automaton;
pub(crate) mod matches;
pub(crate) mod paper;
pub(crate) mod scalar;
pub(crate) mod scan;
mod tuning;
pub(crate) mod walk;

pub use tuning::{Kernel, Tuning};
