//! Cuts a string greedily into substrings of P. That filters short strings, and lets the suffix
//! array of P answer for a string of the text, which is never indexed itself.

use super::suffixes::Suffixes;

/// `S[start..end]`, the longest prefix of `S[start..]` that occurs in P.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub(super) struct Factor {
    pub(super) start: usize,
    pub(super) end: usize,
    /// Where it occurs; `None` for a single letter that P does not have.
    pub(super) source: Option<u32>,
}

pub(super) fn factors(suffixes: &Suffixes, string: &[u8]) -> impl Iterator<Item = Factor> {
    let mut end = 0;
    std::iter::from_fn(move || {
        let start = end;
        let rest = Some(&string[start..]).filter(|rest| !rest.is_empty())?;
        end += suffixes.longest_prefix(rest).max(1);
        let source = suffixes.occurrences(&string[start..end]).first().copied();
        Some(Factor { start, end, source })
    })
}

/// Drops strings that cannot occur in P, and all but one of those that P cannot tell apart.
///
/// An occurrence is at most k + 1 clean runs and k letters, and greedy cutting needs the fewest
/// factors. A string that passes need not occur.
pub(super) fn filter<'s>(suffixes: &Suffixes, strings: &[&'s [u8]], k: usize) -> Vec<&'s [u8]> {
    let most = 2 * k + 1;
    let cut = |&string| (factors(suffixes, string).take(most + 1).collect::<Vec<_>>(), string);
    let mut kept: Vec<_> = strings.iter().map(cut).filter(|(cut, _)| cut.len() <= most).collect();
    kept.sort_unstable();
    kept.dedup_by(|(a, _), (b, _)| a == b);
    kept.into_iter().map(|(_, string)| string).collect()
}
