//! The suffix array of P: where a string occurs, and longest common extensions (LCE).

use super::compare::common_prefix;

/// Range minima are tabulated for whole blocks of this many ranks.
const BLOCK: usize = 16;

pub(super) struct Suffixes {
    pattern: Box<[u8]>,
    /// Starts, in the order of their suffixes.
    sorted: Vec<u32>,
    ranks: Vec<u32>,
    /// What each suffix shares with the one ranked before it.
    shared: Vec<u32>,
    /// `least[level][block]` is the minimum of `shared` over 2^level blocks.
    least: Vec<Vec<u32>>,
}

impl Suffixes {
    pub(super) fn new(pattern: &[u8]) -> Self {
        let mut sorted = vec![0; pattern.len()];
        divsufsort::sort_in_place(pattern, &mut sorted);
        let sorted: Vec<u32> = sorted.into_iter().map(i32::cast_unsigned).collect();
        let mut ranks = vec![0; sorted.len()];
        sorted.iter().zip(0..).for_each(|(&start, rank)| ranks[start as usize] = rank);

        // Kasai et al.: dropping a suffix's first letter loses at most one shared letter.
        let (mut shared, mut known) = (vec![0; sorted.len()], 0);
        for (start, &rank) in ranks.iter().enumerate().filter(|&(_, &rank)| rank > 0) {
            let before = sorted[rank as usize - 1] as usize;
            known += common_prefix(&pattern[start + known..], &pattern[before + known..]);
            shared[rank as usize] = known as u32;
            known = known.saturating_sub(1);
        }

        let blocks: Vec<u32> = shared.chunks(BLOCK).map(minimum).collect();
        let mut least = vec![blocks];
        for level in 0..least[0].len().ilog2() as usize {
            let pairs = least[level].iter().zip(&least[level][1 << level..]);
            least.push(pairs.map(|(&left, &right)| left.min(right)).collect());
        }
        Self { pattern: pattern.into(), sorted, ranks, shared, least }
    }

    /// The length of the longest common prefix of `P[i..]` and `P[j..]`.
    pub(super) fn lce(&self, i: usize, j: usize) -> usize {
        if i == j {
            return self.pattern.len() - i;
        }
        let (a, b) = (self.ranks[i] as usize, self.ranks[j] as usize);
        let (from, to) = (a.min(b) + 1, a.max(b) + 1);
        let (first, last) = (from.div_ceil(BLOCK), to / BLOCK);
        if first >= last {
            return minimum(&self.shared[from..to]) as usize;
        }
        let level = (last - first).ilog2() as usize;
        let blocks = self.least[level][first].min(self.least[level][last - (1 << level)]);
        let left = minimum(&self.shared[from..first * BLOCK]);
        blocks.min(left).min(minimum(&self.shared[last * BLOCK..to])) as usize
    }

    /// The starts of all exact occurrences in P. The first is the same for equal strings.
    pub(super) fn occurrences(&self, letters: &[u8]) -> &[u32] {
        let rest = &self.sorted[self.count_below(letters)..];
        let occurs = |&start: &u32| self.suffix(start).starts_with(letters);
        // Most strings are rare, so the end is sought by doubling.
        let mut bound = 1;
        while rest.get(bound - 1).is_some_and(occurs) {
            bound *= 2;
        }
        let unknown = &rest[bound / 2..rest.len().min(bound - 1)];
        &rest[..bound / 2 + unknown.partition_point(occurs)]
    }

    /// The length of the longest prefix of `letters` that occurs in P.
    pub(super) fn longest_prefix(&self, letters: &[u8]) -> usize {
        let rank = self.count_below(letters);
        let neighbours = &self.sorted[rank.saturating_sub(1)..self.sorted.len().min(rank + 1)];
        neighbours.iter().map(|&start| common_prefix(self.suffix(start), letters)).fold(0, Ord::max)
    }

    fn count_below(&self, letters: &[u8]) -> usize {
        self.sorted.partition_point(|&start| self.suffix(start) < letters)
    }

    fn suffix(&self, start: u32) -> &[u8] {
        &self.pattern[start as usize..]
    }
}

fn minimum(values: &[u32]) -> u32 {
    values.iter().fold(u32::MAX, |least, &value| least.min(value))
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn extensions_and_occurrences_agree_with_plain_comparison() {
        let mut rng = fastrand::Rng::with_seed(1);
        for m in [1, 2, 3, 15, 16, 17, 33, 100, 300].repeat(4) {
            let rarity = rng.u8(2..30);
            let pattern: Vec<u8> = (0..m).map(|_| 255 * u8::from(rng.u8(..rarity) == 0)).collect();
            let suffixes = Suffixes::new(&pattern);
            for i in 0..m {
                for j in 0..m {
                    let equal = pattern[i..].iter().zip(&pattern[j..]).take_while(|(a, b)| a == b);
                    assert_eq!(suffixes.lce(i, j), equal.count());
                }
                let piece = &pattern[i..rng.usize(i + 1..=m)];
                let mut found = suffixes.occurrences(piece).to_vec();
                found.sort();
                let expected = (0..m as u32).filter(|&j| pattern[j as usize..].starts_with(piece));
                assert_eq!(found, expected.collect::<Vec<_>>());
            }
        }
    }
}
