//! Calls whose phase matters, in groups that share an allele, a block and a ploidy.

use super::sets::{Set, read_number, write_number};
use crate::error::{Result, TryGrow};

/// Within a sample, the calls of one block and ploidy are phased against each other only.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub(crate) struct Block(usize);

impl Block {
    /// The phased calls that name no phase set. Homozygous calls, which fit anywhere, are here too.
    pub(crate) const DEFAULT: Self = Self(0);

    pub(crate) fn phase_set(number: usize) -> Self {
        Self(2 * number + 2)
    }

    /// The unphased heterozygous calls of one record.
    pub(crate) fn unphased(record: usize) -> Self {
        Self(2 * record + 1)
    }

    pub(crate) fn is_phased(self) -> bool {
        self.0.is_multiple_of(2)
    }
}

/// Stored as its fields in order, the numbers as LEB128 and the set after its length.
#[derive(Clone, Copy, Debug)]
pub(crate) struct CallGroup<'a> {
    /// Counted within its site.
    pub(crate) allele: usize,
    pub(crate) block: Block,
    pub(crate) ploidy: u8,
    /// `sample * ploidy + copy`, for each copy of a call that has the allele.
    pub(super) copies: Set<'a>,
}

impl<'a> CallGroup<'a> {
    /// Takes the next group off `bytes`, which stay as they are if there is none.
    #[inline]
    pub(super) fn read(bytes: &mut &'a [u8]) -> Option<Self> {
        let mut rest = *bytes;
        let (allele, block) = (read_number(&mut rest)?, Block(read_number(&mut rest)?));
        let ploidy = *rest.split_off_first().filter(|&&ploidy| ploidy > 0)?;
        let length = read_number(&mut rest)?;
        let copies = Set(rest.split_off(..length)?);
        *bytes = rest;
        Some(Self { allele, block, ploidy, copies })
    }

    pub(super) fn all(mut bytes: &'a [u8]) -> impl Iterator<Item = Self> {
        std::iter::from_fn(move || Self::read(&mut bytes))
    }

    /// Appends it, unless it is empty.
    pub(super) fn write(&self, out: &mut Vec<u8>) -> Result<()> {
        if self.copies.0.is_empty() {
            return Ok(());
        }
        write_number(self.allele, out)?;
        write_number(self.block.0, out)?;
        out.try_push(self.ploidy)?;
        write_number(self.copies.0.len(), out)?;
        out.try_extend(self.copies.0)
    }

    /// Visits each (sample, copy) that has the allele, in order.
    #[inline]
    pub(crate) fn for_each(&self, mut visit: impl FnMut(usize, u8)) {
        match usize::from(self.ploidy) {
            // A division by a variable is slow enough to show in a load.
            2 => self.copies.for_each(|member| visit(member / 2, (member % 2) as u8)),
            ploidy => {
                self.copies.for_each(|member| visit(member / ploidy, (member % ploidy) as u8))
            }
        }
    }
}
