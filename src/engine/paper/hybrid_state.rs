//! D as the scalar automaton keeps it, in words of counters, or as the paper's routes do, in a list.
//! A state stays in the form in which it was last used, so a change of route is paid for once.

use super::prefixes::{Active, Prefixes};
use super::subject::Subject;
use crate::engine::scalar::counters::{Word, bias};

/// Up to this many words, the scalar automaton is quick on anything but a large repeat.
pub(super) const FEW_WORDS: usize = 2;

/// D, in one of two forms. The other holds only its memory.
#[derive(Debug)]
pub(super) struct State<const BITS: usize> {
    pub(super) is_list: bool,
    pub(super) words: Vec<Word<BITS>>,
    pub(super) list: Prefixes,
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
    pub(super) fn idle() -> Self {
        Self { is_list: false, words: vec![Word::INACTIVE], list: Vec::new() }
    }

    /// Whether it is surely best left to the scalar automaton.
    #[inline]
    pub(super) fn is_few_words(&self) -> bool {
        !self.is_list && self.words.len() <= FEW_WORDS
    }

    /// The words that it has, or would have.
    pub(super) fn word_count(&self) -> usize {
        match self.is_list {
            true => self.list.last().map_or(1, |longest| longest.j().div_ceil(64)),
            false => self.words.len(),
        }
    }

    /// The number of active prefixes, or any number above `enough` if there are more.
    pub(super) fn active(&self, enough: usize) -> usize {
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

    pub(super) fn convert(&mut self, to_list: bool, subject: &Subject) {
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

/// The state itself, or a copy in `spare` if it has the other form.
pub(super) fn in_form<'s, const BITS: usize>(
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
