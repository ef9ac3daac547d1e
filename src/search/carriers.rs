//! Finds the spellings that haplotypes have at a place, and who carries each.
//!
//! One walk goes left from the place and follows sets: of haplotypes where phase is settled, and
//! of ways to phase a sample's calls where it is open.

mod open;
mod phasings;
mod settled;
mod walk;

use std::collections::BTreeMap;
use std::ops::Range;
use std::sync::Arc;

use super::witness::Witness;
use crate::error::Result;
use crate::pattern::Probe;
use crate::progress::Pulse;
use crate::text::Contig;
use crate::text::haplotypes::{Panel, members};
use crate::text::place::{Letter, Place};
use settled::{Bits, Settled};
use walk::{Differences, Spelling, Window};

/// The haplotypes that spell a hit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Carriers {
    bits: Arc<[u64]>,
    count: usize,
    is_phase_known: bool,
}

impl Carriers {
    fn new(bits: &[u64], is_phase_known: bool) -> Self {
        let count = bits.iter().map(|word| word.count_ones() as usize).sum();
        Self { bits: bits.into(), count, is_phase_known }
    }

    /// How many there are. The reference is not one of them.
    pub fn count(&self) -> usize {
        self.count
    }

    /// Their numbers in [`Text::haplotypes`](crate::Text::haplotypes), in ascending order.
    pub fn haplotypes(&self) -> impl Iterator<Item = usize> {
        members(self.bits.iter().copied())
    }

    /// The same numbers, as ranges.
    pub(crate) fn runs(&self) -> impl Iterator<Item = Range<usize>> {
        let words = self.bits.iter().copied().chain([0]);
        let changes = words
            .scan(0, |carry, word| Some(word ^ (word << 1 | std::mem::replace(carry, word >> 63))));
        let mut edges = members(changes);
        std::iter::from_fn(move || Some(edges.next()?..edges.next()?))
    }

    /// False if any of them is a carrier only under a phase that the input leaves open.
    pub fn is_phase_known(&self) -> bool {
        self.is_phase_known
    }
}

pub(super) struct SpellingFinder<'a> {
    panel: &'a Panel,
    k: u32,
    /// Shared by the many hits that have no site nearby.
    everyone: Carriers,
}

impl<'a> SpellingFinder<'a> {
    pub(super) fn new(panel: &'a Panel, k: u8) -> Self {
        let count = panel.haplotypes.len();
        let mut bits = vec![u64::MAX; count / 64];
        bits.push((1 << (count % 64)) - 1);
        Self { panel, k: k.into(), everyone: Carriers::new(&bits, true) }
    }

    /// Hands `emit` each distinct spelling, with its mismatches and carriers: the reference's
    /// first, and the others from the closest on.
    pub(super) fn for_each(
        &mut self,
        contig: &Contig,
        probe: &Probe,
        place: Place,
        pulse: &mut Pulse,
        mut emit: impl FnMut(&Witness, u8, Carriers) -> Result<()>,
    ) -> Result<()> {
        let window = Window { contig, probe, place, k: self.k };
        let reference = window.reference().map(|(letters, mismatches)| {
            let last = Letter::Reference { position: place.end - 1 };
            (letters, mismatches, Witness { last, alleles: Vec::new() })
        });
        let Some(genotypes) = contig.genotypes.as_ref().filter(|all| !window.is_plain(all)) else {
            let Some((_, mismatches, witness)) = reference else { return Ok(()) };
            return emit(&witness, mismatches as u8, self.everyone.clone());
        };

        let mut rows = Rows { words: self.everyone.bits.len(), rows: BTreeMap::new() };
        if let Some((letters, mismatches, witness)) = reference {
            let mut differences = Differences::new();
            walk::add_differences(probe, probe.len(), letters, &mut differences);
            rows.add(Spelling { differences, mismatches, witness });
        }
        let mut settled = self.everyone.bits.to_vec();
        if genotypes.has_open_samples() {
            open::add_rows(&window, genotypes, self.panel, &mut settled, &mut rows, pulse)?;
        }
        for (spelling, bits) in window.walk(&mut Settled(genotypes), settled, pulse)? {
            settled::include(&mut rows.add(spelling).bits, &bits);
        }
        let mut rows: Vec<Row> = rows.rows.into_values().collect();
        rows.sort_by_key(|row| (!row.witness.alleles.is_empty(), row.mismatches));
        rows.iter().try_for_each(|row| {
            emit(&row.witness, row.mismatches as u8, Carriers::new(&row.bits, row.is_phase_known))
        })
    }
}

/// The spellings at one place, gathered from several walks.
struct Rows {
    words: usize,
    rows: BTreeMap<Differences, Row>,
}

struct Row {
    mismatches: u32,
    witness: Witness,
    bits: Bits,
    is_phase_known: bool,
}

impl Rows {
    /// The row of a spelling. Its witness does not depend on the order of the calls.
    fn add(&mut self, Spelling { differences, mismatches, witness }: Spelling) -> &mut Row {
        let rank = |witness: &Witness| -> (usize, Vec<usize>) {
            (witness.alleles.len(), witness.alleles.iter().rev().copied().collect())
        };
        let row = self.rows.entry(differences).or_insert_with(|| Row {
            mismatches,
            witness: witness.clone(),
            bits: vec![0; self.words],
            is_phase_known: true,
        });
        if rank(&witness) < rank(&row.witness) {
            row.witness = witness;
        }
        row
    }
}
