//! The scalar automaton, with the paper's routes at the sites and runs where they cost less.

use super::cost;
use super::hybrid_state::{FEW_WORDS, State, in_form};
use super::large_sites::{LARGE_SITE, crossing_cost, has_long_alleles};
use super::reduction::Reduction;
use super::routes::Route;
use super::subject::Subject;
use crate::engine::automaton::{self, Automaton, Ending};
use crate::engine::scalar::counters::Counters;
use crate::engine::scalar::{self, LetterClasses};
use crate::engine::scan::{Scan, Wanted};
use crate::error::Result;
use crate::text::sites::Strings;

/// The scalar automaton reads this many letters before the choice is made again.
const STRIDE: usize = 256;

pub(super) fn search(subject: &Subject, number: u32, scan: &mut Scan) -> Result<()> {
    let is_short = subject.probe.len() <= 64 * FEW_WORDS;
    if is_short && subject.thresholds.handover_letters.is_none() && !has_long_alleles(scan) {
        return scalar::search(subject.probe, number, subject.k, scan);
    }
    match subject.k {
        ..=1 => Hybrid::<1>::search(subject, number, scan),
        2..=3 => Hybrid::<2>::search(subject, number, scan),
        4..=15 => Hybrid::<4>::search(subject, number, scan),
        _ => Hybrid::<8>::search(subject, number, scan),
    }
}

struct Hybrid<'a, const BITS: usize> {
    subject: &'a Subject<'a>,
    scalar: Counters<BITS>,
    paper: Reduction<'a>,
    /// For a copy of a state in the other form.
    converted: State<BITS>,
    /// How many letters the probe tells apart.
    letter_classes: usize,
    /// Whether the thresholds overrule the estimates.
    is_forced: bool,
}

impl<'a, const BITS: usize> Hybrid<'a, BITS> {
    fn search(subject: &'a Subject<'a>, number: u32, scan: &mut Scan) -> Result<()> {
        let mut hybrid = Self {
            subject,
            scalar: Counters::new(subject.probe, subject.k),
            paper: Reduction::new(subject),
            converted: State::idle(),
            letter_classes: LetterClasses::new([subject.probe]).examples.len(),
            is_forced: subject.thresholds.handover_letters.is_some(),
        };
        scan.routes.add("scalar scans", 1);
        automaton::run(&mut hybrid, &[number], scan)?;
        hybrid.paper.tally().add_to(scan.routes);
        Ok(())
    }

    /// Whether the paper's routes are estimated to cross these strings sooner.
    fn paper_pays(&self, state: &State<BITS>, strings: Strings) -> bool {
        let (d, letters, k) = (strings.len(), strings.total_letters(), usize::from(self.subject.k));
        if let Some(least) = self.subject.thresholds.handover_letters {
            return letters >= least;
        }
        // Each string of a site also costs a copy and a merge.
        let scalar = cost::scalar(letters + 2 * (d - 1), state.word_count(), BITS);
        let Some(budget) = scalar.checked_sub(cost::SITE) else { return false };
        let active = state.active(budget / cost::PREFIX);
        let Some(budget) = budget.checked_sub(active * cost::PREFIX) else { return false };

        let length = letters.div_ceil(d);
        // Equal strings are extended once, and there are only so many short ones.
        let distinct = d.min(self.letter_classes.saturating_pow(length.min(64) as u32));
        let mut extend = cost::direct(active, length, k);
        if length >= 4 * (k + 1) {
            extend = extend.min(cost::analysis(length, k));
        }
        let by_paper = d * (cost::STRING + cost::start(length, k)) + distinct * extend;
        if (state.word_count() > FEW_WORDS || length > STRIDE) && by_paper < budget {
            return true;
        }
        budget >= LARGE_SITE
            && (d > 1 || !state.is_few_words())
            && crossing_cost(strings, active, self.subject.probe.len(), k)
                .is_some_and(|cost| cost < budget)
    }

    fn read_choosing(
        &mut self,
        state: &mut State<BITS>,
        letters: &[u8],
        report: &mut impl FnMut(Ending),
    ) {
        let mut done = 0;
        while done < letters.len() {
            let rest = &letters[done..];
            let strings = Strings { offsets: &[0, rest.len() as u64], letters: rest };
            let may_pay = self.is_forced || !state.is_few_words() || rest.len() > STRIDE;
            let by_paper = may_pay && self.paper_pays(state, strings);
            state.convert(by_paper, self.subject);
            let report = &mut |end: Ending| report(Ending { offset: done + end.offset, ..end });
            if by_paper {
                self.paper.tally().add(Route::Handover, 1);
                return self.paper.read(&mut state.list, rest, report);
            }
            self.scalar.read(&mut state.words, &rest[..rest.len().min(STRIDE)], report);
            done += STRIDE;
        }
    }

    fn cross_choosing(
        &mut self,
        entry: &State<BITS>,
        strings: Strings,
        wanted: Wanted,
        exit: &mut State<BITS>,
        report: &mut impl FnMut(Ending),
    ) {
        let by_paper = self.paper_pays(entry, strings);
        if !by_paper && strings.total_letters() > STRIDE * strings.len() {
            // Any of these may go on to activate many prefixes.
            let mut branch = State::idle();
            *exit = State::idle();
            for letters in strings.iter() {
                branch.clone_from(entry);
                self.read_choosing(&mut branch, letters, report);
                self.merge(exit, &branch);
            }
            return;
        }
        let entry = in_form(entry, by_paper, &mut self.converted, self.subject);
        exit.is_list = by_paper;
        if by_paper {
            self.paper.tally().add(Route::Handover, 1);
            self.paper.cross(&entry.list, strings, wanted, &mut exit.list, report);
        } else {
            self.scalar.cross(&entry.words, strings, wanted, &mut exit.words, report);
        }
    }
}

impl<const BITS: usize> Automaton for Hybrid<'_, BITS> {
    type State = State<BITS>;

    fn idle(&self) -> State<BITS> {
        State::idle()
    }

    #[inline]
    fn read(&mut self, state: &mut State<BITS>, letters: &[u8], report: &mut impl FnMut(Ending)) {
        if state.is_few_words() && letters.len() <= STRIDE && !self.is_forced {
            self.scalar.read(&mut state.words, letters, report);
        } else {
            self.read_choosing(state, letters, report);
        }
    }

    #[inline]
    fn merge(&mut self, into: &mut State<BITS>, other: &State<BITS>) {
        if !into.is_list && !other.is_list {
            return self.scalar.merge(&mut into.words, &other.words);
        }
        // The form of the state that has more to convert.
        let size = |state: &State<BITS>| state.word_count() + state.active(usize::MAX);
        let as_list = if size(into) >= size(other) { into.is_list } else { other.is_list };
        into.convert(as_list, self.subject);
        let other = in_form(other, as_list, &mut self.converted, self.subject);
        match as_list {
            true => self.paper.merge(&mut into.list, &other.list),
            false => self.scalar.merge(&mut into.words, &other.words),
        }
    }

    #[inline]
    fn cross(
        &mut self,
        entry: &State<BITS>,
        strings: Strings,
        wanted: Wanted,
        exit: &mut State<BITS>,
        report: &mut impl FnMut(Ending),
    ) {
        if entry.is_few_words() && strings.total_letters() <= STRIDE && !self.is_forced {
            exit.is_list = false;
            self.scalar.cross(&entry.words, strings, wanted, &mut exit.words, report);
        } else {
            self.cross_choosing(entry, strings, wanted, exit, report);
        }
    }

    fn letter_cost(&self) -> usize {
        self.scalar.letter_cost()
    }
}
