//! Many probes with the same letters in brackets, such as guides with one PAM: the windows that
//! have those letters are gathered once, and the kernel sees only them.

use std::collections::BTreeMap;

use super::sieve::{Composition, Sieve};
use super::sifting::{Settings, Sifted, Sifting};
use crate::engine::confirm::Confirmer;
use crate::engine::scan::Scan;
use crate::error::Result;
use crate::pattern::Probe;
use crate::text::planes::{ROW_STEP, STRIPES, transpose};
use crate::text::tape::{LEAD_IN, Tape, WINDOW};

/// Gathering costs about as much as the kernel does for this many probes.
const FEWEST_PROBES: usize = 32;
/// The most sets that are gathered for each cell of a tape.
const MAX_GROWTH: f32 = 6.0;

/// The letters in brackets: each one's distance from the probe's end, and its base set.
type Anchor = Vec<(usize, u8)>;

#[derive(Debug)]
pub(crate) struct AnchoredGroup {
    anchor: Anchor,
    window: usize,
    members: Vec<(u32, Sieve)>,
}

impl AnchoredGroup {
    /// Takes out of `numbers` the probes that are worth grouping.
    pub(crate) fn plan(
        numbers: &mut Vec<u32>,
        probes: &[&Probe],
        settings: Settings,
        composition: Composition,
    ) -> Vec<Self> {
        let mut by_anchor: BTreeMap<Anchor, Vec<u32>> = BTreeMap::new();
        for number in std::mem::take(numbers) {
            let probe = probes[number as usize];
            let fixed = (0..WINDOW)
                .zip((0..probe.len()).rev())
                .filter(|&(_, position)| probe.is_fixed(position));
            let anchor = fixed.map(|(distance, position)| (distance, probe.accepted(position)));
            by_anchor
                .entry(anchor.filter(|&(_, set)| set < 15).collect())
                .or_default()
                .push(number);
        }
        let mut groups = Vec::new();
        for (anchor, members) in by_anchor {
            let window = members
                .iter()
                .map(|&number| probes[number as usize].len().min(WINDOW))
                .max()
                .unwrap_or(1);
            let share: f32 = anchor.iter().map(|&(_, set)| composition.chance(set)).product();
            let pays = members.len() >= FEWEST_PROBES && share * window as f32 <= MAX_GROWTH;
            if anchor.is_empty() || !(pays || settings.tuning.eager && members.len() % 2 == 1) {
                numbers.extend(members);
                continue;
            }
            let mut group = Self { anchor, window, members: Vec::new() };
            for number in members {
                match Sieve::past_brackets(probes[number as usize], settings, composition) {
                    Some(sieve) => group.members.push((number, sieve)),
                    None => numbers.push(number),
                }
            }
            groups.push(group);
        }
        groups
    }

    pub(crate) fn window(&self) -> usize {
        self.window
    }

    pub(crate) fn probes(&self) -> impl Iterator<Item = u32> {
        self.members.iter().map(|&(number, _)| number)
    }

    /// Searches for its probes, and adds to `unfinished` those that another engine must do.
    pub(crate) fn search(
        &self,
        tape: &Tape,
        probes: &[&Probe],
        settings: Settings,
        scan: &mut Scan,
        unfinished: &mut Vec<u32>,
    ) -> Result<()> {
        let cells = self.anchored_cells(tape);
        if (cells.len() * self.window) as f32 > 2.0 * MAX_GROWTH * tape.cells() as f32 {
            unfinished.extend(self.probes());
            return Ok(());
        }
        scan.routes.add("stripe scans at brackets", self.members.len() as u64);
        let height = cells.len().div_ceil(STRIPES).max(1).next_multiple_of(ROW_STEP);
        let mut sets = vec![0; LEAD_IN];
        sets.try_reserve(STRIPES * height * self.window + WINDOW)?;
        for &cell in &cells {
            sets.extend_from_slice(
                &tape.sets[cell as usize + WINDOW - self.window..][..self.window],
            );
        }
        let planes = transpose(sets, height * self.window)?;

        let members = self
            .members
            .iter()
            .map(|(number, sieve)| Sifted::new(*number, probes[*number as usize], sieve));
        let mut confirmer = Confirmer::new(tape.main.clone(), &tape.patches, settings.k);
        let cell_of = |window: usize| cells.get(window).map(|&cell| cell as usize);
        Sifting::new(settings, members.collect(), height, scan, unfinished).windows(
            (&planes, self.window),
            cell_of,
            &mut confirmer,
            scan,
        )
    }

    fn anchored_cells(&self, tape: &Tape) -> Vec<u32> {
        let (mut cells, mut fitting) = (Vec::new(), Vec::new());
        for first in (0..tape.cells()).step_by(1 << 12) {
            fitting.clear();
            fitting.resize((tape.cells() - first).min(1 << 12), 1);
            for &(distance, accepted) in &self.anchor {
                let sets = &tape.sets[LEAD_IN + first - distance..];
                fitting
                    .iter_mut()
                    .zip(sets)
                    .for_each(|(fits, set)| *fits &= u8::from(set & accepted != 0));
            }
            for (index, flags) in fitting.chunks(64).enumerate() {
                let mut bits = crate::text::tape::gather_bits(flags, 0);
                while bits != 0 {
                    cells.push((first + 64 * index) as u32 + bits.trailing_zeros());
                    bits &= bits - 1;
                }
            }
        }
        cells
    }
}
