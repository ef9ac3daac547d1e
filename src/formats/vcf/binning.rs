//! Reads a `.tbi` or `.csi` index: bins of positions, each with the parts of the file that hold
//! its records.
//!
//! noodles-csi is not used: it panics or aborts on some damaged indexes.

use std::io::{BufRead, Read};
use std::ops::Range;

use crate::error::{Error, Result, TryGrow};
use crate::formats::input::Input;

/// Offsets as bgzip has them: a block's place in the file, then 16 bits for a place in the block.
pub(super) type Chunk = Range<u64>;

const VCF_PRESET: u32 = 2;

pub(super) struct BinningIndex {
    /// Those of a VCF's contigs. A BCF's are numbered by its header.
    pub(super) names: Vec<Vec<u8>>,
    /// Each level has eight times the bins of the one above; the lowest has `1 << shift` positions.
    shift: u32,
    depth: u32,
    /// (contig, bin, start, end), in the order of contigs.
    chunks: Vec<(u32, u32, u64, u64)>,
}

impl BinningIndex {
    pub(super) fn read(mut input: Input) -> Result<Self> {
        let input = &mut input;
        let is_csi = match &bytes(input)? {
            b"CSI\x01" => true,
            b"TBI\x01" => false,
            _ => return Err(damaged(input)),
        };
        let mut index = Self { names: Vec::new(), shift: 14, depth: 5, chunks: Vec::new() };
        if is_csi {
            (index.shift, index.depth) = (word(input)?, word(input)?);
            if index.depth > 10 || index.shift > 63 - 3 * index.depth {
                return Err(damaged(input));
            }
        }
        // The length of what tabix adds to a `.csi`, or the number of contigs in a `.tbi`.
        let count = word(input)?;
        if count > 0 || !is_csi {
            index.names = read_names(input)?;
        }
        for contig in 0..if is_csi { word(input)? } else { count } {
            index.read_bins(input, contig, is_csi)?;
        }
        // Only its end shows that compressed data is sound.
        std::io::copy(input, &mut std::io::sink())?;
        Ok(index)
    }

    /// The offsets of first records, which either format adds, are passed over: they save a few
    /// blocks, and writers disagree on whether a long record counts where it reaches.
    fn read_bins(&mut self, input: &mut Input, contig: u32, is_csi: bool) -> Result<()> {
        for _ in 0..word(input)? {
            let bin = word(input)?;
            if is_csi {
                offset(input)?;
            }
            for _ in 0..word(input)? {
                let chunk = (contig, bin, offset(input)?, offset(input)?);
                // The bin after the last holds statistics.
                if u64::from(bin) < first_bin(self.depth + 1) {
                    self.chunks.try_push(chunk)?;
                }
            }
        }
        let windows = if is_csi { 0 } else { word(input)? };
        (0..windows).try_for_each(|_| offset(input).map(drop))
    }

    /// From the first record of the file to the end of its last, if it has any.
    pub(super) fn extent(&self) -> Option<Chunk> {
        let chunks = self.chunks.iter();
        Some(chunks.clone().map(|chunk| chunk.2).min()?..chunks.map(|chunk| chunk.3).max()?)
    }

    /// The numbers of the contigs that have records.
    pub(super) fn contigs(&self) -> impl Iterator<Item = u32> {
        self.chunks.chunk_by(|a, b| a.0 == b.0).map(|chunks| chunks[0].0)
    }

    /// Parts of the file, in order and apart, with all records that cover one of the positions.
    pub(super) fn chunks(&self, contigs: &[u32], positions: &Range<u64>) -> Vec<Chunk> {
        let covers = |bin: u64| {
            let level =
                (1..=self.depth).take_while(|&level| first_bin(level) <= bin).count() as u32;
            let shift = self.shift + 3 * (self.depth - level);
            (positions.start >> shift..=positions.end >> shift).contains(&(bin - first_bin(level)))
        };
        let mut chunks: Vec<Chunk> = (self.chunks.iter())
            .filter(|(contig, bin, ..)| contigs.contains(contig) && covers((*bin).into()))
            .map(|&(.., start, end)| start..end)
            .collect();
        chunks.sort_unstable_by_key(|chunk| chunk.start);
        // Those in one block are joined, so that it is decompressed once.
        chunks.dedup_by(|next, last| {
            let joins = next.start >> 16 <= last.end >> 16;
            if joins {
                last.end = last.end.max(next.end);
            }
            joins
        });
        chunks
    }
}

fn first_bin(level: u32) -> u64 {
    ((1 << (3 * level)) - 1) / 7
}

fn read_names(input: &mut Input) -> Result<Vec<Vec<u8>>> {
    if word(input)? != VCF_PRESET {
        return Err(input.error("it was not made for a VCF, so it does not know where records end"));
    }
    // Three column numbers, the mark of comments, and how many lines were skipped.
    let is_whole = bytes::<20>(input)?.ends_with(&[0; 4]);
    let length = word(input)?.into();
    let names = input.by_ref().take(length).split(0).collect::<Result<_, _>>()?;
    if is_whole { Ok(names) } else { Err(input.error("it leaves out the first lines")) }
}

fn bytes<const N: usize>(input: &mut Input) -> Result<[u8; N]> {
    let bytes = input.peek(N)?.first_chunk().copied().ok_or_else(|| damaged(input))?;
    input.consume(N);
    Ok(bytes)
}

fn word(input: &mut Input) -> Result<u32> {
    bytes(input).map(u32::from_le_bytes)
}

fn offset(input: &mut Input) -> Result<u64> {
    bytes(input).map(u64::from_le_bytes)
}

fn damaged(input: &Input) -> Error {
    input.error("it is damaged, or is no .tbi or .csi index")
}
