//! The error type, and allocation that fails with it.

use std::collections::TryReserveError;
use std::fmt::{self, Display};
use std::io;

use crate::pages;

/// The result of anything in this crate that can fail.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// The broad cause of an [`Error`].
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A file could not be read or written.
    Io,
    /// A text, pattern or packed file is malformed, or does not fit the other inputs.
    Input,
    /// An argument is out of range, or options contradict each other.
    Usage,
    /// The input is past a documented limit.
    Limit,
    /// Memory could not be allocated.
    Memory,
    /// A progress callback asked to stop.
    Cancelled,
}

/// A failure, with a message for the user that names its place and cause.
#[derive(Debug)]
pub struct Error {
    kind: ErrorKind,
    message: String,
    source: Option<io::Error>,
}

impl Error {
    pub(crate) fn new(kind: ErrorKind, message: impl Into<String>) -> Self {
        Self { kind, message: message.into(), source: None }
    }

    pub(crate) fn input(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Input, message)
    }

    pub(crate) fn usage(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Usage, message)
    }

    pub(crate) fn limit(message: impl Into<String>) -> Self {
        Self::new(ErrorKind::Limit, message)
    }

    pub(crate) fn cancelled() -> Self {
        Self::new(ErrorKind::Cancelled, "cancelled")
    }

    /// Puts a place, such as a file and line, before the message.
    pub(crate) fn at(mut self, place: impl Display) -> Self {
        if self.kind != ErrorKind::Cancelled {
            self.message = format!("{place}: {}", self.message);
        }
        self
    }

    /// The broad cause.
    pub fn kind(&self) -> ErrorKind {
        self.kind
    }
}

impl Display for Error {
    fn fmt(&self, out: &mut fmt::Formatter<'_>) -> fmt::Result {
        out.write_str(&self.message)
    }
}

impl std::error::Error for Error {
    fn source(&self) -> Option<&(dyn std::error::Error + 'static)> {
        self.source.as_ref().map(|source| source as _)
    }
}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        // One of our own errors may have travelled through a reader.
        error.downcast().unwrap_or_else(|error: io::Error| Self {
            kind: ErrorKind::Io,
            message: error.to_string(),
            source: Some(error),
        })
    }
}

impl From<TryReserveError> for Error {
    fn from(_: TryReserveError) -> Self {
        Self::new(ErrorKind::Memory, "out of memory")
    }
}

/// Growth for vectors whose size the input decides: too much is an error, not an abort.
pub(crate) trait TryGrow<T> {
    fn try_push(&mut self, item: T) -> Result<()>;
    fn try_extend(&mut self, items: &[T]) -> Result<()>;
    /// Appends the first `count` items, quickly if they are few and more follow them.
    fn try_extend_short(&mut self, items: &[T], count: usize) -> Result<()>;
}

impl<T: Copy> TryGrow<T> for Vec<T> {
    #[inline(always)]
    fn try_push(&mut self, item: T) -> Result<()> {
        pages::reserve(self, 1)?;
        self.push(item);
        Ok(())
    }

    #[inline]
    fn try_extend(&mut self, items: &[T]) -> Result<()> {
        pages::reserve(self, items.len())?;
        self.extend_from_slice(items);
        Ok(())
    }

    #[inline(always)]
    fn try_extend_short(&mut self, items: &[T], count: usize) -> Result<()> {
        // Apart, or the compiler merges both copies into one call.
        #[inline(never)]
        fn extend_long<T: Copy>(list: &mut Vec<T>, items: &[T]) -> Result<()> {
            list.try_extend(items)
        }
        // A copy of a fixed size has no branches for the CPU to guess.
        match items.first_chunk::<128>() {
            Some(chunk) if count <= chunk.len() && chunk.len() <= self.capacity() - self.len() => {
                let end = self.len() + count;
                self.extend_from_slice(chunk);
                self.truncate(end);
                Ok(())
            }
            _ => extend_long(self, &items[..count]),
        }
    }
}

/// Guards many small allocations, which abort if they fail, by trying a large one now and then.
#[derive(Default)]
pub(crate) struct Headroom {
    spent: usize,
}

impl Headroom {
    /// Call it before allocating at most this many bytes.
    pub(crate) fn spend(&mut self, bytes: usize) -> Result<()> {
        const BETWEEN_TRIALS: usize = 1 << 20;
        /// Above what glibc would serve from its heap, so that a trial leaves no trace there.
        const SPARE: usize = 33 << 20;
        self.spent += bytes;
        if self.spent >= BETWEEN_TRIALS {
            let mut trial = Vec::<u8>::new();
            trial.try_reserve_exact(SPARE + std::mem::take(&mut self.spent))?;
            std::hint::black_box(trial);
        }
        Ok(())
    }
}
