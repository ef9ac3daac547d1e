//! Counts how often each route runs.

use crate::engine::scan::Routes;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Route {
    Handover,
    Direct,
    SuffixJumps,
    Blocks,
    Filtered,
    VeryShort,
    Trie,
    TrieTooLarge,
    Breaks,
    Regions,
    Periodic,
    AbsentPeriod,
    Ends,
    Exceptions,
    Pairwise,
    ShiftOr,
    Fft,
}

/// In the order of [`Route`].
const NAMES: [&str; Route::Fft as usize + 1] = [
    "paper: sites and runs taken from scalar",
    "paper: strings extended directly",
    "paper: strings with suffix-array jumps",
    "paper: strings extended by blocks",
    "paper: short strings filtered out",
    "paper: very short strings",
    "paper: strings in errata tries",
    "paper: errata tries too large",
    "paper: strings with breaks",
    "paper: strings with repetitive regions",
    "paper: periodic strings",
    "paper: periods absent from the pattern",
    "paper: strings with ends from defect lists",
    "paper: exceptions",
    "paper: sumsets by pairs",
    "paper: sumsets by shift-OR",
    "paper: sumsets by FFT",
];

#[derive(Debug, Default)]
pub(super) struct Tally([u64; NAMES.len()]);

impl Tally {
    #[inline]
    pub(super) fn add(&mut self, route: Route, times: usize) {
        self.0[route as usize] += times as u64;
    }

    pub(super) fn add_to(&self, routes: &mut Routes) {
        NAMES.iter().zip(self.0).for_each(|(name, times)| routes.add(name, times));
    }
}
