//! Extend for a long string with repetitive regions.
//!
//! With k mismatches in all, the regions R that have more than 4k|R| / L cover less than L / 4. So
//! each region votes, with its length, for the starts at which it has no more than that.

use std::collections::HashMap;

use super::analysis::Region;
use super::exceptions;
use super::kangaroo::Kangaroo;
use super::routes::Route;
use super::step::Step;
use super::windows::{self, Class, Window};

/// The windows of P for each unit, class and limit, which the strings of a site share.
#[derive(Default)]
pub(super) struct RegionWindows(HashMap<(Vec<u8>, Class, usize), Vec<Window>>);

impl RegionWindows {
    pub(super) fn extend(&mut self, step: &mut Step, kangaroo: &mut Kangaroo, regions: &[Region]) {
        step.work.tally.add(Route::Regions, 1);
        let length = kangaroo.string().len();
        let starts = step.m().saturating_sub(length);
        let (mut votes, mut covered) = (Vec::new(), 0);
        for Region { offset, period, piece } in regions {
            let weight = piece.string.len();
            covered += weight;
            let allowed = 4 * step.k * weight / length;
            let class = Class::containing(weight, step.thresholds.class_divisor);
            let limit = piece.defects.len() + allowed;
            let windows = (self.0.entry((period.unit().to_vec(), class, limit)))
                .or_insert_with(|| windows::of_class(step, period, class, limit, Some));
            // R has more defects than it may have mismatches, so it occurs only where some cancel.
            let xs = *offset as isize..(offset + starts) as isize;
            for window in windows.iter() {
                let window = (window, period.q());
                exceptions::for_each(step.pattern, window, piece, xs.clone(), |x, distance| {
                    if distance <= allowed {
                        votes.push((x as usize - offset, weight));
                    }
                });
            }
        }
        votes.sort_unstable();
        for same in votes.chunk_by(|a, b| a.0 == b.0) {
            let weight: usize = same.iter().map(|&(_, weight)| weight).sum();
            if 4 * weight + length >= 4 * covered {
                kangaroo.verify(step, same[0].0);
            }
        }
    }
}
