//! Haplotypes that the input lists outright: the rows of an alignment, or sources.

use super::Panel;
use super::genotypes::GenotypeLists;
use super::sets::SetWriter;
use crate::error::Result;
use crate::text::{LoadOptions, Text};

/// Which rows take each allele of a contig of segments, collected from left to right.
#[derive(Debug, Default)]
pub(crate) struct Rows {
    lists: GenotypeLists,
    set: SetWriter,
    /// (alternative, row)
    takers: Vec<(u32, usize)>,
}

impl Rows {
    /// Adds a segment with several alternatives, given the number of the one that each row takes.
    /// Some row must take the last.
    pub(crate) fn push_site(&mut self, choices: &[u32]) -> Result<()> {
        let mut takers = std::mem::take(&mut self.takers);
        takers.clear();
        takers.extend(choices.iter().copied().zip(0..).filter(|&(choice, _)| choice > 0));
        takers.sort_unstable();
        let mut rest = takers.as_slice();
        for alternative in 1..=takers.last().map_or(0, |&(last, _)| last) {
            let (own, later) = rest.split_at(rest.partition_point(|taker| taker.0 == alternative));
            self.push_allele(own.iter().map(|&(_, row)| row..row + 1))?;
            rest = later;
        }
        self.takers = takers;
        Ok(())
    }

    /// Adds the next allele, given its rows in ascending ranges.
    pub(crate) fn push_allele(
        &mut self,
        rows: impl Iterator<Item = std::ops::Range<usize>>,
    ) -> Result<()> {
        rows.for_each(|run| self.set.add(run));
        self.set.write(&mut self.lists.carriers.bytes)?;
        self.lists.carriers.close()
    }
}

impl Text {
    /// Makes each row a haploid sample of a text of one contig, and keeps those in the options.
    pub(crate) fn attach_rows(
        &mut self,
        names: Vec<String>,
        rows: Rows,
        options: &LoadOptions,
    ) -> Result<()> {
        let (contig, count) = (&mut self.contigs[0], names.len());
        assert_eq!(rows.lists.carriers.len(), contig.sites.allele_count(), "rows for each allele");
        contig.genotypes = Some(rows.lists.into());
        self.panel = Some(Panel::new(names.clone(), names, vec![1; count], vec![0; count])?);
        options.samples.as_ref().map_or(Ok(()), |names| self.restrict_samples(names))
    }
}
