//! Length classes, and the windows of P in which strings of a class and a period can occur.
//!
//! ```text
//! P:   ...|a               |core       |                  |a + w...
//! S:      -----------------------------                     the first start, the least length
//! S:                       -------------------------------  the last start, the greatest length
//! ```
//!
//! Every placement in a window covers its core. So the core must have the strings' period, and
//! fixes its phase; and the window is trimmed to where that period has too many defects.

use std::ops::Range;

use super::period::Period;
use super::routes::Route;
use super::step::Step;

/// The lengths `lo..hi`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Class {
    pub(super) lo: usize,
    pub(super) hi: usize,
}

impl Class {
    pub(super) fn starting_at(lo: usize, divisor: usize) -> Self {
        Self { lo, hi: lo + lo.div_ceil(divisor.max(1)) }
    }

    /// Of the classes that follow each other from length 1.
    pub(super) fn containing(length: usize, divisor: usize) -> Self {
        let mut class = Self::starting_at(1, divisor);
        while class.hi <= length {
            class = Self::starting_at(class.hi, divisor);
        }
        class
    }

    /// The distance between windows, and the number of starts that each answers for.
    fn stride(self) -> usize {
        (2 * self.lo).div_ceil(5)
    }

    /// The window that answers for the start x, and its core.
    fn window_for(self, x: usize) -> (Range<usize>, Range<usize>) {
        let a = x - x % self.stride();
        let last_start = a + self.stride() - 1;
        (a..last_start + self.hi - 1, last_start..a + self.lo)
    }
}

/// A stretch W of P, held against the repeated Q. Positions are those of P.
#[derive(Debug)]
pub(super) struct Window {
    pub(super) span: Range<usize>,
    /// `P[t]` is held against `Q[(phase + t) % q]`.
    pub(super) phase: usize,
    /// The b defects, in order.
    pub(super) defects: Vec<usize>,
}

impl Window {
    /// The number of defects below y, which is also the number of y's *region*.
    #[inline]
    pub(super) fn rank(&self, y: usize) -> usize {
        self.defects.partition_point(|&t| t < y)
    }
}

/// Windows that hold every piece of `P[bounds]` that covers `core` and has at most `limit`
/// defects, one for each phase in which there is such a piece.
pub(super) fn around(
    pattern: &[u8],
    period: &Period,
    core: Range<usize>,
    bounds: Range<usize>,
    limit: usize,
) -> Vec<Window> {
    let q = period.q();
    // One of limit + 1 blocks is clean. A shorter core may be in any phase.
    let mut phases: Vec<_> = match (limit + 1) * q <= core.len() {
        true => {
            (0..=limit).filter_map(|i| period.phase_by_block(pattern, core.start + i * q)).collect()
        }
        false => (0..q).collect(),
    };
    phases.sort_unstable();
    phases.dedup();
    let grow = |phase| {
        let defects_in =
            |span: Range<usize>| period.defects(&pattern[..span.end], phase, span.start);
        let inner: Vec<_> = defects_in(core.clone()).take(limit + 1).collect();
        let spare = limit.checked_sub(inner.len())?;
        let mut defects: Vec<_> = defects_in(bounds.start..core.start).collect();
        let start = defects.drain(..defects.len().saturating_sub(spare)).next_back();
        defects.extend(inner);
        let mut right = defects_in(core.end..bounds.end);
        defects.extend(right.by_ref().take(spare));
        let span = start.map_or(bounds.start, |t| t + 1)..right.next().unwrap_or(bounds.end);
        Some(Window { span, phase, defects })
    };
    phases.into_iter().filter_map(grow).collect()
}

/// Windows that hold every piece of P that has a length in the class and at most `limit` defects.
/// `next_start(x)` is the first start from x on that matters.
pub(super) fn of_class(
    step: &mut Step,
    period: &Period,
    class: Class,
    limit: usize,
    next_start: impl Fn(usize) -> Option<usize>,
) -> Vec<Window> {
    // O(km / L) periods have a long run in P, which bounds the searches of a site.
    const UNCHECKED_SEARCHES: usize = 32;
    step.window_searches += 1;
    if step.window_searches > UNCHECKED_SEARCHES && is_absent(step, period, class.lo, limit) {
        step.work.tally.add(Route::AbsentPeriod, 1);
        return Vec::new();
    }
    let (m, mut windows, mut from) = (step.m(), Vec::new(), 0);
    while let Some(x) = next_start(from).filter(|x| x + class.lo <= m) {
        let (bounds, core) = class.window_for(x);
        from = bounds.start + class.stride();
        windows.extend(around(step.pattern, period, core, bounds.start..bounds.end.min(m), limit));
    }
    join(windows)
}

/// Whether P lacks the clean run that a piece of this length with `limit` defects must have.
fn is_absent(step: &Step, period: &Period, length: usize, limit: usize) -> bool {
    let from_phase_zero = (length / (limit + 1)).saturating_sub(period.q() - 1);
    let run: Vec<_> = period.unit().iter().copied().cycle().take(from_phase_zero).collect();
    step.subject.suffixes().occurrences(&run).is_empty()
}

/// Joins windows that overlap in one phase, so that a long repeat is visited once per string.
fn join(mut windows: Vec<Window>) -> Vec<Window> {
    windows.sort_unstable_by_key(|window| (window.phase, window.span.start));
    windows.dedup_by(|next, kept| {
        let overlaps = next.phase == kept.phase && next.span.start <= kept.span.end;
        if overlaps {
            kept.defects.extend(&next.defects[next.rank(kept.span.end)..]);
            kept.span.end = kept.span.end.max(next.span.end);
        }
        overlaps
    });
    windows
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn erratum_10_every_length_has_a_class_and_every_placement_a_window() {
        for (divisor, length) in [1, 10].into_iter().flat_map(|d| (1..300).map(move |l| (d, l))) {
            let class = Class::containing(length, divisor);
            assert!((class.lo..class.hi).contains(&length));
            for x in 0..300 {
                let (window, core) = class.window_for(x);
                assert!(window.start <= x && x + length <= window.end);
                assert!(x <= core.start && core.end <= x + length && 2 * core.len() >= class.lo);
                assert!(divisor == 1 || 2 * window.len() <= 3 * class.lo);
            }
        }
    }
}
