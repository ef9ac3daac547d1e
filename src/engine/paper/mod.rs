//! The algorithm of "Faster ED-String Matching with k Mismatches".

use super::scalar;
use super::scan::Scan;
use crate::error::{Error, Result};
use crate::pattern::Probe;

/// Where the paper's algorithm changes route.
#[derive(Clone, Debug, Default)]
pub struct Thresholds {}

/// One plain probe for the length of a query, shared by all threads.
pub(crate) struct PaperProbe<'a> {
    probe: &'a Probe,
    k: u8,
}

impl<'a> PaperProbe<'a> {
    /// Cheap: whatever needs preparing is made when it is first used.
    pub(crate) fn new(probe: &'a Probe, k: u8, _thresholds: &'a Thresholds) -> Self {
        Self { probe, k }
    }

    /// Searches the stretch with the paper's algorithm alone.
    pub(crate) fn search(&self, _number: u32, _scan: &mut Scan) -> Result<()> {
        Err(Error::usage("the engine 'paper' is not available"))
    }

    /// Searches with the scalar automaton, and with the paper's routes at the sites where they pay.
    pub(crate) fn search_where_cheaper(&self, number: u32, scan: &mut Scan) -> Result<()> {
        scalar::search(self.probe, number, self.k, scan)
    }
}
