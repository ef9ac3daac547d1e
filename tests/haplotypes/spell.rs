//! Spells out each haplotype under each phasing, and slides the patterns along it.

use std::collections::{BTreeMap, BTreeSet};

use edsmatch::{Alphabet, Strand};

use crate::common::brute::{Codes, complement};
use crate::common::model::{Change, Place};
use crate::panel::{Call, Contig, Panel, Record};

/// (place, pattern, strand, mismatches, letters in the pattern's direction)
pub type Spelling = (Place, usize, Strand, u32, Vec<u8>);
/// Where an occurrence starts, and the changes that it takes.
pub type Witness = (u64, Vec<Change>);

#[derive(Debug, Default)]
pub struct Row {
    pub carriers: Vec<String>,
    pub is_only_possible: bool,
    /// Those under any phasing.
    pub witnesses: BTreeSet<Witness>,
    /// The fewest changes of one that needs no other phase than is written.
    pub fewest: Option<usize>,
}

/// A path, as the pieces that it is made of.
#[derive(Default)]
pub struct Path {
    /// Each letter, its place, its start and the number of its piece.
    letters: Vec<(u8, Place, u64, usize)>,
    /// `None` on the reference.
    pieces: Vec<Option<Change>>,
}

impl Path {
    /// Witnesses list the piece as `label`.
    pub fn push(&mut self, change: &Change, segment: Option<u64>, label: Option<Change>) {
        for (position, letter) in (change.start as u64..).zip(change.letters.bytes()) {
            let end = (position + 1).min(change.end as u64);
            let place = (segment, end, position + 1 - end);
            self.letters.push((letter, place, position.min(end), self.pieces.len()));
        }
        self.pieces.push(label);
    }

    /// Of changes that overlap, it takes the first. `exists` tells the reference letters it has.
    fn through(reference: &str, mut changes: Vec<&Change>, exists: &dyn Fn(usize) -> bool) -> Self {
        changes.sort_by_key(|change| (change.start, change.end));
        let (mut path, mut last) = (Self::default(), None::<&Change>);
        let copy = |path: &mut Self, start: usize, end: usize| {
            let letter = |(at, letter)| if exists(at) { letter } else { '#' };
            let letters = (start..).zip(reference[start..end].chars()).map(letter).collect();
            path.push(&Change { start, end, letters }, None, None);
        };
        for change in changes {
            let fits = |last: &Change| last.end <= change.start && last.start < change.end;
            if last.is_none_or(fits) {
                copy(&mut path, last.map_or(0, |last| last.end), change.start);
                path.push(change, None, Some(change.clone()));
                last = Some(change);
            }
        }
        copy(&mut path, last.map_or(0, |last| last.end), reference.len());
        path
    }

    pub fn search(&self, patterns: &[String], k: u32) -> Vec<(Spelling, Witness)> {
        let mut found = Vec::new();
        for (number, typed) in patterns.iter().enumerate() {
            for strand in [Strand::Forward, Strand::Reverse] {
                let pattern = Codes::new(typed, Alphabet::Dna, strand);
                for window in self.letters.windows(pattern.codes.len()) {
                    let letters = window.iter().map(|letter| letter.0);
                    let cost =
                        letters.clone().enumerate().map(|(at, it)| pattern.cost(at, it)).sum();
                    if cost > k || letters.clone().any(|letter| letter == b'#') {
                        continue;
                    }
                    let letters = match strand {
                        Strand::Forward => letters.collect(),
                        Strand::Reverse => letters.rev().map(complement).collect(),
                    };
                    let (first, last) = (window[0], window[window.len() - 1]);
                    let changes = self.pieces[first.3..=last.3].iter().flatten().cloned().collect();
                    found.push(((last.1, number, strand, cost, letters), (first.2, changes)));
                }
            }
        }
        found
    }
}

impl Row {
    pub fn add(&mut self, witness: Witness, is_as_written: bool) {
        if is_as_written {
            self.fewest = Some(self.fewest.unwrap_or(usize::MAX).min(witness.1.len()));
        }
        self.witnesses.insert(witness);
    }
}

/// Calls that are phased against each other, and their ploidy.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Block {
    Phased(Option<u8>, usize),
    Unphased(usize, usize),
}

fn is_called(call: &Call) -> bool {
    call.alleles.iter().any(Option::is_some)
}

fn ploidy(panel: &Panel, sample: usize) -> usize {
    let records = panel.contigs.iter().flat_map(|contig| &contig.records);
    let calls = records.map(|record| &record.calls[sample]);
    calls.map(|call| (is_called(call), call.alleles.len())).max().map_or(1, |most| most.1)
}

/// Whether a sample has this copy of a reference letter.
fn exists(calls: &[(&Record, &Call)], copy: usize, position: usize) -> bool {
    let lacks = |(_, call): &(&Record, &Call)| call.alleles.len() <= copy;
    let (before, after) = calls.split_at(calls.partition_point(|it| it.0.start <= position));
    let covers = |record: &Record| position < record.start + record.reference.len();
    let neighbours: Vec<_> = before.last().into_iter().chain(after.first()).collect();
    !before.iter().any(|call| lacks(call) && covers(call.0))
        && (neighbours.is_empty() || !neighbours.into_iter().all(lacks))
}

pub fn rows(panel: &Panel, contig: &Contig, samples: &[usize]) -> BTreeMap<Spelling, Row> {
    let mut rows = BTreeMap::<Spelling, Row>::new();
    let reference = Path::through(&contig.reference, Vec::new(), &|_| true);
    for (spelling, witness) in reference.search(&panel.patterns, panel.k) {
        rows.entry(spelling).or_default().add(witness, true);
    }
    for &sample in samples {
        (0..ploidy(panel, sample)).for_each(|copy| add(panel, contig, sample, copy, &mut rows));
    }
    rows.retain(|_, row| !row.carriers.is_empty() || row.fewest == Some(0));
    rows
}

fn add(
    panel: &Panel,
    contig: &Contig,
    sample: usize,
    copy: usize,
    rows: &mut BTreeMap<Spelling, Row>,
) {
    let calls = contig.records.iter().map(|record| (record, &record.calls[sample]));
    let mut calls: Vec<_> = calls.filter(|(_, call)| is_called(call)).collect();
    let mut own = Vec::new();
    for (number, (record, call)) in calls.iter().enumerate() {
        let ploidy = call.alleles.len();
        let block = match call.is_phased {
            true => Block::Phased(call.phase_set, ploidy),
            false => Block::Unphased(number, ploidy),
        };
        let change =
            |allele: &Option<usize>| record.alternatives[(*allele)?.checked_sub(1)?].1.as_ref();
        let changes: Vec<_> = call.alleles.iter().map(change).collect();
        let is_mixed = changes.iter().any(|change| *change != changes[0]);
        own.extend((copy < ploidy).then_some((is_mixed.then_some(block), changes)));
    }
    calls.sort_by_key(|(record, _)| record.start);
    let present: Vec<_> = (0..contig.reference.len()).map(|at| exists(&calls, copy, at)).collect();

    // A phasing says which copy of each block the haplotype has.
    let blocks: BTreeSet<Block> = own.iter().filter_map(|call| call.0).collect();
    let mut phasings = vec![BTreeMap::new()];
    for &block in &blocks {
        let (Block::Phased(_, ploidy) | Block::Unphased(_, ploidy)) = block;
        let with = |copy| {
            phasings.iter().map(move |it| it.clone().into_iter().chain([(block, copy)]).collect())
        };
        phasings = (0..ploidy).flat_map(with).collect();
    }
    let mut spelled = BTreeMap::<Spelling, Vec<&BTreeMap<Block, usize>>>::new();
    for phasing in &phasings {
        let taken =
            own.iter().filter_map(|(block, changes)| changes[block.map_or(0, |it| phasing[&it])]);
        let path = Path::through(&contig.reference, taken.collect(), &|at| present[at]);
        for (spelling, witness) in path.search(&panel.patterns, panel.k) {
            let is_as_written = phasing.values().all(|&own| own == copy);
            rows.entry(spelling.clone()).or_default().add(witness, is_as_written);
            spelled.entry(spelling).or_default().push(phasing);
        }
    }
    for (spelling, under) in spelled {
        // The copies of a phase set that spell it, if nothing else matters.
        let deciding =
            blocks.iter().filter(|it| matches!(it, Block::Phased(..))).find_map(|block| {
                let copies: BTreeSet<_> = under.iter().map(|phasing| phasing[block]).collect();
                let all = phasings.iter().filter(|phasing| copies.contains(&phasing[block]));
                (all.count() == under.len()).then_some(copies)
            });
        let row = rows.get_mut(&spelling).unwrap();
        row.is_only_possible |= deciding.is_none() && under.len() < phasings.len();
        if deciding.is_none_or(|copies| copies.contains(&copy)) {
            row.carriers.push(format!("s{sample}#{}", copy + 1));
        }
    }
}
