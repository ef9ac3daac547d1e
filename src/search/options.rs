//! How a query runs.

use crate::engine::Tuning;
use crate::progress::Progress;

/// Which strands of a DNA text are searched. Bytes have the forward strand only.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Strands {
    /// The pattern and its reverse complement.
    #[default]
    Both,
    /// The pattern as given.
    Forward,
    /// Its reverse complement.
    Reverse,
}

/// Which algorithm searches. All give the same hits.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Engine {
    /// Whichever is estimated to be quickest, for each pattern and part of the text.
    #[default]
    Auto,
    /// A portable bit-parallel automaton.
    Scalar,
    /// The vector kernels.
    Simd,
    /// The algorithm of Gawrychowski et al., for patterns without IUPAC codes or brackets.
    Paper,
}

/// Options for a query. Start from the default and set fields.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct QueryOptions {
    /// The strands to search.
    pub strands: Strands,
    /// The algorithm.
    pub engine: Engine,
    /// Threads that search, which live only during the call: 1 by default, 0 for all cores.
    pub threads: usize,
    /// Keep the hits whose `end` lies in `CONTIG[:FROM-TO]`, counted from 1 and closed.
    pub region: Option<String>,
    /// Follow only the reference and the text's haplotypes, and say who carries each hit.
    pub haplotypes: bool,
    /// Follows the search, in letters of the text.
    pub progress: Progress,
    /// Not part of the stable API.
    #[doc(hidden)]
    pub tuning: Tuning,
}

impl Default for QueryOptions {
    fn default() -> Self {
        let (strands, engine, region, progress, tuning) = Default::default();
        Self { strands, engine, threads: 1, region, haplotypes: false, progress, tuning }
    }
}
