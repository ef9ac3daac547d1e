//! The sumset A + B = {a + b} of two sets of integers, by the cheapest of three methods.

use rustfft::FftPlanner;
use rustfft::num_complex::Complex;

use super::routes::Route;
use super::{Thresholds, cost};

#[derive(Default)]
pub(super) struct Sumsets {
    shifted: Vec<u64>,
    sums: Vec<u64>,
    planner: Option<FftPlanner<f64>>,
}

impl Sumsets {
    /// Visits each sum up to `most` of two sorted sets, at least once. Returns the method, if
    /// there was any such sum.
    pub(super) fn for_each(
        &mut self,
        [a, b]: [&[u32]; 2],
        most: usize,
        thresholds: &Thresholds,
        mut visit: impl FnMut(usize),
    ) -> Option<Route> {
        let (least_a, least_b) = (*a.first()? as usize, *b.first()? as usize);
        let (least, room) = (least_a + least_b, most.checked_sub(least_a + least_b)?);
        let a = &a[..a.partition_point(|&value| value as usize - least_a <= room)];
        let b = &b[..b.partition_point(|&value| value as usize - least_b <= room)];
        let (a, b) = if a.len() * span(b) <= b.len() * span(a) { (a, b) } else { (b, a) };
        let size = span(a) + span(b) - 1;
        let methods = [
            (thresholds.pairwise, cost::pairwise(a.len(), b.len()), Route::Pairwise),
            (thresholds.shift_or, cost::shift_or(a.len(), b.len(), span(b), size), Route::ShiftOr),
            (true, cost::fft(size), Route::Fft),
        ];
        let (.., route) = methods.into_iter().filter(|m| m.0).min_by_key(|m| m.1)?;
        let mut visit = |sum| {
            if sum <= room {
                visit(least + sum);
            }
        };
        match route {
            Route::Pairwise => offsets(a).for_each(|i| offsets(b).for_each(|j| visit(i + j))),
            Route::ShiftOr => self.shift_or(a, b, visit),
            _ => self.convolve(a, b, visit),
        }
        Some(route)
    }

    /// ORs together the bits of B, shifted by each member of A.
    fn shift_or(&mut self, a: &[u32], b: &[u32], mut visit: impl FnMut(usize)) {
        // A word of zeros on each side, so that every word of a shifted copy is made alike.
        self.shifted.clear();
        self.shifted.resize(span(b).div_ceil(64) + 2, 0);
        offsets(b).for_each(|bit| self.shifted[1 + bit / 64] |= 1 << (bit % 64));
        self.sums.clear();
        self.sums.resize(span(a) / 64 + self.shifted.len(), 0);
        for shift in offsets(a) {
            let (words, bits) = (self.shifted.iter().zip(&self.shifted[1..]), shift % 64);
            for (sum, (below, word)) in self.sums[shift / 64..].iter_mut().zip(words) {
                *sum |= word << bits | below >> 1 >> (63 - bits);
            }
        }
        for (index, mut word) in self.sums.iter().copied().enumerate() {
            while word != 0 {
                visit(64 * index + word.trailing_zeros() as usize);
                word &= word - 1;
            }
        }
    }

    /// With A as the real part and B as the imaginary one, the square has 2 A * B as its
    /// imaginary part. The transform is padded so that no sum wraps around.
    fn convolve(&mut self, a: &[u32], b: &[u32], mut visit: impl FnMut(usize)) {
        let size = (span(a) + span(b) - 1).next_power_of_two();
        let mut values = vec![Complex::new(0.0, 0.0); size];
        offsets(a).for_each(|index| values[index].re = 1.0);
        offsets(b).for_each(|index| values[index].im = 1.0);
        let planner = self.planner.get_or_insert_with(FftPlanner::new);
        planner.plan_fft_forward(size).process(&mut values);
        values.iter_mut().for_each(|value| *value = *value * *value);
        planner.plan_fft_inverse(size).process(&mut values);
        for (sum, value) in values.iter().enumerate() {
            // The count is a whole number but for rounding, which leaves few zeros exact.
            if value.im / (2 * size) as f64 > 0.5 {
                visit(sum);
            }
        }
    }
}

fn span(set: &[u32]) -> usize {
    (set[set.len() - 1] - set[0]) as usize + 1
}

/// The members, less the least.
fn offsets(set: &[u32]) -> impl Iterator<Item = usize> {
    set.iter().map(|&value| (value - set[0]) as usize)
}

#[cfg(test)]
mod tests {
    use std::collections::BTreeSet;

    use super::*;

    fn by_fft(a: &[u32], b: &[u32]) -> Vec<usize> {
        let mut sums = Vec::new();
        Sumsets::default().convolve(a, b, |sum| sums.push(sum));
        sums
    }

    #[test]
    fn trap_an_unpadded_fft_wraps_around() {
        assert_eq!(by_fft(&[0, 7], &[0, 6]), [0, 6, 7, 13]);
    }

    #[test]
    fn trap_fft_output_above_zero_is_not_yet_a_sum() {
        // The largest transform that a pattern can need, with counts up to a third of a million.
        let thirds: Vec<u32> = (0..1 << 20).step_by(3).collect();
        let expected: Vec<_> = (0..=2 * ((1 << 20) - 1)).step_by(3).collect();
        assert!(by_fft(&thirds, &thirds) == expected);
    }

    #[test]
    fn every_method_finds_every_sum_up_to_the_bound() {
        let (mut rng, mut sumsets) = (fastrand::Rng::with_seed(1), Sumsets::default());
        let mut ran = Vec::new();
        for _ in 0..1000 {
            let [a, b] = [(); 2].map(|()| {
                let (least, span) = (rng.u32(..100), rng.u32(1..300));
                let set: BTreeSet<_> =
                    (0..rng.u8(1..40)).map(|_| least + rng.u32(..span)).collect();
                Vec::from_iter(set)
            });
            let (most, pairwise, shift_or) = (rng.usize(..800), rng.bool(), rng.bool());
            let thresholds = Thresholds { pairwise, shift_or, ..Thresholds::default() };
            let mut found = BTreeSet::new();
            ran.extend(sumsets.for_each([&a, &b], most, &thresholds, |sum| _ = found.insert(sum)));
            let sums = a.iter().flat_map(|x| b.iter().map(move |y| (x + y) as usize));
            assert_eq!(found, sums.filter(|&sum| sum <= most).collect());
        }
        assert!([Route::Pairwise, Route::ShiftOr, Route::Fft].iter().all(|r| ran.contains(r)));
    }
}
