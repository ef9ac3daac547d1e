//! Runs the kernel over the tiles of a stretch: all probes over one block, then the next block.

use std::borrow::Cow;

use super::kernel::{BLOCK_ROWS, Sift};
use super::sieve::Sieve;
use super::vector::{Cpu, prefetch};
use crate::engine::confirm::{Candidate, Confirmer, LETTERS_PER_STEP};
use crate::engine::scan::Scan;
use crate::engine::tuning::{Kernel, Tuning};
use crate::error::Result;
use crate::pattern::Probe;
use crate::text::planes::{Row, Tile};
use crate::text::tape::LEAD_IN;

/// A probe on its way through a stretch.
#[derive(Debug)]
pub(crate) struct Sifting<'a> {
    number: u32,
    probe: &'a Probe,
    sieve: &'a Sieve,
    /// What its walks may still cost before an automaton would have been quicker.
    steps: isize,
}

impl<'a> Sifting<'a> {
    pub(crate) fn new(number: u32, probe: &'a Probe, sieve: &'a Sieve) -> Self {
        Self { number, probe, sieve, steps: 0 }
    }
}

/// Transposing a short contig costs about as much as scanning this many letters for one probe.
const TRANSPOSITION_LETTERS: usize = 1 << 13;

/// Searches for the probes, and adds to `unfinished` those that are better left to an automaton.
pub(crate) fn search(
    mut probes: Vec<Sifting>,
    (k, cpu, tuning): (u8, Cpu, &Tuning),
    scan: &mut Scan,
    unfinished: &mut Vec<u32>,
) -> Result<()> {
    let (contig, planes) = (scan.contig, &scan.contig.planes);
    let numbers = planes.tiles_of(&scan.stretch.ends);
    let tiles: Cow<[Tile]> = match planes.tiles.get(numbers.clone()) {
        Some(stored) => stored.into(),
        None if tuning.eager
            || probes.len().saturating_sub(1) * scan.stretch.weight > TRANSPOSITION_LETTERS =>
        {
            let build = |tile| Tile::build(contig, planes.positions_of(tile, contig));
            numbers.clone().map(build).collect::<Result<_>>()?
        }
        None => Cow::default(),
    };
    let Some(total_rows @ 1..) = tiles.iter().map(Tile::height).sum::<Option<usize>>() else {
        unfinished.extend(probes.iter().map(|probe| probe.number));
        return Ok(());
    };

    // Each block samples all stripes, so a probe that overspends on one will on the rest.
    let all_steps = tuning.walk_steps.unwrap_or(if tuning.eager {
        1 << 20
    } else {
        scan.stretch.weight / LETTERS_PER_STEP
    });
    let mut survivors = Vec::new();
    for (number, tile) in numbers.zip(tiles.iter()) {
        let mut confirmer = Confirmer::new(planes.positions_of(number, contig), &tile.patches, k);
        let height = tile.rows.len() - LEAD_IN;
        scan.routes.add(route(cpu), probes.len() as u64);
        for first in (0..height).step_by(BLOCK_ROWS) {
            let rows = first..height.min(first + BLOCK_ROWS);
            scan.pulse.tick(4 * rows.len() * probes.len())?;
            let allowance = (all_steps * rows.len() / total_rows) as isize;
            let next_block = &tile.rows
                [rows.end + LEAD_IN..tile.rows.len().min(rows.end + LEAD_IN + BLOCK_ROWS)];
            let mut upcoming = next_block.chunks(BLOCK_ROWS.div_ceil(probes.len().max(1)));
            probes.retain_mut(|Sifting { number, probe, sieve, steps }| {
                prefetch_rows(upcoming.next().unwrap_or_default());
                survivors.clear();
                cpu.run(Sift {
                    planes: &tile.rows,
                    rows: rows.clone(),
                    sieve,
                    k,
                    survivors: &mut survivors,
                });
                *steps += allowance;
                let outcome = survivors.iter().try_for_each(|survivor| {
                    let cell = usize::from(survivor.stripe) * height + survivor.row as usize;
                    let found =
                        Candidate { probe, number: *number, cell, mismatches: survivor.mismatches };
                    confirmer.confirm(found, steps, scan)
                });
                outcome.inspect_err(|_| unfinished.push(*number)).is_ok()
            });
        }
    }
    Ok(())
}

fn prefetch_rows(rows: &[Row]) {
    rows.as_flattened().iter().for_each(|lanes| prefetch(lanes));
}

fn route(cpu: Cpu) -> &'static str {
    match cpu.kernel() {
        Kernel::Portable => "stripe scans (portable)",
        Kernel::Avx2 => "stripe scans (AVX2)",
        Kernel::Avx512 => "stripe scans (AVX-512)",
    }
}
