//! The scalar automaton, with the paper's routes at the sites and runs where they cost less.
//!
//! Both keep the same D, as words of counters or as a list. A state stays in the form in which it
//! was last used, so a change of route is paid for once.

use super::prefixes::{Active, Prefixes};
use super::reduction::Reduction;
use super::routes::Route;
use super::subject::Subject;
use super::{cost, groups};
use crate::engine::automaton::{self, Automaton, Ending};
use crate::engine::scalar;
use crate::engine::scalar::counters::{Counters, Word, bias};
use crate::engine::scan::{Scan, Wanted};
use crate::error::Result;
use crate::text::sites::Strings;

/// Up to this many words, the scalar automaton is quick on anything but a large repeat.
const FEW_WORDS: usize = 2;
/// The scalar automaton reads this many letters before the choice is made again.
const STRIDE: usize = 256;
/// The least letters of a site that is examined for a period.
const LARGE_SITE: usize = 2048;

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

/// Whether a good part of the stretch is in alleles that are long on average.
fn has_long_alleles(scan: &Scan) -> bool {
    let (sites, stretch) = (&scan.contig.sites, scan.stretch);
    let reference: usize = stretch.itinerary.legs.iter().map(|leg| leg.end - leg.start).sum();
    let letters = stretch.weight.saturating_sub(reference);
    if letters < LARGE_SITE.max(reference / 4) {
        return false;
    }
    let first_alleles = &sites.columns().first_alleles;
    let before = |position| first_alleles[sites.count_starting_before(position)] as usize;
    let legs = stretch.itinerary.legs.iter();
    letters >= 16 * legs.map(|leg| before(leg.end + 1) - before(leg.start)).sum::<usize>()
}

/// D, in one of two forms. The other holds only its memory.
#[derive(Debug)]
struct State<const BITS: usize> {
    is_list: bool,
    words: Vec<Word<BITS>>,
    list: Prefixes,
}

impl<const BITS: usize> Clone for State<BITS> {
    fn clone(&self) -> Self {
        Self { is_list: self.is_list, words: self.words.clone(), list: self.list.clone() }
    }

    fn clone_from(&mut self, source: &Self) {
        self.is_list = source.is_list;
        match self.is_list {
            true => self.list.clone_from(&source.list),
            false => self.words.clone_from(&source.words),
        }
    }
}

impl<const BITS: usize> State<BITS> {
    fn idle() -> Self {
        Self { is_list: false, words: vec![Word::INACTIVE], list: Vec::new() }
    }

    /// Whether it is surely best left to the scalar automaton.
    #[inline]
    fn is_few_words(&self) -> bool {
        !self.is_list && self.words.len() <= FEW_WORDS
    }

    /// The words that it has, or would have.
    fn word_count(&self) -> usize {
        match self.is_list {
            true => self.list.last().map_or(1, |longest| longest.j().div_ceil(64)),
            false => self.words.len(),
        }
    }

    /// The number of active prefixes, or any number above `enough` if there are more.
    fn active(&self, enough: usize) -> usize {
        if self.is_list {
            return self.list.len();
        }
        let mut count = 0;
        for word in self.words.iter().filter(|word| word.active != 0) {
            count += word.active.count_ones() as usize;
            if count > enough {
                break;
            }
        }
        count
    }

    fn convert(&mut self, to_list: bool, subject: &Subject) {
        let bias = bias(BITS, subject.k);
        if to_list && !self.is_list {
            self.list.clear();
            for (index, word) in self.words.iter().enumerate() {
                let mut rest = word.active;
                while rest != 0 {
                    let counter = rest.trailing_zeros() as usize;
                    rest &= rest - 1;
                    // The counters run on past the end of P.
                    let j = 64 * index + counter + 1;
                    if j < subject.probe.len() {
                        self.list.push(Active::new(j, (word.value(counter) - bias) as u8));
                    }
                }
            }
        } else if !to_list && self.is_list {
            self.words.clear();
            self.words.resize(self.word_count(), Word::INACTIVE);
            for active in &self.list {
                let (word, counter) =
                    (&mut self.words[(active.j() - 1) / 64], (active.j() - 1) % 64);
                let value = active.distance() as u64 + u64::from(bias);
                word.active |= 1 << counter;
                (0..BITS).for_each(|bit| word.digits[bit] |= (value >> bit & 1) << counter);
            }
        }
        self.is_list = to_list;
    }
}

struct Hybrid<'a, const BITS: usize> {
    subject: &'a Subject<'a>,
    scalar: Counters<BITS>,
    paper: Reduction<'a>,
    /// For a copy of a state in the other form.
    converted: State<BITS>,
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

        let length = letters / d;
        let mut extend = cost::direct(active, length, k);
        if length >= 4 * (k + 1) {
            extend = extend.min(cost::analysis(length, k));
        }
        if state.word_count() > FEW_WORDS && letters * cost::start_letter(k) + d * extend < budget {
            return true;
        }
        let is_cheap_repeat = |sample| {
            groups::guess(strings.get(sample), self.subject.probe.len(), k).is_some_and(
                |(period, _)| {
                    cost::class(active, length) + d * cost::periodic_string(length, period.q(), k)
                        < budget
                },
            )
        };
        budget >= LARGE_SITE
            && (d > 1 || !state.is_few_words())
            && [d / 2, d - 1].into_iter().any(is_cheap_repeat)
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
            let by_paper =
                (self.is_forced || !state.is_few_words()) && self.paper_pays(state, strings);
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

/// The state itself, or a copy in `spare` if it has the other form.
fn in_form<'s, const BITS: usize>(
    state: &'s State<BITS>,
    as_list: bool,
    spare: &'s mut State<BITS>,
    subject: &Subject,
) -> &'s State<BITS> {
    if state.is_list == as_list {
        return state;
    }
    spare.clone_from(state);
    spare.convert(as_list, subject);
    spare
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
