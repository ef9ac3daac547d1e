//! Holds the library's answers against the brute-force search.

use std::collections::BTreeMap;
use std::ops::ControlFlow;

use edsmatch::{Alphabet, Hit, Index, LoadOptions, QueryOptions, Strand, Text};

use super::brute::{self, Codes, complement};
use super::model::{Graph, Model, Place};

#[derive(Clone, Debug)]
pub struct Case {
    pub model: Model,
    pub patterns: Vec<String>,
    pub k: u32,
    pub alphabet: Alphabet,
}

/// (place, pattern, strand, mismatches, number of alleles)
pub type Row = (Place, usize, Strand, u32, usize);

pub fn place(hit: &Hit) -> Place {
    (hit.segment, hit.end, hit.overhang)
}

impl Case {
    pub fn index(&self) -> Index {
        let mut index = Index::new(self.k, self.alphabet).unwrap();
        for pattern in &self.patterns {
            index.add_pattern(None, pattern).unwrap();
        }
        index
    }

    pub fn text(&self, tile_letters: Option<usize>) -> Text {
        let mut options = LoadOptions::default();
        (options.alphabet, options.tile_letters) = (self.alphabet, tile_letters);
        self.model.text(&options)
    }

    /// What a search on all strands must find, in order.
    pub fn expected(&self) -> Vec<Row> {
        let graph = self.model.graph();
        let strands = if self.alphabet == Alphabet::Dna { 2 } else { 1 };
        let mut rows = Vec::new();
        for (number, typed) in self.patterns.iter().enumerate() {
            for &strand in &[Strand::Forward, Strand::Reverse][..strands] {
                let found =
                    brute::search(&graph, &Codes::new(typed, self.alphabet, strand), self.k);
                rows.extend(
                    found.into_iter().map(|(at, best)| (at, number, strand, best.0, best.1)),
                );
            }
        }
        rows.sort();
        rows
    }

    /// Checks the hits and the ending segments. Returns the hits, and how often each route ran.
    pub fn check(
        &self,
        text: &Text,
        options: &QueryOptions,
        expected: &[Row],
    ) -> (Vec<Hit>, BTreeMap<String, u64>) {
        let (index, mut hits) = (self.index(), Vec::new());
        let summary = index.for_each_hit(text, options, |hit| {
            hits.push(hit);
            ControlFlow::Continue(())
        });
        let row = |h: &Hit| (place(h), h.pattern, h.strand, h.mismatches.into(), h.alleles.len());
        let rows: Vec<Row> = hits.iter().map(row).collect();
        let differ =
            (0..rows.len().max(expected.len())).find(|&at| rows.get(at) != expected.get(at));
        if let Some(at) = differ {
            panic!(
                "found {:?}, expected {:?}\n{options:?}\n{self:?}",
                rows.get(at),
                expected.get(at)
            );
        }
        if matches!(self.model, Model::Segments(_)) {
            self.check_segments(&index, text, options, expected);
        }
        (hits, summary.unwrap().routes().map(|(route, times)| (route.to_owned(), times)).collect())
    }

    fn check_segments(&self, index: &Index, text: &Text, options: &QueryOptions, expected: &[Row]) {
        let mut found = Vec::new();
        let summary = index.for_each_segment(text, options, |hit| {
            found.push(((hit.segment, hit.pattern, hit.strand), u32::from(hit.mismatches)));
            ControlFlow::Continue(())
        });
        assert_eq!(summary.unwrap().hits(), found.len() as u64);
        assert_eq!(found, ending_segments(expected), "{options:?}\n{self:?}");
    }

    /// Applies each hit's alleles to the reference, and checks every column against that path.
    pub fn replay(&self, hits: &[Hit]) {
        let (graph, reference) = (self.model.graph(), self.model.reference());
        for hit in hits {
            let pattern = Codes::new(&self.patterns[hit.pattern], self.alphabet, hit.strand);
            let length = pattern.codes.len();
            let path = path_through(&graph, hit);
            let last = path
                .iter()
                .rposition(|&(_, at, _)| at == place(hit))
                .expect("place is on the path");
            let window = &path[last + 1 - length..=last];
            let mut sequence: Vec<u8> = window.iter().map(|&(letter, ..)| letter).collect();
            let dotted =
                |at: usize| if pattern.matches(at, sequence[at]) { b'.' } else { sequence[at] };
            let mut diff: Vec<u8> = (0..length).map(dotted).collect();
            let cost: u32 = (0..length).map(|at| pattern.cost(at, sequence[at])).sum();
            if hit.strand == Strand::Reverse {
                sequence = sequence.into_iter().rev().map(complement).collect();
                diff = diff.into_iter().rev().map(complement).collect();
            }
            let plain =
                (hit.end as usize).checked_sub(length).filter(|_| hit.overhang == 0).map(|start| {
                    (0..length)
                        .filter(|&at| !pattern.matches(at, reference.as_bytes()[start + at]))
                        .count() as u32
                });
            assert_eq!(
                (&hit.sequence, &hit.diff, hit.mismatches.into(), hit.start, hit.ref_mismatches),
                (&sequence, &diff, cost, window[0].2, plain),
                "{hit:?}\n{self:?}"
            );
        }
    }
}

/// The least distance for each (segment, pattern, strand), in order.
pub fn ending_segments(rows: &[Row]) -> Vec<((u64, usize, Strand), u32)> {
    let mut best = BTreeMap::new();
    for &((segment, ..), pattern, strand, mismatches, _) in rows {
        let known = best.entry((segment.unwrap(), pattern, strand)).or_insert(mismatches);
        *known = mismatches.min(*known);
    }
    best.into_iter().collect()
}

/// The path that takes just the hit's alleles: each letter, its place and its start.
fn path_through(graph: &Graph, hit: &Hit) -> Vec<(u8, Place, u64)> {
    let mut labels = hit.alleles.iter().map(|allele| &allele.label).peekable();
    let (mut path, mut node) = (Vec::new(), 0);
    while let Some(reference) = graph[node].first() {
        let wanted = graph[node]
            .iter()
            .find(|edge| edge.label.is_some() && edge.label.as_ref() == labels.peek().copied());
        let edge = wanted.inspect(|_| _ = labels.next()).unwrap_or(reference);
        let letters = (edge.start as u64..).zip(&edge.letters);
        path.extend(letters.map(|(start, &(letter, at))| (letter, at, start.min(at.1))));
        node = edge.target;
    }
    assert_eq!(labels.next(), None, "the alleles fit on one path: {hit:?}");
    path
}
