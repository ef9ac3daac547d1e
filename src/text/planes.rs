//! Tapes cut into stripes and transposed, so that one vector holds a position of every stripe.
//!
//! ```text
//!              stripe 0   stripe 1   ...   stripe 511
//! row 0        cell 0     cell h           cell 511 h      each row is four `Lanes`, one for
//! row 1        cell 1     cell h + 1       ...             each base, with a bit set where
//! ...                                                      that base is NOT on offer
//! ```
//!
//! Above row 0 stand `LEAD_IN` more rows, with the sets before each stripe's first cell.

use std::ops::Range;

use bytemuck::{Pod, Zeroable};

use super::column::Column;
use super::tape::{LEAD_IN, Patch, Tape, WINDOW, growth_limit};
use super::tokens::TokenSpan;
use super::{Contig, LoadOptions};
use crate::alphabet::Alphabet;
use crate::error::Result;

pub(crate) const STRIPES: usize = 512;
/// A tile's height is a multiple of this, so that a kernel can take several rows at once.
pub(crate) const ROW_STEP: usize = 4;

/// With its planes and sites, a tile of this size stays in a core's cache.
const TILE_LETTERS: usize = 1 << 19;
/// The lead-in rows would outweigh a shorter contig.
const SHORTEST_STORED: usize = 1 << 14;

/// One bit for each stripe.
#[derive(Clone, Copy, Debug, Default, Pod, Zeroable)]
#[repr(C, align(64))]
pub(crate) struct Lanes(pub(crate) [u64; STRIPES / 64]);

/// The planes of A, C, G and T.
pub(crate) type Row = [Lanes; 4];

/// What a tile's planes were made from.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub(crate) enum Layout {
    /// There are none, as its sites both crowd and overlap.
    #[default]
    None,
    Tape,
    Tokens,
}

/// The planes of one tile.
#[derive(Clone, Debug, Default)]
pub(crate) struct Tile {
    pub(crate) layout: Layout,
    pub(crate) rows: Column<Row>,
    pub(crate) patches: Column<Patch>,
}

#[derive(Debug)]
pub(crate) struct Planes {
    pub(crate) tile_letters: usize,
    /// None for a short contig, or the alphabet `bytes`.
    pub(crate) tiles: Vec<Tile>,
}

impl Default for Planes {
    fn default() -> Self {
        Self { tile_letters: TILE_LETTERS, tiles: Vec::new() }
    }
}

impl Planes {
    /// `check` is called now and then, and cancels the build if it fails.
    pub(crate) fn build(
        contig: &Contig,
        options: &LoadOptions,
        check: &dyn Fn() -> Result<()>,
    ) -> Result<Self> {
        let mut planes =
            Self { tile_letters: options.tile_letters.unwrap_or(TILE_LETTERS), tiles: Vec::new() };
        let length = contig.reference.len();
        if options.alphabet == Alphabet::Dna && length >= SHORTEST_STORED.min(planes.tile_letters) {
            for tile in 0..=planes.tile_of(length) {
                check()?;
                planes.tiles.push(Tile::build(contig, planes.positions_of(tile, contig))?);
            }
        }
        Ok(planes)
    }

    /// The tile that holds the places with this `end`.
    pub(crate) fn tile_of(&self, end: usize) -> usize {
        end.saturating_sub(1) / self.tile_letters
    }

    /// The tiles that hold the places with these values of `end`.
    pub(crate) fn tiles_of(&self, ends: &Range<usize>) -> Range<usize> {
        self.tile_of(ends.start)..self.tile_of(ends.end - 1) + 1
    }

    /// Whether the places with these values of `end` are known to be too crowded for a tape.
    pub(crate) fn is_crowded(&self, ends: &Range<usize>) -> bool {
        self.tiles
            .get(self.tiles_of(ends))
            .is_some_and(|tiles| tiles.iter().any(|tile| tile.layout != Layout::Tape))
    }

    /// The reference positions of a tile.
    pub(crate) fn positions_of(&self, tile: usize, contig: &Contig) -> Range<usize> {
        let border =
            |tile: usize| tile.saturating_mul(self.tile_letters).min(contig.reference.len());
        border(tile)..border(tile + 1)
    }
}

impl Tile {
    pub(crate) fn build(contig: &Contig, positions: Range<usize>) -> Result<Self> {
        let (layout, sets, patches) = match Tape::build(contig, positions.clone(), WINDOW, 1)? {
            Some(tape) => (Layout::Tape, tape.sets, tape.patches),
            None => match TokenSpan::new(contig, positions.clone()) {
                Some(span) if span.len(contig) <= growth_limit(contig, &positions) => {
                    (Layout::Tokens, span.write(contig)?, Vec::new())
                }
                _ => return Ok(Self::default()),
            },
        };
        let height = (sets.len() - LEAD_IN).div_ceil(STRIPES).max(1).next_multiple_of(ROW_STEP);
        Ok(Self { layout, rows: transpose(sets, height)?.into(), patches: patches.into() })
    }

    /// The cells in each stripe.
    pub(crate) fn height(&self) -> usize {
        self.rows.len().saturating_sub(LEAD_IN)
    }
}

/// The rows for stripes of `height` cells, from sets that begin with a lead-in.
pub(crate) fn transpose(mut sets: Vec<u8>, height: usize) -> Result<Vec<Row>> {
    const GROUPS: usize = STRIPES / 64;
    // A cache line of each stripe at a time: the stripes lie so that they evict each other.
    const LINE: usize = 64;
    let padded = LEAD_IN + STRIPES * height + LINE;
    sets.try_reserve_exact(padded - sets.len())?;
    sets.resize(padded, 0);
    let mut rows: Vec<Row> = Vec::new();
    rows.try_reserve_exact(LEAD_IN + height)?;
    // Each word has eight rows of two stripes.
    let mut blocks = [[[0; GROUPS]; 32]; LINE / 8];
    for first_row in (0..LEAD_IN + height).step_by(LINE) {
        let line = |stripe: usize| -> [u64; LINE / 8] {
            let words = sets[stripe * height + first_row..][..LINE].as_chunks().0;
            std::array::from_fn(|word| u64::from_le_bytes(words[word]))
        };
        for group in 0..GROUPS {
            for index in 0..32 {
                // A set fills half a byte, so the other half takes the stripe four further on.
                let stripe = 64 * group + index / 4 * 8 + index % 4;
                let (low, high) = (line(stripe), line(stripe + 4));
                for (word, block) in blocks.iter_mut().enumerate() {
                    block[index][group] = !(low[word] | high[word] << 4);
                }
            }
        }
        for block in &mut blocks {
            swap_blocks::<1, 1>(block);
            swap_blocks::<2, 2>(block);
            swap_blocks::<4, 8>(block);
            swap_blocks::<8, 16>(block);
            swap_blocks::<16, 32>(block);
        }
        let absent = blocks.as_flattened().as_chunks().0.iter().take(LEAD_IN + height - first_row);
        rows.extend(absent.map(|planes: &[[u64; GROUPS]; 4]| planes.map(Lanes)));
    }
    Ok(rows)
}

/// A step of a bit-matrix transposition: trades the bit `WORDS` of a word's index for the bit
/// `BITS` of a position in it.
#[inline(always)]
fn swap_blocks<const WORDS: usize, const BITS: u32>(block: &mut [[u64; STRIPES / 64]; 32]) {
    let low_halves = u64::MAX / ((1 << BITS) + 1);
    for pair in block.chunks_exact_mut(2 * WORDS) {
        let (low, high) = pair.split_at_mut(WORDS);
        for (low, high) in low.as_flattened_mut().iter_mut().zip(high.as_flattened_mut()) {
            let differing = (*low >> BITS ^ *high) & low_halves;
            *low ^= differing << BITS;
            *high ^= differing;
        }
    }
}
