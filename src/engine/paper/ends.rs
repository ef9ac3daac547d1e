//! Start, Finish and Inside for near-periodic strings, from their defects alone.
//!
//! An alignment that overlaps an end of P by enough letters is in phase with the window at that
//! end. Outside the exception set its distance is the defects of S in the overlap plus those of P.
//! The first number changes only at a defect, so each string gives O(k) runs of alignments, and
//! the runs of all strings are joined before any alignment is visited.

use std::ops::Range;

use super::exceptions;
use super::groups::Group;
use super::kangaroo::Kangaroo;
use super::period::NearPeriodic;
use super::prefixes::within;
use super::routes::Route;
use super::step::Step;
use super::windows::{self, Window};

pub(super) fn from_defects(step: &mut Step, Group { period, members }: &Group) {
    step.work.tally.add(Route::Ends, members.len());
    let (m, q) = (step.m(), period.q());
    let limit = step.k + members.iter().map(|member| member.defects.len()).fold(0, Ord::max);
    // Shorter overlaps can match in any phase.
    let enough = ((limit + 1) * q).min(m);
    let mut reach = 0;
    for NearPeriodic { string, .. } in members {
        let (mut kangaroo, short) = (Kangaroo::new(string), string.len().min(enough - 1));
        kangaroo.start(step, string.len() - short..string.len());
        kangaroo.continue_from(step, within(step.entry, m - short..m));
        reach = string.len().min(m).max(reach);
    }
    if reach < enough {
        return;
    }
    for head in windows::around(step.pattern, period, 0..enough, 0..reach, limit) {
        start(step, (&head, q), members);
        if head.span.end == m {
            inside(step, (&head, q), members);
        }
    }
    if !within(step.entry, m - reach..m - enough + 1).is_empty() {
        for tail in windows::around(step.pattern, period, m - enough..m, m - reach..m, limit) {
            finish(step, (&tail, q), members);
        }
    }
}

/// Also has the exceptions of Inside.
fn start(step: &mut Step, (head, q): (&Window, usize), members: &[NearPeriodic]) {
    let (mut runs, last_j) = (Runs::new(q), head.span.end.min(step.m() - 1));
    for member in members {
        let length = member.string.len();
        exceptions::land(step, (head, q), member, 1 - length as isize..1);
        let phase = member.phase + length + q - head.phase;
        let suffixes = member.defects.iter().rev().map(|p| length - 1 - p).chain([length]);
        for (own, longest) in suffixes.take(step.k + 1).enumerate() {
            runs.add(own, phase, 1..longest.min(last_j) + 1);
        }
    }
    runs.for_each(|j, own| step.relax(j, own + head.rank(j)));
}

fn inside(step: &mut Step, (whole, q): (&Window, usize), members: &[NearPeriodic]) {
    let (m, b, mut runs) = (step.m(), whole.defects.len(), Runs::new(q));
    let Some(spare) = step.k.checked_sub(b) else { return };
    for NearPeriodic { string, phase, defects } in members.iter().filter(|s| s.string.len() >= m) {
        let phase = whole.phase + m - 1 + q - phase;
        for (passed, from) in [0].into_iter().chain(defects.iter().map(|p| p + 1)).enumerate() {
            let stops = defects[passed..].iter().copied().chain([string.len()]);
            for (own, to) in stops.take(spare + 1).enumerate() {
                runs.add(own, phase, from + m - 1..to);
            }
        }
    }
    runs.for_each(|offset, own| step.report(offset, own + b));
}

fn finish(step: &mut Step, (tail, q): (&Window, usize), members: &[NearPeriodic]) {
    let (m, first_j, mut runs) = (step.m(), tail.span.start, Runs::new(q));
    for member in members {
        let length = member.string.len();
        exceptions::land(
            step,
            (tail, q),
            member,
            (m as isize - length as isize).max(1)..m as isize,
        );
        let phase = member.phase + q - tail.phase;
        let prefixes = member.defects.iter().copied().chain([length]);
        for (own, longest) in prefixes.take(step.k + 1).enumerate() {
            runs.add(own, phase, m.saturating_sub(longest).max(first_j)..m);
        }
    }
    let mut least = vec![step.k + 1; tail.span.len()];
    runs.for_each(|j, own| least[j - first_j] = own.min(least[j - first_j]));
    for active in within(step.entry, first_j..m) {
        let (j, spent) = (active.j(), active.distance());
        step.report(m - 1 - j, spent + least[j - first_j] + tail.defects.len() - tail.rank(j));
    }
}

/// Progressions of step q, in each of which a string has at most some number of defects.
struct Runs {
    q: usize,
    /// (defects, phase, start, end)
    runs: Vec<(usize, usize, usize, usize)>,
}

impl Runs {
    fn new(q: usize) -> Self {
        Self { q, runs: Vec::new() }
    }

    /// Adds the positions in `span` that are congruent to `phase`.
    #[inline]
    fn add(&mut self, defects: usize, phase: usize, span: Range<usize>) {
        if !span.is_empty() {
            self.runs.push((defects, phase % self.q, span.start, span.end));
        }
    }

    /// Visits each position once for each number of defects with which it was added.
    fn for_each(mut self, mut visit: impl FnMut(usize, usize)) {
        self.runs.sort_unstable_by_key(|&(defects, phase, start, _)| (defects, phase, start));
        for same in self.runs.chunk_by(|a, b| (a.0, a.1) == (b.0, b.1)) {
            let mut done = 0;
            for &(defects, phase, start, end) in same {
                if done < end {
                    let first =
                        start.max(done).saturating_sub(phase).next_multiple_of(self.q) + phase;
                    (first..end).step_by(self.q).for_each(|position| visit(position, defects));
                    done = end;
                }
            }
        }
    }
}
