//! Searches the tiles of a stretch with the kernel that suits each.

use std::borrow::Cow;

use super::sifting::{Settings, Sifted, Sifting};
use crate::engine::confirm::Confirmer;
use crate::engine::scan::Scan;
use crate::engine::tuning::Kernel;
use crate::error::Result;
use crate::text::planes::{Layout, Tile};
use crate::text::tokens::TokenSpan;

/// Transposing a short contig costs about as much as scanning this many letters for one probe.
const TRANSPOSITION_LETTERS: usize = 1 << 13;
/// Over tokens, more probes than this are quicker with a lane each.
const MOST_PROBES_OVER_TOKENS: usize = 256;

/// Searches for the probes, and adds to `unfinished` those that are better left to an automaton.
pub(crate) fn search(
    probes: Vec<Sifted>,
    settings: Settings,
    scan: &mut Scan,
    unfinished: &mut Vec<u32>,
) -> Result<()> {
    let (contig, planes) = (scan.contig, &scan.contig.planes);
    let numbers = planes.tiles_of(&scan.stretch.ends);
    let scans_saved = probes.iter().map(|probe| probe.share).sum::<f64>() - 1.0;
    let worth_building = settings.tuning.eager
        || scans_saved * scan.stretch.weight as f64 > TRANSPOSITION_LETTERS as f64;
    let tiles: Cow<[Tile]> = match planes.tiles.get(numbers.clone()) {
        Some(stored) => stored.into(),
        None if worth_building => {
            let build = |tile| Tile::build(contig, planes.positions_of(tile, contig));
            numbers.clone().map(build).collect::<Result<_>>()?
        }
        None => vec![Tile::default()].into(),
    };
    let usable = |tile: &Tile| match tile.layout {
        Layout::None => false,
        Layout::Tape => true,
        Layout::Tokens => {
            probes.len() <= MOST_PROBES_OVER_TOKENS || !probes.iter().all(Sifted::fits_a_lane)
        }
    };
    let all_usable = tiles.iter().all(usable);
    let mut sifting =
        Sifting::new(settings, probes, tiles.iter().map(Tile::height).sum(), scan, unfinished);
    if !all_usable {
        sifting.give_up();
        return Ok(());
    }
    for (number, tile) in numbers.zip(tiles.iter()) {
        let positions = planes.positions_of(number, contig);
        let mut confirmer = Confirmer::new(positions.clone(), &tile.patches, settings.k);
        if tile.layout == Layout::Tape {
            scan.routes.add(route(settings.cpu.kernel()), sifting.len() as u64);
            sifting.windows((&tile.rows, 1), Some, &mut confirmer, scan)?;
        } else if let Some(span) = TokenSpan::new(contig, positions) {
            scan.routes.add("stripe scans over tokens", sifting.len() as u64);
            sifting.tokens(&tile.rows, &span, &mut confirmer, scan)?;
        } else {
            sifting.give_up();
        }
    }
    Ok(())
}

fn route(kernel: Kernel) -> &'static str {
    match kernel {
        Kernel::Portable => "stripe scans (portable)",
        Kernel::Avx2 => "stripe scans (AVX2)",
        Kernel::Avx512 => "stripe scans (AVX-512)",
    }
}
