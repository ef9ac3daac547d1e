//! One pass of the engines over a stretch of a contig.

use std::collections::BTreeMap;
use std::ops::Range;

use super::matches::Matches;
use crate::progress::Pulse;
use crate::text::Contig;
use crate::text::itinerary::Itinerary;

/// A part of a contig that can be searched on its own.
#[derive(Debug)]
pub(crate) struct Stretch {
    /// The values of `end` of its places.
    pub(crate) ends: Range<usize>,
    /// With enough context for the longest probe.
    pub(crate) itinerary: Itinerary,
    /// The letters on the itinerary.
    pub(crate) weight: usize,
}

/// What the caller will make of the matches.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum Wanted {
    /// The least distance at every place.
    EveryPlace,
    /// Only the least distance in each segment: an engine may leave out the other places.
    BestOfSegment,
}

/// How often each route ran, by name.
#[derive(Clone, Debug, Default)]
pub(crate) struct Routes(pub(crate) BTreeMap<&'static str, u64>);

impl Routes {
    pub(crate) fn add(&mut self, route: &'static str, times: u64) {
        if times > 0 {
            *self.0.entry(route).or_default() += times;
        }
    }
}

/// What an engine reads, and where it writes.
pub(crate) struct Scan<'a, 'p> {
    pub(crate) contig: &'a Contig,
    pub(crate) stretch: &'a Stretch,
    pub(crate) wanted: Wanted,
    pub(crate) matches: &'a mut Matches,
    pub(crate) routes: &'a mut Routes,
    pub(crate) pulse: &'a mut Pulse<'p>,
}
