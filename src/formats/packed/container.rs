//! The frame of a packed file: checksummed arrays, and a directory of numbers and strings.
//!
//! ```text
//! header (64 bytes) | array | array | ... | directory | trailer (20 bytes)
//! ```

use std::io::Write;

use bytemuck::Pod;
use crc32fast::Hasher;

use crate::error::{Error, Result};
use crate::progress::Progress;
use crate::text::column::Column;

pub(in crate::formats) const MAGIC: &[u8; 8] = b"\x89EDSX\r\n\x1a";
const END_MAGIC: &[u8; 8] = b"EDSX end";
const VERSION: u32 = 1;
/// The length of the header, and what every array is padded to.
const ALIGNMENT: usize = 64;
/// The directory's offset, its checksum, and `END_MAGIC`.
const TRAILER_BYTES: usize = 20;
/// Progress is reported after this many bytes.
const PIECE_BYTES: usize = 1 << 24;

pub(super) fn damaged(cause: &str) -> Error {
    Error::input(format!("the packed file is damaged ({cause}); pack it again"))
}

fn check_byte_order() -> Result<()> {
    if cfg!(target_endian = "big") {
        return Err(Error::usage("packed files need a little-endian machine"));
    }
    Ok(())
}

pub(super) struct Writer<'a> {
    out: &'a mut dyn Write,
    progress: &'a Progress,
    header: [u8; ALIGNMENT],
    directory: Vec<u8>,
    written: u64,
    expected_bytes: u64,
}

impl<'a> Writer<'a> {
    pub(super) fn new(
        out: &'a mut dyn Write,
        progress: &'a Progress,
        expected_bytes: u64,
    ) -> Result<Self> {
        check_byte_order()?;
        let mut header = [0; ALIGNMENT];
        header[..8].copy_from_slice(MAGIC);
        header[8..12].copy_from_slice(&VERSION.to_le_bytes());
        out.write_all(&header)?;
        Ok(Self {
            out,
            progress,
            header,
            directory: Vec::new(),
            written: ALIGNMENT as u64,
            expected_bytes,
        })
    }

    pub(super) fn number(&mut self, value: u64) {
        self.directory.extend(value.to_le_bytes());
    }

    pub(super) fn count(&mut self, value: usize) {
        self.number(value as u64);
    }

    pub(super) fn string(&mut self, value: &str) {
        self.count(value.len());
        self.directory.extend(value.as_bytes());
    }

    pub(super) fn strings(&mut self, values: &[String]) {
        self.count(values.len());
        values.iter().for_each(|value| self.string(value));
    }

    pub(super) fn array<T: Pod>(&mut self, items: &[T]) -> Result<()> {
        let bytes: &[u8] = bytemuck::cast_slice(items);
        let padding = &[0; ALIGNMENT][..bytes.len().next_multiple_of(ALIGNMENT) - bytes.len()];
        let mut checksum = Hasher::new();
        for piece in bytes.chunks(PIECE_BYTES).chain([padding]) {
            checksum.update(piece);
            self.out.write_all(piece)?;
            self.written += piece.len() as u64;
            self.progress.report(self.written, self.expected_bytes.max(self.written))?;
        }
        self.count(bytes.len());
        self.number(checksum.finalize().into());
        Ok(())
    }

    pub(super) fn finish(mut self) -> Result<()> {
        self.number(self.written);
        self.out.write_all(&self.directory)?;
        self.out.write_all(&frame_checksum(&self.header, &self.directory).to_le_bytes())?;
        Ok(self.out.write_all(END_MAGIC)?)
    }
}

fn frame_checksum(header: &[u8], directory_and_offset: &[u8]) -> u32 {
    let mut checksum = Hasher::new();
    checksum.update(header);
    checksum.update(directory_and_offset);
    checksum.finalize()
}

/// Reads what a [`Writer`] wrote, in the same order.
pub(super) struct Reader<'a> {
    file: &'a Column<u8>,
    progress: &'a Progress,
    directory: &'a [u8],
    /// The arrays that are still to come.
    arrays: std::ops::Range<usize>,
    /// While this is set, arrays are passed over unread and come back empty.
    pub(super) skipping: bool,
}

impl<'a> Reader<'a> {
    pub(super) fn new(file: &'a Column<u8>, progress: &'a Progress) -> Result<Self> {
        check_byte_order()?;
        let truncated = || Error::input("the packed file is truncated; copy or pack it again");
        let (header, rest) = file.split_first_chunk::<ALIGNMENT>().ok_or_else(truncated)?;
        let version: u32 = bytemuck::pod_read_unaligned(&header[8..12]);
        if version > VERSION {
            return Err(Error::input(format!(
                "the packed file has format version {version}, and this edsmatch reads up to \
                 version {VERSION}; upgrade edsmatch, or pack the text again"
            )));
        }
        let trailer =
            rest.last_chunk::<TRAILER_BYTES>().filter(|trailer| trailer.ends_with(END_MAGIC));
        let trailer = trailer.ok_or_else(truncated)?;
        let offset =
            usize::try_from(bytemuck::pod_read_unaligned::<u64>(&trailer[..8])).unwrap_or(0);
        let end = file.len() - TRAILER_BYTES;
        if !(ALIGNMENT..=end).contains(&offset)
            || frame_checksum(header, &file[offset..end + 8]).to_le_bytes() != trailer[8..12]
        {
            return Err(damaged("the checksum of its directory is wrong"));
        }
        Ok(Self {
            file,
            progress,
            directory: &file[offset..end],
            arrays: ALIGNMENT..offset,
            skipping: false,
        })
    }

    fn take(&mut self, bytes: usize) -> Result<&'a [u8]> {
        self.directory.split_off(..bytes).ok_or_else(|| damaged("its directory ends early"))
    }

    pub(super) fn number(&mut self) -> Result<u64> {
        self.take(8).map(bytemuck::pod_read_unaligned)
    }

    pub(super) fn count(&mut self) -> Result<usize> {
        usize::try_from(self.number()?)
            .map_err(|_| Error::limit("the packed file needs a 64-bit machine"))
    }

    pub(super) fn flag(&mut self) -> Result<bool> {
        self.number().map(|number| number != 0)
    }

    pub(super) fn string(&mut self) -> Result<String> {
        let length = self.count()?;
        str::from_utf8(self.take(length)?)
            .map(String::from)
            .map_err(|_| damaged("a name is not UTF-8"))
    }

    /// A count, and that many items. Each must take something from the directory.
    pub(super) fn list<T>(
        &mut self,
        mut item: impl FnMut(&mut Self) -> Result<T>,
    ) -> Result<Vec<T>> {
        (0..self.number()?).map(|_| item(self)).collect()
    }

    pub(super) fn array<T: Pod + Send + Sync>(&mut self) -> Result<Column<T>> {
        let (length, expected, start) = (self.count()?, self.number()?, self.arrays.start);
        let padded = length
            .checked_next_multiple_of(ALIGNMENT)
            .filter(|&padded| padded <= self.arrays.len());
        self.arrays.start += padded.ok_or_else(|| damaged("an array runs past its end"))?;
        if self.skipping {
            return Ok(Column::default());
        }
        let mut checksum = Hasher::new();
        for first in (start..self.arrays.start).step_by(PIECE_BYTES) {
            self.progress.report(first as u64, self.file.len() as u64)?;
            checksum.update(&self.file[first..self.arrays.start.min(first + PIECE_BYTES)]);
        }
        if u64::from(checksum.finalize()) != expected {
            return Err(damaged(&format!("the checksum of the array at byte {start} is wrong")));
        }
        self.file.view(start..start + length).ok_or_else(|| damaged("an array has a broken item"))
    }

    pub(super) fn finish(self) -> Result<()> {
        if !self.directory.is_empty() || !self.arrays.is_empty() {
            return Err(damaged("it holds more than its directory describes"));
        }
        Ok(())
    }
}
