use std::collections::BTreeSet;

use edsmatch::{Alphabet, ErrorKind, LoadOptions, Text};
use fastrand::Rng;

use crate::common::generate::{self, Source};
use crate::common::model::{Change, Model};
use crate::support::*;

fn model(reference: &str, changes: &[(usize, usize, &str)]) -> Model {
    let change =
        |&(start, end, letters): &(_, _, &str)| Change { start, end, letters: letters.into() };
    Model::Variants { reference: reference.into(), changes: changes.iter().map(change).collect() }
}

fn text(model: &Model) -> Text {
    model.text(&LoadOptions::default())
}

/// What the paths spell, by brute force.
fn paths(model: &Model) -> BTreeSet<Vec<u8>> {
    let graph = model.graph();
    let mut spelled = vec![BTreeSet::new(); graph.len()];
    spelled[0].insert(Vec::new());
    for (node, edges) in graph.iter().enumerate() {
        for edge in edges {
            for mut path in spelled[node].clone() {
                path.extend(edge.letters.iter().map(|(letter, _)| letter));
                spelled[edge.target].insert(path);
            }
        }
    }
    spelled.pop().unwrap()
}

/// SOPanG takes its five letters, and braces only around two or more alternatives.
fn suits_sopang(eds: &str) -> bool {
    let has_commas_inside = |(index, piece): (usize, &str)| piece.contains(',') == (index % 2 == 1);
    eds.chars().all(|letter| "ACGTN{,}".contains(letter))
        && eds.split(['{', '}']).enumerate().all(has_commas_inside)
}

fn small_variants(rng: &mut Rng) -> Model {
    let (mut source, length) = (Source::new(rng, Alphabet::Dna), rng.usize(1..16));
    generate::variants(rng, &mut source, length, 4)
}

#[test]
fn variants_keep_their_paths() {
    for seed in 0..400 {
        let model = small_variants(&mut Rng::with_seed(seed));
        let (eds, _) = written(&text(&model), |it| it.max_combinations = usize::MAX).unwrap();
        let converted = Model::parse(&eds);
        assert_eq!(converted.reference(), model.reference(), "seed {seed}");
        assert_eq!(paths(&converted), paths(&model), "seed {seed}");
    }
}

#[test]
fn dropping_alleles_invents_no_path_and_keeps_the_limit() {
    let mut thinned = 0;
    for seed in 0..2000 {
        let mut rng = Rng::with_seed(seed);
        let (model, limit) = (small_variants(&mut rng), rng.usize(1..6));
        let Model::Variants { changes, .. } = &model else { unreachable!() };
        let same_span =
            |a: &Change| changes.iter().filter(|b| (a.start, a.end) == (b.start, b.end)).count();
        let widest = limit.max(1 + changes.iter().map(same_span).max().unwrap_or(0));
        let convert = |drop| {
            written(&text(&model), |it| (it.max_combinations, it.drop_alleles) = (limit, drop))
        };
        let (eds, report) = convert(true).unwrap();
        let dropped = tally(&report, "dropped_alleles");
        assert_eq!(dropped > 0, convert(false).is_err(), "seed {seed}");
        assert!(eds.split('{').all(|piece| piece.split(',').count() <= widest), "seed {seed}");
        let converted = Model::parse(&eds);
        assert_eq!(converted.reference(), model.reference(), "seed {seed}");
        assert!(paths(&converted).is_subset(&paths(&model)), "seed {seed}");
        thinned += u32::from(dropped > 0);
    }
    assert!(thinned > 50, "{thinned}");
}

#[test]
fn segments_keep_their_numbers_in_every_dialect() {
    for seed in 0..200 {
        let mut rng = Rng::with_seed(seed);
        let mut source = Source::new(&mut rng, Alphabet::Dna);
        let model = generate::segments(&mut rng, &mut source, 40, 5);
        let Model::Segments(expected) = &model else { unreachable!() };
        for (braces, e) in [(false, false), (false, true), (true, false), (true, true)] {
            let (eds, _) =
                written(&text(&model), |it| (it.braces, it.empty_as_e) = (braces, e)).unwrap();
            let Model::Segments(mut found) = Model::parse(&segments(load(eds))) else {
                unreachable!()
            };
            for (found, expected) in found.iter_mut().zip(expected) {
                if !braces && expected.len() == 1 {
                    found.dedup();
                }
            }
            assert_eq!(&found, expected, "seed {seed}");
        }
    }
}

#[test]
fn the_dialects() {
    let text = load("AC{G,}{T}{A}{}").unwrap();
    let dialect =
        |braces, e| written(&text, |it| (it.braces, it.empty_as_e) = (braces, e)).unwrap();
    let (default, report) = dialect(false, false);
    assert_eq!(default, "AC{G,}T{A,A}{,}");
    assert!(suits_sopang(&default));
    assert_eq!(tally(&report, "doubled_segments"), 2);
    assert_eq!(dialect(false, true).0, "AC{G,E}T{A,A}{E,E}");
    assert_eq!(dialect(true, false).0, "{AC}{G,}{T}{A}{}");
    assert_eq!(dialect(true, true).0, "{AC}{G,E}{T}{A}{E}");
}

#[test]
fn only_overlapping_sites_share_a_segment() {
    let sites = [(1, 1, "T"), (1, 4, ""), (2, 3, "A"), (3, 3, "C"), (4, 4, "G"), (4, 5, "C")];
    let (eds, _) = written(&text(&model("ACGTAC", &sites)), |_| ()).unwrap();
    assert_eq!(eds, "A{,T}{CGT,,CAT,CACT,CGCT}{,G}{A,C}C");
    assert!(suits_sopang(&eds));
}

#[test]
fn a_long_deletion_is_refused_or_dropped_alone() {
    let mut sites: Vec<_> = (2..22).map(|at| (at, at + 1, "C")).collect();
    sites.push((1, 23, ""));
    let text = text(&model(&"A".repeat(24), &sites));
    assert_eq!(written(&text, |_| ()).unwrap_err().kind(), ErrorKind::Limit);
    fails(written(&text, |_| ()), &["c:2-23", "1024", "--max-combinations", "--drop-alleles"]);
    let (eds, report) = written(&text, |it| it.drop_alleles = true).unwrap();
    assert_eq!(eds, format!("AA{}AA", "{A,C}".repeat(20)));
    assert_eq!(report.tallies().iter().filter(|it| it.skipped).map(|it| it.count).sum::<u64>(), 1);
}

#[test]
fn nested_deletions_are_thinned_from_the_outside() {
    let sites: Vec<_> = (0..10_000).map(|depth| (depth, 20_000 - depth, "")).collect();
    let text = text(&model(&"A".repeat(20_000), &sites));
    let (eds, report) = written(&text, |it| it.drop_alleles = true).unwrap();
    assert_eq!(tally(&report, "dropped_alleles"), 10_000 - 1023);
    assert_eq!((eds.find('{'), eds.split(',').count()), (Some(10_000 - 1023), 1024));
}

#[test]
fn one_site_may_have_any_number_of_alternatives() {
    let text = text(&model("A", &[(0, 1, "C"), (0, 1, "G"), (0, 1, "T")]));
    assert_eq!(written(&text, |it| it.max_combinations = 2).unwrap().0, "{A,C,G,T}");
}

#[test]
fn one_of_several_contigs_must_be_chosen() {
    let text = load(">a\nAC\n>b\nGT\n").unwrap();
    fails(written(&text, |_| ()), &["--contig", "a, b"]);
    fails(written(&text, |it| it.contig = Some("z".into())), &["no contig 'z'", "a, b"]);
    assert_eq!(written(&text, |it| it.contig = Some("b".into())).unwrap().0, "GT");
}

#[test]
fn letters_that_would_change_their_meaning_are_refused() {
    fails(written(&load(">a\nE\n").unwrap(), |_| ()), &["'E'", "empty string"]);
    fails(written(&load(">a\nAEC\n").unwrap(), |it| it.empty_as_e = true), &["'E'"]);
    let bytes = load_with(">a\nx,y\n", &bytes_alphabet()).unwrap();
    fails(written(&bytes, |_| ()), &["','"]);
    fails(written(&bytes, |it| it.empty_as_e = true), &["--empty-as-e"]);
}

#[test]
fn bytes_never_pass_for_another_format() {
    let text = load_with("{>a b}{c,d}", &bytes_alphabet()).unwrap();
    assert_eq!(written(&text, |_| ()).unwrap().0, "{>a b}{c,d}");
}

#[test]
fn a_text_loaded_for_a_region_is_not_written() {
    let options = options(|it| (it.region, it.longest_pattern) = (Some("a:7-8".into()), 2));
    let text = load_with(">a\nACGTACGTAC\n", &options).unwrap();
    assert_eq!(written(&text, |_| ()).unwrap_err().kind(), ErrorKind::Usage);
}
