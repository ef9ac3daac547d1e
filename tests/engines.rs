//! Every engine, on every setting, against the brute-force search.

mod common;

use std::collections::BTreeMap;
use std::ops::Range;

use common::check::{Case, ending_segments};
use common::generate;
use common::model::Model;
use edsmatch::tuning::Kernel;
use edsmatch::{Engine, QueryOptions, Strands, Stream};
use fastrand::Rng;

type Routes = BTreeMap<String, u64>;

fn settings(rng: &mut Rng) -> Vec<QueryOptions> {
    let with = |engine, change: &dyn Fn(&mut QueryOptions)| {
        let mut options = QueryOptions::default();
        options.engine = engine;
        change(&mut options);
        options
    };
    let (capacity, steps) = (rng.usize(8..200), rng.usize(..12));
    let mut all = vec![
        with(Engine::Scalar, &|_| {}),
        with(Engine::Scalar, &|options| options.tuning.walk_steps = Some(0)),
        with(Engine::Simd, &|_| {}),
        with(Engine::Auto, &|options| options.threads = 3),
        with(Engine::Auto, &|options| options.tuning.eager = true),
        with(Engine::Auto, &|options| {
            options.tuning.eager = true;
            options.tuning.walk_steps = Some(steps);
            options.tuning.match_capacity = Some(capacity);
        }),
    ];
    for kernel in [Kernel::Portable, Kernel::Avx2, Kernel::Avx512] {
        for unfiltered in [false, true] {
            all.push(with(Engine::Simd, &|options| {
                options.tuning.kernel = Some(kernel);
                (options.tuning.eager, options.tuning.unfiltered) = (true, unfiltered);
            }));
        }
    }
    all
}

/// Checks the case of each seed, and that they were not all without hits.
fn for_seeds(seeds: Range<u64>, make: impl Fn(&mut Rng) -> Case) -> Routes {
    let (mut routes, mut with_hits) = (Routes::new(), 0);
    for seed in seeds.clone() {
        let mut rng = Rng::with_seed(seed);
        let case = make(&mut rng);
        let expected = case.expected();
        let small_tile = rng
            .usize(1..=case.model.reference().len() / 2 + 1)
            .max(case.model.reference().len() / 12);
        let texts = [case.text(None), case.text(Some(small_tile))];
        let mut first = None;
        for options in settings(&mut rng) {
            let (hits, ran) = case.check(&texts[rng.usize(..2)], &options, &expected);
            assert!(
                *first.get_or_insert_with(|| hits.clone()) == hits,
                "seed {seed}: witnesses differ\n{options:?}"
            );
            ran.into_iter().for_each(|(route, times)| *routes.entry(route).or_default() += times);
        }
        let hits = first.unwrap();
        case.replay(&rng.choose_multiple(hits, 150));
        with_hits += usize::from(!expected.is_empty());
    }
    assert!(3 * with_hits > seeds.count(), "only {with_hits} cases had hits");
    routes
}

fn assert_ran(routes: &Routes, names: &[&str]) {
    for name in names {
        assert!(routes.contains_key(*name), "'{name}' never ran: {routes:?}");
    }
}

#[test]
fn short_patterns_on_small_texts() {
    let routes = for_seeds(0..400, |rng| {
        let k = rng.u32(..4);
        let lengths: Vec<_> = (0..rng.usize(1..4)).map(|_| k as usize + rng.usize(1..12)).collect();
        let text_length = rng.usize(1..120);
        generate::case(rng, text_length, &lengths, k, false)
    });
    assert_ran(
        &routes,
        &[
            "scalar scans",
            "stripe scans (portable)",
            "stripe scans at brackets",
            "stripe scans over tokens",
            "seed scans",
            "scans with patterns in lanes",
            "witnesses traced forwards",
        ],
    );
}

#[test]
fn lengths_at_word_borders() {
    for length in [1, 31, 32, 33, 63, 64, 65, 128, 129] {
        for_seeds(100 * length..100 * length + 14, |rng| {
            let k = [0, 1, 2, 3, 4, 5, 8, 17][rng.usize(..8)].min(length as u32 / 3);
            generate::case(rng, 700, &[length as usize], k, false)
        });
    }
}

#[test]
fn a_thousand_letters() {
    for_seeds(0..10, |rng| {
        let k = [0, 3, 8, 20, 255][rng.usize(..5)];
        generate::case(rng, 1500, &[1000], k, false)
    });
}

#[test]
fn guide_sized_patterns_across_stripes_and_tiles() {
    for_seeds(0..24, |rng| {
        let lengths: Vec<_> = (0..4).map(|_| rng.usize(16..40)).collect();
        let k = rng.u32(..5);
        generate::case(rng, 6000, &lengths, k, false)
    });
}

#[test]
fn more_patterns_than_lanes() {
    for_seeds(0..4, |rng| {
        let lengths: Vec<_> = (0..300).map(|_| rng.usize(10..30)).collect();
        let k = rng.u32(..3);
        generate::case(rng, 200, &lengths, k, false)
    });
}

#[test]
fn a_stream_reports_each_segment_as_it_arrives() {
    let mut reported = 0;
    for seed in 0..300 {
        let mut rng = Rng::with_seed(seed);
        let (lengths, k) = ([rng.usize(4..12), rng.usize(60..70)], rng.u32(..4));
        let case = generate::case(&mut rng, 200, &lengths, k, false);
        let Model::Segments(segments) = &case.model else { continue };
        let mut stream = Stream::new(&case.index(), Strands::Both).unwrap();
        let mut found = Vec::new();
        for (number, alternatives) in segments.iter().enumerate() {
            for hit in stream.push(alternatives).unwrap() {
                assert_eq!(hit.segment, number as u64);
                found.push(((hit.segment, hit.pattern, hit.strand), u32::from(hit.mismatches)));
            }
        }
        assert_eq!(found, ending_segments(&case.expected()), "seed {seed}");
        reported += found.len();
    }
    assert!(reported > 100);
}
