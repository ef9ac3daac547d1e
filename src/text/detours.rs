//! The paths that have lately left the reference, other than by a SNP, as base sets.
//!
//! Only a few are kept apart. Further ones are folded into the last, which then offers the bases
//! of them all.

use super::tape::LEAD_IN;

/// The base sets of the letters before some point.
pub(super) type Sets = [u8; LEAD_IN];

#[derive(Clone, Copy)]
struct Detour {
    /// As of `age` letters ago.
    sets: Sets,
    age: usize,
    /// How many of the last letters may be the reference's, which `sets` leaves out.
    rejoined: usize,
}

impl Detour {
    fn add_to(&self, sets: &mut Sets) {
        unite(sets, &self.sets[self.age..]);
    }
}

fn unite(sets: &mut [u8], others: &[u8]) {
    sets.iter_mut().zip(others).for_each(|(set, other)| *set |= other);
}

#[derive(Default)]
pub(super) struct Detours(Vec<Detour>);

impl Detours {
    #[inline]
    pub(super) fn clear(&mut self) {
        self.0.clear();
    }

    /// Follows the reference, and forgets those that lie `context` letters back.
    #[inline]
    pub(super) fn advance(&mut self, letters: usize, context: usize) {
        self.0.retain_mut(|detour| {
            (detour.age, detour.rejoined) = (detour.age + letters, detour.rejoined + letters);
            detour.age < context
        });
    }

    /// Adds the path that reads `last`, at most `LEAD_IN` sets, after `before`.
    pub(super) fn add(
        &mut self,
        before: &Sets,
        last: impl ExactSizeIterator<Item = u8>,
        most: usize,
    ) {
        let (mut sets, kept) = ([0; LEAD_IN], LEAD_IN - last.len());
        sets[..kept].copy_from_slice(&before[last.len()..]);
        sets[kept..].iter_mut().zip(last).for_each(|(set, own)| *set = own);
        self.push(&Detour { sets, age: 0, rejoined: 0 }, most);
    }

    #[inline]
    pub(super) fn merge(&mut self, other: &Self, most: usize) {
        other.0.iter().for_each(|detour| self.push(detour, most));
    }

    fn push(&mut self, detour: &Detour, most: usize) {
        let Some(last) = self.0.get_mut(most - 1) else { return self.0.push(*detour) };
        let mut sets = [0; LEAD_IN];
        [last, detour].iter().for_each(|detour| detour.add_to(&mut sets));
        *last = Detour { sets, age: 0, rejoined: last.rejoined.max(detour.rejoined) };
    }

    /// At most `most` ways to reach this point, which differ in their last `context` letters.
    /// `reference` is one of them.
    pub(super) fn contexts(&self, reference: Sets, context: usize, most: usize) -> Vec<Sets> {
        let (mut contexts, first) = (vec![reference], LEAD_IN - context);
        for detour in &self.0 {
            let mut sets = reference;
            sets[..LEAD_IN.saturating_sub(detour.rejoined)].fill(0);
            detour.add_to(&mut sets);
            if contexts.iter().all(|known| known[first..] != sets[first..]) {
                match contexts.get_mut(most - 1) {
                    Some(last) => unite(last, &sets),
                    None => contexts.push(sets),
                }
            }
        }
        contexts
    }
}
