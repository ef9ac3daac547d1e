//! Progress reports and cancellation.

use std::fmt;
use std::ops::ControlFlow;
use std::sync::Arc;

use crate::error::{Error, Result};

type Callback = dyn Fn(u64, u64) -> ControlFlow<()> + Send + Sync;

/// A callback that follows a load or a search, and can cancel it. The default does nothing.
#[derive(Clone, Default)]
pub struct Progress(Option<Arc<Callback>>);

impl Progress {
    /// `callback` gets the work done and the total (0 if unknown), on the calling thread only.
    /// If it breaks, the call fails with [`ErrorKind::Cancelled`](crate::ErrorKind::Cancelled).
    pub fn new(callback: impl Fn(u64, u64) -> ControlFlow<()> + Send + Sync + 'static) -> Self {
        Self(Some(Arc::new(callback)))
    }

    pub(crate) fn report(&self, done: u64, total: u64) -> Result<()> {
        match &self.0 {
            Some(callback) if callback(done, total).is_break() => Err(Error::cancelled()),
            _ => Ok(()),
        }
    }
}

impl fmt::Debug for Progress {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.debug_tuple("Progress").field(&self.0.is_some()).finish()
    }
}

/// Lets an inner loop notice a cancellation without asking at every step.
pub(crate) struct Pulse<'a> {
    check: &'a dyn Fn() -> Result<()>,
    work: usize,
}

impl<'a> Pulse<'a> {
    const WORK_BETWEEN_CHECKS: usize = 1 << 23;

    pub(crate) fn new(check: &'a dyn Fn() -> Result<()>) -> Self {
        Self { check, work: 0 }
    }

    /// Counts `work`, roughly in nanoseconds.
    #[inline]
    pub(crate) fn tick(&mut self, work: usize) -> Result<()> {
        self.work = self.work.saturating_add(work);
        if self.work < Self::WORK_BETWEEN_CHECKS {
            return Ok(());
        }
        self.work = 0;
        (self.check)()
    }
}
