//! A record, as either format hands it on.

use crate::error::{Result, TryGrow};
use crate::text::variants::{self, Alternative};

/// The fixed columns of a record, borrowed from its reader.
pub(super) struct Record<'a> {
    pub(super) contig: &'a [u8],
    pub(super) variant: variants::Record<'a>,
    /// Whether FILTER is `PASS` or missing.
    pub(super) passed: bool,
    pub(super) info: &'a Info,
}

/// The INFO keys that a load reads.
#[derive(Clone, Copy, Debug)]
pub(super) enum Key {
    Af,
    Ac,
    An,
    End,
    Svlen,
}

impl Key {
    #[inline]
    pub(super) fn named(name: &[u8]) -> Option<Self> {
        match name {
            b"AF" => Some(Self::Af),
            b"AC" => Some(Self::Ac),
            b"AN" => Some(Self::An),
            b"END" => Some(Self::End),
            b"SVLEN" => Some(Self::Svlen),
            _ => None,
        }
    }
}

/// The values of each [`Key`], with NaN for one that is missing or no number.
#[derive(Debug, Default)]
pub(super) struct Info([Vec<f64>; Key::Svlen as usize + 1]);

impl Info {
    #[inline]
    pub(super) fn clear(&mut self) {
        self.0.iter_mut().for_each(Vec::clear);
    }

    #[inline]
    pub(super) fn set(&mut self, key: Key, mut values: impl Iterator<Item = f64>) -> Result<()> {
        self.0[key as usize].clear();
        values.try_for_each(|value| self.0[key as usize].try_push(value))
    }

    /// Sets a key to the values in a list with commas.
    #[inline]
    pub(super) fn parse(&mut self, key: Key, text: &[u8]) -> Result<()> {
        let number = |value: &[u8]| str::from_utf8(value.trim_ascii()).ok()?.parse().ok();
        self.set(
            key,
            text.split(|&byte| byte == b',').map(|value| number(value).unwrap_or(f64::NAN)),
        )
    }

    /// Value `index` of a key that has `count` values. Any other count leaves it open which
    /// allele a value belongs to.
    #[inline]
    fn value(&self, key: Key, index: usize, count: usize) -> Option<f64> {
        let values = &self.0[key as usize];
        (values.len() == count).then(|| values[index]).filter(|value| value.is_finite())
    }
}

impl Record<'_> {
    /// ALT number `index` of `count`, with what INFO says of it.
    #[inline(always)]
    pub(super) fn alternative<'a>(
        &self,
        text: &'a [u8],
        index: usize,
        count: usize,
    ) -> Alternative<'a> {
        let own = |key| self.info.value(key, index, count);
        let shared = |key| self.info.value(key, 0, 1);
        let frequency = own(Key::Af).or_else(|| Some(own(Key::Ac)? / shared(Key::An)?));
        let last = shared(Key::End).map(|end| end as u64).or_else(|| {
            // Deletions have a negative SVLEN before VCF 4.4, and a positive one since.
            let length = own(Key::Svlen).or(shared(Key::Svlen))?;
            Some(self.variant.position.saturating_add(length.abs() as u64))
        });
        Alternative { text, frequency: frequency.map(|frequency| frequency as f32), last }
    }
}
