//! The last letters of a probe, compiled for the kernel.

use super::sifting::Settings;
use crate::engine::tuning::Kernel;
use crate::pattern::Probe;
use crate::text::Text;
use crate::text::tape::WINDOW;

/// Counters have at most five digits.
const MAX_MISMATCHES: u8 = 31;

/// The most letters in one term of a group.
const WIDEST: usize = 3;

/// How likely a cell is to offer each base. It steers the order of tests, never the result.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Composition([f32; 4]);

impl Composition {
    pub(crate) fn sample(text: &Text) -> Self {
        const SAMPLES: usize = 256;
        let Some(contig) = text.contigs.iter().max_by_key(|contig| contig.reference.len()) else {
            return Self([0.25; 4]);
        };
        let mut counts = [8.0; 4];
        let pieces = contig.reference.chunks(contig.reference.len() / (SAMPLES / 16) + 1);
        for letter in pieces.flat_map(|piece| piece.iter().take(64)) {
            if let Some(base) = crate::alphabet::BASES.iter().position(|base| base == letter) {
                counts[base] += 1.0;
            }
        }
        let total: f32 = counts.iter().sum();
        let variation = (contig.sites.len() as f32 / (contig.reference.len() + 1) as f32).min(1.0);
        Self(counts.map(|count| count / total + variation / 4.0))
    }

    pub(super) fn chance(self, set: u8) -> f32 {
        (0..4).filter(|base| set >> base & 1 != 0).map(|base| self.0[base]).sum::<f32>().min(1.0)
    }
}

/// A letter of the window that accepts several bases.
#[derive(Clone, Copy, Debug)]
pub(super) struct Ambiguous {
    pub(super) row: u8,
    pub(super) accepted: u8,
    pub(super) fixed: bool,
}

/// A letter with one base is the number of its plane in the window: 4 * row + base.
#[derive(Debug, Default)]
pub(crate) struct Sieve {
    pub(super) fixed: Vec<u8>,
    /// The rarest bases first.
    pub(super) free: Vec<u8>,
    pub(super) ambiguous: Vec<Ambiguous>,
    /// How many groups of each width, from 1, it takes to rule out nearly every row. They take
    /// the free letters in order, the widest first.
    pub(super) first_groups: [usize; WIDEST],
}

impl Sieve {
    /// `None` if the window would rule out too little.
    pub(crate) fn new(probe: &Probe, settings: Settings, composition: Composition) -> Option<Self> {
        Self::build(probe, settings, composition, true)
    }

    /// For windows that are known to have the letters in brackets.
    pub(super) fn past_brackets(
        probe: &Probe,
        settings: Settings,
        composition: Composition,
    ) -> Option<Self> {
        Self::build(probe, settings, composition, false)
    }

    fn build(
        probe: &Probe,
        settings: Settings,
        composition: Composition,
        with_brackets: bool,
    ) -> Option<Self> {
        let Settings { k, tuning, .. } = settings;
        if k > MAX_MISMATCHES {
            return None;
        }
        let mut sieve = Self::default();
        let mut survival = Survival::new(k);
        for (row, position) in (0..WINDOW as u8).rev().zip((0..probe.len()).rev()) {
            let (accepted, fixed) = (probe.accepted(position), probe.is_fixed(position));
            match accepted.count_ones() {
                _ if fixed && !with_brackets => {}
                1 if fixed => sieve.fixed.push(4 * row + accepted.trailing_zeros() as u8),
                1 => sieve.free.push(4 * row + accepted.trailing_zeros() as u8),
                2 | 3 => sieve.ambiguous.push(Ambiguous { row, accepted, fixed }),
                _ => {}
            }
        }
        let chance = |plane: &u8| composition.chance(1 << (plane % 4));
        sieve.free.sort_by(|a, b| chance(a).total_cmp(&chance(b)));
        sieve.fixed.iter().for_each(|plane| survival.add(chance(plane), true));

        let chances: Vec<_> = sieve.free.iter().map(chance).collect();
        sieve.first_groups = plan_first_look(&chances, &survival, settings);
        chances.iter().for_each(|&chance| survival.add(chance, false));
        for letter in &sieve.ambiguous {
            survival.add(composition.chance(letter.accepted), letter.fixed);
        }
        // What survives a window that is the whole probe is a hit, which every engine pays for.
        let tolerable = if probe.len() <= WINDOW { 0.25 } else { 0.01 };
        (tuning.eager || survival.of_cell() < tolerable).then_some(sieve)
    }
}

/// The groups that cost least, for free letters with these chances of a match.
fn plan_first_look(chances: &[f32], start: &Survival, settings: Settings) -> [usize; WIDEST] {
    // A row that survives is done again in full, which costs about this many groups of width 1.
    const SECOND_LOOK: f32 = 16.0;
    // A genome's repeats let more rows survive than random letters would.
    const REPEATS: f32 = 1.3;
    // What a group's adders cost, where its loads cost its width.
    let adders = match settings.k {
        0 => 0.0,
        1 => 1.0,
        _ => 3.0,
    };
    // With AVX-512 an adder is as cheap as a load.
    let widest = if settings.cpu.kernel() == Kernel::Avx512 { 1 } else { WIDEST };
    let mut best = (SECOND_LOOK * start.of_row(), [0; WIDEST]);
    for limit in 1..=widest {
        let (mut survival, mut left, mut groups, mut spent) =
            (start.clone(), chances, [0; WIDEST], 0.0);
        while left.len() >= 4 && spent < best.0 {
            let width = limit.min(left.len() / 4);
            let letters;
            (letters, left) = left.split_at(4 * width);
            for term in letters.chunks(width) {
                survival
                    .add(term.iter().map(|chance| (chance * REPEATS).min(1.0)).product(), false);
            }
            groups[width - 1] += 1;
            spent += (width as f32 + adders) / (1.0 + adders);
            let cost = spent + SECOND_LOOK * survival.of_row();
            if cost < best.0 {
                best = (cost, groups);
            }
        }
    }
    best.1
}

/// The chance that a cell has each number of mismatches up to k.
#[derive(Clone)]
struct Survival(Vec<f32>);

impl Survival {
    fn new(k: u8) -> Self {
        Self((0..=k).map(|mismatches| f32::from(mismatches == 0)).collect())
    }

    fn add(&mut self, match_chance: f32, fixed: bool) {
        let mismatch_chance = if fixed { 0.0 } else { 1.0 - match_chance };
        let mut fewer = 0.0;
        for chance in &mut self.0 {
            (*chance, fewer) = (*chance * match_chance + fewer * mismatch_chance, *chance);
        }
    }

    fn of_cell(&self) -> f32 {
        self.0.iter().sum()
    }

    fn of_row(&self) -> f32 {
        1.0 - (-self.of_cell() * crate::text::planes::STRIPES as f32).exp()
    }
}
