//! Finds the reference's contig for a name in a VCF.

use std::collections::{HashMap, HashSet};

use crate::alphabet::excerpt;
use crate::formats::input::to_text;

/// The contigs of the reference.
pub(super) struct Contigs<'a> {
    pub(super) names: &'a [String],
    numbers: HashMap<&'a str, usize>,
}

impl<'a> Contigs<'a> {
    pub(super) fn new(names: &'a [String]) -> Self {
        Self { names, numbers: names.iter().map(String::as_str).zip(0..).collect() }
    }

    /// The contig with this name, or else with the name that the other convention gives it:
    /// `chr1` and `1` are the same, and so are `chrM` and `MT`.
    pub(super) fn find(&self, name: &[u8]) -> Option<usize> {
        let (name, number) = (to_text(name), |name: &str| self.numbers.get(name).copied());
        number(&name).or_else(|| {
            let has_prefix = name.get(..3).is_some_and(|start| start.eq_ignore_ascii_case("chr"));
            let bare = if has_prefix { &name[3..] } else { &name };
            let stems: &[&str] =
                if matches!(bare, "M" | "MT") { &[bare, "MT", "M"] } else { &[bare] };
            let prefixed = |stem| ["", "chr", "Chr", "CHR"].map(|prefix| format!("{prefix}{stem}"));
            stems.iter().flat_map(prefixed).find_map(|alias| number(&alias))
        })
    }
}

/// Distinct names for a message, which shows the first few.
#[derive(Debug, Default)]
pub(super) struct Examples {
    seen: HashSet<String>,
    shown: Vec<String>,
}

impl Examples {
    const SHOWN: usize = 3;

    pub(super) fn add(&mut self, name: String) {
        if self.seen.insert(name.clone()) && self.shown.len() < Self::SHOWN {
            self.shown.push(name);
        }
    }

    pub(super) fn is_empty(&self) -> bool {
        self.seen.is_empty()
    }
}

impl FromIterator<String> for Examples {
    fn from_iter<I: IntoIterator<Item = String>>(names: I) -> Self {
        let mut examples = Self::default();
        names.into_iter().for_each(|name| examples.add(name));
        examples
    }
}

impl std::fmt::Display for Examples {
    fn fmt(&self, out: &mut std::fmt::Formatter<'_>) -> std::fmt::Result {
        out.write_str(&self.shown.join(", "))?;
        match self.seen.len() - self.shown.len() {
            0 => Ok(()),
            others => write!(out, " and {others} more"),
        }
    }
}

pub(super) fn quoted(name: impl AsRef<[u8]>) -> String {
    format!("'{}'", excerpt(name.as_ref()))
}
