//! Compares letters a word or a vector at a time.

pub(super) const WORD: usize = 8;
pub(super) const VECTOR: usize = 32;

/// The number of places in which two words of letters differ.
#[inline(always)]
pub(super) fn word_mismatches(left: &[u8; WORD], right: &[u8; WORD]) -> usize {
    const ONES: u64 = u64::MAX / 255;
    let xor = u64::from_le_bytes(*left) ^ u64::from_le_bytes(*right);
    let differing = ((((xor & (127 * ONES)) + 127 * ONES) | xor) >> 7) & ONES;
    (differing.wrapping_mul(ONES) >> 56) as usize
}

/// Counts the mismatches of `head`, of at most 255 letters, at the first offsets of a string.
pub(super) fn head_mismatches(head: &[u8], string: &[u8], counts: &mut [u8]) {
    counts.fill(head.len() as u8);
    for (at, &wanted) in head.iter().enumerate() {
        for (count, &letter) in counts.iter_mut().zip(&string[at..]) {
            *count = count.wrapping_sub(u8::from(letter == wanted));
        }
    }
}

/// The length of the longest common prefix.
#[inline]
pub(super) fn common_prefix(left: &[u8], right: &[u8]) -> usize {
    let vectors = left.as_chunks::<VECTOR>().0.iter().zip(right.as_chunks::<VECTOR>().0);
    let mut equal = VECTOR * vectors.take_while(|(a, b)| a == b).count();
    for (a, b) in left[equal..].as_chunks().0.iter().zip(right[equal..].as_chunks().0) {
        let xor = u64::from_le_bytes(*a) ^ u64::from_le_bytes(*b);
        if xor != 0 {
            return equal + xor.trailing_zeros() as usize / 8;
        }
        equal += WORD;
    }
    equal + left[equal..].iter().zip(&right[equal..]).take_while(|(a, b)| a == b).count()
}
