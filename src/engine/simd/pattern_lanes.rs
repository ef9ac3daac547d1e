//! An exact automaton with a probe in each of 512 lanes. It needs no planes, so it suits any
//! text, however degenerate, and any alphabet.
//!
//! The probes are aligned at their ends. Before a shorter one stand positions that match
//! everything and are always active.

use super::vector::{Cpu, Vector, Vectorized};
use crate::engine::automaton::{self, Automaton, Ending};
use crate::engine::scalar::LetterClasses;
use crate::engine::scalar::counters::{Sliced, bias};
use crate::engine::scan::Scan;
use crate::error::Result;
use crate::pattern::Probe;
use crate::text::planes::{Lanes, STRIPES};

pub(crate) const LANES: usize = STRIPES;
/// Past this, the scalar automaton gains more by skipping the prefixes that are not active.
pub(crate) const LONGEST_PROBE: usize = 64;

/// The tables for up to [`LANES`] probes.
#[derive(Debug)]
pub(crate) struct PatternLanes {
    class_of: [u8; 256],
    /// For each letter class and position: the mismatches, and those in brackets.
    masks: Vec<[Lanes; 2]>,
    /// For each position, the lanes whose probe begins after it.
    padding: Vec<Lanes>,
    used: Lanes,
}

impl PatternLanes {
    pub(crate) fn new(probes: &[&Probe]) -> Self {
        let LetterClasses { class_of, examples } = LetterClasses::new(probes.iter().copied());
        let positions = probes.iter().map(|probe| probe.len()).max().unwrap_or(1);
        let mut masks = vec![[Lanes::default(); 2]; examples.len() * positions];
        let (mut padding, mut used) = (vec![Lanes::default(); positions], Lanes::default());
        for (lane, probe) in probes.iter().enumerate() {
            let mark =
                |lanes: &mut Lanes, set: bool| lanes.0[lane / 64] |= u64::from(set) << (lane % 64);
            let first = positions - probe.len();
            mark(&mut used, true);
            padding[..first].iter_mut().for_each(|lanes| mark(lanes, true));
            for (masks, &letter) in masks.chunks_mut(positions).zip(&examples) {
                for (position, [mismatch, forbidden]) in masks[first..].iter_mut().enumerate() {
                    mark(mismatch, !probe.accepts(position, letter));
                    mark(forbidden, !probe.accepts(position, letter) && probe.is_fixed(position));
                }
            }
        }
        Self { class_of, masks, padding, used }
    }

    /// Whether one scan with the lanes is quicker than a scalar scan for each of `probes`.
    pub(crate) fn pays(probes: usize, longest: usize, k: u8) -> bool {
        let digits = 1 + k.max(1).ilog2() as usize;
        probes > longest * (digits + 1) / 2
    }

    /// `numbers` has those of the probes that it was built from.
    pub(crate) fn search(&self, numbers: &[u32], k: u8, cpu: Cpu, scan: &mut Scan) -> Result<()> {
        scan.routes.add("scans with patterns in lanes", 1);
        match k {
            ..2 => automaton::run(&mut Machine::<1> { tables: self, k, cpu }, numbers, scan),
            2..4 => automaton::run(&mut Machine::<2> { tables: self, k, cpu }, numbers, scan),
            4..8 => automaton::run(&mut Machine::<3> { tables: self, k, cpu }, numbers, scan),
            _ => automaton::run(&mut Machine::<6> { tables: self, k, cpu }, numbers, scan),
        }
    }
}

struct Machine<'a, const BITS: usize> {
    tables: &'a PatternLanes,
    k: u8,
    cpu: Cpu,
}

type Counters<const BITS: usize> = Sliced<Lanes, BITS>;

impl<const BITS: usize> Machine<'_, BITS> {
    #[inline(always)]
    fn fresh(&self, active: Lanes) -> Counters<BITS> {
        Sliced {
            active,
            digits: std::array::from_fn(|bit| Lanes::splat(bias(BITS, self.k) >> bit & 1 != 0)),
        }
    }
}

impl<const BITS: usize> Automaton for Machine<'_, BITS> {
    type State = Vec<Counters<BITS>>;

    fn idle(&self) -> Self::State {
        self.tables.padding.iter().map(|&padding| self.fresh(padding)).collect()
    }

    fn read(&mut self, state: &mut Self::State, letters: &[u8], report: &mut impl FnMut(Ending)) {
        self.cpu.run(Read { machine: self, state, letters, report });
    }

    fn merge(&mut self, into: &mut Self::State, other: &Self::State) {
        self.cpu.run(Merge { into, other });
    }

    fn letter_cost(&self) -> usize {
        self.tables.padding.len() * BITS
    }
}

#[inline(always)]
fn load<V: Vector, const BITS: usize>(counters: &Counters<BITS>) -> Sliced<V, BITS> {
    let mut loaded = Sliced { active: V::load(&counters.active), digits: [V::splat(false); BITS] };
    for (digit, lanes) in loaded.digits.iter_mut().zip(&counters.digits) {
        *digit = V::load(lanes);
    }
    loaded
}

#[inline(always)]
fn store<V: Vector, const BITS: usize>(loaded: Sliced<V, BITS>, counters: &mut Counters<BITS>) {
    counters.active = loaded.active.store();
    for (lanes, digit) in counters.digits.iter_mut().zip(loaded.digits) {
        *lanes = digit.store();
    }
}

struct Read<'a, const BITS: usize> {
    machine: &'a Machine<'a, BITS>,
    state: &'a mut [Counters<BITS>],
    letters: &'a [u8],
    report: &'a mut dyn FnMut(Ending),
}

impl<const BITS: usize> Vectorized for Read<'_, BITS> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self) {
        let Self { machine, state, letters, report } = self;
        let tables = machine.tables;
        let empty_prefix = load::<V, BITS>(&machine.fresh(tables.used));
        for (offset, &letter) in letters.iter().enumerate() {
            let masks =
                &tables.masks[usize::from(tables.class_of[usize::from(letter)]) * state.len()..];
            let mut shorter = empty_prefix;
            for (counters, [mismatch, forbidden]) in state.iter_mut().zip(masks) {
                let longer = shorter.count(V::load(mismatch), V::load(forbidden));
                shorter = load(counters);
                store(longer, counters);
            }
            let whole = &state[state.len() - 1];
            if !(!V::load(&whole.active)).is_all_ones() {
                for lane in whole.active.ones() {
                    let distance =
                        (Lanes::value(&whole.digits, lane) - bias(BITS, machine.k)) as u8;
                    report(Ending { offset, lane, distance });
                }
            }
        }
    }
}

struct Merge<'a, const BITS: usize> {
    into: &'a mut [Counters<BITS>],
    other: &'a [Counters<BITS>],
}

impl<const BITS: usize> Vectorized for Merge<'_, BITS> {
    type Output = ();

    #[inline(always)]
    fn run<V: Vector>(self) {
        for (mine, theirs) in self.into.iter_mut().zip(self.other) {
            store(load::<V, BITS>(mine).least(load(theirs)), mine);
        }
    }
}
