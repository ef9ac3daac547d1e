//! VCF and BCF.

use crate::error::{Error, Result};
use crate::text::TextBuilder;

/// Adds the variants of `builder.options.vcfs` to the builder's contigs.
pub(super) fn read_all(_builder: &mut TextBuilder) -> Result<()> {
    Err(Error::usage("VCF input is not available"))
}
