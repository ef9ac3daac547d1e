//! Extend from the exact occurrences of disjoint pieces of S, of which k mismatches spoil at most k.

use std::ops::Range;

use super::cost;
use super::kangaroo::Kangaroo;
use super::routes::Route;
use super::step::Step;

/// For a long string with 2k breaks. A break has no short period, so it occurs O(km / L) times.
pub(super) fn extend(step: &mut Step, kangaroo: &mut Kangaroo, breaks: &[Range<usize>]) {
    by_pieces(step, kangaroo, breaks.iter().cloned(), Route::Breaks);
}

/// For any string: k + 1 blocks, which have no such bound. Returns the estimated time it took.
pub(super) fn extend_by_blocks(step: &mut Step, kangaroo: &mut Kangaroo) -> usize {
    let (length, blocks) = (kangaroo.string().len(), step.k + 1);
    let direct = cost::direct(step.extensible(length).len(), length, step.k);
    let saving = direct.checked_sub(cost::lookups(blocks)).filter(|_| blocks <= length);
    if saving.and_then(|saving| step.subject.suffixes_to_save(saving)).is_none() {
        kangaroo.extend(step);
        return direct;
    }
    let block = |index| index * length / blocks..(index + 1) * length / blocks;
    by_pieces(step, kangaroo, (0..blocks).map(block), Route::Blocks)
}

/// Returns the estimated time it took.
fn by_pieces(
    step: &mut Step,
    kangaroo: &mut Kangaroo,
    pieces: impl Iterator<Item = Range<usize>>,
    route: Route,
) -> usize {
    let (string, suffixes) = (kangaroo.string(), step.subject.suffixes());
    let found: Vec<_> =
        pieces.map(|piece| (piece.start, suffixes.occurrences(&string[piece]))).collect();
    let voting = found.iter().map(|(_, occurrences)| occurrences.len()).sum::<usize>() * cost::VOTE;
    let direct = cost::direct(step.extensible(string.len()).len(), string.len(), step.k);
    if step.thresholds.by_cost && direct < voting {
        kangaroo.extend(step);
    } else {
        step.work.tally.add(route, 1);
        let mut votes = Vec::new();
        for &(offset, occurrences) in &found {
            let starts = occurrences.iter().filter_map(|&y| (y as usize).checked_sub(offset));
            votes.extend(starts.filter(|x| x + string.len() < step.m()));
        }
        votes.sort_unstable();
        let needed = found.len() - step.k;
        for same in votes.chunk_by(usize::eq).filter(|same| same.len() >= needed) {
            kangaroo.verify(step, same[0]);
        }
    }
    cost::lookups(found.len()) + voting.min(direct)
}
