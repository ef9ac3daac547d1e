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
