//! The reduction of matching to active prefix extension (APE), as an automaton.
//!
//! ```text
//!              P:      |==========================|
//! Start        S:  ----------                          O[j] from a suffix of S
//! Extend       S:             ----------               O[j + L] from D[j]: this is APE
//! Finish       S:                           ---------  an occurrence from D[j]
//! Inside       S:   ---------------------------------  an occurrence
//! Skip         S is empty                              O[j] from D[j]
//! ```

use super::analysis::{self, Structure};
use super::groups::Groups;
use super::kangaroo::Kangaroo;
use super::prefixes::{self, Active, Prefixes};
use super::repetitive::RegionWindows;
use super::routes::Tally;
use super::step::{Step, Workspace};
use super::subject::Subject;
use super::{breaks, cost, ends, periodic, short};
use crate::engine::automaton::{Automaton, Ending};
use crate::engine::scan::Wanted;
use crate::text::sites::Strings;

pub(super) struct Reduction<'a> {
    subject: &'a Subject<'a>,
    work: Workspace,
    spare: Prefixes,
    /// How many prefixes were active after the last site.
    active: usize,
}

impl<'a> Reduction<'a> {
    pub(super) fn new(subject: &'a Subject<'a>) -> Self {
        Self { subject, work: Workspace::default(), spare: Vec::new(), active: 0 }
    }

    pub(super) fn tally(&mut self) -> &mut Tally {
        &mut self.work.tally
    }

    /// Moves the results of a step out of the workspace.
    fn collect(&mut self, wanted: Wanted, exit: &mut Prefixes, report: &mut impl FnMut(Ending)) {
        exit.clear();
        self.work.exit.drain(|j, distance| exit.push(Active::new(j, distance)));
        self.active = exit.len();
        let mut least = u16::MAX;
        self.work.endings.drain(|offset, distance| {
            if wanted == Wanted::EveryPlace || u16::from(distance) < least {
                least = distance.into();
                report(Ending { offset, lane: 0, distance });
            }
        });
    }
}

impl Automaton for Reduction<'_> {
    type State = Prefixes;

    fn idle(&self) -> Prefixes {
        Vec::new()
    }

    fn read(&mut self, state: &mut Prefixes, letters: &[u8], report: &mut impl FnMut(Ending)) {
        if !letters.is_empty() {
            let strings = Strings { offsets: &[0, letters.len() as u64], letters };
            cross(&mut Step::new(self.subject, state, &mut self.work), strings);
            self.collect(Wanted::EveryPlace, state, report);
        }
    }

    fn merge(&mut self, into: &mut Prefixes, other: &Prefixes) {
        prefixes::merge(into, other, &mut self.spare);
        std::mem::swap(into, &mut self.spare);
    }

    fn cross(
        &mut self,
        entry: &Prefixes,
        strings: Strings,
        wanted: Wanted,
        exit: &mut Prefixes,
        report: &mut impl FnMut(Ending),
    ) {
        cross(&mut Step::new(self.subject, entry, &mut self.work), strings);
        self.collect(wanted, exit, report);
    }

    fn letter_cost(&self) -> usize {
        cost::start_letter(self.subject.k.into()) + self.active
    }
}

fn cross(step: &mut Step, strings: Strings) {
    if strings.iter().any(<[u8]>::is_empty) {
        step.entry.iter().for_each(|active| step.relax(active.j(), active.distance()));
    }
    let others = strings.iter().filter(|string| !string.is_empty());
    if step.thresholds.by_cost && cost::is_small(step.entry.len(), strings) {
        for mut kangaroo in others.map(Kangaroo::new) {
            kangaroo.ends(step);
            kangaroo.extend(step);
        }
        return;
    }
    let longest_short = step.thresholds.longest_short(step.m());
    let (mut groups, mut region_windows) = (Groups::default(), RegionWindows::default());
    let mut short_strings = Vec::new();
    for string in others {
        if step.thresholds.guess_periods && groups.add_by_guess(string, step.m(), step.k) {
            continue;
        }
        let mut kangaroo = Kangaroo::new(string);
        if string.len() <= longest_short {
            short_strings.push(string);
        } else {
            match structure_of_long(step, string) {
                None => kangaroo.extend(step),
                Some(Structure::Breaks(pieces)) => breaks::extend(step, &mut kangaroo, &pieces),
                Some(Structure::Regions(found)) => {
                    region_windows.extend(step, &mut kangaroo, &found)
                }
                Some(Structure::Periodic(period, whole)) => {
                    groups.add(period, whole);
                    continue;
                }
            }
        }
        kangaroo.ends(step);
    }
    short::extend(step, short_strings);
    for group in groups.iter_mut() {
        ends::from_defects(step, group);
        periodic::extend(step, group);
    }
}

/// `None` if the string is better tried at every active prefix.
fn structure_of_long<'s>(step: &Step, string: &'s [u8]) -> Option<Structure<'s>> {
    if step.thresholds.by_cost {
        let direct = cost::direct(step.extensible(string.len()).len(), string.len(), step.k);
        let saving = direct.checked_sub(cost::analysis(string.len(), step.k))?;
        step.subject.suffixes_to_save(saving)?;
    }
    analysis::analyse(string, step.k, step.thresholds.period_ratio)
}
