//! What the engines find, collected in bounded memory.

use std::ops::Range;

use crate::text::place::Place;

/// A probe occurs with its last letter at a place.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Match {
    pub(crate) place: Place,
    pub(crate) probe: u32,
    pub(crate) distance: u8,
}

/// Keeps the matches in a range of places. When they are too many it lowers the end of the
/// range, and leaves the rest to another pass.
#[derive(Debug, Default)]
pub(crate) struct Matches {
    items: Vec<Match>,
    places: Range<Place>,
    capacity: usize,
}

impl Matches {
    pub(crate) fn reset(&mut self, places: Range<Place>, capacity: usize) {
        self.items.clear();
        (self.places, self.capacity) = (places, capacity.max(2));
    }

    pub(crate) fn places(&self) -> &Range<Place> {
        &self.places
    }

    /// Matches may come in any order, and repeatedly with different distances.
    #[inline]
    pub(crate) fn push(&mut self, place: Place, probe: u32, distance: u8) {
        if self.places.contains(&place) {
            self.items.push(Match { place, probe, distance });
            if self.items.len() >= self.capacity {
                self.make_room();
            }
        }
    }

    /// In order, with the least distance for each place and probe.
    pub(crate) fn sorted(&mut self) -> &[Match] {
        // A stable sort merges the sorted runs that the engines leave.
        self.items.sort();
        self.items.dedup_by_key(|item| (item.place, item.probe));
        &self.items
    }

    #[cold]
    fn make_room(&mut self) {
        let half = self.capacity / 2;
        let Some(&Match { place: cut, .. }) = self.sorted().get(half) else { return };
        match self.items.partition_point(|item| item.place < cut) {
            // One place cannot be split.
            0 => self.capacity *= 2,
            kept => {
                self.items.truncate(kept);
                self.places.end = cut;
            }
        }
    }
}
