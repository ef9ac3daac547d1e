//! Bit planes.

use super::{Contig, LoadOptions};
use crate::error::Result;

#[derive(Debug, Default)]
pub(crate) struct Planes {
    pub(crate) tile_letters: usize,
}

impl Planes {
    /// `check` is called now and then, and cancels the build if it fails.
    pub(crate) fn build(
        _: &Contig,
        options: &LoadOptions,
        check: &dyn Fn() -> Result<()>,
    ) -> Result<Self> {
        check()?;
        Ok(Self { tile_letters: options.tile_letters.unwrap_or(1 << 19) })
    }
}

impl Planes {
    /// The tile that holds the places with this `end`.
    pub(crate) fn tile_of(&self, end: usize) -> usize {
        end.saturating_sub(1) / self.tile_letters
    }

    /// The values of `end` in a tile.
    pub(crate) fn ends_of(&self, tile: usize) -> std::ops::Range<usize> {
        tile * self.tile_letters + usize::from(tile > 0)..(tile + 1) * self.tile_letters + 1
    }
}
