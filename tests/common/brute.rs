//! A search that spells out paths letter by letter. It shares no code with the library.

use std::collections::{BTreeMap, HashSet};

use edsmatch::{Alphabet, Strand};

use super::model::{Graph, Place};

/// A pattern on one strand: each code, and whether it stands in brackets.
#[derive(Clone, Debug)]
pub struct Codes {
    pub codes: Vec<(u8, bool)>,
    alphabet: Alphabet,
}

pub fn complement(code: u8) -> u8 {
    let pairs = [b"AT", b"CG", b"RY", b"KM", b"BV", b"DH"];
    let pair = pairs.iter().find(|pair| pair.contains(&code));
    pair.map_or(code, |pair| pair[0] + pair[1] - code)
}

impl Codes {
    pub fn new(typed: &str, alphabet: Alphabet, strand: Strand) -> Self {
        let mut codes: Vec<_> = match alphabet {
            Alphabet::Dna => (typed.split(['[', ']']).enumerate())
                .flat_map(|(index, part)| part.bytes().map(move |code| (code, index % 2 == 1)))
                .collect(),
            _ => typed.bytes().map(|code| (code, false)).collect(),
        };
        if strand == Strand::Reverse {
            codes = codes.iter().rev().map(|&(code, fixed)| (complement(code), fixed)).collect();
        }
        Self { codes, alphabet }
    }

    pub fn matches(&self, position: usize, letter: u8) -> bool {
        let code = self.codes[position].0;
        if self.alphabet != Alphabet::Dna {
            return code == letter;
        }
        let codes: &[u8] = match letter {
            b'A' => b"ARWMDHVN",
            b'C' => b"CYSMBHVN",
            b'G' => b"GRSKBDVN",
            b'T' => b"TYWKBDHN",
            _ => b"N",
        };
        codes.contains(&code)
    }

    /// A mismatch in brackets costs more than any k.
    pub fn cost(&self, position: usize, letter: u8) -> u32 {
        match (self.matches(position, letter), self.codes[position].1) {
            (true, _) => 0,
            (false, false) => 1,
            (false, true) => 1000,
        }
    }
}

/// For each place, the least (mismatches, alleles taken) of an occurrence that ends there.
pub fn search(graph: &Graph, pattern: &Codes, k: u32) -> BTreeMap<Place, (u32, usize)> {
    let mut best = BTreeMap::new();
    // (edge, its first letter to read, letters read, mismatches, alleles before this edge)
    let mut open = Vec::new();
    for edge in graph.iter().flatten() {
        open.extend((0..edge.letters.len()).map(|offset| (edge, offset, 0, 0, 0)));
    }
    // Paths that reach a node in the same condition have the same future.
    let mut seen = HashSet::new();
    'paths: while let Some((edge, offset, mut length, mut mismatches, alleles)) = open.pop() {
        let alleles = alleles + usize::from(edge.label.is_some());
        for &(letter, place) in &edge.letters[offset..] {
            mismatches += pattern.cost(length, letter);
            length += 1;
            if mismatches > k {
                continue 'paths;
            }
            if length == pattern.codes.len() {
                let known = best.entry(place).or_insert((mismatches, alleles));
                *known = (mismatches, alleles).min(*known);
                continue 'paths;
            }
        }
        if seen.insert((edge.target, length, mismatches, alleles)) {
            open.extend(
                graph[edge.target].iter().map(|next| (next, 0, length, mismatches, alleles)),
            );
        }
    }
    best
}
