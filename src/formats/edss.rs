//! SOPanG's `.edss`: which sources take each alternative of an ED-string.

use std::path::Path;

use crate::error::{Error, Result};
use crate::text::Text;

/// Gives a text of one ED-string the haplotypes that the file describes.
pub(super) fn attach(
    _text: &mut Text,
    _path: &Path,
    _options: &crate::text::LoadOptions,
) -> Result<()> {
    Err(Error::usage("sources are not available"))
}
