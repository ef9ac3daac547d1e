//! A region as samtools writes it: `CONTIG`, `CONTIG:FROM` or `CONTIG:FROM-TO`, from 1 and closed.

use std::ops::RangeInclusive;

use crate::alphabet::excerpt;
use crate::error::{Error, Result};

#[derive(Clone, Debug, PartialEq, Eq)]
pub(crate) struct Region {
    /// The index of its name.
    pub(crate) contig: usize,
    /// The values of `end` that it keeps. A region from 1 also keeps 0.
    pub(crate) ends: RangeInclusive<u64>,
}

impl Region {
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
