//! Estimates from a few samples what large sites, such as tandem repeats, will cost.

use super::{cost, groups};
use crate::engine::scan::Scan;
use crate::text::sites::Strings;

/// The least letters of a site that is examined for a period.
pub(super) const LARGE_SITE: usize = 2048;

/// Whether a good part of the stretch is in alleles that are long on average.
pub(super) fn has_long_alleles(scan: &Scan) -> bool {
    let (sites, stretch) = (&scan.contig.sites, scan.stretch);
    let reference: usize = stretch.itinerary.legs.iter().map(|leg| leg.end - leg.start).sum();
    let letters = stretch.weight.saturating_sub(reference);
    if letters < LARGE_SITE.max(reference / 4) {
        return false;
    }
    let first_alleles = &sites.columns().first_alleles;
    let before = |position| first_alleles[sites.count_starting_before(position)] as usize;
    let legs = stretch.itinerary.legs.iter();
    letters >= 16 * legs.map(|leg| before(leg.end + 1) - before(leg.start)).sum::<usize>()
}

/// The time to cross the strings by their period, if they seem to have one.
pub(super) fn crossing_cost(strings: Strings, active: usize, m: usize, k: usize) -> Option<usize> {
    let (d, length) = (strings.len(), strings.total_letters() / strings.len());
    let (period, _) =
        [d / 2, d - 1].into_iter().find_map(|i| groups::guess(strings.get(i), m, k))?;
    Some(cost::class(active, length) + d * cost::periodic_string(length, period.q(), k))
}
