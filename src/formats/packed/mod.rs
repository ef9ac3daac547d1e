//! `.edsx`: a text as it is in memory, so that it opens at once.

use std::path::Path;

use crate::error::{Error, Result};
use crate::text::column::Column;
use crate::text::{LoadOptions, Text};

pub(super) const MAGIC: &[u8; 8] = b"\x89EDSX\r\n\x1a";

/// Opens a whole packed file, mapped or in memory, and checks the options against it.
pub(super) fn open(_file: Column<u8>, _options: &LoadOptions) -> Result<Text> {
    Err(Error::usage("packed files are not available"))
}

impl Text {
    /// Writes a packed `.edsx` file, which opens at once. A failure leaves an earlier file whole.
    pub fn save(
        &self,
        _path: impl AsRef<Path>,
        _progress: &crate::progress::Progress,
    ) -> Result<()> {
        Err(Error::usage("packed files are not available"))
    }
}
