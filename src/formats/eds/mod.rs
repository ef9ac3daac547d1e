//! `.eds`: an elastic-degenerate string as text, such as `AC{G,T,}A`.

mod overlaps;
mod read;
mod write;

pub(super) use read::read;
pub use write::EdsOptions;
