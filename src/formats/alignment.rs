//! Turns the rows of an alignment into segments.

use std::collections::HashMap;
use std::ops::Range;

use super::fasta::{Record, is_gap};
use crate::alphabet::excerpt;
use crate::error::{Error, Result, TryGrow};
use crate::progress::Pulse;
use crate::text::builder::Body;
use crate::text::haplotypes::Rows;
use crate::text::segments::SegmentList;
use crate::text::{Text, TextBuilder};

/// A text of one contig, whose reference is the first row.
pub(super) fn build(mut rows: Vec<Record>, contig: &str, mut builder: TextBuilder) -> Result<Text> {
    check_lengths(&rows)?;
    for letter in rows.iter_mut().flat_map(|row| &mut row.letters) {
        *letter = if is_gap(*letter) { GAP } else { *letter };
    }
    let (mut reference, mut segments) = (Vec::new(), SegmentList::default());
    let options = builder.options.clone();
    let (mut spelling, mut choices, mut carriers) = (Vec::new(), Vec::new(), Rows::default());
    let check = || options.progress.report(0, 0);
    let mut pulse = Pulse::new(&check);
    for Run { columns, varies } in runs(&rows)? {
        let mut numbers: HashMap<Vec<u8>, u32> = HashMap::new();
        choices.clear();
        for row in if varies { &rows[..] } else { &rows[..1] } {
            spelling.clear();
            spelling.try_extend(&row.letters[columns.clone()])?;
            spelling.retain(|&letter| letter != GAP);
            let unused = numbers.len() as u32;
            let choice = numbers.get(&spelling).copied().unwrap_or(unused);
            if choice == unused {
                match choice {
                    0 => reference.try_extend(&spelling),
                    _ => segments.push_allele(&spelling),
                }?;
                numbers.insert(spelling.clone(), choice);
            }
            choices.try_push(choice)?;
        }
        if numbers.len() > 1 && options.wants_haplotypes() {
            carriers.push_site(&choices)?;
        }
        segments.close_segment(reference.len())?;
        pulse.tick(choices.len() * (20 + columns.len()))?;
    }
    builder.report.count("alignment_rows", "rows in the alignment", rows.len() as u64, false);
    builder.add_draft(contig, reference, Body::Segments(segments))?;
    let mut text = builder.finish()?;
    if options.wants_haplotypes() {
        text.attach_rows(rows.into_iter().map(|row| row.name).collect(), carriers, &options)?;
    }
    Ok(text)
}

const GAP: u8 = b'-';

fn check_lengths(rows: &[Record]) -> Result<()> {
    const SHOWN: usize = 5;
    let first = rows.first().ok_or_else(|| Error::input("the alignment has no rows"))?;
    let describe =
        |row: &Record| format!("'{}' has {}", excerpt(row.name.as_bytes()), row.letters.len());
    let mut others = rows.iter().filter(|row| row.letters.len() != first.letters.len());
    let shown: Vec<_> = others.by_ref().take(SHOWN).map(describe).collect();
    if shown.is_empty() {
        return Ok(());
    }
    let more = match others.count() {
        0 => String::new(),
        count => format!(", and {count} more differ"),
    };
    Err(Error::input(format!(
        "the rows of an alignment must have one length: {} columns, but {}{more}",
        describe(first),
        shown.join(", ")
    )))
}

/// Neighbouring columns that all vary or are all conserved, not counting those of gaps only.
struct Run {
    columns: Range<usize>,
    varies: bool,
}

fn runs(rows: &[Record]) -> Result<Vec<Run>> {
    let first = &rows[0].letters;
    let mut differences = Vec::new();
    differences.try_reserve_exact(first.len())?;
    differences.resize(first.len(), 0);
    for row in rows {
        for ((difference, a), b) in differences.iter_mut().zip(first).zip(&row.letters) {
            *difference |= a ^ b;
        }
    }
    let mut runs: Vec<Run> = Vec::new();
    for (column, (&difference, &letter)) in differences.iter().zip(first).enumerate() {
        let varies = difference != 0;
        match runs.last_mut() {
            _ if !varies && letter == GAP => {}
            Some(run) if run.varies == varies => run.columns.end = column + 1,
            _ => {
                runs.try_reserve(1)?;
                runs.push(Run { columns: column..column + 1, varies });
            }
        }
    }
    Ok(runs)
}
