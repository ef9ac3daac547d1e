//! Approximate periods. A *defect* is a position that differs from the repeated unit Q.

use memchr::memmem;

use super::compare::common_prefix;

/// A primitive string Q of q letters, in its least rotation, so that all rotations share it.
#[derive(Debug)]
pub(super) struct Period {
    q: usize,
    /// Q repeated, so that a long run can be compared at once from any phase.
    tiled: Vec<u8>,
}

/// A string that is a repetition of Q but for some defects.
#[derive(Debug)]
pub(super) struct NearPeriodic<'s> {
    pub(super) string: &'s [u8],
    /// `string[p]` is held against `Q[(phase + p) % q]`.
    pub(super) phase: usize,
    /// M, in order. It is never cut short: defects of P can cancel any number of them.
    pub(super) defects: Vec<usize>,
}

impl Period {
    /// The period of `string[at..at + q]`, which must be primitive, and the phase of `string[0]`.
    pub(super) fn of(string: &[u8], at: usize, q: usize) -> (Self, usize) {
        const LONG_RUN: usize = 512;
        let (unit, turn) = (&string[at..at + q], least_rotation(&string[at..at + q]));
        let tiled = [&unit[turn..], &unit[..turn]].concat().repeat(1 + LONG_RUN.div_ceil(q));
        (Self { q, tiled }, (q - (at + turn) % q) % q)
    }

    #[inline]
    pub(super) fn q(&self) -> usize {
        self.q
    }

    pub(super) fn unit(&self) -> &[u8] {
        &self.tiled[..self.q]
    }

    /// The phase of `string[0]`, if `string[at..at + q]` is a rotation of Q.
    pub(super) fn phase_by_block(&self, string: &[u8], at: usize) -> Option<usize> {
        let turn = memmem::find(&self.tiled[..2 * self.q - 1], string.get(at..at + self.q)?)?;
        Some((turn + self.q - at % self.q) % self.q)
    }

    /// The defects of `string[from..]`, where `string[0]` has this phase.
    pub(super) fn defects(
        &self,
        string: &[u8],
        phase: usize,
        mut from: usize,
    ) -> impl Iterator<Item = usize> {
        std::iter::from_fn(move || {
            let run = &self.tiled[(phase + from) % self.q..][..self.tiled.len() - self.q];
            loop {
                let equal = common_prefix(string.get(from..)?, run);
                from += equal;
                if equal < run.len() {
                    from += 1;
                    return Some(from - 1).filter(|&defect| defect < string.len());
                }
            }
        })
    }

    /// The string with its defects, unless they are more than `most`.
    pub(super) fn fit<'s>(
        &self,
        string: &'s [u8],
        phase: usize,
        most: usize,
    ) -> Option<NearPeriodic<'s>> {
        let defects: Vec<_> = self.defects(string, phase, 0).take(most + 1).collect();
        (defects.len() <= most).then_some(NearPeriodic { string, phase, defects })
    }
}

/// The least period of a string that is not empty, from its longest border.
pub(super) fn least_period(string: &[u8]) -> usize {
    let (mut borders, mut border) = (vec![0; string.len()], 0);
    for (end, &letter) in string.iter().enumerate().skip(1) {
        while border > 0 && string[border] != letter {
            border = borders[border - 1];
        }
        border += usize::from(string[border] == letter);
        borders[end] = border;
    }
    string.len() - border
}

/// Where the least rotation starts. Of two candidates, the loser skips all that it has matched.
fn least_rotation(unit: &[u8]) -> usize {
    let (q, mut best, mut rival, mut equal) = (unit.len(), 0, 1, 0);
    while rival < q && equal < q {
        let (a, b) = (unit[(best + equal) % q], unit[(rival + equal) % q]);
        if a == b {
            equal += 1;
        } else if a < b {
            (rival, equal) = (rival + equal + 1, 0);
        } else {
            best = rival.max(best + equal + 1);
            (rival, equal) = (best + 1, 0);
        }
    }
    best
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn all_rotations_have_one_period_and_their_own_phase() {
        for bits in 0..1 << 11 {
            let unit: Vec<u8> = (0..11).map(|bit| (bits >> bit & 1) as u8).collect();
            let string = unit.repeat(3);
            let q = least_period(&string);
            let least = string.windows(q).min().unwrap();
            for at in 0..q {
                let (period, phase) = Period::of(&string, at, q);
                assert_eq!(period.unit(), least);
                assert_eq!(period.defects(&string, phase, 0).count(), 0);
                assert_eq!(period.phase_by_block(&string, at), Some(phase));
            }
        }
    }
}
