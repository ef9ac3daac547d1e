//! `.edsx`: a text as it is in memory, so that it opens at once. `docs/packed-format.md` has the
//! layout.

mod container;
mod read;
mod validate;
mod write;

pub(super) use container::MAGIC;
pub(super) use read::open;

use crate::text::planes::Layout;

/// How a contig names its alleles.
const KIND_VARIANTS: u64 = 0;
const KIND_SEGMENTS: u64 = 1;

/// A tile's layout is stored as its index here.
const LAYOUTS: [Layout; 3] = [Layout::None, Layout::Tape, Layout::Tokens];
