//! Knobs that let tests reach every code path on small inputs. None of them changes a result.

use super::paper::Thresholds;

/// The instruction set of the vector kernels.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Kernel {
    /// Whatever the compiler makes of arrays of words: SSE2, NEON and so on.
    Portable,
    /// x86-64 with AVX2.
    Avx2,
    /// x86-64 with AVX-512F.
    Avx512,
}

/// Overrides for a query. The default overrides nothing.
#[derive(Clone, Debug, Default)]
pub struct Tuning {
    /// Use no instruction set above this one.
    pub kernel: Option<Kernel>,
    /// How many matches a worker holds before it splits its stretch.
    pub match_capacity: Option<usize>,
    /// How many steps a walk may take before an automaton takes over.
    pub walk_steps: Option<usize>,
    /// Use the filters, or the lanes, wherever they are valid and not only where they pay.
    pub eager: bool,
    /// Use the automata alone.
    pub unfiltered: bool,
    /// Where the paper's algorithm changes route.
    pub thresholds: Thresholds,
}
