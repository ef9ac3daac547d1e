//! The algorithm of "Faster ED-String Matching with k Mismatches", by Gawrychowski, Górkiewicz,
//! Marciniak, Pissis and Pokorski. `docs/algorithm.md` explains it and maps it to these files.
//!
//! The notation, throughout: `P` is the probe, of m letters. `S` is a string of a site, of L
//! letters, and there are d of them. `D[j]` is the least distance of `P[..j]` from the end of a
//! path before the site, and `O[j]` the same after it; j is *active* if that is at most k. An
//! *alignment* x puts `S[0]` on `P[x]`, and may be negative.

mod analysis;
mod breaks;
mod compare;
mod cost;
mod ends;
mod errata_trie;
mod exceptions;
mod factors;
mod groups;
mod hybrid;
mod hybrid_state;
mod kangaroo;
mod large_sites;
mod period;
mod periodic;
mod prefixes;
mod reduction;
mod repetitive;
mod routes;
mod short;
mod step;
mod subject;
mod suffixes;
mod sumset;
mod thresholds;
mod very_short;
mod windows;

pub(crate) use large_sites::share_of_scalar_time;
pub use thresholds::Thresholds;

use super::automaton;
use super::scan::Scan;
use crate::error::Result;
use crate::pattern::Probe;
use reduction::Reduction;
use subject::Subject;

/// One plain probe for the length of a query, shared by all threads.
pub(crate) struct PaperProbe<'a>(Subject<'a>);

impl<'a> PaperProbe<'a> {
    /// Cheap: whatever needs preparing is made when it is first used.
    pub(crate) fn new(probe: &'a Probe, k: u8, thresholds: &'a Thresholds) -> Self {
        Self(Subject::new(probe, k, thresholds))
    }

    /// Searches the stretch with the paper's algorithm alone.
    pub(crate) fn search(&self, number: u32, scan: &mut Scan) -> Result<()> {
        let mut reduction = Reduction::new(&self.0);
        scan.routes.add("paper scans", 1);
        automaton::run(&mut reduction, &[number], scan)?;
        reduction.tally().add_to(scan.routes);
        Ok(())
    }

    /// Searches with the scalar automaton, and with the paper's routes at the sites where they pay.
    pub(crate) fn search_where_cheaper(&self, number: u32, scan: &mut Scan) -> Result<()> {
        hybrid::search(&self.0, number, scan)
    }
}
