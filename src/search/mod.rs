//! The index and its queries: plans the engines, splits the work, orders hits, traces witnesses.

pub(crate) mod carriers;
pub(crate) mod describe;
mod forward_trace;
mod hit;
mod index;
mod jobs;
mod options;
mod pattern_files;
mod plan;
pub(crate) mod query;
mod stream;
mod witness;
mod workers;

pub use carriers::Carriers;
pub use hit::{Hit, SegmentHit};
pub use index::Index;
pub use options::{Engine, QueryOptions, Strands};
pub use query::Summary;
pub use stream::Stream;
