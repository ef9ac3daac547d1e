//! The rules for one record: which of its alleles are kept, the check of REF, and trimming.

use super::list::{Entry, VariantList};
use super::{Alternative, Record};
use crate::alphabet::{Alphabet, code_set, excerpt, quote};
use crate::error::{Error, Result, TryGrow};
use crate::limits::MAX_RECORD_GROWTH;
use crate::text::options::{LoadOptions, RefMismatch};
use crate::text::report::{Outcome, Outcomes};

/// Applies records. Its buffers serve one record after another.
#[derive(Debug, Default)]
pub(crate) struct Intake {
    alphabet: Alphabet,
    min_af: Option<f32>,
    ref_mismatch: RefMismatch,
    /// REF and one ALT, as letters are stored.
    old: Vec<u8>,
    new: Vec<u8>,
    note: Vec<u8>,
    /// For each ALT of the last record, its entry in the list if it was kept.
    pub(crate) entries: Vec<Option<usize>>,
}

/// The letters of a contig from `origin` on.
pub(crate) struct Reference<'a> {
    pub(crate) name: &'a str,
    pub(crate) origin: u64,
    pub(crate) letters: &'a [u8],
}

impl Reference<'_> {
    /// The letters from this POS on.
    #[inline]
    fn from(&self, position: u64) -> Option<&[u8]> {
        self.letters.get(usize::try_from(position.checked_sub(self.origin + 1)?).ok()?..)
    }
}

/// How REF stands to the reference.
#[derive(Clone, Copy, PartialEq)]
enum Agreement {
    /// The label can be rebuilt from the reference.
    Same,
    Compatible,
    Different,
}

enum Kind {
    Letters,
    Deletion,
    Unused(Outcome),
}

impl Intake {
    pub(crate) fn new(options: &LoadOptions) -> Self {
        let LoadOptions { alphabet, min_af, ref_mismatch, .. } = *options;
        Self { alphabet, min_af, ref_mismatch, ..Self::default() }
    }

    /// Returns false if the whole record was skipped for its REF.
    #[inline]
    pub(crate) fn add<'a>(
        &mut self,
        record: &Record,
        alternatives: impl Iterator<Item = Alternative<'a>>,
        reference: &Reference,
        list: &mut VariantList,
        outcomes: &mut Outcomes,
    ) -> Result<bool> {
        self.entries.clear();
        // REF is checked only when it is needed: breakends may stand beyond a contig's ends.
        let mut checked = None;
        let (mut read, mut stored) = (32 + record.id.len() + record.reference.len(), 0);
        for (index, alternative) in alternatives.enumerate() {
            if let Some(entry) = self.plain_snp(record, &alternative, reference) {
                list.push(&entry)?;
                self.entries.try_push(Some(list.len() - 1))?;
                continue;
            }
            self.entries.try_push(None)?;
            let kind = classify(alternative.text);
            if let Kind::Unused(outcome) = kind {
                outcomes.add(outcome, 1);
                continue;
            }
            let agreement = match checked {
                Some(agreement) => agreement,
                None => *checked.insert(self.check(record, reference)?),
            };
            if agreement == Agreement::Different {
                if self.ref_mismatch == RefMismatch::Error {
                    return Err(mismatch(record, reference));
                }
                outcomes.add(Outcome::RefMismatch, 1);
                return Ok(false);
            }

            match self.prepare(record, &alternative, kind, agreement, reference)? {
                Err(outcome) => outcomes.add(outcome, 1),
                Ok(entry) => {
                    read += 1 + alternative.text.len();
                    stored += entry.note.len();
                    if stored / MAX_RECORD_GROWTH > read {
                        return Err(Error::limit(format!(
                            "the record's ID or REF, repeated for each ALT, would take over \
                             {MAX_RECORD_GROWTH} times the space of the record"
                        )));
                    }
                    list.push(&entry)?;
                    let unfiltered = entry.frequency.is_nan() && self.min_af.is_some();
                    outcomes.add(Outcome::NoFrequency, unfiltered.into());
                    self.entries[index] = Some(list.len() - 1);
                }
            }
        }
        Ok(true)
    }

    /// The entry of a SNP that needs no trimming, rewriting or counting, as nearly all are.
    #[inline(always)]
    fn plain_snp<'a>(
        &self,
        record: &Record<'a>,
        alternative: &Alternative<'a>,
        reference: &Reference,
    ) -> Option<Entry<'a>> {
        const SHORT_ID: usize = 64;
        let is_base = |letter: u8| matches!(letter, b'A' | b'C' | b'G' | b'T');
        let (&[old], &[new]) = (record.reference, alternative.text) else { return None };
        let frequency = alternative.frequency.unwrap_or(f32::NAN);
        let is_plain = reference.from(record.position)?.first() == Some(&old)
            && is_base(old) & is_base(new) & (old != new) & !frequency.is_infinite()
            && self.min_af.is_none_or(|least| frequency >= least)
            && record.id.len() <= SHORT_ID
            && !record.id.contains(&b'\t');
        is_plain.then(|| {
            let end = (record.position - reference.origin) as usize;
            let note = if record.id == b"." { &[] } else { record.id };
            Entry { span: end - 1..end, letters: alternative.text, trims: [0; 2], frequency, note }
        })
    }

    /// Compares REF with the part of the reference that it covers.
    #[inline]
    fn check(&mut self, record: &Record, reference: &Reference) -> Result<Agreement> {
        store(self.alphabet, "REF", record.reference, &mut self.old)?;
        if record.position == 0 {
            // The telomere has no letter to compare.
            return Ok(Agreement::Compatible);
        }
        let rest = reference.from(record.position);
        let Some(rest) = rest.filter(|rest| !rest.is_empty() || self.old.is_empty()) else {
            return Ok(Agreement::Different);
        };
        let is_dna = self.alphabet == Alphabet::Dna;
        let compatible = |(&a, &b): (&u8, &u8)| {
            a == b
                || [a, b].contains(&b'N')
                || code_set(a).unwrap_or(0) & code_set(b).unwrap_or(0) != 0
        };
        Ok(if rest.starts_with(&self.old) && !(is_dna && has_uracil(record.reference)) {
            Agreement::Same
        } else if self
            .old
            .iter()
            .zip(rest)
            .all(|pair| pair.0 == pair.1 || is_dna && compatible(pair))
        {
            Agreement::Compatible
        } else {
            Agreement::Different
        })
    }

    /// The entry of an alternative, or why it has none.
    #[inline]
    fn prepare(
        &mut self,
        record: &Record,
        alternative: &Alternative,
        kind: Kind,
        agreement: Agreement,
        reference: &Reference,
    ) -> Result<Result<Entry<'_>, Outcome>> {
        // The check of REF has shown that it is at most one past the contig's end.
        let position = (record.position - reference.origin) as usize;
        let (span, letters, trims) = if let Kind::Deletion = kind {
            let by_reference = (position + self.old.len()).saturating_sub(1);
            let last = alternative.last.map(|last| last.saturating_sub(reference.origin));
            let end = last.map_or(by_reference, |last| last.try_into().unwrap_or(usize::MAX));
            if end <= position {
                return Ok(Err(Outcome::NoLength));
            }
            (position..end, &[][..], None)
        } else {
            store(self.alphabet, "ALT", alternative.text, &mut self.new)?;
            if self.old == self.new {
                return Ok(Err(Outcome::NoChange));
            }
            let Some(start) = position.checked_sub(1) else { return Ok(Err(Outcome::PastContig)) };
            let (front, back) = trim(&self.old, &self.new);
            let plain = agreement == Agreement::Same
                && !(self.alphabet == Alphabet::Dna && has_uracil(alternative.text));
            let trims = u8::try_from(front).ok().zip(u8::try_from(back).ok()).filter(|_| plain);
            let letters = &self.new[front..self.new.len() - back];
            (start + front..start + self.old.len() - back, letters, trims.map(<[u8; 2]>::from))
        };
        let frequency = alternative.frequency.filter(|value| value.is_finite()).unwrap_or(f32::NAN);
        if span.end > reference.letters.len() {
            return Ok(Err(Outcome::PastContig));
        } else if self.min_af.is_some_and(|least| frequency < least) {
            return Ok(Err(Outcome::Rare));
        }

        self.note.clear();
        if record.id != b"." {
            self.note.try_extend(record.id)?;
            self.note.iter_mut().filter(|byte| **byte == b'\t').for_each(|tab| *tab = b' ');
        }
        if trims.is_none() {
            let (id_length, mut number) = (self.note.len(), itoa::Buffer::new());
            let number = number.format(record.position).as_bytes();
            for part in [b"\t", number, b":", record.reference, b">", alternative.text] {
                self.note.try_extend(part)?;
            }
            if self.alphabet == Alphabet::Dna {
                self.note[id_length..].make_ascii_uppercase();
            }
        }
        Ok(Ok(Entry {
            span,
            letters,
            trims: trims.unwrap_or_default(),
            frequency,
            note: &self.note,
        }))
    }
}

pub(super) fn is_deletion(text: &[u8]) -> bool {
    matches!(classify(text), Kind::Deletion)
}

#[inline]
fn classify(text: &[u8]) -> Kind {
    if text.iter().all(u8::is_ascii_alphabetic) {
        return Kind::Letters;
    }
    let is = |name: &str| text.eq_ignore_ascii_case(name.as_bytes());
    let has = |byte| text.contains(&byte);
    let is_subtype = text.get(..5).is_some_and(|start| start.eq_ignore_ascii_case(b"<DEL:"));
    let beside_dot = text.strip_prefix(b".").or(text.strip_suffix(b"."));
    if ["*", ".", "<*>", "<NON_REF>"].into_iter().any(is) {
        Kind::Unused(Outcome::NoChange)
    } else if is("<DEL>") || is("<CN0>") || is_subtype && text.ends_with(b">") {
        Kind::Deletion
    } else if (has(b'[') || has(b']')) && has(b':')
        || beside_dot.is_some_and(|rest| rest.iter().all(u8::is_ascii_alphabetic))
    {
        Kind::Unused(Outcome::Breakend)
    } else if has(b'<') && has(b'>') {
        Kind::Unused(Outcome::Symbolic)
    } else {
        Kind::Letters
    }
}

/// How many letters to take off the front and the back of both strings. The first step keeps a
/// letter to anchor on, so that an indel in a repeat stays at its left end.
#[inline]
fn trim(old: &[u8], new: &[u8]) -> (usize, usize) {
    let shorter = old.len().min(new.len());
    let suffix = old.iter().rev().zip(new.iter().rev()).take_while(|(a, b)| a == b).count();
    let prefix = old.iter().zip(new).take_while(|(a, b)| a == b).count();
    let front = prefix.min(shorter - suffix.min(shorter.saturating_sub(1)));
    (front, suffix.min(shorter - front))
}

#[inline]
fn store(alphabet: Alphabet, column: &str, text: &[u8], stored: &mut Vec<u8>) -> Result<()> {
    stored.clear();
    stored.try_extend(text)?;
    alphabet.normalize(stored).map_err(|offset| {
        let (text, byte) = (excerpt(text), quote(text[offset]));
        Error::input(format!("{column} '{text}' holds {byte}, which is not a letter"))
    })
}

#[inline]
fn has_uracil(text: &[u8]) -> bool {
    text.iter().any(|letter| letter.eq_ignore_ascii_case(&b'U'))
}

fn mismatch(record: &Record, reference: &Reference) -> Error {
    let found = match reference.from(record.position).filter(|rest| !rest.is_empty()) {
        Some(rest) => {
            format!(
                "the reference has '{}'",
                excerpt(&rest[..rest.len().min(record.reference.len())])
            )
        }

        None => format!("the contig ends at {}", reference.origin + reference.letters.len() as u64),
    };
    Error::input(format!(
        "REF at {}:{} is '{}', but {found}; the variants are probably for another genome build \
         (to leave such records out, use --ref-mismatch skip)",
        excerpt(reference.name.as_bytes()),
        record.position,
        excerpt(record.reference),
    ))
}
