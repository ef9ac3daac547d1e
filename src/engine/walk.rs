//! Walks left from one letter to find the best occurrence that ends there.
//!
//! This is a depth-first search that nearly always ends within a few steps. It can be
//! exponential, so it has a budget, and its callers turn to an automaton when that runs out.

use crate::pattern::Probe;
use crate::text::Contig;
use crate::text::place::Letter;

/// The budget of steps ran out.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Exhausted;

/// Ranks occurrences: by mismatches, then by the alleles they take.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) struct Score {
    pub(crate) mismatches: u32,
    pub(crate) alleles: u32,
}

/// What a walk looks for.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Goal {
    /// Only an occurrence with a lower score counts. Each one that is found lowers it.
    pub(crate) below: Score,
    /// No occurrence is known to have fewer mismatches than this.
    pub(crate) least_mismatches: u32,
    /// The steps left.
    pub(crate) steps: isize,
}

impl Goal {
    /// Any occurrence with at most `k` mismatches.
    pub(crate) fn within(k: u8, steps: isize) -> Self {
        let below = Score { mismatches: u32::from(k) + 1, alleles: 0 };
        Self { below, least_mismatches: 0, steps }
    }

    /// The mismatches that an occurrence with this many alleles may still spend, if any will do.
    #[inline]
    fn allowance(&self, spent: Score) -> Option<u32> {
        let most =
            self.below.mismatches.checked_sub(u32::from(spent.alleles >= self.below.alleles))?;
        most.checked_sub(spent.mismatches).filter(|_| most >= self.least_mismatches)
    }
}

/// A point on the way left.
#[derive(Clone, Copy, Debug)]
struct Point {
    position: usize,
    /// The sites below this rank, in the order of their ends, are still ahead.
    rank: usize,
    /// The probe letters still to be compared.
    remaining: usize,
    spent: Score,
}

/// Scratch space for walks.
#[derive(Debug, Default)]
pub(crate) struct Walker {
    /// Points still to be tried, each with the allele that leads to it.
    forks: Vec<(Point, usize)>,
    trail: Vec<usize>,
    best_trail: Vec<usize>,
}

impl Walker {
    /// The alleles of the last occurrence found, from right to left.
    pub(crate) fn alleles(&self) -> &[usize] {
        &self.best_trail
    }

    /// Whether an occurrence that ends in `last` meets the goal. Of equal ones, the first is
    /// kept: going left, the reference comes before the alleles, and those come in order.
    #[inline]
    pub(crate) fn walk(
        &mut self,
        contig: &Contig,
        probe: &Probe,
        last: Letter,
        goal: &mut Goal,
    ) -> Result<bool, Exhausted> {
        let sites = &contig.sites;
        self.forks.clear();
        self.trail.clear();
        let (position, rank, letters) = match last {
            Letter::Reference { position } => {
                (position, sites.count_ending_by(position), &contig.reference[position..=position])
            }
            Letter::Allele { site, allele, offset } => {
                let site = sites.get(site);
                self.trail.push(allele);
                (site.start, sites.rank_before(&site), &sites.allele_letters(allele)[..=offset])
            }
        };
        let spent = Score { mismatches: 0, alleles: self.trail.len() as u32 };
        let mut next =
            Point { position, rank, remaining: probe.len(), spent }.past(letters, probe, goal);
        let mut found = false;
        loop {
            if let Some(point) = next
                && let Some(score) = self.follow_reference(contig, probe, point, goal)?
            {
                (goal.below, found) = (score, true);
                self.best_trail.clone_from(&self.trail);
            }
            let Some((point, allele)) = self.forks.pop() else {
                return if goal.steps < 0 { Err(Exhausted) } else { Ok(found) };
            };
            self.trail.truncate(point.spent.alleles as usize - 1);
            self.trail.push(allele);
            next = goal.allowance(point.spent).map(|_| point);
        }
    }

    /// Goes left along the reference, noting each allele on the way as a fork.
    #[inline]
    fn follow_reference(
        &mut self,
        contig: &Contig,
        probe: &Probe,
        mut point: Point,
        goal: &mut Goal,
    ) -> Result<Option<Score>, Exhausted> {
        let (sites, reference) = (&contig.sites, &*contig.reference);
        while point.remaining > 0 {
            let mut outdone = false;
            while sites.end_below(point.rank) == Some(point.position) {
                point.rank -= 1;
                outdone |= self.fork_at_site(contig, probe, point, goal);
                if goal.steps < 0 {
                    return Err(Exhausted);
                }
            }
            if outdone || point.position == 0 {
                return Ok(None);
            }
            let stop = sites.end_below(point.rank).unwrap_or(0);
            let letters = &reference[stop..point.position];
            let Some(further) = point.past(letters, probe, goal) else { return Ok(None) };
            point = Point { position: stop, ..further };
        }
        Ok(Some(point.spent))
    }

    /// Notes the alleles of the site at `point.rank`. Returns whether one of them is a SNP that
    /// mends a mismatch, after which the reference letter need not be tried.
    #[inline]
    fn fork_at_site(
        &mut self,
        contig: &Contig,
        probe: &Probe,
        point: Point,
        goal: &mut Goal,
    ) -> bool {
        let sites = &contig.sites;
        let site = sites.by_end(point.rank);
        let spent = Score { alleles: point.spent.alleles + 1, ..point.spent };
        let mut mended = false;
        goal.steps -= site.strings.len() as isize;
        for (allele, letters) in site.alleles().rev() {
            if site.is_snp(letters) {
                let accepts = |letter| probe.accepts(point.remaining - 1, letter);
                if accepts(contig.reference[site.start]) || !accepts(letters[0]) {
                    continue;
                }
                mended = true;
            }
            if let Some(mut fork) = (Point { spent, ..point }).past(letters, probe, goal) {
                fork.position = site.start;
                if sites.end_below(fork.rank) > Some(site.start) {
                    fork.rank = sites.count_ending_by(site.start);
                }
                self.forks.push((fork, allele));
            }
        }
        mended
    }
}

impl Point {
    /// Compares as many of the last of `letters` as the probe has left.
    #[inline]
    fn past(mut self, letters: &[u8], probe: &Probe, goal: &mut Goal) -> Option<Self> {
        let letters = &letters[letters.len().saturating_sub(self.remaining)..];
        goal.steps -= 1;
        self.spent.mismatches +=
            probe.cost(self.remaining, letters, goal.allowance(self.spent)?)?;
        goal.steps -= letters.len() as isize / 32;
        self.remaining -= letters.len();
        Some(self)
    }
}
