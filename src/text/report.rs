//! What a load applied and skipped.

use std::fmt;

/// How often one thing happened during a load.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Tally {
    /// A name for programs, such as `symbolic_alleles`, which later versions keep.
    pub key: String,
    /// The same for people, to follow the count.
    pub description: String,
    /// How often.
    pub count: u64,
    /// Whether this part of the input is missing from the text.
    pub skipped: bool,
}

/// Counts and remarks from a load. It displays as one line for each.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Report {
    pub(crate) tallies: Vec<Tally>,
    pub(crate) notes: Vec<String>,
}

impl Report {
    /// The counts that are not zero.
    pub fn tallies(&self) -> &[Tally] {
        &self.tallies
    }

    /// Remarks, such as which contig names were taken to be the same.
    pub fn notes(&self) -> &[String] {
        &self.notes
    }

    pub(crate) fn count(&mut self, key: &str, description: &str, count: u64, skipped: bool) {
        if let Some(tally) = self.tallies.iter_mut().find(|tally| tally.key == key) {
            tally.count += count;
        } else if count > 0 {
            self.tallies.push(Tally {
                key: key.into(),
                description: description.into(),
                count,
                skipped,
            });
        }
    }

    pub(crate) fn note(&mut self, note: impl Into<String>) {
        self.notes.push(note.into());
    }
}

impl fmt::Display for Report {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        for tally in &self.tallies {
            let verb = if tally.skipped { "skipped " } else { "" };
            writeln!(out, "{verb}{} {}", tally.count, tally.description)?;
        }
        self.notes.iter().try_for_each(|note| writeln!(out, "{note}"))
    }
}

/// What can become of a variant.
#[derive(Clone, Copy, Debug)]
pub(crate) enum Outcome {
    Applied,
    Repeated,
    NoChange,
    NoFrequency,
    UnknownContig,
    Filtered,
    RefMismatch,
    Rare,
    Symbolic,
    Breakend,
    NoLength,
    PastContig,
}

/// The key and description of each [`Outcome`], in order, and whether it is a loss.
const OUTCOMES: [(&str, &str, bool); Outcome::PastContig as usize + 1] = [
    ("applied_alleles", "alleles applied", false),
    ("repeated_alleles", "repeated alleles merged", false),
    ("empty_alleles", "alleles that add nothing (*, ., <*>, <NON_REF> or the same as REF)", false),
    ("alleles_without_frequency", "alleles kept because they have no AF, or AC and AN", false),
    ("unknown_contig_records", "records on contigs that the reference lacks", true),
    ("filtered_records", "records whose FILTER is not PASS", true),
    ("ref_mismatch_records", "records whose REF differs from the reference", true),
    ("rare_alleles", "alleles below the least frequency", true),
    ("symbolic_alleles", "symbolic alleles other than deletions", true),
    ("breakend_alleles", "breakends", true),
    ("deletions_without_length", "symbolic deletions without a usable END or SVLEN", true),
    ("alleles_past_contig", "alleles that run past the end of their contig", true),
];

/// Counts outcomes at the cost of an addition, and reports them in a fixed order.
#[derive(Debug, Default)]
pub(crate) struct Outcomes([u64; OUTCOMES.len()]);

impl Outcomes {
    #[inline]
    pub(crate) fn add(&mut self, outcome: Outcome, count: usize) {
        self.0[outcome as usize] += count as u64;
    }

    pub(crate) fn report(&self, report: &mut Report) {
        for (&count, (key, description, skipped)) in self.0.iter().zip(OUTCOMES) {
            report.count(key, description, count, skipped);
        }
    }
}
