//! The seeds of many probes, by their letters.

use crate::error::Result;
use crate::pages;
use crate::pattern::Probe;
use crate::text::tape::WINDOW;

/// The letters on each side of a seed that its entry holds.
pub(super) const FLANK: usize = 16;
/// The table has 4^length buckets.
const LONGEST_SEED: usize = 12;

/// Rough costs in nanoseconds: of a text letter, of an entry that it meets, and of one probe's
/// letter in the vector kernel.
const LETTER_COST: f64 = 3.0;
const ENTRY_COST: f64 = 6.0;
pub(super) const KERNEL_COST: f64 = 0.01;

/// The last letters of a probe. Bit 63 of each word stands for its last letter.
#[derive(Clone, Copy, Debug)]
#[repr(align(64))]
pub(super) struct Window {
    /// Where each base is accepted.
    pub(super) accepted: [u64; 4],
    /// The letters that can mismatch.
    pub(super) compared: u64,
    pub(super) fixed: u64,
    /// The first letter of each seed.
    pub(super) seeds: u64,
    pub(super) number: u32,
    /// Of the whole probe.
    pub(super) length: u32,
}

/// One seed, with the letters beside it, which rule out most of its occurrences.
#[derive(Clone, Copy, Debug, Default)]
pub(super) struct Entry {
    /// The two bits of each base: the low half is the left flank.
    pub(super) low_bits: u32,
    pub(super) high_bits: u32,
    pub(super) compared: u32,
    /// The window's index times 64, plus the bit of the seed's first letter.
    pub(super) origin: u32,
}

#[derive(Debug)]
pub(crate) struct SeedTable {
    pub(super) k: u8,
    pub(super) seed_length: usize,
    longest_window: usize,
    pub(super) windows: Vec<Window>,
    /// The entries of seed `code` are `entries[starts[code]..starts[code + 1]]`.
    pub(super) starts: Vec<u32>,
    pub(super) entries: Vec<Entry>,
}

impl Window {
    fn new(probe: &Probe, number: u32) -> Self {
        let mut window = Self {
            accepted: [0; 4],
            compared: 0,
            fixed: 0,
            seeds: 0,
            number,
            length: probe.len() as u32,
        };
        for (bit, position) in (0..WINDOW).rev().zip((0..probe.len()).rev()) {
            let set = probe.accepted(position);
            (0..4).for_each(|base| window.accepted[base] |= u64::from(set >> base & 1) << bit);
            window.compared |= u64::from(set & 15 != 15) << bit;
            window.fixed |= u64::from(probe.is_fixed(position)) << bit;
        }
        window
    }

    /// The letters that accept just one base.
    fn plain(&self) -> u64 {
        let [a, c, g, t] = self.accepted;
        (a ^ c ^ g ^ t) & !(a & c | g & t)
    }

    /// The first letters of k + 1 runs of plain letters, as far right as they go.
    fn place_seeds(&self, k: u8, length: usize) -> Option<u64> {
        let mut starts = (1..length).fold(self.plain(), |starts, _| starts & starts >> 1);
        let mut seeds = 0;
        for _ in 0..=k {
            let start = starts.checked_ilog2()? as usize;
            seeds |= 1 << start;
            starts &= (1 << (start + 1).saturating_sub(length)) - 1;
        }
        Some(seeds)
    }

    /// Each seed's code and entry.
    fn entries(&self, index: usize, length: usize) -> impl Iterator<Item = (usize, Entry)> {
        let [_, c, g, t] = self.accepted;
        let (low, high, plain) = (c | t, g | t, self.plain());
        let starts =
            std::iter::successors(Some(self.seeds), |&rest| Some(rest & rest.wrapping_sub(1)));
        starts.take_while(|&rest| rest != 0).map(move |rest| {
            let start = rest.trailing_zeros() as usize;
            let flanks = |bits: u64| {
                let padded = u128::from(bits) << FLANK >> start;
                u32::from(padded as u16) | ((padded >> (FLANK + length)) as u32) << FLANK
            };
            let seed = |bits: u64| (bits >> start) as usize & ((1 << length) - 1);
            let origin = (index * WINDOW + start) as u32;
            let entry = Entry {
                low_bits: flanks(low),
                high_bits: flanks(high),
                compared: flanks(plain),
                origin,
            };
            (seed(high) << length | seed(low), entry)
        })
    }
}

impl SeedTable {
    /// A table of the probes that gain from one on a text of this size; `None` if too few do.
    pub(crate) fn plan(
        probes: &[&Probe],
        k: u8,
        letters: u64,
        eager: bool,
    ) -> Result<Option<Self>> {
        if !eager && (probes.len() as f64) * KERNEL_COST < LETTER_COST {
            return Ok(None);
        }
        let mut windows = Vec::new();
        pages::reserve(&mut windows, probes.len())?;
        windows.extend(probes.iter().zip(0..).map(|(probe, number)| Window::new(probe, number)));
        let sample = || windows.iter().step_by(windows.len() / 1000 + 1);
        let seeds = f64::from(k) + 1.0;
        let gain = |length: usize| {
            let share = sample().filter(|window| window.place_seeds(k, length).is_some()).count()
                as f64
                / sample().count() as f64;
            let (seeded, buckets) = (share * probes.len() as f64, 4f64.powi(length as i32));
            if eager {
                return seeded - length.abs_diff(6) as f64 / 8.0;
            }
            let per_letter = seeded * (KERNEL_COST - seeds * ENTRY_COST / buckets) - LETTER_COST;
            // On a small text, it is the start of each scan that costs.
            per_letter * letters as f64 + 500.0 * seeded * f64::from(per_letter > 0.0)
                - 4.0 * buckets
        };
        let gains =
            (1..=LONGEST_SEED).map(|length| (gain(length), length)).filter(|&(gain, _)| gain > 0.0);
        let Some((_, seed_length)) = gains.max_by(|a, b| a.0.total_cmp(&b.0)) else {
            return Ok(None);
        };
        windows.retain_mut(|window| {
            window.place_seeds(k, seed_length).map(|seeds| window.seeds = seeds).is_some()
        });
        let longest = windows.iter().map(|window| window.length as usize).max();
        Self::build(windows, k, seed_length, longest.unwrap_or(1).min(WINDOW)).map(Some)
    }

    fn build(
        windows: Vec<Window>,
        k: u8,
        seed_length: usize,
        longest_window: usize,
    ) -> Result<Self> {
        let all = || {
            windows
                .iter()
                .enumerate()
                .flat_map(|(index, window)| window.entries(index, seed_length))
        };
        let mut starts = Vec::new();
        pages::reserve(&mut starts, (1 << (2 * seed_length)) + 1)?;
        starts.resize((1 << (2 * seed_length)) + 1, 0);
        all().for_each(|(code, _)| starts[code] += 1);
        let mut total = 0;
        for start in &mut starts {
            total += *start;
            *start = total;
        }
        let mut entries = Vec::new();
        pages::reserve(&mut entries, total as usize)?;
        entries.resize(total as usize, Entry::default());
        for (code, entry) in all() {
            starts[code] -= 1;
            entries[starts[code] as usize] = entry;
        }
        Ok(Self { k, seed_length, longest_window, windows, starts, entries })
    }

    pub(crate) fn window(&self) -> usize {
        self.longest_window
    }

    /// The numbers of its probes, in order.
    pub(crate) fn probes(&self) -> impl Iterator<Item = u32> {
        self.windows.iter().map(|window| window.number)
    }
}
