//! Loads the part of a FASTA reference that a query of one region needs.

use super::fasta::Genome;
use crate::error::Result;
use crate::text::builder::Body;
use crate::text::variants::VariantList;
use crate::text::{Text, TextBuilder};

pub(super) fn load(genome: &Genome, mut builder: TextBuilder) -> Result<Text> {
    let region = genome.region();
    let context = builder.options.longest_pattern.max(1) as u64;
    let origin = region.ends.start().saturating_sub(context).min(genome.length());
    let letters = genome.letters(origin..*region.ends.end())?;
    let name = &genome.names()[region.contig];
    builder.add_draft(name, letters, Body::Variants(VariantList::default()))?;
    let mut text = builder.finish()?;
    text.contigs[0].origin = origin;
    Ok(text)
}
