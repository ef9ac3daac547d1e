//! What is searched for: P and k, and the suffix array of P once it is worth having.

use std::sync::OnceLock;
use std::sync::atomic::{AtomicUsize, Ordering};

use super::suffixes::Suffixes;
use super::{Thresholds, cost};
use crate::pattern::Probe;

pub(super) struct Subject<'a> {
    pub(super) probe: &'a Probe,
    pub(super) k: u8,
    pub(super) thresholds: &'a Thresholds,
    suffixes: OnceLock<Box<Suffixes>>,
    /// Nanoseconds that the suffix array would have saved so far.
    forgone: AtomicUsize,
}

impl<'a> Subject<'a> {
    pub(super) fn new(probe: &'a Probe, k: u8, thresholds: &'a Thresholds) -> Self {
        Self { probe, k, thresholds, suffixes: OnceLock::new(), forgone: AtomicUsize::new(0) }
    }

    pub(super) fn suffixes(&self) -> &Suffixes {
        self.suffixes.get_or_init(|| Box::new(Suffixes::new(self.probe.letters())))
    }

    /// The suffix array, once doing without it has cost as much as building it.
    pub(super) fn suffixes_to_save(&self, nanoseconds: usize) -> Option<&Suffixes> {
        let pays = !self.thresholds.by_cost
            || self.suffixes.get().is_some()
            || self.forgone.fetch_add(nanoseconds, Ordering::Relaxed).saturating_add(nanoseconds)
                >= cost::suffix_array(self.probe.len());
        pays.then(|| self.suffixes())
    }
}
