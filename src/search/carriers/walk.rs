//! Walks left from a place, and splits a set of followers at each site among its alleles.
//!
//! A track ends when it has no followers or more than k mismatches. Tracks that reach one point
//! with the same letters are merged, so the work follows the spellings, not the combinations.

use std::collections::BTreeMap;
use std::collections::btree_map::Entry;
use std::ops::Range;

use crate::error::Result;
use crate::pattern::Probe;
use crate::progress::Pulse;
use crate::search::witness::Witness;
use crate::text::Contig;
use crate::text::haplotypes::Genotypes;
use crate::text::place::{Letter, Place};
use crate::text::sites::Site;

/// Sets of things that each follow one path, and so take no two alleles that overlap.
pub(super) trait Followers {
    type Set: Clone;

    fn is_empty(set: &Self::Set) -> bool;

    /// Those of the set that take the allele, if any do.
    fn takers(&mut self, set: &Self::Set, allele: usize) -> Result<Option<Self::Set>>;

    fn remove_takers(&mut self, set: &mut Self::Set, allele: usize) -> Result<()>;

    /// Removes those that do not exist at one of these reference letters.
    fn remove_absent(&mut self, set: &mut Self::Set, letters: Range<usize>);

    fn union(&mut self, left: &Self::Set, right: &Self::Set) -> Result<Self::Set>;

    fn intersection(&mut self, left: &Self::Set, right: &Self::Set) -> Result<Self::Set>;
}

/// A spelling, as the (position, letter) pairs in which it is not the probe, from right to left.
pub(super) type Differences = Vec<(u32, u8)>;

/// Adds those of `letters`, which stand against the positions that end at `end`.
pub(super) fn add_differences(probe: &Probe, end: usize, letters: &[u8], to: &mut Differences) {
    let pairs = letters.iter().zip(&probe.letters()[end - letters.len()..end]).enumerate().rev();
    let differing = pairs.filter(|(_, (letter, code))| letter != code);
    to.extend(
        differing.map(|(index, (&letter, _))| ((end - letters.len() + index) as u32, letter)),
    );
}

pub(super) struct Spelling {
    pub(super) differences: Differences,
    pub(super) mismatches: u32,
    /// The path of one of its followers, with the fewest alleles.
    pub(super) witness: Witness,
}

/// A probe that ends at a place.
pub(super) struct Window<'a> {
    pub(super) contig: &'a Contig,
    pub(super) probe: &'a Probe,
    pub(super) place: Place,
    pub(super) k: u32,
}

impl Window<'_> {
    /// The reference's letters here and their mismatches, if those are at most k.
    #[inline]
    pub(super) fn reference(&self) -> Option<(&[u8], u32)> {
        let Self { contig, probe, place, k } = *self;
        let start = place.end.checked_sub(probe.len()).filter(|_| place.overhang == 0)?;
        let letters = &contig.reference[start..place.end];
        Some((letters, probe.cost(probe.len(), letters, k)?))
    }

    /// Whether every haplotype has the reference here, since no site touches the window.
    #[inline]
    pub(super) fn is_plain(&self, genotypes: &Genotypes) -> bool {
        let (sites, end) = (&self.contig.sites, self.place.end);
        let (start, ended) = (end.saturating_sub(self.probe.len()), sites.count_ending_by(end));
        // The sites that have ended come first by start, too, unless one of the others has begun.
        self.place.overhang == 0
            && sites.end_below(ended).is_none_or(|last| last + self.probe.len() <= end)
            && sites.start(ended) >= end
            && genotypes.changes_over(start..end).is_empty()
    }

    /// The spellings within k that any of `everyone` have, each with those that have it.
    pub(super) fn walk<F: Followers>(
        &self,
        followers: &mut F,
        everyone: F::Set,
        pulse: &mut Pulse,
    ) -> Result<Vec<(Spelling, F::Set)>> {
        let (tracks, finished, steps) = Default::default();
        let mut walk = Walk { window: self, followers, tracks, finished, steps };
        let mut letters = Vec::new();
        self.contig.letters_at(self.place, |letter| letters.push(letter));
        for letter in letters {
            walk.start(letter, &everyone)?;
        }
        while let Some(((rank, progress), track)) = walk.tracks.pop_last() {
            let site = self.contig.sites.by_end(rank - 1);
            pulse.tick(100 * site.strings.len() + progress.differences.len())?;
            walk.pass(&site, rank, progress, track)?;
        }
        walk.spellings()
    }
}

/// What a track has read.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
struct Progress {
    /// How many letters of the probe are still to the left.
    remaining: usize,
    mismatches: u32,
    differences: Differences,
    alleles: usize,
}

struct Track<S> {
    set: S,
    /// Its latest step.
    step: usize,
}

/// How a track came about. The numbers are those of earlier steps.
enum Step<S> {
    Start(Letter),
    Allele { allele: usize, after: usize },
    Merge([Track<S>; 2]),
}

struct Walk<'a, F: Followers> {
    window: &'a Window<'a>,
    followers: &'a mut F,
    /// Each waits at the end of a site, keyed by the rank above it in the order of ends.
    tracks: BTreeMap<(usize, Progress), Track<F::Set>>,
    /// The same, with rank 0.
    finished: BTreeMap<(usize, Progress), Track<F::Set>>,
    steps: Vec<Step<F::Set>>,
}

impl<F: Followers> Walk<'_, F> {
    fn step(&mut self, step: Step<F::Set>) -> usize {
        self.steps.push(step);
        self.steps.len() - 1
    }

    fn start(&mut self, last: Letter, everyone: &F::Set) -> Result<()> {
        let sites = &self.window.contig.sites;
        let remaining = self.window.probe.len();
        let progress = Progress { remaining, mismatches: 0, differences: Vec::new(), alleles: 0 };
        let step = self.step(Step::Start(last));
        match last {
            Letter::Allele { site, allele, offset } => {
                let letters = &sites.allele_letters(allele)[..=offset];
                self.enter(&sites.get(site), (allele, letters), &progress, everyone, step)
            }
            Letter::Reference { position } => {
                let (mut set, mut outcome) = (everyone.clone(), Ok(()));
                sites.reaching(position + 1, |site| {
                    for (allele, _) in site.alleles() {
                        if outcome.is_ok() {
                            outcome = self.followers.remove_takers(&mut set, allele);
                        }
                    }
                });
                outcome?;
                let rank = sites.count_ending_by(position);
                self.follow_reference(position + 1, rank, progress, Track { set, step })
            }
        }
    }

    /// Sends a track's followers through the site's alleles, and the others past it.
    fn pass(
        &mut self,
        site: &Site,
        rank: usize,
        progress: Progress,
        mut track: Track<F::Set>,
    ) -> Result<()> {
        for (allele, letters) in site.alleles() {
            self.enter(site, (allele, letters), &progress, &track.set, track.step)?;
            self.followers.remove_takers(&mut track.set, allele)?;
        }
        self.follow_reference(site.end, rank - 1, progress, track)
    }

    /// Starts a track of those in `set` that take an allele, of which it reads `letters`.
    fn enter(
        &mut self,
        site: &Site,
        (allele, letters): (usize, &[u8]),
        progress: &Progress,
        set: &F::Set,
        after: usize,
    ) -> Result<()> {
        let Some(set) = self.followers.takers(set, allele)? else { return Ok(()) };
        let mut progress = Progress { alleles: progress.alleles + 1, ..progress.clone() };
        if !self.read(letters, &mut progress) {
            return Ok(());
        }
        let step = self.step(Step::Allele { allele, after });
        let rank = self.window.contig.sites.rank_before(site);
        self.follow_reference(site.start, rank, progress, Track { set, step })
    }

    /// Reads from `position` to the end of the site below `rank`, and leaves the track there.
    fn follow_reference(
        &mut self,
        position: usize,
        rank: usize,
        mut progress: Progress,
        mut track: Track<F::Set>,
    ) -> Result<()> {
        let contig = self.window.contig;
        let next_end = contig.sites.end_below(rank).unwrap_or(0);
        let letters = next_end.max(position.saturating_sub(progress.remaining))..position;
        self.followers.remove_absent(&mut track.set, letters.clone());
        if F::is_empty(&track.set) || !self.read(&contig.reference[letters], &mut progress) {
            return Ok(());
        }
        let entry = match (progress.remaining, rank) {
            (0, _) => self.finished.entry((0, progress)),
            (_, 0) => return Ok(()),
            _ => self.tracks.entry((rank, progress)),
        };
        match entry {
            Entry::Vacant(entry) => _ = entry.insert(track),
            Entry::Occupied(mut entry) => {
                let set = self.followers.union(&entry.get().set, &track.set)?;
                let first = entry.insert(Track { set, step: self.steps.len() });
                self.steps.push(Step::Merge([first, track]));
            }
        }
        Ok(())
    }

    /// Reads as many of the last letters as remain. Returns whether the track is still within k.
    fn read(&self, letters: &[u8], progress: &mut Progress) -> bool {
        let Window { probe, k, .. } = *self.window;
        let letters = &letters[letters.len().saturating_sub(progress.remaining)..];
        let Some(cost) = probe.cost(progress.remaining, letters, k - progress.mismatches) else {
            return false;
        };
        add_differences(probe, progress.remaining, letters, &mut progress.differences);
        progress.remaining -= letters.len();
        progress.mismatches += cost;
        true
    }

    fn spellings(mut self) -> Result<Vec<(Spelling, F::Set)>> {
        let mut spellings: Vec<(Spelling, F::Set)> = Vec::new();
        // Equal spellings come together, from the fewest alleles on.
        for ((_, progress), track) in std::mem::take(&mut self.finished) {
            let Progress { mismatches, differences, .. } = progress;
            match spellings.last_mut() {
                Some((last, set)) if last.differences == differences => {
                    *set = self.followers.union(set, &track.set)?;
                }
                _ => {
                    let witness = self.witness(&track)?;
                    spellings.push((Spelling { differences, mismatches, witness }, track.set));
                }
            }
        }
        Ok(spellings)
    }

    /// Retraces a track. Of its followers' paths it takes that with the lowest alleles, from the
    /// left, so that it does not matter which followers share a walk.
    fn witness(&mut self, track: &Track<F::Set>) -> Result<Witness> {
        // The steps that come next on those paths, each with the followers that took it.
        let (mut open, mut alleles) =
            (BTreeMap::from([(track.step, track.set.clone())]), Vec::new());
        loop {
            let mut next: Vec<(usize, usize, F::Set)> = Vec::new();
            while let Some((step, set)) = open.pop_last() {
                match &self.steps[step] {
                    &Step::Start(last) => {
                        alleles.reverse();
                        return Ok(Witness { last, alleles });
                    }
                    &Step::Allele { allele, after } => next.push((allele, after, set)),
                    Step::Merge(tracks) => {
                        for track in tracks {
                            let both = self.followers.intersection(&set, &track.set)?;
                            gather(self.followers, &mut open, track.step, both)?;
                        }
                    }
                }
            }
            let lowest = next.iter().map(|step| step.0).min().expect("a track has followers");
            alleles.push(lowest);
            for (_, after, set) in next.into_iter().filter(|step| step.0 == lowest) {
                gather(self.followers, &mut open, after, set)?;
            }
        }
    }
}

fn gather<F: Followers>(
    followers: &mut F,
    sets: &mut BTreeMap<usize, F::Set>,
    step: usize,
    set: F::Set,
) -> Result<()> {
    if let Some(known) = sets.get_mut(&step) {
        *known = followers.union(known, &set)?;
    } else if !F::is_empty(&set) {
        sets.insert(step, set);
    }
    Ok(())
}
