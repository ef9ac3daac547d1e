//! VCF and BCF.
//!
//! The parsers are our own. A load needs a few fields of each record and has to take files whose
//! headers are missing or do not match their records, while noodles-vcf and noodles-bcf interpret
//! records through a header that follows the specification.

mod bcf;
mod contigs;
mod genotypes;
mod loader;
mod record;
mod text;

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
        let mut input = Input::open(path, &progress)?;
        loader.start_file(input.name())?;
        match bcf::is_bcf(input.peek(4)?) {
            true => bcf::read(input, &mut loader)?,
            false => text::read(input, &mut loader)?,
        }
    }
    loader.finish()
}
