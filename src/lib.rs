//! Finds every occurrence of a pattern with at most k mismatches in a pangenome: an
//! elastic-degenerate string, a reference with variants, or an alignment.
//!
//! A [`Text`] is what is searched, and an [`Index`] holds the patterns. Each serves any number of
//! the other.
//!
//! ```
//! use edsmatch::{Alphabet, Index, LoadOptions, QueryOptions, Text};
//!
//! let text = Text::from_bytes("example", b"CCGAT{C,T,}ACGCC", &LoadOptions::default())?;
//! let mut index = Index::new(1, Alphabet::Dna)?;
//! index.add_pattern(Some("probe"), "GATTACA")?;
//! let hits = index.hits(&text, &QueryOptions::default())?;
//! assert_eq!((hits[0].start, hits[0].end, &hits[0].diff[..]), (2, 9, &b"......G"[..]));
//! # Ok::<(), edsmatch::Error>(())
//! ```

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
pub use formats::{EdsOptions, OutputFile, PatternFileOptions};
pub use output::{Format, escape_cell};
pub use pattern::Strand;
pub use progress::Progress;
pub use search::{
    Carriers, Engine, Hit, Index, QueryOptions, SegmentHit, Strands, Stream, Summary,
};
pub use text::{
    Allele, Contig, LoadOptions, RefMismatch, Report, Tally, Text, TextBuilder, Variant,
};

/// Knobs that let tests reach every code path on small inputs. Not part of the stable API.
#[doc(hidden)]
pub mod tuning {
    pub use crate::engine::paper::Thresholds;
    pub use crate::engine::{Kernel, Tuning};
}
