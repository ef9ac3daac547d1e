//! Seeded texts whose strings nearly match pieces of the pattern, so that Extend decides the hits.

use std::ops::Range;

use edsmatch::Alphabet;
use fastrand::Rng;

use crate::common::check::Case;
use crate::common::model::{Change, Model};

pub fn random(rng: &mut Rng, letters: &[u8], length: usize) -> String {
    (0..length).map(|_| char::from(letters[rng.usize(..letters.len())])).collect()
}

pub fn run(unit: &str, phase: usize, length: usize) -> String {
    unit.chars().cycle().skip(phase).take(length).collect()
}

/// With up to `changes` letters replaced, at times by one that no pattern has.
pub fn mutated(rng: &mut Rng, string: &str, changes: usize) -> String {
    let mut string = string.to_owned();
    for _ in 0..changes.min(string.len()) {
        let at = rng.usize(..string.len());
        string.replace_range(at..=at, &random(rng, b"AACCGGTTN", 1));
    }
    string
}

/// Runs of one or two units, with defects that are rare or crowded, slips of phase, and flanks.
pub fn repetitive(rng: &mut Rng, m: usize, longest_unit: usize, k: usize) -> String {
    let units = [(); 2].map(|()| {
        let q = rng.usize(1..=longest_unit);
        random(rng, b"ACGT", q)
    });
    let mut pattern = String::new();
    while pattern.len() < m {
        let length = rng.usize(m / 4..=2 * m).min(m - pattern.len());
        let (unit, phase) = (&units[usize::from(rng.u8(..4) == 0)], rng.usize(..longest_unit));
        let defects = [0, 1, k, 2 * k + 2, 8 * k + 4, 24 * k + 12][rng.usize(..6)];
        pattern += &mutated(rng, &run(unit, phase, length), defects);
        let flank = rng.usize(..24).saturating_sub(12);
        pattern += &random(rng, b"ACGT", flank);
    }
    pattern[..m].replace('N', "A")
}

/// The pattern cut into three to five segments, at many places each, with near copies of the pieces.
pub fn around(rng: &mut Rng, pattern: &str, k: usize, d: usize, lengths: Range<usize>) -> Case {
    let m = pattern.len();
    let near = |rng: &mut Rng, piece: &str| {
        let changes = rng.usize(..=k + 1).saturating_sub(rng.usize(..=k));
        mutated(rng, piece, changes)
    };
    let mut cuts: Vec<_> = (0..d).map(|_| rng.usize(..m)).collect();
    let mut segments = vec![Vec::new()];
    for &cut in &cuts {
        let lead = &pattern[..rng.usize(..m) * usize::from(rng.u8(..4) == 0)];
        segments[0].push(near(rng, &format!("{lead}{}", &pattern[..cut])));
    }
    for _ in 0..rng.usize(1..=3) {
        let mut strings = vec![String::new(); rng.usize(..2)];
        let common = rng.usize(lengths.clone());
        for cut in &mut cuts {
            let length = if rng.bool() { common } else { rng.usize(lengths.clone()) }.min(m);
            let start = if *cut + length < m { *cut } else { rng.usize(..=m - length) };
            // From nearby, a piece of a repeat has its defects in other places.
            let source = (start + rng.usize(..12) * usize::from(rng.u8(..4) == 0)).min(m - length);
            strings.push(near(rng, &pattern[source..source + length]));
            *cut = start + length;
        }
        segments.push(strings);
    }
    let last = cuts.iter().map(|&cut| {
        let trail = &pattern[m - rng.usize(..m) * usize::from(rng.u8(..4) == 0)..];
        near(rng, &format!("{}{trail}", &pattern[cut..]))
    });
    segments.push(last.collect());
    case(rng, Model::Segments(segments), pattern, k)
}

/// A tandem repeat whose alleles overlap each other, and a pattern from one of its paths.
pub fn overlapping_repeat(rng: &mut Rng, m: usize, k: usize) -> Case {
    let reference = repetitive(rng, 2 * m, 4, k);
    let mut changes = Vec::<Change>::new();
    while changes.len() < 12 {
        let start = rng.usize(..reference.len());
        let end = rng.usize(start..=reference.len().min(start + m / 2));
        for _ in 0..rng.usize(1..6) {
            let from = rng.usize(..m);
            let (piece, defects) = (&reference[from..from + rng.usize(..m)], rng.usize(..=k));
            let change = Change { start, end, letters: mutated(rng, piece, defects) };
            let (old, new) = (&reference.as_bytes()[start..end], change.letters.as_bytes());
            if old.first() != new.first() && old.last() != new.last() && !changes.contains(&change)
            {
                changes.push(change);
            }
        }
    }
    let mut case = case(rng, Model::Variants { reference, changes }, "", k);
    case.patterns = vec![crate::common::generate::pattern(rng, &case, m, true)];
    case
}

/// As bytes, one strand is searched; the other has few hits here and only takes time.
fn case(rng: &mut Rng, model: Model, pattern: &str, k: usize) -> Case {
    let alphabet = if rng.u8(..4) == 0 { Alphabet::Dna } else { Alphabet::Bytes };
    Case { model, patterns: vec![pattern.to_owned()], k: k as u32, alphabet }
}

pub fn bytes(model: Model, pattern: &str, k: u32) -> Case {
    Case { model, patterns: vec![pattern.to_owned()], k, alphabet: Alphabet::Bytes }
}
