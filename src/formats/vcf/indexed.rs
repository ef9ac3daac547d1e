//! Reads some records of a bgzip file through its index, and holds the index against the file.

use std::fs::File;
use std::io::{self, BufRead, Read, Seek, SeekFrom};
use std::ops::Range;
use std::path::{Path, PathBuf};

use memchr::memmem;
use noodles_bgzf::VirtualPosition;

use super::bcf;
use super::binning::{BinningIndex, Chunk};
use crate::error::{Error, Result};
use crate::formats::input::{Input, sidecar};
use crate::limits::MAX_LINE_BYTES;
use crate::progress::Progress;

/// The empty block that ends a bgzip file.
const LAST_BLOCK: &[u8; 28] =
    b"\x1f\x8b\x08\x04\0\0\0\0\0\xff\x06\0BC\x02\0\x1b\0\x03\0\0\0\0\0\0\0\0\0";

pub(super) struct IndexedFile {
    path: PathBuf,
    index_name: String,
    index: BinningIndex,
    header: Vec<u8>,
    /// The number and name of each contig that has records.
    pub(super) contigs: Vec<(u32, Vec<u8>)>,
}

impl IndexedFile {
    /// `None` if there is no index, header or record. An error says why the index cannot be used.
    pub(super) fn open(path: &Path, progress: &Progress) -> Result<Option<Self>> {
        let dated = |path: PathBuf| Some((path.metadata().ok()?.modified().ok()?, path));
        let indexes = ["csi", "tbi"].into_iter().filter_map(|kind| dated(sidecar(path, kind)));
        let Some((modified, index_path)) = indexes.max() else { return Ok(None) };
        let index_name = index_path.display().to_string();
        if modified < path.metadata()?.modified()? {
            return Err(Error::input(format!(
                "{index_name} is older than the file that it indexes"
            )));
        }
        let index = BinningIndex::read(Input::open(&index_path, progress)?)?;
        // Without a header, a part with no record would pass for an empty file.
        let Some(extent) = index.extent().filter(|records| records.start > 0) else {
            return Ok(None);
        };
        let stale = || {
            Error::input(format!("{index_name} is stale: it does not fit the file that it indexes"))
        };
        let header = checked_header(path, extent).ok().flatten().ok_or_else(stale)?;
        if may_lack_ends(&header) {
            return Err(Error::input(format!(
                "{index_name} may not know where deletions end, since they can have SVLEN without END"
            )));
        }
        let numbered = bcf::is_bcf(&header).then(|| bcf::contigs(&header));
        let name = |number: u32| match &numbered {
            Some(names) => names.get(&number.into()),
            None => index.names.get(number as usize),
        };
        let contigs = index.contigs().map(|number| Some((number, name(number)?.clone())));
        let contigs = contigs.collect::<Option<_>>().ok_or_else(stale)?;
        Ok(Some(Self { path: path.into(), index_name, index, header, contigs }))
    }

    /// The header, and at least the records of these contigs that cover one of the positions.
    pub(super) fn read(
        &self,
        contigs: &[u32],
        positions: &Range<u64>,
        progress: &Progress,
    ) -> Result<Input<'_>> {
        let name = format!("{} (the part that {} selects)", self.path.display(), self.index_name);
        let records = Chunks::open(&self.path, self.index.chunks(contigs, positions))
            .map_err(|error| Error::from(error).at(&name))?;
        Input::from_reader(&name, self.header.chain(records), 0, progress)
    }
}

/// What precedes the first record, if the file is whole and its records lie where the index says.
fn checked_header(path: &Path, records: Chunk) -> io::Result<Option<Vec<u8>>> {
    let (mut file, mut last_block) = (File::open(path)?, [0; LAST_BLOCK.len()]);
    let end = file.seek(SeekFrom::End(-(LAST_BLOCK.len() as i64)))?;
    file.read_exact(&mut last_block)?;
    // The last record may end before the last block, or after it.
    let is_within =
        records.end <= end << 16 || records.end == (end + LAST_BLOCK.len() as u64) << 16;
    if last_block != *LAST_BLOCK || !is_within {
        return Ok(None);
    }
    let read = |chunk: Chunk, limit: usize| {
        let mut bytes = Vec::new();
        Chunks::open(path, [chunk].into())?.take(limit as u64).read_to_end(&mut bytes)?;
        io::Result::Ok(bytes)
    };
    let (header, rest) =
        (read(0..records.start, MAX_LINE_BYTES)?, read(records.end..end << 16, 1 << 16)?);
    let is_whole = header.ends_with(b"\n") || bcf::is_bcf(&header);
    Ok((is_whole && rest.trim_ascii().is_empty()).then_some(header))
}

/// Most indexers take a symbolic allele's length from END alone, which VCF 4.4 made optional.
fn may_lack_ends(header: &[u8]) -> bool {
    let has = |text: &str| memmem::find(header, text.as_bytes()).is_some();
    let needs_end = (0..4).any(|minor| has(&format!("##fileformat=VCFv4.{minor}")));
    has("##INFO=<ID=SVLEN,") && !(needs_end && has("##INFO=<ID=END,"))
}

/// The decompressed bytes of some parts of a bgzip file.
struct Chunks {
    reader: noodles_bgzf::io::Reader<File>,
    chunks: std::vec::IntoIter<Chunk>,
    /// That of the current chunk.
    end: u64,
}

impl Chunks {
    fn open(path: &Path, chunks: Vec<Chunk>) -> io::Result<Self> {
        let reader = noodles_bgzf::io::Reader::new(File::open(path)?);
        Ok(Self { reader, chunks: chunks.into_iter(), end: 0 })
    }

    fn start(&mut self, chunk: Chunk) -> io::Result<()> {
        // The reader would not check a place within the block.
        let within = usize::from(chunk.start as u16);
        self.reader.seek(VirtualPosition::from(chunk.start - within as u64))?;
        if self.reader.fill_buf()?.len() < within {
            return Err(io::Error::other("the index does not fit the file"));
        }
        self.reader.consume(within);
        self.end = chunk.end;
        Ok(())
    }
}

impl Read for Chunks {
    fn read(&mut self, out: &mut [u8]) -> io::Result<usize> {
        loop {
            let is_open = |this: &Self| u64::from(this.reader.virtual_position()) < this.end;
            // Filling may pass empty blocks.
            if is_open(self) && !self.reader.fill_buf()?.is_empty() && is_open(self) {
                let left = self.end - u64::from(self.reader.virtual_position());
                let count = left.min(out.len() as u64).min(self.reader.fill_buf()?.len() as u64);
                return self.reader.read(&mut out[..count as usize]);
            }
            let Some(chunk) = self.chunks.next() else { return Ok(0) };
            if !chunk.is_empty() {
                self.start(chunk)?;
            }
        }
    }
}
