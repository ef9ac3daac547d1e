//! FASTA, plain or aligned, whole or by region.

mod fai;
mod genome;
mod parser;

use super::input::Input;
use crate::alphabet::Alphabet;
use crate::error::Result;
use crate::text::TextBuilder;
use crate::text::builder::Body;
use crate::text::variants::VariantList;
pub(super) use genome::Genome;
use parser::ALIGNMENT_HINT;
pub(super) use parser::{Record, is_gap, read_records};

/// Adds each record to the builder as a contig.
pub(super) fn read(input: Input, builder: &mut TextBuilder) -> Result<()> {
    let records = read_records(input, &builder.options, &|_| true)?;
    let empty = records.iter().filter(|record| record.letters.is_empty()).count();
    builder.report.count("empty_records", "FASTA records without letters", empty as u64, false);
    let has_gaps = |record: &Record| memchr::memchr2(b'-', b'.', &record.letters).is_some();
    if builder.options.alphabet == Alphabet::Bytes && records.iter().any(has_gaps) {
        builder.report.note(format!("'-' and '.' are read as letters; {ALIGNMENT_HINT}"));
    }
    records.into_iter().try_for_each(|Record { name, letters }| {
        builder.add_draft(&name, letters, Body::Variants(VariantList::default())).map(drop)
    })
}
