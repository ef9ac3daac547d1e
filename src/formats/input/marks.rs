//! Finds the bytes that are no letters. They can be a few bytes apart, where a `memchr` for each
//! would be slow.

/// The most bytes that [`Marks::find`] takes.
pub(super) const SPAN: usize = 16 << 10;
/// As many bits as two words hold from any bit of their first byte on.
const REACH: usize = 120;

/// One bit for each byte of a span, and one more for its end.
pub(super) struct Marks([u8; SPAN / 8 + 16]);

impl Marks {
    /// `marked` must be simple enough to vectorise.
    #[inline]
    pub(super) fn find(span: &[u8], marked: impl Fn(u8) -> bool) -> Self {
        let mut bits = [0; _];
        let (chunks, rest) = span.as_chunks::<16>();
        for (pair, chunk) in bits.as_chunks_mut().0.iter_mut().zip(chunks) {
            let mut flags = [0; 16];
            for (flag, &byte) in flags.iter_mut().zip(chunk) {
                *flag = u8::from(marked(byte)).wrapping_neg();
            }
            *pair = top_bits(flags).to_le_bytes();
        }
        for at in span.len() - rest.len()..=span.len() {
            bits[at / 8] |= u8::from(span.get(at).is_none_or(|&byte| marked(byte))) << (at % 8);
        }
        Self(bits)
    }

    /// The first marked offset from `from` on, or else the length of the span.
    #[inline(always)]
    pub(super) fn next(&self, mut from: usize) -> usize {
        loop {
            let ahead = self.0[from / 8..].first_chunk().expect("the span's end is marked");
            match u128::from_le_bytes(*ahead) >> (from % 8) {
                0 => from += REACH,
                bits => return from + bits.trailing_zeros() as usize,
            }
        }
    }
}

#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
#[inline(always)]
fn top_bits(bytes: [u8; 16]) -> u16 {
    // SAFETY: it needs only SSE2, which this build requires of the CPU.
    unsafe { std::arch::x86_64::_mm_movemask_epi8(bytemuck::must_cast(bytes)) as u16 }
}

#[cfg(not(all(target_arch = "x86_64", target_feature = "sse2")))]
use portable_top_bits as top_bits;

#[cfg(any(test, not(all(target_arch = "x86_64", target_feature = "sse2"))))]
#[inline(always)]
fn portable_top_bits(bytes: [u8; 16]) -> u16 {
    // The product has the top bit of each byte in its own top byte.
    let gather = |word: u64| (word & 0x8080_8080_8080_8080).wrapping_mul(0x0002_0408_1020_4081);
    let both = u128::from_le_bytes(bytes);
    u16::from_le_bytes([both as u64, (both >> 64) as u64].map(|word| (gather(word) >> 56) as u8))
}

#[cfg(test)]
mod tests {
    #[test]
    fn the_portable_code_gathers_every_pattern_of_bits() {
        for bits in 0..=u16::MAX {
            let bytes = std::array::from_fn(|at| u8::from(bits >> at & 1 != 0).wrapping_neg());
            assert_eq!(super::portable_top_bits(bytes), bits);
        }
    }
}
