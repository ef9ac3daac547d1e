//! The crossing of one site: what every route reads, and where it writes.

use super::Thresholds;
use super::prefixes::{Active, Minima, within};
use super::routes::Tally;
use super::subject::Subject;
use super::sumset::Sumsets;

/// What outlives a site, so that it is allocated once.
#[derive(Default)]
pub(super) struct Workspace {
    /// O.
    pub(super) exit: Minima,
    /// By the offset in S of an occurrence's last letter.
    pub(super) endings: Minima,
    pub(super) tally: Tally,
    pub(super) sumsets: Sumsets,
}

pub(super) struct Step<'a> {
    pub(super) subject: &'a Subject<'a>,
    pub(super) thresholds: &'a Thresholds,
    /// P.
    pub(super) pattern: &'a [u8],
    pub(super) k: usize,
    /// D.
    pub(super) entry: &'a [Active],
    pub(super) work: &'a mut Workspace,
    /// How often P has been searched for the windows of a period.
    pub(super) window_searches: usize,
}

impl<'a> Step<'a> {
    pub(super) fn new(subject: &'a Subject, entry: &'a [Active], work: &'a mut Workspace) -> Self {
        let (pattern, k) = (subject.probe.letters(), subject.k.into());
        Self {
            subject,
            thresholds: subject.thresholds,
            pattern,
            k,
            entry,
            work,
            window_searches: 0,
        }
    }

    #[inline]
    pub(super) fn m(&self) -> usize {
        self.pattern.len()
    }

    /// The active prefixes that a string of this length extends without finishing P.
    #[inline]
    pub(super) fn extensible(&self, length: usize) -> &'a [Active] {
        within(self.entry, 0..self.m().saturating_sub(length))
    }

    /// What an alignment has spent before S: `D[x]` if x is active, nothing if P starts in S.
    #[inline]
    pub(super) fn spent_before(&self, x: isize) -> Option<usize> {
        if x <= 0 {
            return Some(0);
        }
        let found = self.entry.binary_search_by_key(&(x as usize), |active| active.j());
        found.ok().map(|index| self.entry[index].distance())
    }

    /// Lowers `O[y]`, for y < m. A whole occurrence is never carried into the next site.
    #[inline]
    pub(super) fn relax(&mut self, y: usize, distance: usize) {
        debug_assert!(0 < y && y < self.m());
        if distance <= self.k {
            self.work.exit.relax(y, distance as u8);
        }
    }

    /// Notes an occurrence whose last letter is `S[offset]`.
    #[inline]
    pub(super) fn report(&mut self, offset: usize, distance: usize) {
        if distance <= self.k {
            self.work.endings.relax(offset, distance as u8);
        }
    }

    /// Records the whole distance of the alignment x of a string, wherever it ends.
    #[inline]
    pub(super) fn land(&mut self, x: isize, length: usize, distance: usize) {
        let y = length.wrapping_add_signed(x);
        match y.checked_sub(self.m()) {
            None => self.relax(y, distance),
            Some(beyond) => self.report(length - 1 - beyond, distance),
        }
    }
}
