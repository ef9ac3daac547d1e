//! Seeded texts and patterns, rich in the cases that lose hits.

use edsmatch::Alphabet;
use fastrand::Rng;

use super::check::Case;
use super::model::{Change, Model};

/// Where letters come from: at random from a set, or from a period with rare slips.
pub struct Source {
    set: &'static [u8],
    period: Vec<u8>,
    phase: usize,
}

impl Source {
    pub fn new(rng: &mut Rng, alphabet: Alphabet) -> Self {
        let sets: &[&'static [u8]] = match alphabet {
            Alphabet::Dna => &[b"ACGT", b"ACGT", b"ACGT", b"AT", b"AACCGGTTNR"],
            _ => &[b"ab", b"aAbB[]-", b"ACDEFGHIKLMNPQRSTVWY"],
        };
        let set = sets[rng.usize(..sets.len())];
        let length = if rng.u8(..4) == 0 { rng.usize(1..8) } else { 0 };
        Self { set, period: (0..length).map(|_| set[rng.usize(..set.len())]).collect(), phase: 0 }
    }

    pub fn letters(&mut self, rng: &mut Rng, length: usize) -> String {
        if self.set.contains(&b'N') && rng.u8(..16) == 0 {
            return "N".repeat(length);
        }
        let letter = |_| {
            self.phase += 1;
            char::from(match self.period.is_empty() || rng.u8(..64) == 0 {
                true => self.set[rng.usize(..self.set.len())],
                false => self.period[self.phase % self.period.len()],
            })
        };
        (0..length).map(letter).collect()
    }
}

/// Mostly short, sometimes empty, rarely long.
fn allele_length(rng: &mut Rng) -> usize {
    match rng.u8(..20) {
        0..4 => 0,
        4..13 => 1,
        13..19 => rng.usize(2..7),
        _ => rng.usize(7..150),
    }
}

/// An ED-string of about `length` reference letters, with up to `spacing` between its sites.
pub fn segments(rng: &mut Rng, source: &mut Source, length: usize, spacing: usize) -> Model {
    let (mut segments, mut total) = (Vec::<Vec<String>>::new(), 0);
    while total < length {
        let (lengths, repeats) = match rng.u8(..24) {
            0..10 => (vec![rng.usize(..=spacing)], 1),
            10 => (vec![0, 1], rng.usize(..12)),
            11 => (vec![1, 0], rng.usize(..12)),
            12..17 => (vec![1, 1], 1),
            _ => ((0..rng.usize(2..5)).map(|_| allele_length(rng)).collect(), 1),
        };
        for _ in 0..repeats {
            segments.push(lengths.iter().map(|&length| source.letters(rng, length)).collect());
            total += lengths[0];
        }
    }
    Model::Segments(segments)
}

/// A reference with adjacent, overlapping and nested variants, at its very ends too.
pub fn variants(rng: &mut Rng, source: &mut Source, length: usize, spacing: usize) -> Model {
    let mut reference = String::new();
    while reference.len() < length {
        let piece = rng.usize(1..=length.min(90));
        reference += &source.letters(rng, piece);
    }
    let mut changes = Vec::<Change>::new();
    for _ in 0..rng.usize(..=2 * length / spacing + 2) {
        let start = match (rng.u8(..12), changes.last()) {
            (0, _) => [0, reference.len() - 1, reference.len()][rng.usize(..3)],
            (1..3, Some(last)) => last.end,
            (3..5, Some(last)) => rng.usize(last.start..=last.end),
            _ => rng.usize(..=reference.len()),
        };
        let (span, new) = match rng.u8(..30) {
            0 => (rng.usize(..=length), 0),
            1..12 => (1, 1),
            _ => (allele_length(rng), allele_length(rng)),
        };
        let change = Change {
            start,
            end: reference.len().min(start + span),
            letters: source.letters(rng, new),
        };
        let (old, new) = (&reference.as_bytes()[start..change.end], change.letters.as_bytes());
        if old.first() != new.first() && old.last() != new.last() && !changes.contains(&change) {
            changes.push(change);
        }
    }
    Model::Variants { reference, changes }
}

/// The letters of a random path.
pub fn path(rng: &mut Rng, model: &Model) -> Vec<u8> {
    let (graph, mut letters, mut node) = (model.graph(), Vec::new(), 0);
    while let Some(edge) = rng.choice(&graph[node]) {
        letters.extend(edge.letters.iter().map(|&(letter, _)| letter));
        node = edge.target;
    }
    letters
}

/// A piece of a path, often its very start or end, with about k letters changed.
pub fn pattern(rng: &mut Rng, case: &Case, length: usize, plain: bool) -> String {
    let mut letters = path(rng, &case.model);
    letters.resize(letters.len().max(length), b'A');
    let spare = letters.len() - length;
    let start = [0, spare, rng.usize(..=spare), rng.usize(..=spare)][rng.usize(..4)];
    let mut letters = letters[start..start + length].to_vec();
    for _ in 0..rng.u32(..=case.k + 1) {
        letters[rng.usize(..length)] = b"ACGT"[rng.usize(..4)];
    }
    if case.alphabet == Alphabet::Dna && plain {
        letters
            .iter_mut()
            .filter(|letter| !b"ACGT".contains(letter))
            .for_each(|letter| *letter = b'A');
    } else if case.alphabet == Alphabet::Dna {
        for _ in 0..rng.usize(..=length / 3 + 1) {
            letters[rng.usize(..length)] = b"RYSWKMBDHVNN"[rng.usize(..12)];
        }
        let open = rng.usize(..length);
        letters.insert(length.min(open + rng.usize(..5)), b']');
        letters.insert(open, b'[');
    }
    String::from_utf8(letters).unwrap()
}

/// A text of about `text_length` letters, and patterns of the given lengths, all above k.
pub fn case(rng: &mut Rng, text_length: usize, lengths: &[usize], k: u32, plain: bool) -> Case {
    let alphabet = if rng.u8(..6) == 0 { Alphabet::Bytes } else { Alphabet::Dna };
    let mut source = Source::new(rng, alphabet);
    // Long patterns over crowded sites have too many paths for the brute-force search.
    let spacing = [2, 8, 40, 300][rng.usize(..4)].max(lengths.iter().max().unwrap() / 8);
    let make = if rng.bool() { segments } else { variants };
    let model = make(rng, &mut source, text_length, spacing);
    let mut case = Case { model, patterns: Vec::new(), k, alphabet };
    for &length in lengths {
        let plain = plain || rng.bool();
        case.patterns.push(pattern(rng, &case, length, plain));
    }
    case
}
