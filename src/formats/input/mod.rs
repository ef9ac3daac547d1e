//! Opens input: a file, standard input or memory, decompressed according to its content.

mod blocks;
mod compression;
mod lines;
#[allow(unsafe_code)]
mod marks;
mod seekable;
mod unicode;

use std::fmt::Display;
use std::fs::File;
use std::io::{self, BufRead, Read};
use std::path::Path;
use std::sync::atomic::{AtomicBool, Ordering};

use crate::error::{Error, Result};
use crate::progress::Progress;
pub(crate) use blocks::{Block, Blocks, Position};
pub(crate) use lines::{Line, Lines};
pub(crate) use seekable::{Seekable, sidecar};
pub(crate) use unicode::to_text;

/// Large enough to make system calls rare, and small enough to stay in the cache.
const BUFFER_BYTES: usize = 128 << 10;

/// A buffered stream of decompressed bytes. Its errors name it, also those that pass through
/// [`Read`] and [`BufRead`]; compressed data that stops short is one of them.
pub(crate) struct Input<'a> {
    name: String,
    source: Box<dyn Read + 'a>,
    buffer: Vec<u8>,
    /// `buffer[start..end]` is read but not consumed.
    start: usize,
    end: usize,
    ended: bool,
    /// Whether it has been through [`Self::into_text`].
    is_text: bool,
    plain_file: Option<File>,
}

impl<'a> Input<'a> {
    /// Opens a file, a pipe or, for `-`, standard input. Progress is in bytes of the file.
    pub(crate) fn open(path: &Path, progress: &Progress) -> Result<Self> {
        if is_standard_input(path) {
            claim_standard_input()?;
            return Self::from_reader("standard input", io::stdin(), 0, progress);
        }
        let name = path.display().to_string();
        let named = |error: io::Error| Error::from(error).at(&name);
        let file = File::open(path).map_err(named)?;
        let metadata = file.metadata().map_err(named)?;
        let (size, plain_file) = match metadata.is_file() {
            true => (metadata.len(), Some(file.try_clone().map_err(named)?)),
            false => (0, None),
        };
        compression::decode(Self { plain_file, ..Self::raw(&name, file, size, progress) })
    }

    pub(crate) fn from_bytes(name: &str, bytes: &'a [u8], progress: &Progress) -> Result<Self> {
        Self::from_reader(name, bytes, bytes.len() as u64, progress)
    }

    /// `size` is 0 if unknown.
    pub(crate) fn from_reader(
        name: &str,
        reader: impl Read + 'a,
        size: u64,
        progress: &Progress,
    ) -> Result<Self> {
        compression::decode(Self::raw(name, reader, size, progress))
    }

    fn raw(name: &str, reader: impl Read + 'a, size: u64, progress: &Progress) -> Self {
        let progress = progress.clone();
        Self::new(name.into(), Metered { name: name.into(), reader, done: 0, size, progress })
    }

    fn new(name: String, source: impl Read + 'a) -> Self {
        let (source, buffer) = (Box::new(source), vec![0; BUFFER_BYTES]);
        Self {
            name,
            source,
            buffer,
            start: 0,
            end: 0,
            ended: false,
            is_text: false,
            plain_file: None,
        }
    }

    /// The same stream as text: without a byte-order mark, and as UTF-8 if it was UTF-16.
    /// Call it before anything is consumed.
    pub(crate) fn into_text(self) -> Result<Self> {
        unicode::decode(self)
    }

    /// What messages call it.
    pub(crate) fn name(&self) -> &str {
        &self.name
    }

    /// The file, if it is a regular one whose bytes are delivered as they are.
    pub(crate) fn plain_file(&self) -> Option<&File> {
        self.plain_file.as_ref()
    }

    /// An error about the input as a whole.
    pub(crate) fn error(&self, cause: impl Display) -> Error {
        Error::input(cause.to_string()).at(&self.name)
    }

    /// The next bytes, unconsumed: at least `wanted` of them, unless the input ends first.
    #[inline]
    pub(crate) fn peek(&mut self, wanted: usize) -> Result<&[u8]> {
        while self.end - self.start < wanted && !self.ended {
            self.read_more()?;
        }
        Ok(self.buffered())
    }

    #[inline]
    fn buffered(&self) -> &[u8] {
        &self.buffer[self.start..self.end]
    }

    fn read_more(&mut self) -> Result<()> {
        if self.start > 0 {
            self.buffer.copy_within(self.start..self.end, 0);
            (self.start, self.end) = (0, self.end - self.start);
        }
        if self.end == self.buffer.len() {
            self.buffer.try_reserve(BUFFER_BYTES).map_err(|it| Error::from(it).at(&self.name))?;
            self.buffer.resize(self.end + BUFFER_BYTES, 0);
        }
        let count = self.source.read(&mut self.buffer[self.end..])?;
        self.end += count;
        self.ended = count == 0;
        Ok(())
    }
}

impl Read for Input<'_> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        let count = self.fill_buf()?.read(out)?;
        self.consume(count);
        Ok(count)
    }
}

impl BufRead for Input<'_> {
    #[inline]
    fn fill_buf(&mut self) -> io::Result<&[u8]> {
        self.peek(1).map_err(io::Error::other)
    }

    #[inline]
    fn consume(&mut self, count: usize) {
        self.start = (self.start + count).min(self.end);
    }
}

pub(crate) fn is_standard_input(path: &Path) -> bool {
    path == Path::new("-") || path == Path::new("/dev/stdin")
}

/// A second reader would see no data, or the rest of another file's.
fn claim_standard_input() -> Result<()> {
    static CLAIMED: AtomicBool = AtomicBool::new(false);
    if CLAIMED.swap(true, Ordering::Relaxed) {
        return Err(Error::usage("standard input ('-') can be read only once"));
    }
    Ok(())
}

/// Reports the progress of a reader, and names it in its errors.
struct Metered<R> {
    name: String,
    reader: R,
    done: u64,
    size: u64,
    progress: Progress,
}

impl<R: Read> Read for Metered<R> {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        loop {
            let count = match self.reader.read(out) {
                Ok(count) => Some(count),
                Err(error) if error.kind() == io::ErrorKind::Interrupted => None,
                Err(error) => return Err(io::Error::other(Error::from(error).at(&self.name))),
            };
            self.done += count.unwrap_or(0) as u64;
            self.progress.report(self.done, self.size).map_err(io::Error::other)?;
            if let Some(count) = count {
                return Ok(count);
            }
        }
    }
}
