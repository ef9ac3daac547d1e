//! The distance of a near-periodic string from a window, from their defects alone.
//!
//! For an alignment x in phase, with y = x + L and mu defects in S,
//!
//! ```text
//! ham(S, P[x..y]) = mu + rank(y) - rank(x) - fix(x)
//! ```
//!
//! where `fix` counts the defects of S that lie on defects of P: 2 if their letters are equal, and
//! otherwise 1. It is zero outside the *exception set* E = {t - p}. The sum without `fix` is never
//! too low, so other routes may use it everywhere as long as E is also evaluated.

use std::ops::Range;

use super::period::NearPeriodic;
use super::routes::Route;
use super::step::Step;
use super::windows::Window;

/// Visits each alignment in E and `xs`, if what it covers of P is in the window, with its distance.
pub(super) fn for_each(
    pattern: &[u8],
    (window, q): (&Window, usize),
    member: &NearPeriodic,
    xs: Range<isize>,
    mut visit: impl FnMut(isize, usize),
) {
    let NearPeriodic { string, phase, defects } = member;
    let mut fixes = Vec::new();
    for &p in defects {
        let rank = |x: isize| window.rank(p.saturating_add_signed(x));
        let residue = (phase + p + q - window.phase) % q;
        for &t in window.defects.get(rank(xs.start)..rank(xs.end)).unwrap_or_default() {
            if t % q == residue {
                fixes.push((t as isize - p as isize, 1 + usize::from(string[p] == pattern[t])));
            }
        }
    }
    fixes.sort_unstable();
    for same in fixes.chunk_by(|a, b| a.0 == b.0) {
        let x = same[0].0;
        let (from, to) =
            (x.max(0) as usize, string.len().wrapping_add_signed(x).min(pattern.len()));
        if window.span.start <= from && to <= window.span.end {
            let own = |t: usize| defects.partition_point(|&p| (p as isize) < t as isize - x);
            let fix: usize = same.iter().map(|&(_, fix)| fix).sum();
            visit(x, own(to) - own(from) + window.rank(to) - window.rank(from) - fix);
        }
    }
}

/// Records the alignments in E and `xs`.
pub(super) fn land(
    step: &mut Step,
    window: (&Window, usize),
    member: &NearPeriodic,
    xs: Range<isize>,
) {
    for_each(step.pattern, window, member, xs, |x, distance| {
        step.work.tally.add(Route::Exceptions, 1);
        if distance <= step.k
            && let Some(spent) = step.spent_before(x)
        {
            step.land(x, member.string.len(), spent + distance);
        }
    });
}
