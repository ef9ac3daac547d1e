//! Finds every occurrence of a pattern with at most k mismatches in a pangenome: an
//! elastic-degenerate string, a reference with variants, or an alignment.

// Each module imports only from those listed before it.
mod limits;

#[allow(unsafe_code)]
mod pages;

mod error;

mod alphabet;

mod progress;

mod text;

mod pattern;

mod formats;

mod engine;

mod search;

mod output;

#[allow(unsafe_code)]
mod ffi;

pub use alphabet::Alphabet;
pub use error::{Error, ErrorKind, Result};
#[allow(unused_imports)]
pub use formats::*;
#[allow(unused_imports)]
pub use output::*;
pub use pattern::Strand;
pub use progress::Progress;
pub use search::*;
pub use text::*;

/// Knobs that let tests reach every code path on small inputs. Not part of the stable API.
#[doc(hidden)]
pub mod tuning {
    pub use crate::engine::paper::Thresholds;
    pub use crate::engine::{Kernel, Tuning};
}
