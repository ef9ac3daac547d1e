//! The structure of a long string, after Charalampopoulos, Kociumaka and Wellnitz: it has 2k
//! breaks, or repetitive regions that cover 3/8 of it, or an approximate period. In the first two
//! cases it has few occurrences in P.

use std::ops::Range;

use super::period::{NearPeriodic, Period, least_period};

pub(super) enum Structure<'s> {
    /// Disjoint pieces without a short period.
    Breaks(Vec<Range<usize>>),
    Regions(Vec<Region<'s>>),
    /// With fewer than 8k defects.
    Periodic(Period, NearPeriodic<'s>),
}

/// A piece R of S with a short period, and just enough defects to make 8k in L letters.
pub(super) struct Region<'s> {
    pub(super) offset: usize,
    pub(super) period: Period,
    pub(super) piece: NearPeriodic<'s>,
}

impl<'s> Region<'s> {
    /// `phase` is that of the whole string.
    fn new(string: &'s [u8], span: Range<usize>, period: Period, phase: usize) -> Self {
        let (offset, string) = (span.start, &string[span]);
        let phase = (phase + offset) % period.q();
        let defects = period.defects(string, phase, 0).collect();
        Self { offset, period, piece: NearPeriodic { string, phase, defects } }
    }
}

/// `None` if the string is too short to be cut into 8k pieces. For k = 0 it is analysed as for 1.
pub(super) fn analyse(string: &[u8], k: usize, period_ratio: usize) -> Option<Structure<'_>> {
    let (length, k) = (string.len(), k.max(1));
    let f = Some(length / (8 * k)).filter(|&f| f > 0)?;
    let is_dense = |defects: usize, letters: usize| defects * length >= 8 * k * letters;
    let (mut breaks, mut regions, mut covered, mut j) = (Vec::new(), Vec::new(), 0, 0);
    // Breaks cover less than L/4 and regions less than 3L/8, so the next piece always fits.
    while breaks.len() < 2 * k {
        let q = least_period(&string[j..j + f]);
        if period_ratio * k * q > length {
            breaks.push(j..j + f);
            j += f;
            continue;
        }
        let (period, phase) = Period::of(string, j, q);
        let mut defects = Vec::new();
        let last = period.defects(string, phase, j).find(|&p| {
            defects.push(p);
            is_dense(defects.len(), p + 1 - j)
        });
        if let Some(last) = last {
            regions.push(Region::new(string, j..last + 1, period, phase));
            (covered, j) = (covered + last + 1 - j, last + 1);
            if 8 * covered >= 3 * length {
                return Some(Structure::Regions(regions));
            }
            continue;
        }
        let earlier: Vec<_> = period.defects(&string[..j], phase, 0).collect();
        let mut leftwards = earlier.iter().rev().zip(defects.len() + 1..);
        return Some(match leftwards.find(|&(&p, count)| is_dense(count, length - p)) {
            Some((&p, _)) => {
                Structure::Regions(vec![Region::new(string, p..length, period, phase)])
            }
            None => {
                let defects = [earlier, defects].concat();
                Structure::Periodic(period, NearPeriodic { string, phase, defects })
            }
        });
    }
    Some(Structure::Breaks(breaks))
}
