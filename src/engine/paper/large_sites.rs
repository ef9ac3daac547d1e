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

/// The part of the scalar automaton's time on a stretch that is left when the paper's routes take
/// its large sites, for a plain probe of m letters or more. A filter has only that much to gain.
pub(crate) fn share_of_scalar_time(scan: &Scan, m: usize, k: u8) -> f64 {
    if !has_long_alleles(scan) {
        return 1.0;
    }
    let (sites, stretch) = (&scan.contig.sites, scan.stretch);
    let scalar = |letters| cost::scalar(letters, 1, 1);
    let legs = stretch.itinerary.legs.iter();
    let saved: usize = legs
        .flat_map(|leg| sites.starting_in(leg.start..leg.end + 1))
        .map(|site| sites.get(site).strings)
        .filter(|strings| strings.total_letters() >= LARGE_SITE)
        .map(|strings| {
            let (d, letters) = (strings.len(), strings.total_letters());
            let by_jumps = || d * (cost::STRING + cost::start(letters / d, k.into()));
            let by_paper = crossing_cost(strings, 0, m, k.into()).unwrap_or_else(by_jumps);
            scalar(letters).saturating_sub(by_paper)
        })
        .sum();
    1.0 - saved as f64 / scalar(stretch.weight) as f64
}
