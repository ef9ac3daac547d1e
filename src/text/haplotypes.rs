//! Haplotypes: who carries each allele.

mod cohort;
mod genotypes;
mod groups;
mod ploidy;
mod rows;
mod selection;
mod sets;
mod settle;

use std::ops::Range;

use super::{Report, Text};
use crate::error::{Error, Result};
pub(crate) use cohort::{Call, CallList, Cohort};
pub(crate) use genotypes::{GenotypeColumns, Genotypes};
pub(crate) use groups::Block;
pub(crate) use rows::Rows;
pub(crate) use sets::{Set, members};
pub(crate) use settle::steps;

/// The samples of a text and their haplotypes.
#[derive(Debug)]
pub(crate) struct Panel {
    pub(crate) samples: Vec<String>,
    /// Sample by sample.
    pub(crate) haplotypes: Vec<String>,
    /// How many haplotypes each sample has.
    pub(crate) ploidies: Vec<u8>,
    /// How many of each sample's alleles gave way to one that overlaps them.
    pub(crate) clashes: Vec<u64>,
    /// One more than there are samples.
    first_haplotypes: Vec<usize>,
}

impl Panel {
    /// Checks that the lists fit together, since they may come from a file.
    pub(crate) fn new(
        samples: Vec<String>,
        haplotypes: Vec<String>,
        ploidies: Vec<u8>,
        clashes: Vec<u64>,
    ) -> Result<Self> {
        let mut first_haplotypes = vec![0];
        for (sample, &ploidy) in ploidies.iter().enumerate() {
            first_haplotypes.push(first_haplotypes[sample] + usize::from(ploidy));
        }
        if [ploidies.len(), clashes.len()] != [samples.len(); 2]
            || first_haplotypes[samples.len()] != haplotypes.len()
        {
            return Err(Error::input("the haplotypes do not fit the samples"));
        }
        Ok(Self { samples, haplotypes, ploidies, clashes, first_haplotypes })
    }

    #[inline]
    pub(crate) fn haplotypes_of(&self, sample: usize) -> Range<usize> {
        self.first_haplotypes[sample]..self.first_haplotypes[sample + 1]
    }

    /// Puts the number of clashes in the report, in place of any earlier one.
    pub(super) fn report_clashes(&self, report: &mut Report) {
        const KEY: &str = "haplotype_clashes";
        let count = self.clashes.iter().fold(0, |sum, &count| count.saturating_add(sum));
        report.tallies.retain(|tally| tally.key != KEY);
        report.count(
            KEY,
            "called alleles that overlap an earlier one on their haplotype",
            count,
            true,
        );
    }
}

impl Text {
    /// The names of the samples; none unless it was loaded with haplotypes.
    pub fn samples(&self) -> &[String] {
        self.panel.as_ref().map_or(&[], |panel| &panel.samples)
    }

    /// The names of the haplotypes, such as `HG00096#1`, in the order in which hits number them.
    pub fn haplotypes(&self) -> &[String] {
        self.panel.as_ref().map_or(&[], |panel| &panel.haplotypes)
    }
}
