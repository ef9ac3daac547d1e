//! Thresholds that send tiny inputs down each route, and the count of the routes that ran.

use std::collections::BTreeMap;
use std::ops::Range;

use edsmatch::tuning::Thresholds;
use edsmatch::{Engine, QueryOptions};
use fastrand::Rng;

use crate::common::check::Case;

pub const ALL: Option<usize> = Some(usize::MAX);

pub fn options(engine: Engine, thresholds: Thresholds) -> QueryOptions {
    let mut options = QueryOptions::default();
    (options.engine, options.tuning.thresholds) = (engine, thresholds);
    // Otherwise a filter may leave `auto` nothing to choose.
    options.tuning.unfiltered = true;
    options
}

pub fn paper(thresholds: Thresholds) -> QueryOptions {
    options(Engine::Paper, thresholds)
}

pub fn very_short() -> Thresholds {
    Thresholds { very_short: ALL, short: ALL, ..Thresholds::of_the_paper() }
}

pub fn trie() -> Thresholds {
    Thresholds { very_short: Some(0), short: ALL, ..Thresholds::of_the_paper() }
}

/// Every string is long, and may have a period of L / 16k.
pub fn long() -> Thresholds {
    Thresholds { short: Some(0), period_ratio: 16, ..Thresholds::of_the_paper() }
}

pub fn random(rng: &mut Rng) -> Thresholds {
    Thresholds {
        by_cost: rng.u8(..4) == 0,
        very_short: Some(rng.usize(..12)),
        short: Some(rng.usize(..20)),
        period_ratio: [1, 8, 16, 128][rng.usize(..4)],
        class_divisor: rng.usize(1..=10),
        guess_periods: rng.bool(),
        pairwise: rng.bool(),
        shift_or: rng.bool(),
        direct_letters: rng.usize(..3),
        trie_bytes: 1 << rng.u8(8..20),
        handover_letters: Some(rng.usize(..40)),
    }
}

#[derive(Debug, Default)]
pub struct Routes(BTreeMap<String, u64>);

impl Routes {
    /// Checks one case with each of the options, and counts their routes. Returns its hits.
    pub fn check(&mut self, case: &Case, tile: Option<usize>, all: &[QueryOptions]) -> usize {
        let (text, expected) = (case.text(tile), case.expected());
        for options in all {
            for (route, times) in case.check(&text, options, &expected).1 {
                *self.0.entry(route).or_default() += times;
            }
        }
        expected.len()
    }

    /// Checks the case of each seed, and that most have hits.
    pub fn of(seeds: Range<u64>, make: impl Fn(&mut Rng) -> (Case, Vec<QueryOptions>)) -> Self {
        let (mut routes, mut with_hits) = (Self::default(), 0);
        for seed in seeds.clone() {
            let mut rng = Rng::with_seed(seed);
            let (case, all) = make(&mut rng);
            let tile = (rng.u8(..4) == 0).then(|| case.model.reference().len() / 3 + 1);
            with_hits += usize::from(routes.check(&case, tile, &all) > 0);
        }
        assert!(2 * with_hits > seeds.count(), "only {with_hits} cases had hits");
        routes
    }

    pub fn times(&self, route: &str) -> u64 {
        self.0.get(&format!("paper: {route}")).copied().unwrap_or(0)
    }

    pub fn assert_ran(&self, routes: &[&str]) {
        for route in routes {
            assert!(self.times(route) > 0, "'{route}' never ran: {self:?}");
        }
    }
}
