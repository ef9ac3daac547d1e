//! VCF and BCF.
//!
//! The parsers are our own. A load needs a few fields of each record and has to take files whose
//! headers are missing or do not match their records, while noodles-vcf and noodles-bcf interpret
//! records through a header that follows the specification.

mod contigs;
mod loader;
mod record;
mod text;

use std::path::Path;

use super::input::Input;
use crate::error::Result;
use crate::text::TextBuilder;
use loader::Loader;

/// Adds the variants of `builder.options.vcfs` to the builder's contigs.
pub(super) fn read_all(builder: &mut TextBuilder) -> Result<()> {
    let paths = builder.options.vcfs.clone();
    if paths.is_empty() {
        return Ok(());
    }
    let progress = builder.options.progress.clone();
    let mut loader = Loader::new(builder)?;
    for path in &paths {
        read(path, &progress, &mut loader)?;
    }
    loader.finish()
}

fn read(path: &Path, progress: &crate::progress::Progress, loader: &mut Loader) -> Result<()> {
    text::read(Input::open(path, progress)?, loader)
}
