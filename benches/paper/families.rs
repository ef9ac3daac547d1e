//! Seeded texts and patterns.

use std::collections::BTreeSet;
use std::ops::Range;

use edsmatch::tuning::Thresholds;
use edsmatch::{Alphabet, Index, LoadOptions, TextBuilder};
use fastrand::Rng;

use crate::measure::{Contender, Output, Workload};

type Segment = Vec<Vec<u8>>;
type Workloads = Box<dyn Iterator<Item = Workload>>;

pub struct Family {
    pub name: &'static str,
    pub title: &'static str,
    pub unit: &'static str,
    /// What grows, if anything.
    pub axis: &'static str,
    pub contenders: fn() -> Vec<Contender>,
    pub workloads: fn() -> Workloads,
}

const PLAIN: Family = Family {
    name: "",
    title: "",
    unit: "ms",
    axis: "",
    contenders: Contender::engines,
    workloads: || Box::new(std::iter::empty()),
};

pub const FAMILIES: &[Family] = &[
    Family {
        name: "periodic",
        title: "m = 4096, 4 segments of 1,000 near-periodic strings",
        contenders: || {
            let fft = Thresholds { pairwise: false, shift_or: false, ..Thresholds::default() };
            Contender::engines_and(&[("FFT only", fft)])
        },
        workloads: || {
            let cases = [1, 2, 7].into_iter().flat_map(|q| (1..=3).map(move |k| (q, k)));
            Box::new(cases.map(|(q, k)| periodic(format!("q = {q}, k = {k}"), 4096, q, k, 1000, 4)))
        },
        ..PLAIN
    },
    Family {
        name: "trie",
        title: "random P, m = 16,384, all prefixes active, 2 segments of d strings of 32 letters",
        contenders: || {
            let short = Thresholds { short: Some(32), ..Thresholds::of_the_paper() };
            let trie = Thresholds { very_short: Some(0), ..short.clone() };
            Contender::engines_and(&[("trie only", trie), ("very short or trie", short)])
        },
        workloads: || {
            let cases = [(1, 1024), (1, 16_384), (1, 65_536), (2, 4096), (3, 1024)];
            let make = |(k, d)| all_active(format!("k = {k}, d = {d}"), 1 << 14, k, d, 32..33, 2);
            Box::new(cases.into_iter().map(make))
        },
        ..PLAIN
    },
    Family {
        name: "growth-m",
        title: "√m near-periodic strings of about m/2 letters a segment, q = 2, k = 1",
        unit: "ms per segment",
        axis: "pattern length m",
        workloads: || growth_in_m(|label, m, n| periodic(label, m, 2, 1, m.isqrt(), n)),
        ..PLAIN
    },
    Family {
        name: "growth-m-random",
        title: "√m pieces of a random P of about m/2 letters a segment, all prefixes active, k = 1",
        unit: "ms per segment",
        axis: "pattern length m",
        workloads: || {
            growth_in_m(|label, m, n| all_active(label, m, 1, m.isqrt(), about_half(m), n))
        },
        ..PLAIN
    },
    Family {
        name: "growth-n",
        title: "n segments of 64 near-periodic strings, m = 4096, q = 2, k = 1",
        axis: "segments n",
        workloads: || {
            let make =
                |n| Workload { size: Some(n), ..periodic(format!("n = {n}"), 4096, 2, 1, 64, n) };
            Box::new([16, 32, 64, 128, 256, 512].into_iter().map(make))
        },
        ..PLAIN
    },
    Family {
        name: "repeat",
        title: "one CAG repeat with 1,000 alleles in 2 Mbp with SNPs, k = 2",
        workloads: || {
            let outputs = [Output::Segments, Output::Count, Output::Hits];
            let cases = [32, 150, 1000].into_iter().flat_map(move |m| outputs.map(|o| (m, o)));
            Box::new(cases.map(|(m, output)| tandem_repeat(m, output)))
        },
        ..PLAIN
    },
    Family {
        name: "ordinary",
        title: "a piece of 2 Mbp with SNPs as the pattern, k = 2",
        workloads: || Box::new([32, 150, 1000, 1 << 14, 1 << 18].into_iter().map(ordinary)),
        ..PLAIN
    },
];

fn workload(label: String, pattern: &[u8], k: usize, segments: &[Segment]) -> Workload {
    let mut index = Index::new(k as u32, Alphabet::Dna).unwrap();
    index.add_pattern(Some("P"), pattern).unwrap();
    let mut builder = TextBuilder::new(&LoadOptions::default());
    let contig = builder.add_contig("text", b"").unwrap();
    segments.iter().for_each(|strings| builder.add_segment(contig, strings).unwrap());
    let text = builder.finish().unwrap();
    Workload { label, index, text, output: Output::Segments, size: None, divisor: 1.0 }
}

/// Small patterns get more segments, so that the cost of starting a search does not show.
fn growth_in_m(make: fn(String, usize, usize) -> Workload) -> Workloads {
    Box::new((10..=16).map(move |power| {
        let (m, n) = (1 << power, 1 << (16 - power));
        Workload { size: Some(m), divisor: n as f64, ..make(format!("m = {m}"), m, n) }
    }))
}

fn random(rng: &mut Rng, length: usize) -> Vec<u8> {
    (0..length).map(|_| b"ACGT"[rng.usize(..4)]).collect()
}

fn run(unit: &[u8], length: usize) -> Vec<u8> {
    unit.iter().copied().cycle().take(length).collect()
}

fn other_base(rng: &mut Rng, base: u8) -> u8 {
    *b"ACGT".iter().filter(|&&other| other != base).nth(rng.usize(..3)).unwrap()
}

fn substituted(rng: &mut Rng, mut string: Vec<u8>, substitutions: usize) -> Vec<u8> {
    for _ in 0..substitutions {
        let at = rng.usize(..string.len());
        string[at] = other_base(rng, string[at]);
    }
    string
}

/// The empty string, which keeps every prefix active, and d distinct others in no order.
fn segment(rng: &mut Rng, d: usize, make: impl Fn(&mut Rng) -> Vec<u8>) -> Segment {
    let mut distinct = BTreeSet::from([Vec::new()]);
    while distinct.len() <= d {
        distinct.insert(make(rng));
    }
    let mut strings = Vec::from_iter(distinct);
    rng.shuffle(&mut strings[1..]);
    strings
}

fn about_half(m: usize) -> Range<usize> {
    m / 2..m / 2 + m / 20
}

/// P is a unit of q letters repeated, with one defect. The segment `{P}` is followed by n of runs
/// of that unit, each with up to k substitutions.
fn periodic(label: String, m: usize, q: usize, k: usize, d: usize, n: usize) -> Workload {
    let (rng, unit) = (&mut Rng::with_seed(1), &b"ACGTTCA"[..q]);
    let pattern = substituted(rng, run(unit, m), 1);
    let string = |rng: &mut Rng| {
        let (length, substitutions) = (rng.usize(about_half(m)), rng.usize(..=k));
        substituted(rng, run(unit, length), substitutions)
    };
    let mut segments = vec![vec![pattern.clone()]];
    segments.extend((0..n).map(|_| segment(rng, d, string)));
    workload(label, &pattern, k, &segments)
}

/// P is random. log m segments spell each of its prefixes, one binary digit of the length each.
/// Then come n segments of pieces of P with k substitutions, and one with its last letters.
fn all_active(
    label: String,
    m: usize,
    k: usize,
    d: usize,
    lengths: Range<usize>,
    n: usize,
) -> Workload {
    let rng = &mut Rng::with_seed(1);
    let pattern = random(rng, m);
    let digit = |power: u32| {
        let pieces = pattern.chunks(1 << power).step_by(2).map(Vec::from);
        [Vec::new()].into_iter().chain(pieces).collect()
    };
    let string = |rng: &mut Rng| {
        let length = rng.usize(lengths.clone());
        let start = rng.usize(..=m - length);
        substituted(rng, pattern[start..start + length].into(), k)
    };
    let mut segments: Vec<Segment> = (0..m.ilog2()).rev().map(digit).collect();
    segments.extend((0..n).map(|_| segment(rng, d, string)));
    segments.push(vec![pattern[m - 20..].into()]);
    workload(label, &pattern, k, &segments)
}

/// About a million random letters, with a SNP in every 50.
fn with_snps(rng: &mut Rng) -> Vec<Segment> {
    let stretch = |_| {
        let (length, base) = (rng.usize(1..98), random(rng, 1));
        [vec![random(rng, length)], vec![vec![other_base(rng, base[0])], base]]
    };
    (0..20_000).flat_map(stretch).collect()
}

/// The alleles have 10 to 1,000 units and up to two interruptions. P has the last 12 letters of
/// the left flank, and then the repeat.
fn tandem_repeat(m: usize, output: Output) -> Workload {
    let rng = &mut Rng::with_seed(1);
    let mut alleles = segment(rng, 1000, |rng| {
        let (units, interruptions) = (rng.usize(10..=1000), rng.usize(..=2));
        substituted(rng, run(b"CAG", 3 * units), interruptions)
    });
    alleles[0] = run(b"CAG", 60);
    let flank = random(rng, 12);
    let pattern = [flank.clone(), run(b"CAG", m - flank.len())].concat();
    let segments = [with_snps(rng), vec![vec![flank], alleles], with_snps(rng)].concat();
    Workload { output, ..workload(format!("m = {m}, {output:?}"), &pattern, 2, &segments) }
}

fn ordinary(m: usize) -> Workload {
    let rng = &mut Rng::with_seed(1);
    let segments = [with_snps(rng), with_snps(rng)].concat();
    let path = segments[1000..].iter().flat_map(|strings| &strings[rng.usize(..strings.len())]);
    workload(format!("m = {m}"), &path.copied().take(m).collect::<Vec<_>>(), 2, &segments)
}
