//! A region as samtools writes it: `CONTIG`, `CONTIG:FROM` or `CONTIG:FROM-TO`, from 1 and closed.

use std::ops::RangeInclusive;

use super::{Contig, LoadOptions, Text};
use crate::alphabet::excerpt;
use crate::error::{Error, ErrorKind, Result};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Region {
    /// The index of its name.
    pub(crate) contig: usize,
    /// The values of `end` that it keeps. A region from 1 also keeps 0.
    pub(crate) ends: RangeInclusive<u64>,
}

impl Region {
    fn contains(&self, other: &Self) -> bool {
        self.contig == other.contig
            && [other.ends.start(), other.ends.end()].iter().all(|end| self.ends.contains(end))
    }

    /// The names are needed to read it, since a name may itself hold a colon.
    pub(crate) fn parse<'a>(
        typed: &str,
        names: impl Iterator<Item = &'a str> + Clone,
    ) -> Result<Self> {
        let find = |wanted: &str| names.clone().position(|name| name == wanted);
        if let Some(contig) = find(typed) {
            return Ok(Self { contig, ends: 0..=u64::MAX });
        }
        let (name, span) = typed.rsplit_once(':').unwrap_or((typed, ""));
        let contig = find(name).ok_or_else(|| {
            let known: Vec<_> =
                names.clone().take(5).map(|name| excerpt(name.as_bytes())).collect();
            let (name, known) = (excerpt(name.as_bytes()), known.join(", "));
            Error::input(format!(
                "region: there is no contig '{name}'; the text starts with {known}"
            ))
        })?;
        let number = |digits: &str| digits.replace(',', "").parse::<u64>().ok();
        let (from, to) = span.split_once('-').unwrap_or((span, ""));
        match (number(from), if to.is_empty() { Some(u64::MAX) } else { number(to) }) {
            (Some(1), Some(to @ 1..)) => Ok(Self { contig, ends: 0..=to }),
            (Some(from @ 2..), Some(to)) if from <= to => Ok(Self { contig, ends: from..=to }),
            _ => Err(Error::usage(format!(
                "region '{}': expected CONTIG:FROM-TO with 1 <= FROM <= TO",
                excerpt(typed.as_bytes())
            ))),
        }
    }
}

/// The queries that a text was loaded for.
#[derive(Debug)]
pub(crate) struct Scope {
    typed: String,
    region: Region,
    longest_pattern: usize,
}

impl Text {
    /// Confines the text to the region that it was loaded for, if any. This holds also where more
    /// was loaded, so that what a caller may do does not depend on the files beside the text.
    pub(crate) fn confine(mut self, options: &LoadOptions) -> Result<Self> {
        if let Some(typed) = &options.region {
            let (region, longest_pattern) = (self.region(typed)?, options.longest_pattern);
            self.scope = Some(Scope { typed: excerpt(typed.as_bytes()), region, longest_pattern });
        }
        Ok(self)
    }

    fn region(&self, typed: &str) -> Result<Region> {
        Region::parse(typed, self.contigs.iter().map(Contig::name))
    }

    /// What a query searches, given its own region and its longest pattern. `None` is everything.
    pub(crate) fn region_to_search(
        &self,
        typed: Option<&str>,
        longest_pattern: usize,
    ) -> Result<Option<Region>> {
        let Some(scope) = &self.scope else {
            return typed.map(|typed| self.region(typed)).transpose();
        };
        if longest_pattern > scope.longest_pattern {
            return Err(Error::usage(format!(
                "the text was loaded for the region '{}' and patterns of up to {} letters, but \
                 one has {longest_pattern}",
                scope.typed, scope.longest_pattern
            )));
        }
        let Some(typed) = typed else { return Ok(Some(scope.region.clone())) };
        match self.region(typed) {
            Ok(region) if scope.region.contains(&region) => Ok(Some(region)),
            Err(error) if error.kind() == ErrorKind::Usage => Err(error),
            _ => Err(Error::usage(format!(
                "the text was loaded for the region '{}', which does not hold '{}'",
                scope.typed,
                excerpt(typed.as_bytes())
            ))),
        }
    }

    /// Fails if the text was loaded for a region: as a file, it would pass for the whole.
    pub(crate) fn check_whole(&self) -> Result<()> {
        self.scope.as_ref().map_or(Ok(()), |Scope { typed, .. }| {
            Err(Error::usage(format!(
                "the text was loaded for the region '{typed}'; to write it, load all of it"
            )))
        })
    }
}
