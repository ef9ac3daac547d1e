//! The state D as a list of active prefixes, and the table in which the next state gathers.

use std::ops::Range;

/// `D[j] = distance`, at most k.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Active {
    j: u32,
    distance: u8,
}

impl Active {
    #[inline]
    pub(super) fn new(j: usize, distance: u8) -> Self {
        Self { j: j as u32, distance }
    }

    #[inline]
    pub(super) fn j(self) -> usize {
        self.j as usize
    }

    #[inline]
    pub(super) fn distance(self) -> usize {
        self.distance.into()
    }
}

/// Sorted by j, with 0 < j < m. A list, so that a site costs nothing for inactive prefixes.
pub(super) type Prefixes = Vec<Active>;

/// Those with j in a range.
#[inline]
pub(super) fn within(prefixes: &[Active], js: Range<usize>) -> &[Active] {
    let rest = &prefixes[prefixes.partition_point(|active| active.j() < js.start)..];
    &rest[..rest.partition_point(|active| active.j() < js.end)]
}

/// Overwrites `merged` with the lesser distance of each prefix.
pub(super) fn merge(mut left: &[Active], mut right: &[Active], merged: &mut Prefixes) {
    merged.clear();
    while let (Some(&a), Some(&b)) = (left.first(), right.first()) {
        merged.push(if (a.j, a.distance) <= (b.j, b.distance) { a } else { b });
        (left, right) = (&left[usize::from(a.j <= b.j)..], &right[usize::from(b.j <= a.j)..]);
    }
    merged.extend_from_slice(left);
    merged.extend_from_slice(right);
}

/// The least distance offered for each position. It empties in time proportional to its use.
#[derive(Debug, Default)]
pub(super) struct Minima {
    values: Vec<u16>,
    used: Vec<usize>,
}

impl Minima {
    const NONE: u16 = u16::MAX;

    #[inline]
    pub(super) fn relax(&mut self, position: usize, distance: u8) {
        if position >= self.values.len() {
            self.values.resize((position + 1).next_multiple_of(64), Self::NONE);
        }
        let value = &mut self.values[position];
        if *value == Self::NONE {
            self.used.push(position);
        }
        *value = u16::from(distance).min(*value);
    }

    /// Visits the positions in order, and forgets them.
    #[inline]
    pub(super) fn drain(&mut self, mut visit: impl FnMut(usize, u8)) {
        let mut take = |position, value: &mut u16| {
            visit(position, std::mem::replace(value, Self::NONE) as u8);
        };
        if self.used.len() > 16 + self.values.len() / 16 {
            let offered = self.values.iter_mut().enumerate().filter(|(_, v)| **v != Self::NONE);
            offered.for_each(|(position, value)| take(position, value));
        } else {
            self.used.sort_unstable();
            self.used.iter().for_each(|&position| take(position, &mut self.values[position]));
        }
        self.used.clear();
    }
}
