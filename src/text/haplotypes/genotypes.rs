//! The carriers of one contig's alleles, in flat arrays.

use std::ops::Range;

use super::Panel;
use super::groups::CallGroup;
use super::sets::Set;
use crate::error::{Error, Result};
use crate::text::column::Column;
use crate::text::sites::{Sites, Strings};
use crate::text::variants::StringList;

/// The stored arrays of [`Genotypes`]. Offsets delimit strings, as in [`Strings`].
///
/// A sample is *settled* on a contig if all its heterozygous calls there are phased against each
/// other, so that each of its haplotypes is one path. Any other sample is *open*.
#[derive(Debug, Default)]
pub(crate) struct GenotypeColumns {
    /// For each allele, the [`Set`] of settled haplotypes that take it. Clashes are resolved.
    pub(crate) carrier_offsets: Column<u64>,
    pub(crate) carriers: Column<u8>,
    /// For each site, the [`CallGroup`]s of open samples, in input order and with their clashes.
    /// No offsets at all if every sample is settled.
    pub(crate) call_offsets: Column<u64>,
    pub(crate) calls: Column<u8>,
    /// Reference positions, ascending. From each to the next, one [`Set`] of haplotypes is absent.
    pub(crate) ploidy_changes: Column<u64>,
    pub(crate) absent_offsets: Column<u64>,
    pub(crate) absent: Column<u8>,
}

#[derive(Debug)]
pub(crate) struct Genotypes {
    columns: GenotypeColumns,
}

/// [`Genotypes`] in the making.
#[derive(Debug, Default)]
pub(super) struct GenotypeLists {
    pub(super) carriers: StringList,
    pub(super) calls: StringList,
    pub(super) ploidy_changes: Vec<u64>,
    pub(super) absent: StringList,
}

impl From<GenotypeLists> for Genotypes {
    fn from(lists: GenotypeLists) -> Self {
        let mut columns = GenotypeColumns::default();
        (columns.carrier_offsets, columns.carriers) = lists.carriers.into_columns();
        if !lists.calls.bytes.is_empty() {
            (columns.call_offsets, columns.calls) = lists.calls.into_columns();
        }
        columns.ploidy_changes = lists.ploidy_changes.into();
        (columns.absent_offsets, columns.absent) = lists.absent.into_columns();
        Self { columns }
    }
}

impl Genotypes {
    /// Checks columns from a file, so that nothing that reads them can go out of bounds.
    pub(crate) fn new(columns: GenotypeColumns, sites: &Sites, panel: &Panel) -> Result<Self> {
        let this = Self { columns };
        let columns = &this.columns;
        let are_sets = |offsets, letters, count| {
            let fits = |set| Set(set).is_below(panel.haplotypes.len());
            delimit(offsets, letters, count) && Strings { offsets, letters }.iter().all(fits)
        };
        let least_ploidy = panel.ploidies.iter().copied().min().unwrap_or(0);
        let group_fits = |group: CallGroup, alleles| {
            let mut fits = group.allele < alleles
                && group.copies.is_below(panel.samples.len() * usize::from(group.ploidy));
            if fits && group.ploidy > least_ploidy {
                group.for_each(|sample, _| fits &= group.ploidy <= panel.ploidies[sample]);
            }
            fits
        };
        let site_fits = |site| {
            let (mut bytes, alleles) = (this.call_bytes(site), sites.get(site).strings.len());
            std::iter::from_fn(|| CallGroup::read(&mut bytes)).all(|g| group_fits(g, alleles))
                && bytes.is_empty()
        };
        let is_sound = are_sets(&columns.carrier_offsets, &columns.carriers, sites.allele_count())
            && are_sets(&columns.absent_offsets, &columns.absent, columns.ploidy_changes.len())
            && columns.ploidy_changes.is_sorted()
            && (!this.has_open_samples()
                || delimit(&columns.call_offsets, &columns.calls, sites.len())
                    && (0..sites.len()).all(site_fits));
        if !is_sound {
            return Err(Error::input("the haplotypes do not fit the sites and samples"));
        }
        Ok(this)
    }

    pub(crate) fn columns(&self) -> &GenotypeColumns {
        &self.columns
    }

    /// The settled haplotypes that take an allele.
    #[inline]
    pub(crate) fn carriers(&self, allele: usize) -> Set<'_> {
        let columns = &self.columns;
        Set(Strings { offsets: &columns.carrier_offsets, letters: &columns.carriers }.get(allele))
    }

    #[inline]
    pub(crate) fn has_open_samples(&self) -> bool {
        !self.columns.call_offsets.is_empty()
    }

    /// The calls of open samples at a site, if [`Self::has_open_samples`].
    pub(crate) fn calls(&self, site: usize) -> impl Iterator<Item = CallGroup<'_>> {
        CallGroup::all(self.call_bytes(site))
    }

    fn call_bytes(&self, site: usize) -> &[u8] {
        Strings { offsets: &self.columns.call_offsets, letters: &self.columns.calls }.get(site)
    }

    /// The numbers of the ploidy changes that are in force at any of these reference letters.
    #[inline]
    pub(crate) fn changes_over(&self, letters: Range<usize>) -> Range<usize> {
        let changes = &self.columns.ploidy_changes;
        if changes.is_empty() || letters.is_empty() {
            return 0..0;
        }
        let before = |position| changes.partition_point(|&change| change < position as u64);
        before(letters.start + 1).saturating_sub(1)..before(letters.end)
    }

    /// The haplotypes that do not exist from this ploidy change to the next.
    #[inline]
    pub(crate) fn absent(&self, change: usize) -> Set<'_> {
        let columns = &self.columns;
        Set(Strings { offsets: &columns.absent_offsets, letters: &columns.absent }.get(change))
    }
}

/// Whether the offsets cut `bytes` into `count` strings.
fn delimit(offsets: &[u64], bytes: &[u8], count: usize) -> bool {
    offsets.len() == count + 1 && offsets.is_sorted() && offsets[count] == bytes.len() as u64
}
