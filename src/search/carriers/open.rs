//! Follows the haplotypes of samples whose phase is open.
//!
//! Haplotypes with the same calls near the place share one walk, whose followers are the ways to
//! phase those calls.

use std::cmp::Reverse;
use std::collections::{BTreeMap, BTreeSet, BinaryHeap, HashMap};
use std::ops::Range;

use super::Rows;
use super::phasings::{Diagram, Operation, Phasings};
use super::walk::{Followers, Window};
use crate::alphabet::excerpt;
use crate::error::Result;
use crate::progress::Pulse;
use crate::text::haplotypes::{Block, Genotypes, Panel, steps};
use crate::text::itinerary::{Itinerary, Leg};
use crate::text::sites::Sites;

/// One copy of a call that has an allele.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord, Hash)]
struct Pick {
    site: usize,
    allele: usize,
    /// Numbered from the left, within the sample.
    block: u32,
    is_phased: bool,
    ploidy: u8,
    copy: u8,
}

/// All that decides what a haplotype can spell in a window.
#[derive(Clone, Default, PartialEq, Eq, PartialOrd, Ord)]
struct Situation {
    /// In the order in which alleles win.
    picks: Vec<Pick>,
    /// The ploidy changes from which it is absent, in order.
    absences: Vec<usize>,
}

impl Situation {
    /// A pick from the phase set that has all heterozygous calls, if there is one.
    fn sole_phase_set(&self) -> Option<Pick> {
        let calls = self
            .picks
            .chunk_by(|a, b| (a.allele, a.block) == (b.allele, b.block) && a.copy < b.copy);
        let mut mixed = calls.filter(|call| call.len() < call[0].ploidy.into()).map(|call| call[0]);
        mixed.next().filter(|first| first.is_phased && mixed.all(|pick| pick.block == first.block))
    }
}

/// A haplotype, and which of its sample's it is.
#[derive(Clone, Copy)]
struct Member {
    haplotype: usize,
    copy: u8,
}

/// Adds the spellings of the haplotypes that have open calls near the place, and takes those
/// haplotypes out of `settled`.
pub(super) fn add_rows(
    window: &Window,
    genotypes: &Genotypes,
    panel: &Panel,
    settled: &mut [u64],
    rows: &mut Rows,
    pulse: &mut Pulse,
) -> Result<()> {
    for (situation, members) in situations(window, genotypes, panel) {
        pulse.tick(100 * members.len() * situation.picks.len())?;
        for Member { haplotype, .. } in &members {
            settled[haplotype / 64] &= !(1 << (haplotype % 64));
        }
        add_situation(window, genotypes, &situation, &members, rows, pulse).map_err(|error| {
            let [contig, haplotype] =
                [&window.contig.name, &panel.haplotypes[members[0].haplotype]]
                    .map(|name| excerpt(name.as_bytes()));
            let end = window.contig.origin + window.place.end as u64;
            error.at(format_args!("{contig}:{end}, {haplotype}"))
        })?;
    }
    Ok(())
}

fn add_situation(
    window: &Window,
    genotypes: &Genotypes,
    situation: &Situation,
    members: &[Member],
    rows: &mut Rows,
    pulse: &mut Pulse,
) -> Result<()> {
    let mut open = Open::new(&window.contig.sites, genotypes, situation)?;
    let mut everyone = Phasings::ALL;
    // As for a settled sample, a witness must then be a path as it is written.
    if let Some(pick) = situation.sole_phase_set() {
        everyone = members.iter().try_fold(Phasings::NONE, |set, member| {
            let own = open.diagram.copy(pick.block, pick.ploidy, member.copy);
            open.union(&set, &own)
        })?;
    }
    for (spelling, set) in window.walk(&mut open, everyone, pulse)? {
        let block = open.diagram.sole_block(set);
        let phase_set = situation.picks.iter().find(|p| Some(p.block) == block && p.is_phased);
        let mut carriers = Vec::new();
        for member in members {
            let as_written = phase_set.map_or(Phasings::ALL, |pick| {
                open.diagram.copy(pick.block, pick.ploidy, member.copy)
            });
            if open.intersection(&set, &as_written)? != Phasings::NONE {
                carriers.push(member.haplotype);
            }
        }
        if !carriers.is_empty() {
            let row = rows.add(spelling);
            row.is_phase_known &= set == Phasings::ALL || phase_set.is_some();
            carriers.iter().for_each(|haplotype| row.bits[haplotype / 64] |= 1 << (haplotype % 64));
        }
    }
    Ok(())
}

/// Groups the haplotypes that have open calls near the place.
fn situations(
    window: &Window,
    genotypes: &Genotypes,
    panel: &Panel,
) -> BTreeMap<Situation, Vec<Member>> {
    let (contig, end) = (window.contig, window.place.end);
    let legs = Itinerary::new(contig, end..end + 1, window.probe.len()).legs;
    let mut picks: Vec<(usize, Block, Pick)> = Vec::new();
    for site in deciding_sites(&contig.sites, genotypes, &legs, end) {
        let first_allele = contig.sites.get(site).first_allele;
        for group in genotypes.calls(site) {
            let (allele, ploidy) = (first_allele + group.allele, group.ploidy);
            let is_phased = group.block.is_phased();
            group.for_each(|sample, copy| {
                let pick = Pick { site, allele, block: 0, is_phased, ploidy, copy };
                picks.push((sample, group.block, pick));
            });
        }
    }
    picks.sort_by_key(|&(sample, ..)| sample);

    let mut absences = Vec::new();
    for change in legs.iter().flat_map(|leg| genotypes.changes_over(leg.clone())) {
        genotypes.absent(change).for_each(|haplotype| absences.push((haplotype, change)));
    }
    absences.sort_unstable();

    let mut situations: BTreeMap<Situation, Vec<Member>> = BTreeMap::new();
    let (mut situation, mut blocks) = (Situation::default(), BTreeMap::new());
    for picks in picks.chunk_by_mut(|a, b| a.0 == b.0) {
        blocks.clear();
        for (_, block, pick) in picks.iter_mut() {
            let next = blocks.len() as u32;
            pick.block = *blocks.entry((*block, pick.ploidy)).or_insert(next);
        }
        for (haplotype, copy) in panel.haplotypes_of(picks[0].0).zip(0..u8::MAX) {
            situation.picks.clear();
            situation.picks.extend(picks.iter().map(|own| own.2).filter(|pick| copy < pick.ploidy));
            let later = &absences[absences.partition_point(|own| own.0 < haplotype)..];
            situation.absences.clear();
            situation
                .absences
                .extend(later.iter().take_while(|own| own.0 == haplotype).map(|own| own.1));
            match situations.get_mut(&situation) {
                Some(members) => members.push(Member { haplotype, copy }),
                None => _ = situations.insert(situation.clone(), vec![Member { haplotype, copy }]),
            }
        }
    }
    situations
}

/// The sites with open calls that a walk can meet, and those that could keep a haplotype from
/// taking one of them by overlapping it, however far to the left that leads.
fn deciding_sites(sites: &Sites, genotypes: &Genotypes, legs: &[Leg], end: usize) -> Vec<usize> {
    let mut waiting = BTreeSet::new();
    let add = |waiting: &mut BTreeSet<usize>, site| {
        if genotypes.calls(site).next().is_some() {
            waiting.insert(site);
        }
    };
    for leg in legs {
        let first = leg.start.checked_sub(1).map_or(0, |before| sites.count_ending_by(before));
        (first..sites.count_ending_by(leg.end))
            .for_each(|rank| add(&mut waiting, sites.by_end(rank).index));
    }
    sites.reaching(end, |site| add(&mut waiting, site.index));

    // Going left, other sites can lie over a point only if one has ended since the last look.
    let (mut found, mut ended) = (Vec::new(), None);
    while let Some(index) = waiting.pop_last() {
        found.push(index);
        let start = sites.start(index);
        let now = Some(sites.count_ending_by(start));
        if std::mem::replace(&mut ended, now) != now {
            sites.reaching(start + 1, |site| {
                if site.index < index {
                    add(&mut waiting, site.index);
                }
            });
        }
    }
    found.reverse();
    found
}

/// Follows the phasings of one situation.
struct Open<'a> {
    genotypes: &'a Genotypes,
    absences: &'a [usize],
    diagram: Diagram,
    /// The phasings under which each allele is taken.
    takers: HashMap<usize, Phasings>,
}

impl<'a> Open<'a> {
    /// Resolves the clashes under all phasings at once, from left to right.
    fn new(sites: &Sites, genotypes: &'a Genotypes, situation: &'a Situation) -> Result<Self> {
        let (mut diagram, mut takers) = (Diagram::new(), HashMap::new());
        // The phasings that are within no allele at this point, and where the others come out.
        let (mut free, mut exits) = (Phasings::ALL, BinaryHeap::new());
        for pick in &situation.picks {
            let (from, to) = steps(&sites.get(pick.site));
            while let Some(&Reverse((_, set))) = exits.peek().filter(|Reverse((at, _))| *at <= from)
            {
                free = diagram.combine(Operation::Or, free, set)?;
                exits.pop();
            }
            let called = diagram.copy(pick.block, pick.ploidy, pick.copy);
            let taken = diagram.combine(Operation::And, free, called)?;
            free = diagram.combine(Operation::Minus, free, called)?;
            exits.push(Reverse((to, taken)));
            let all = takers.entry(pick.allele).or_insert(Phasings::NONE);
            *all = diagram.combine(Operation::Or, *all, taken)?;
        }
        Ok(Self { genotypes, absences: &situation.absences, diagram, takers })
    }
}

impl Followers for Open<'_> {
    type Set = Phasings;

    fn is_empty(set: &Phasings) -> bool {
        *set == Phasings::NONE
    }

    fn takers(&mut self, set: &Phasings, allele: usize) -> Result<Option<Phasings>> {
        let Some(&takers) = self.takers.get(&allele) else { return Ok(None) };
        Ok(Some(self.intersection(set, &takers)?).filter(|set| !Self::is_empty(set)))
    }

    fn remove_takers(&mut self, set: &mut Phasings, allele: usize) -> Result<()> {
        if let Some(&takers) = self.takers.get(&allele) {
            *set = self.diagram.combine(Operation::Minus, *set, takers)?;
        }
        Ok(())
    }

    fn remove_absent(&mut self, set: &mut Phasings, letters: Range<usize>) {
        let is_absent = |change| self.absences.binary_search(&change).is_ok();
        if self.genotypes.changes_over(letters).any(is_absent) {
            *set = Phasings::NONE;
        }
    }

    fn union(&mut self, left: &Phasings, right: &Phasings) -> Result<Phasings> {
        self.diagram.combine(Operation::Or, *left, *right)
    }

    fn intersection(&mut self, left: &Phasings, right: &Phasings) -> Result<Phasings> {
        self.diagram.combine(Operation::And, *left, *right)
    }
}
