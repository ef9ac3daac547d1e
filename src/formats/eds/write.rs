//! Writes a contig as `.eds`.

use std::io::Write;

use crate::error::{Error, Result};
use crate::progress::Progress;
use crate::text::{Report, Text};

/// How [`Text::write_eds`] writes. Start from the default, which suits SOPanG, and set fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct EdsOptions {
    /// Put every segment in braces, also one with a single alternative.
    pub braces: bool,
    /// Write the empty string as `E`. For DNA only.
    pub empty_as_e: bool,
    /// The most alternatives that a group of overlapping sites may be spelled out into.
    pub max_combinations: usize,
    /// Past that limit, leave out alleles and count them, instead of failing.
    pub drop_alleles: bool,
    /// The contig to write. A text with several needs it.
    pub contig: Option<String>,
    /// Follows the writing, in reference letters.
    pub progress: Progress,
}

impl Default for EdsOptions {
    fn default() -> Self {
        Self {
            braces: false,
            empty_as_e: false,
            max_combinations: 4096,
            drop_alleles: false,
            contig: None,
            progress: Progress::default(),
        }
    }
}

impl Text {
    /// Writes one contig as an ED-string that spells the same paths.
    pub fn write_eds(&self, _out: &mut dyn Write, _options: &EdsOptions) -> Result<Report> {
        Err(Error::usage("writing .eds is not available"))
    }
}
