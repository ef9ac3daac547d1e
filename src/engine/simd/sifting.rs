//! Runs probes over planes, and confirms what survives for as long as that pays.

use super::kernel::{BLOCK_ROWS, Sift, Survivor};
use super::pattern_lanes::LONGEST_PROBE;
use super::sieve::Sieve;
use super::token_kernel::{ReadTokens, TokenAutomaton};
use super::vector::{Cpu, prefetch};
use crate::engine::confirm::{Candidate, Confirmer, LETTERS_PER_STEP};
use crate::engine::scan::Scan;
use crate::engine::tuning::Tuning;
use crate::error::Result;
use crate::pattern::Probe;
use crate::text::planes::Row;
use crate::text::tape::LEAD_IN;
use crate::text::tokens::TokenSpan;

/// What the filters share during a query.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Settings<'a> {
    pub(crate) k: u8,
    pub(crate) cpu: Cpu,
    pub(crate) tuning: &'a Tuning,
}

impl Settings<'_> {
    /// What the walks of one probe may cost in a stretch before an automaton would be quicker.
    pub(crate) fn steps_for(&self, scan: &Scan) -> usize {
        let steps =
            if self.tuning.eager { 1 << 20 } else { scan.stretch.weight / LETTERS_PER_STEP };
        self.tuning.walk_steps.unwrap_or(steps)
    }
}

/// A probe on its way through a stretch.
#[derive(Debug)]
pub(crate) struct Sifted<'a> {
    number: u32,
    probe: &'a Probe,
    sieve: &'a Sieve,
    /// What it would cost without a filter, as a part of the scalar automaton's time.
    pub(super) share: f64,
    steps: isize,
}

impl<'a> Sifted<'a> {
    pub(crate) fn new(number: u32, probe: &'a Probe, sieve: &'a Sieve) -> Self {
        Self { number, probe, sieve, share: 1.0, steps: 0 }
    }

    pub(crate) fn with_share(self, share: f64) -> Self {
        Self { share, ..self }
    }

    pub(super) fn fits_a_lane(&self) -> bool {
        self.probe.len() <= LONGEST_PROBE
    }
}

pub(super) struct Sifting<'a> {
    settings: Settings<'a>,
    probes: Vec<Sifted<'a>>,
    /// Those that have overspent go here.
    unfinished: &'a mut Vec<u32>,
    /// Every row samples all stripes, so a probe that overspends on some rows will on the rest.
    steps_per_row: f64,
    survivors: Vec<Survivor>,
}

impl<'a> Sifting<'a> {
    /// `rows` is the height of all the planes that will follow.
    pub(super) fn new(
        settings: Settings<'a>,
        probes: Vec<Sifted<'a>>,
        rows: usize,
        scan: &Scan,
        unfinished: &'a mut Vec<u32>,
    ) -> Self {
        let steps_per_row = settings.steps_for(scan) as f64 / rows as f64;
        Self { settings, probes, unfinished, steps_per_row, survivors: Vec::new() }
    }

    pub(super) fn len(&self) -> usize {
        self.probes.len()
    }

    pub(super) fn give_up(&mut self) {
        self.unfinished.extend(self.probes.drain(..).map(|probe| probe.number));
    }

    /// Takes all probes over one block of windows, then over the next. Windows are `stride` rows
    /// apart, and `cell_of` finds the tape's cell from a window's number.
    pub(super) fn windows(
        &mut self,
        (planes, stride): (&[Row], usize),
        cell_of: impl Fn(usize) -> Option<usize>,
        confirmer: &mut Confirmer,
        scan: &mut Scan,
    ) -> Result<()> {
        let Self { settings: Settings { k, cpu, .. }, probes, unfinished, survivors, .. } = self;
        let height = (planes.len() - LEAD_IN) / stride;
        for first in (0..height).step_by(BLOCK_ROWS) {
            let rows = first..height.min(first + BLOCK_ROWS);
            scan.pulse.tick(8 * rows.len() * probes.len())?;
            let later = &planes[LEAD_IN + rows.end * stride..];
            let mut upcoming = later[..later.len().min(BLOCK_ROWS)]
                .chunks(BLOCK_ROWS.div_ceil(probes.len().max(1)));
            probes.retain_mut(|Sifted { number, probe, sieve, share, steps }| {
                upcoming
                    .next()
                    .unwrap_or_default()
                    .as_flattened()
                    .iter()
                    .for_each(|lanes| prefetch(lanes));
                survivors.clear();
                cpu.run(Sift {
                    planes: &planes[stride - 1..],
                    stride,
                    rows: rows.clone(),
                    sieve,
                    k: *k,
                    survivors,
                });
                *steps += (self.steps_per_row * *share * rows.len() as f64) as isize;
                let outcome = survivors.iter().try_for_each(|survivor| {
                    let Some(cell) = cell_of(survivor.number(height)) else { return Ok(()) };
                    let found =
                        Candidate { probe, number: *number, cell, mismatches: survivor.mismatches };
                    confirmer.confirm(found, steps, scan)
                });
                outcome.inspect_err(|_| unfinished.push(*number)).is_ok()
            });
        }
        Ok(())
    }

    /// Takes one probe after another over a tile of tokens.
    pub(super) fn tokens(
        &mut self,
        planes: &[Row],
        span: &TokenSpan,
        confirmer: &mut Confirmer,
        scan: &mut Scan,
    ) -> Result<()> {
        for mut sifted in std::mem::take(&mut self.probes) {
            if self.read_tokens(&mut sifted, &planes[LEAD_IN..], span, confirmer, scan)? {
                self.probes.push(sifted);
            } else {
                self.unfinished.push(sifted.number);
            }
        }
        Ok(())
    }

    /// Says whether it finished.
    fn read_tokens(
        &mut self,
        Sifted { number, probe, share, steps, .. }: &mut Sifted,
        planes: &[Row],
        span: &TokenSpan,
        confirmer: &mut Confirmer,
        scan: &mut Scan,
    ) -> Result<bool> {
        let (Settings { k, cpu, .. }, height) = (self.settings, planes.len());
        let Some(automaton) = &mut TokenAutomaton::new(probe, k) else { return Ok(false) };
        scan.pulse.tick(height * automaton.row_cost())?;
        cpu.run(ReadTokens {
            automaton,
            planes,
            rows: TokenAutomaton::warm_up_rows(height),
            survivors: None,
        });
        automaton.pass_on();
        // What the warm-up leaves of the excess comes in the first rows.
        *steps += (self.steps_per_row * *share * height as f64 / 8.0) as isize;
        for first in (0..height).step_by(BLOCK_ROWS) {
            let rows = first..height.min(first + BLOCK_ROWS);
            *steps += (self.steps_per_row * *share * rows.len() as f64) as isize;
            self.survivors.clear();
            cpu.run(ReadTokens { automaton, planes, rows, survivors: Some(&mut self.survivors) });
            let contig = scan.contig;
            let mut letters =
                self.survivors.iter().filter_map(|found| span.locate(contig, found.number(height)));
            if letters
                .try_for_each(|last| confirmer.walk(probe, *number, last, steps, scan))
                .is_err()
            {
                return Ok(false);
            }
        }
        Ok(true)
    }
}
