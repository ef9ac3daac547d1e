//! Extend for near-periodic strings with a common period.
//!
//! Outside the exception set, a string matters only by its phase, its number of defects mu and
//! its length. So the strings collapse into sets of lengths, the active prefixes of a window into
//! sets X by phase, region and distance, and all their extensions are the sumsets X + Len.

use super::groups::Group;
use super::kangaroo::Kangaroo;
use super::period::{NearPeriodic, Period};
use super::prefixes::within;
use super::routes::Route;
use super::step::Step;
use super::windows::{self, Class, Window};
use super::{cost, exceptions};

pub(super) fn extend(step: &mut Step, Group { period, members }: &mut Group) {
    members.sort_unstable_by_key(|member| member.string.len());
    let mut rest = &members[..];
    while let Some(shortest) = rest.first() {
        let class = Class::starting_at(shortest.string.len(), step.thresholds.class_divisor);
        let active = step.extensible(class.lo).len();
        if active == 0 {
            return;
        }
        let members;
        (members, rest) = rest.split_at(rest.partition_point(|m| m.string.len() < class.hi));
        let direct = members.len().saturating_mul(cost::direct_periodic(active, class.lo));
        if step.thresholds.by_cost && direct < cost::class(active, class.lo) {
            members.iter().for_each(|member| Kangaroo::new(member.string).extend(step));
        } else {
            extend_class(step, period, class, members);
        }
    }
}

fn extend_class(step: &mut Step, period: &Period, class: Class, members: &[NearPeriodic]) {
    step.work.tally.add(Route::Periodic, members.len());
    let (m, q, active) = (step.m(), period.q(), step.extensible(class.lo));
    let limit = step.k + members.iter().map(|member| member.defects.len()).fold(0, Ord::max);
    let next_active = |from| within(active, from..m).first().map(|active| active.j());
    let lengths = Lengths::collapse(members, step.k);
    let mut starts = Starts { sets: vec![Vec::new(); q * (step.k + 1)], used: Vec::new() };
    for window in windows::of_class(step, period, class, limit, next_active) {
        for member in members {
            let xs = 1..m as isize - member.string.len() as isize;
            exceptions::land(step, (&window, q), member, xs);
        }
        starts.add_lengths(step, (&window, q), class, &lengths);
    }
}

/// `Len[phase][mu]`, in order.
struct Lengths {
    phase: usize,
    mu: usize,
    lengths: Vec<u32>,
}

impl Lengths {
    /// Sorted by phase and mu. A string with more than k defects can match only in E.
    fn collapse(members: &[NearPeriodic], k: usize) -> Vec<Self> {
        let key = |m: &NearPeriodic| (m.phase, m.string.len() as u32, m.defects.len());
        let mut keys: Vec<_> = members.iter().map(key).filter(|&(.., mu)| mu <= k).collect();
        keys.sort_unstable();
        keys.dedup_by_key(|&mut (phase, length, _)| (phase, length));
        keys.sort_by_key(|&(phase, _, mu)| (phase, mu));
        let set = |same: &[(usize, u32, usize)]| Self {
            phase: same[0].0,
            mu: same[0].2,
            lengths: same.iter().map(|&(_, length, _)| length).collect(),
        };
        keys.chunk_by(|a, b| (a.0, a.2) == (b.0, b.2)).map(set).collect()
    }
}

/// The sets X of one region.
struct Starts {
    /// By phase and distance.
    sets: Vec<Vec<u32>>,
    used: Vec<usize>,
}

impl Starts {
    fn add_lengths(
        &mut self,
        step: &mut Step,
        (window, q): (&Window, usize),
        class: Class,
        lengths: &[Lengths],
    ) {
        let levels = step.k + 1;
        // The last region includes the end of the window. Finish has the end of P.
        let last_y = window.span.end.min(step.m() - 1);
        let mut rest = within(step.entry, window.span.start..(last_y + 1).saturating_sub(class.lo));
        while let Some(first) = rest.first() {
            let ahead = &window.defects[window.rank(first.j())..];
            let region_end = |passed: usize| ahead.get(passed).map_or(last_y, |&t| t.min(last_y));
            let region;
            (region, rest) = rest.split_at(rest.partition_point(|x| x.j() <= region_end(0)));
            for active in region {
                let set = (window.phase + active.j()) % q * levels + active.distance();
                if self.sets[set].is_empty() {
                    self.used.push(set);
                }
                self.sets[set].push(active.j() as u32);
            }
            for set in self.used.drain(..) {
                let (phase, e) = (set / levels, set % levels);
                let from_phase = &lengths[lengths.partition_point(|len| len.phase < phase)..];
                for len in from_phase.iter().take_while(|l| l.phase == phase && e + l.mu < levels) {
                    let spare = step.k - e - len.mu;
                    let passable = &ahead[..spare.min(ahead.len())];
                    let work = &mut *step.work;
                    let relax = |y| {
                        let passed = passable.partition_point(|&t| t < y);
                        work.exit.relax(y, (e + len.mu + passed) as u8);
                    };
                    let (sets, most) = ([&self.sets[set][..], &len.lengths], region_end(spare));
                    if let Some(route) = work.sumsets.for_each(sets, most, step.thresholds, relax) {
                        work.tally.add(route, 1);
                    }
                }
                self.sets[set].clear();
            }
        }
    }
}
