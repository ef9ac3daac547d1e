//! Follows haplotypes whose phase is settled, as bitsets.

use std::ops::Range;

use super::walk::Followers;
use crate::error::Result;
use crate::text::haplotypes::{Genotypes, Set};

/// A bit for each haplotype of the panel.
pub(super) type Bits = Vec<u64>;

pub(super) fn include(bits: &mut [u64], others: &[u64]) {
    bits.iter_mut().zip(others).for_each(|(word, other)| *word |= other);
}

fn exclude(bits: &mut [u64], set: Set) {
    set.for_each_word(|word, members| bits[word] &= !members);
}

pub(super) struct Settled<'a>(pub(super) &'a Genotypes);

impl Followers for Settled<'_> {
    type Set = Bits;

    fn is_empty(set: &Bits) -> bool {
        set.iter().all(|&word| word == 0)
    }

    fn takers(&mut self, set: &Bits, allele: usize) -> Result<Option<Bits>> {
        let mut takers = None;
        self.0.carriers(allele).for_each_word(|word, members| {
            if set[word] & members != 0 {
                takers.get_or_insert_with(|| vec![0; set.len()])[word] |= set[word] & members;
            }
        });
        Ok(takers)
    }

    fn remove_takers(&mut self, set: &mut Bits, allele: usize) -> Result<()> {
        exclude(set, self.0.carriers(allele));
        Ok(())
    }

    fn remove_absent(&mut self, set: &mut Bits, letters: Range<usize>) {
        self.0.changes_over(letters).for_each(|change| exclude(set, self.0.absent(change)));
    }

    fn union(&mut self, left: &Bits, right: &Bits) -> Result<Bits> {
        Ok(left.iter().zip(right).map(|(left, right)| left | right).collect())
    }

    fn intersection(&mut self, left: &Bits, right: &Bits) -> Result<Bits> {
        Ok(left.iter().zip(right).map(|(left, right)| left & right).collect())
    }
}
