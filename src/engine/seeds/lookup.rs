//! Looks up the words of a tape in the seed table.

use std::ops::Range;

use super::table::{Entry, FLANK, KERNEL_COST, SeedTable};
use crate::engine::confirm::{Candidate, Confirmer};
use crate::engine::scan::Scan;
use crate::engine::simd::sifting::Settings;
use crate::engine::simd::vector::{Vector, Vectorized, prefetch};
use crate::error::Result;
use crate::pattern::Probe;
use crate::text::tape::{LEAD_IN, Tape, WINDOW, gather_bits};

/// Words are looked up in batches, so that their cache misses overlap.
const BATCH: usize = 1024;
const PREFETCH_DISTANCE: usize = 12;
/// Roughly the nanoseconds for one word.
const WORD_COST: usize = 4;

impl SeedTable {
    /// Searches for all its probes, and adds to `unfinished` those that another engine must do.
    pub(crate) fn search(
        &self,
        tape: &Tape,
        probes: &[&Probe],
        settings: Settings,
        scan: &mut Scan,
        unfinished: &mut Vec<u32>,
    ) -> Result<()> {
        let Settings { cpu, tuning, .. } = settings;
        scan.routes.add("seed scans", 1);
        let kernel_cost = (tape.cells() as f64 * KERNEL_COST + 100.0) * self.windows.len() as f64;
        let steps = settings.steps_for(scan) as isize;
        let mut lookup = Lookup {
            table: self,
            probes,
            planes: LinearPlanes::new(&tape.sets),
            confirmer: Confirmer::new(tape.main.clone(), &tape.patches, self.k),
            budget: if tuning.eager { 1 << 22 } else { kernel_cost as isize },
            steps: Steps { allowance: steps, left: Default::default() },
            scan,
        };
        let finished = cpu.run(&mut lookup)?;
        if finished {
            unfinished.extend(
                lookup.steps.left.iter().filter(|&(_, &left)| left < 0).map(|(&number, _)| number),
            );
        } else {
            unfinished.extend(self.probes());
        }
        Ok(())
    }
}

/// The steps that each probe's walks have left.
struct Steps {
    allowance: isize,
    left: std::collections::HashMap<u32, isize>,
}

/// A tape as one bit string for each base. Bit `PADDING + i` is for `sets[i]`.
struct LinearPlanes {
    words: Vec<[u64; 4]>,
    sets: usize,
}

const PADDING: usize = 64;

impl LinearPlanes {
    fn new(sets: &[u8]) -> Self {
        let mut words = vec![[0; 4]];
        words
            .extend(sets.chunks(64).map(|piece| [0, 1, 2, 3].map(|base| gather_bits(piece, base))));
        words.extend([[0; 4]; 3]);
        Self { words, sets: sets.len() }
    }

    /// 64 bits of each plane.
    #[inline(always)]
    fn from(&self, bit: usize) -> [u64; 4] {
        let (low, high) = (self.words[bit / 64], self.words[bit / 64 + 1]);
        std::array::from_fn(|base| {
            ((u128::from(high[base]) << 64 | u128::from(low[base])) >> (bit % 64)) as u64
        })
    }
}

struct Lookup<'l, 'a, 'p> {
    table: &'l SeedTable,
    probes: &'l [&'l Probe],
    planes: LinearPlanes,
    confirmer: Confirmer<'l>,
    /// The nanoseconds left before the vector kernel would have been quicker.
    budget: isize,
    steps: Steps,
    scan: &'l mut Scan<'a, 'p>,
}

impl Vectorized for &mut Lookup<'_, '_, '_> {
    /// Whether it finished within its budget.
    type Output = Result<bool>;

    /// No vectors here, but their instruction sets come with quick shifts and bit counts.
    #[inline(always)]
    fn run<V: Vector>(self) -> Result<bool> {
        let (mut words, mut buckets, mut passed) = (Vec::new(), Vec::new(), Vec::new());
        let mut bits = PADDING..PADDING + self.planes.sets;

        while !bits.is_empty() {
            self.list_words(&mut bits, &mut words);
            self.find_buckets(&words, &mut buckets);
            let work = WORD_COST * words.len() + self.compare_flanks(&buckets, &mut passed);
            self.budget -= work as isize;
            if self.budget < 0 {
                return Ok(false);
            }
            self.scan.pulse.tick(work)?;
            for (index, &(bit, origin)) in passed.iter().enumerate() {
                if let Some(&(_, origin)) = passed.get(index + PREFETCH_DISTANCE) {
                    prefetch(&self.table.windows[origin as usize / WINDOW]);
                }
                self.compare_window(bit as usize, origin as usize);
            }
        }
        Ok(true)
    }
}

impl Lookup<'_, '_, '_> {
    /// Lists (first bit, code) for the words that start at the next of `bits`.
    #[inline(always)]
    fn list_words(&self, bits: &mut Range<usize>, words: &mut Vec<(u32, u32)>) {
        const STRIDE: usize = 32;
        let length = self.table.seed_length;
        let mask = (1 << length) - 1;
        words.clear();
        while bits.start < bits.end && words.len() < BATCH {
            let offered @ [a, c, g, t] = self.planes.from(bits.start);
            // The code of the first base on offer at each position.
            let (low, high) = (!a & (c | !g), !(a | c));
            let (empty, several) = (!(a | c | g | t), a & c | g & t | (a | c) & (g | t));
            for shift in (0..STRIDE).filter(|shift| empty >> shift & mask == 0) {
                let first = words.len();
                words.push((
                    (bits.start + shift) as u32,
                    ((high >> shift & mask) << length | low >> shift & mask) as u32,
                ));
                let mut choices = several >> shift & mask;
                while choices != 0 {
                    let letter = choices.trailing_zeros() as usize;
                    choices &= choices - 1;
                    let mut set = (0..4)
                        .fold(0, |set, base| set | (offered[base] >> (shift + letter) & 1) << base);
                    let spelled = first..words.len();
                    let spread = |base: u32| (base >> 1 << length | base & 1) << letter;
                    let lowest = spread(set.trailing_zeros());
                    set &= set - 1;
                    while set != 0 {
                        let change = lowest ^ spread(set.trailing_zeros());
                        set &= set - 1;
                        for index in spelled.clone() {
                            words.push((words[index].0, words[index].1 ^ change));
                        }
                    }
                }
                if words.len() > 64 * BATCH {
                    bits.start += shift + 1;
                    return;
                }
            }
            bits.start += STRIDE;
        }
    }

    /// Lists (first bit, first entry, end) for the words that are seeds.
    #[inline(always)]
    fn find_buckets(&self, words: &[(u32, u32)], buckets: &mut Vec<[u32; 3]>) {
        buckets.resize(words.len(), [0; 3]);
        let mut found = 0;
        for (index, &(bit, code)) in words.iter().enumerate() {
            if let Some(&(_, code)) = words.get(index + 2 * PREFETCH_DISTANCE) {
                prefetch(&self.table.starts[code as usize]);
            }
            let (start, end) =
                (self.table.starts[code as usize], self.table.starts[code as usize + 1]);
            buckets[found] = [bit, start, end];
            found += usize::from(start < end);
        }
        buckets.truncate(found);
    }

    /// Lists (first bit, origin) for the entries whose flanks fit. Returns how many were tried.
    #[inline(always)]
    fn compare_flanks(&self, buckets: &[[u32; 3]], passed: &mut Vec<(u32, u32)>) -> usize {
        let SeedTable { entries, seed_length, k, .. } = self.table;
        let mut tried = 0;
        passed.clear();
        for (index, &[bit, start, end]) in buckets.iter().enumerate() {
            if let Some(&[_, start, _]) = buckets.get(index + PREFETCH_DISTANCE) {
                prefetch(&entries[start as usize]);
            }
            let flanks = |bits: u64| {
                u32::from(bits as u16) | ((bits >> (FLANK + seed_length)) as u32) << FLANK
            };
            let [a, c, g, t] = self.planes.from(bit as usize - FLANK).map(flanks);
            let bucket = &entries[start as usize..end as usize];
            tried += bucket.len();
            for &Entry { low_bits, high_bits, compared, origin } in bucket {
                let (a_or_c, g_or_t) = (a ^ (a ^ c) & low_bits, g ^ (g ^ t) & low_bits);
                let offered = a_or_c ^ (a_or_c ^ g_or_t) & high_bits;
                if (compared & !offered).count_ones() <= u32::from(*k) {
                    passed.push((bit, origin));
                }
            }
        }
        tried
    }

    #[inline(always)]
    fn compare_window(&mut self, bit: usize, origin: usize) {
        let (window, seed_start) = (&self.table.windows[origin / WINDOW], origin % WINDOW);
        // The lead-in is as long as a window less one, so the window of cell c starts at set c.
        let Some(cell) = (bit - PADDING)
            .checked_sub(seed_start)
            .filter(|cell| cell + LEAD_IN < self.planes.sets)
        else {
            return;
        };
        let offered = self.planes.from(PADDING + cell);
        let wrong = (0..4)
            .fold(window.compared, |wrong, base| wrong & !(offered[base] & window.accepted[base]));
        if wrong & window.fixed != 0 || wrong.count_ones() > u32::from(self.table.k) {
            return;
        }
        // Only the first seed that occurs reports the window.
        let mut earlier = window.seeds & ((1 << seed_start) - 1);
        while earlier != 0 {
            if wrong >> earlier.trailing_zeros() & ((1 << self.table.seed_length) - 1) == 0 {
                return;
            }
            earlier &= earlier - 1;
        }
        let (number, mismatches) = (window.number, wrong.count_ones() as u8);
        let found = Candidate { probe: self.probes[number as usize], number, cell, mismatches };
        if self.confirmer.settle(found, window.length as usize, self.scan) {
            return;
        }
        let steps = self.steps.left.entry(number).or_insert(self.steps.allowance);
        if *steps >= 0 && self.confirmer.confirm(found, steps, self.scan).is_err() {
            *steps = -1;
        }
    }
}
