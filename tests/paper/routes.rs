//! Property tests that force each route, and assert by the counters that it ran.

use edsmatch::tuning::Thresholds;
use edsmatch::{Alphabet, Engine, QueryOptions};
use fastrand::Rng;

use crate::cases::{self, around, repetitive};
use crate::common::check::Case;
use crate::common::generate;
use crate::common::model::Model;
use crate::settings::{self, Routes, long, options, paper, trie, very_short};

fn short_strings(rng: &mut Rng, k: usize) -> Case {
    let (letters, m) = (&b"ACGT"[..rng.usize(2..=4)], rng.usize(k + 1..60));
    let (pattern, d) = (cases::random(rng, letters, m), rng.usize(1..40));
    around(rng, &pattern, k, d, 1..14)
}

fn long_strings(rng: &mut Rng, longest_unit: usize) -> Case {
    let k = rng.usize(..4);
    let m = rng.usize(60..120) * (k + 1);
    let (pattern, d) = (repetitive(rng, m, longest_unit, k), rng.usize(1..10));
    around(rng, &pattern, k, d, m / 8..2 * m / 3)
}

#[test]
fn very_short_strings() {
    let routes = Routes::of(0..300, |rng| (short_strings(rng, 1), vec![paper(very_short())]));
    routes.assert_ran(&["very short strings"]);
}

#[test]
fn filter_and_errata_trie() {
    let routes = Routes::of(0..400, |rng| {
        let k = rng.usize(..6);
        (short_strings(rng, k), vec![paper(trie())])
    });
    routes.assert_ran(&["short strings filtered out", "strings in errata tries"]);
    assert_eq!(routes.times("errata tries too large"), 0);
}

#[test]
fn a_trie_that_outgrows_its_memory_gives_way() {
    let routes = Routes::of(0..100, |rng| {
        (short_strings(rng, 2), vec![paper(Thresholds { trie_bytes: 3000, ..trie() })])
    });
    routes.assert_ran(&["errata tries too large", "strings in errata tries"]);
}

#[test]
fn breaks() {
    let routes = Routes::of(0..150, |rng| (long_strings(rng, 40), vec![paper(long())]));
    routes.assert_ran(&["strings with breaks", "strings with suffix-array jumps"]);
}

#[test]
fn repetitive_regions_and_periods() {
    let routes = Routes::of(0..300, |rng| {
        let lax = Thresholds { period_ratio: 8, class_divisor: 1, ..long() };
        (long_strings(rng, 2), vec![paper(long()), paper(lax)])
    });
    routes.assert_ran(&["strings with repetitive regions", "periodic strings", "exceptions"]);
}

#[test]
fn each_kind_of_sumset() {
    let kinds = [("pairs", true, false), ("shift-OR", false, true), ("FFT", false, false)];
    for (name, pairwise, shift_or) in kinds {
        let routes = Routes::of(0..100, |rng| {
            let thresholds = Thresholds { pairwise, shift_or, guess_periods: rng.bool(), ..long() };
            (long_strings(rng, 4), vec![paper(thresholds)])
        });
        routes.assert_ran(&[&format!("sumsets by {name}")]);
    }
}

#[test]
fn ends_from_defect_lists() {
    let routes = Routes::of(0..600, |rng| {
        let (k, q) = (rng.usize(..4), rng.usize(1..6));
        let (unit, m) = (cases::random(rng, b"ACGT", q), rng.usize(k + 1..90));
        let run = |rng: &mut Rng, length| {
            let (phase, defects) = (rng.usize(..q), rng.usize(..2 * k + 3));
            cases::mutated(rng, &cases::run(&unit, phase, length), defects)
        };
        let pattern = run(rng, m);
        let mut segment = || {
            let lengths: Vec<_> = (0..rng.usize(1..6)).map(|_| rng.usize(..180)).collect();
            lengths.into_iter().map(|length| run(rng, length)).collect()
        };
        let model = Model::Segments(vec![segment(), segment(), segment()]);
        let guessing = Thresholds { guess_periods: true, ..long() };
        (cases::bytes(model, &pattern, k as u32), vec![paper(guessing), paper(long())])
    });
    routes.assert_ran(&["strings with ends from defect lists", "exceptions"]);
}

#[test]
fn a_site_with_many_periods() {
    let routes = Routes::of(0..10, |rng| {
        let units: Vec<_> = (0..80).map(|_| cases::random(rng, b"ACGT", 4)).collect();
        let pattern: String = units[70..76].iter().map(|unit| unit.repeat(30)).collect();
        let mut case = around(rng, &pattern, 1, 30, 70..110);
        let Model::Segments(segments) = &mut case.model else { unreachable!() };
        segments[1].splice(1..1, units.iter().map(|unit| unit.repeat(20)));
        (case, vec![paper(long())])
    });
    routes.assert_ran(&["periods absent from the pattern", "periodic strings"]);
}

#[test]
fn overlapping_sites() {
    let routes = Routes::of(0..200, |rng| {
        let (k, m) = (rng.usize(..4), rng.usize(20..200));
        let all =
            [Engine::Paper, Engine::Auto].map(|engine| options(engine, settings::random(rng)));
        (cases::overlapping_repeat(rng, m, k), all.into())
    });
    routes.assert_ran(&[
        "periodic strings",
        "strings with breaks",
        "sites and runs taken from scalar",
    ]);
}

#[test]
fn any_thresholds_on_any_text() {
    Routes::of(0..500, |rng| {
        let k = [0, 1, 1, 2, 3, 4, 9, 17][rng.usize(..8)];
        let m = k + [1, 2, 9, 63, 64, 130][rng.usize(..6)];
        let case = match rng.u8(..4) {
            0 => long_strings(rng, 7),
            1 => short_strings(rng, k),
            _ => generate::case(rng, 300, &[m], k as u32, true),
        };
        let mut all = vec![paper(Thresholds::default()), paper(Thresholds::of_the_paper())];
        all.push(options(Engine::Auto, Thresholds::default()));
        all.extend([Engine::Paper, Engine::Auto].map(|e| options(e, settings::random(rng))));
        (case, all)
    });
}

/// `{P}`, then near-periodic runs of lengths in one class, then the letters that finish P.
fn periodic_family(rng: &mut Rng, unit: &str, m: usize, d: usize) -> Case {
    let pattern = format!("{}T", cases::run(unit, 0, m - 1));
    let run = |index: usize| cases::mutated(rng, &cases::run(unit, 0, m / 2 + index), index % 2);
    let runs = [String::new()].into_iter().chain((0..d).map(run)).collect();
    let segments = vec![vec![pattern[..m / 2].to_owned()], runs, vec![pattern[m - 9..].to_owned()]];
    cases::bytes(Model::Segments(segments), &pattern, 1)
}

#[test]
fn the_papers_own_constants_reach_the_fft() {
    let (case, mut routes) =
        (periodic_family(&mut Rng::with_seed(1), "A", 2700, 24), Routes::default());
    assert!(routes.check(&case, None, &[paper(Thresholds::of_the_paper())]) > 0);
    routes.assert_ran(&["sumsets by FFT", "periodic strings"]);
}

#[test]
fn auto_takes_the_papers_route_on_a_tandem_repeat() {
    let (case, mut routes) =
        (periodic_family(&mut Rng::with_seed(1), "CAG", 900, 60), Routes::default());
    assert!(routes.check(&case, None, &[options(Engine::Auto, Thresholds::default())]) > 0);
    routes.assert_ran(&[
        "sites and runs taken from scalar",
        "periodic strings",
        "sumsets by shift-OR",
    ]);
}

#[test]
fn auto_builds_no_filter_for_a_text_that_is_all_repeat() {
    let mut case = periodic_family(&mut Rng::with_seed(1), "CAG", 900, 200);
    case.alphabet = Alphabet::Dna;
    let (text, expected) = (case.text(None), case.expected());
    let filters = |engine| {
        let mut options = QueryOptions::default();
        options.engine = engine;
        case.check(&text, &options, &expected).1.keys().any(|route| route.starts_with("stripe"))
    };
    assert_eq!([Engine::Simd, Engine::Auto].map(filters), [true, false]);
}

#[test]
fn occurrences_at_any_offset_of_a_long_string() {
    let routes = Routes::of(0..100, |rng| {
        let k = [0, 1, 3, 12, 130][rng.usize(..5)];
        let m = 2 * k + rng.usize(1..200);
        let pattern = cases::random(rng, b"ACGT", m);
        let mut string = || {
            let (lead, trail, changes) =
                (rng.usize(..900), rng.usize(..m + 80), rng.usize(..k + 2));
            let near = cases::mutated(rng, &pattern, changes);
            cases::random(rng, b"ACGT", lead) + &near + &cases::random(rng, b"ACGT", trail)
        };
        let model = Model::Segments(vec![vec![string(), string(), string()], vec![string()]]);
        let all = [Engine::Paper, Engine::Auto].map(|e| options(e, Thresholds::default()));
        (cases::bytes(model, &pattern, k as u32), all.into())
    });
    routes.assert_ran(&["sites and runs taken from scalar"]);
}

#[test]
fn auto_leaves_ordinary_variants_to_the_automaton() {
    let mut rng = Rng::with_seed(1);
    let snp = |rng: &mut Rng| [vec![cases::random(rng, b"ACGT", 30)], vec!["A".into(), "C".into()]];
    let model = Model::Segments((0..300).flat_map(|_| snp(&mut rng)).collect());
    let pattern = model.reference()[4000..4150].to_owned();
    let (case, mut routes) = (cases::bytes(model, &pattern, 2), Routes::default());
    assert!(routes.check(&case, None, &[options(Engine::Auto, Thresholds::default())]) > 0);
    assert_eq!(routes.times("sites and runs taken from scalar"), 0);
}

#[test]
fn many_short_strings_go_by_blocks() {
    let (mut rng, mut routes) = (Rng::with_seed(1), Routes::default());
    let pattern = cases::random(&mut rng, b"ACGT", 600);
    let case = around(&mut rng, &pattern, 1, 600, 14..15);
    assert!(routes.check(&case, None, &[paper(Thresholds::default())]) > 0);
    routes.assert_ran(&["strings extended by blocks"]);
}

#[test]
fn a_dictionary_takes_over_where_blocks_occur_everywhere() {
    let (mut rng, mut routes) = (Rng::with_seed(1), Routes::default());
    let pattern = format!("{}CG", "A".repeat(900));
    let string = |_| format!("AAAAAA{}", cases::random(&mut rng, b"ACGT", 6));
    let strings = (0..1500).map(string).chain(["A".repeat(12)]).collect();
    let segments = vec![vec!["A".repeat(894)], strings, vec!["CG".into(), "AACG".into()]];
    let case = cases::bytes(Model::Segments(segments), &pattern, 1);
    assert!(routes.check(&case, None, &[paper(Thresholds::default())]) > 0);
    routes.assert_ran(&["very short strings"]);
}
