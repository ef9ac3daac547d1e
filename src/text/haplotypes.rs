//! Haplotypes: who carries each allele.

use super::Text;

/// The samples of a text and their haplotypes.
#[derive(Debug, Default)]
pub(crate) struct Panel {
    pub(crate) samples: Vec<String>,
    pub(crate) haplotypes: Vec<String>,
}

/// The carriers of one contig's alleles.
#[derive(Debug)]
pub(crate) struct Genotypes;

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
