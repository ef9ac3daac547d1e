//! Extend for short strings, one length at a time.

use super::errata_trie::ErrataTrie;
use super::kangaroo::Kangaroo;
use super::routes::Route;
use super::step::Step;
use super::{breaks, cost, factors, very_short};

pub(super) fn extend(step: &mut Step, mut strings: Vec<&[u8]>) {
    strings.retain(|string| !step.extensible(string.len()).is_empty());
    strings.sort_unstable_by_key(|&string| (string.len(), string));
    strings.dedup();
    for mut strings in strings.chunk_by(|a, b| a.len() == b.len()) {
        let length = strings[0].len();
        let is_very_short = length <= step.thresholds.longest_very_short(step.m(), step.k);
        if step.thresholds.by_cost {
            strings = extend_singly_while_cheaper(step, strings, is_very_short);
        }
        match strings {
            [] => {}
            _ if is_very_short => very_short::extend(step, strings, length),
            _ => extend_by_trie(step, strings, length),
        }
    }
}

/// Takes strings one by one until that has cost as much as a dictionary of them all would, which
/// keeps the dictionary's bound. Returns the rest.
fn extend_singly_while_cheaper<'l, 's>(
    step: &mut Step,
    mut strings: &'l [&'s [u8]],
    is_very_short: bool,
) -> &'l [&'s [u8]] {
    let (length, k) = (strings[0].len(), step.k);
    let active = step.extensible(length).len();
    let dictionary = |d| match is_very_short {
        true => cost::very_short(active, d, length),
        false => cost::trie(active, d, length, k),
    };
    let (allowance, direct) = (dictionary(strings.len()), cost::direct(active, length, k));
    let mut spent = 0;
    while let Some((string, rest)) = strings.split_first() {
        if spent > allowance && direct.saturating_mul(strings.len()) > dictionary(strings.len()) {
            break;
        }
        spent = spent.saturating_add(breaks::extend_by_blocks(step, &mut Kangaroo::new(string)));
        strings = rest;
    }
    strings
}

fn extend_by_trie(step: &mut Step, strings: &[&[u8]], length: usize) {
    let kept = factors::filter(step.subject.suffixes(), strings, step.k);
    step.work.tally.add(Route::Filtered, strings.len() - kept.len());
    if kept.is_empty() {
        return;
    }
    let Some(trie) = ErrataTrie::new(&kept, step.k, step.thresholds.trie_bytes) else {
        step.work.tally.add(Route::TrieTooLarge, 1);
        for string in kept {
            breaks::extend_by_blocks(step, &mut Kangaroo::new(string));
        }
        return;
    };
    step.work.tally.add(Route::Trie, kept.len());
    for active in step.extensible(length) {
        let y = active.j() + length;
        let budget = step.k - active.distance();
        if let Some(distance) = trie.least_distance(&step.pattern[active.j()..y], budget) {
            step.relax(y, active.distance() + distance);
        }
    }
}
