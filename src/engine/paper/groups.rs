//! Sorts the near-periodic strings of a site by their common period.

use std::collections::HashMap;

use memchr::memmem;

use super::period::{NearPeriodic, Period};

/// Strings whose periods are rotations of each other.
pub(super) struct Group<'s> {
    pub(super) period: Period,
    pub(super) members: Vec<NearPeriodic<'s>>,
}

#[derive(Default)]
pub(super) struct Groups<'s> {
    groups: Vec<Group<'s>>,
    by_unit: HashMap<Vec<u8>, usize>,
    /// The group that was last added to.
    recent: usize,
}

impl<'s> Groups<'s> {
    /// A guessed period may be long for its string, so that nothing bounds how many occur in P.
    const MOST_GUESSED: usize = 8;

    pub(super) fn add(&mut self, period: Period, member: NearPeriodic<'s>) {
        self.recent = *self.by_unit.entry(period.unit().to_vec()).or_insert(self.groups.len());
        if self.recent == self.groups.len() {
            self.groups.push(Group { period, members: Vec::new() });
        }
        self.groups[self.recent].members.push(member);
    }

    /// Adds the string if it has the period of the last one, or one that is quickly found.
    pub(super) fn add_by_guess(&mut self, string: &'s [u8], m: usize, k: usize) -> bool {
        if let Some(Group { period, members }) = self.groups.get_mut(self.recent)
            && let Some(most) = most_defects(string.len(), period.q(), k)
            && let Some(phase) = (0..4).find_map(|i| period.phase_by_block(string, i * period.q()))
            && let Some(member) = period.fit(string, phase, most)
        {
            members.push(member);
            return true;
        }
        let guessed = guess(string, m, k).filter(|(period, _)| {
            self.groups.len() < Self::MOST_GUESSED || self.by_unit.contains_key(period.unit())
        });
        guessed.map(|(period, member)| self.add(period, member)).is_some()
    }

    pub(super) fn iter_mut(&mut self) -> impl Iterator<Item = &mut Group<'s>> {
        self.groups.iter_mut()
    }
}

/// The most defects to accept with a guessed period, so that the core of a window has a clean
/// block. `None` if the period is too long.
fn most_defects(length: usize, q: usize, k: usize) -> Option<usize> {
    (length / (4 * q)).checked_sub(k + 1).map(|most| most.min(8 * k + 32))
}

/// Takes for q the distance to the first recurrence of a few letters, which makes Q primitive.
pub(super) fn guess(string: &[u8], m: usize, k: usize) -> Option<(Period, NearPeriodic<'_>)> {
    const LONGEST_UNIT: usize = 4096;
    let length = string.len();
    let longest = (length / (4 * (k + 1))).min(m).min(LONGEST_UNIT);
    let anchor = (length / 8).min(32);
    if longest == 0 || anchor == 0 {
        return None;
    }
    [length / 2, length / 4, 0].into_iter().find_map(|at| {
        let q =
            1 + memmem::find(&string[at + 1..][..longest - 1 + anchor], &string[at..][..anchor])?;
        let (period, phase) = Period::of(string, at, q);
        let member = period.fit(string, phase, most_defects(length, q, k)?)?;
        Some((period, member))
    })
}
