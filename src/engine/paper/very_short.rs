//! Extend for very short strings and k = 1.
//!
//! S and `W = P[j..j + L]` differ in at most the letter p if they agree before p and after it. So
//! each is known by L pairs of names, (f(before p), g(after p)), and a pair is looked up at once.

use std::collections::{HashMap, HashSet};

use super::routes::Route;
use super::step::Step;

/// Gives each prefix of some strings a number of its own: its node in their trie.
#[derive(Default)]
struct Names(HashMap<(usize, u8), usize>);

impl Names {
    const EMPTY: usize = 0;

    /// Overwrites `names` with those of all prefixes, by length.
    fn add<'s>(&mut self, letters: impl Iterator<Item = &'s u8>, names: &mut Vec<usize>) {
        walk(letters, names, |edge| {
            let fresh = self.0.len() + 1;
            Some(*self.0.entry(edge).or_insert(fresh))
        });
    }

    /// Overwrites `names` with those of the prefixes that have one, by length.
    fn find<'s>(&self, letters: impl Iterator<Item = &'s u8>, names: &mut Vec<usize>) {
        walk(letters, names, |edge| self.0.get(&edge).copied());
    }
}

fn walk<'s>(
    letters: impl Iterator<Item = &'s u8>,
    names: &mut Vec<usize>,
    mut child: impl FnMut((usize, u8)) -> Option<usize>,
) {
    let mut name = Names::EMPTY;
    names.clear();
    names.push(name);
    names.extend(letters.map_while(|&letter| child((name, letter)).inspect(|&next| name = next)));
}

/// The pair for each p at which both halves have a name. S and W get theirs alike.
fn pairs(before: &[usize], after: &[usize], length: usize) -> impl Iterator<Item = (usize, usize)> {
    let named = length.saturating_sub(after.len())..length.min(before.len());
    named.map(move |p| (before[p], after[length - 1 - p]))
}

/// `strings` all have this length.
pub(super) fn extend(step: &mut Step, strings: &[&[u8]], length: usize) {
    step.work.tally.add(Route::VeryShort, strings.len());
    let (mut f, mut g, mut one) = (Names::default(), Names::default(), HashSet::new());
    let (mut before, mut after) = (Vec::new(), Vec::new());
    for string in strings {
        f.add(string.iter(), &mut before);
        g.add(string.iter().rev(), &mut after);
        one.extend(pairs(&before, &after, length));
    }
    for active in step.extensible(length) {
        let y = active.j() + length;
        let window = &step.pattern[active.j()..y];
        f.find(window.iter(), &mut before);
        if before.len() > length {
            step.relax(y, active.distance());
        } else if active.distance() == 0 {
            g.find(window.iter().rev(), &mut after);
            if pairs(&before, &after, length).any(|pair| one.contains(&pair)) {
                step.relax(y, 1);
            }
        }
    }
}
