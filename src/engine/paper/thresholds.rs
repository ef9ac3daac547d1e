//! Where the algorithm changes route. No setting changes a result.

/// Where the paper's algorithm changes route. The default is the quickest in practice.
#[derive(Clone, Debug)]
pub struct Thresholds {
    /// Take a simpler route wherever it is estimated to be cheaper. Otherwise the length and the
    /// structure of a string alone decide its route.
    pub by_cost: bool,
    /// B', the longest very short string. `None` is log² m.
    pub very_short: Option<usize>,
    /// B, the longest short string. `None` is √m.
    pub short: Option<usize>,
    /// A piece of a long string is a break if its period is above L / (`period_ratio` k).
    pub period_ratio: usize,
    /// A length class runs from lo to lo + lo / `class_divisor`.
    pub class_divisor: usize,
    /// Guess a period for strings of any length, before they are analysed.
    pub guess_periods: bool,
    /// Sumsets may be made by adding every pair.
    pub pairwise: bool,
    /// Sumsets may be made by shift-OR. The FFT is always allowed.
    pub shift_or: bool,
    /// How far a kangaroo jump compares letters before it asks the suffix array.
    pub direct_letters: usize,
    /// The most memory that an errata trie may take.
    pub trie_bytes: usize,
    /// `auto` gives the paper's routes just what has this many letters or more, whatever the cost.
    pub handover_letters: Option<usize>,
}

impl Default for Thresholds {
    fn default() -> Self {
        Self {
            by_cost: true,
            class_divisor: 1,
            guess_periods: true,
            shift_or: true,
            direct_letters: 256,
            ..Self::of_the_paper()
        }
    }
}

impl Thresholds {
    /// The paper's own constants and routes.
    pub fn of_the_paper() -> Self {
        Self {
            by_cost: false,
            very_short: None,
            short: None,
            period_ratio: 128,
            class_divisor: 10,
            guess_periods: false,
            pairwise: true,
            shift_or: false,
            direct_letters: 0,
            trie_bytes: 1 << 28,
            handover_letters: None,
        }
    }

    /// B.
    pub(super) fn longest_short(&self, m: usize) -> usize {
        self.short.unwrap_or(m.isqrt())
    }

    /// B'. The very short case is for k = 1 only.
    pub(super) fn longest_very_short(&self, m: usize, k: usize) -> usize {
        if k == 1 { self.very_short.unwrap_or(m.ilog2().pow(2) as usize) } else { 0 }
    }
}
