//! The ends of the ranges of m and k, and what is outside the model.

use edsmatch::tuning::Thresholds;
use edsmatch::{Alphabet, Engine, ErrorKind, Index, LoadOptions};
use fastrand::Rng;

use crate::cases::{self, around, repetitive};
use crate::common::model::Model;
use crate::settings::{Routes, long, options, paper, trie};

#[test]
fn many_mismatches() {
    let routes = Routes::of(0..6, |rng| {
        let k = [40, 255][rng.usize(..2)];
        let pattern = repetitive(rng, 1500, 2, 4);
        let mut all = vec![paper(Thresholds::default()), paper(long())];
        all.push(paper(Thresholds { trie_bytes: 1 << 20, ..trie() }));
        all.push(options(Engine::Auto, Thresholds { handover_letters: Some(400), ..long() }));
        (around(rng, &pattern, k, 3, 300..1400), all)
    });
    routes.assert_ran(&["periodic strings", "strings in errata tries"]);
}

#[test]
fn the_longest_pattern() {
    const M: usize = 1 << 20;
    let mut rng = Rng::with_seed(1);
    let repeat = format!("TT{}TT", cases::run("CAG", 0, M - 4));
    for pattern in [cases::random(&mut rng, b"ACGT", M), repeat] {
        let (first, middle, last) = (&pattern[..9000], &pattern[9000..M - 50], &pattern[M - 50..]);
        let near = format!("{}N{}", &middle[..500], &middle[501..]);
        let segments: [&[&str]; 3] = [&[first], &["", &middle[1..], &near], &[last]];
        let strings = |segment: &[&str]| segment.iter().map(|&string| string.into()).collect();
        let case = cases::bytes(Model::Segments(segments.map(strings).into()), &pattern, 1);
        let (index, text) = (case.index(), case.text(None));
        for engine in [Engine::Paper, Engine::Auto] {
            let (counts, _) = index.count(&text, &options(engine, Thresholds::default())).unwrap();
            assert_eq!(counts, [[0, 1]]);
        }
    }
}

#[test]
fn codes_and_brackets_are_refused_by_paper_and_searched_by_auto() {
    let text = Model::parse("AC{G,T}A").text(&LoadOptions::default());
    for pattern in ["ACKA", "AC[GA]"] {
        let mut index = Index::new(0, Alphabet::Dna).unwrap();
        index.add_pattern(None, pattern).unwrap();
        let error = index.hits(&text, &paper(Thresholds::default())).unwrap_err();
        assert_eq!(error.kind(), ErrorKind::Usage);
        assert!(error.to_string().contains("outside the model"), "{error}");
        let hits = index.hits(&text, &options(Engine::Auto, Thresholds::default())).unwrap();
        assert_eq!(hits.len(), 1);
    }
}
