//! Reads the FORMAT and sample columns of VCF text.

use super::text::parse_whole;
use crate::alphabet::excerpt;
use crate::error::{Error, Result};
use crate::text::haplotypes::{Call, Cohort};

/// Hands the cohort a call for each column. Returns false, and does nothing, without GT.
pub(super) fn read(text: &[u8], call: &mut Call, cohort: &mut Cohort) -> Result<bool> {
    let (format, mut rest) = split_column(text);
    let index = |key: &[u8]| fields(format).position(|field| field == key);
    let Some(genotype) = index(b"GT") else { return Ok(false) };
    let phase_sets = [index(b"PS"), index(b"PSL")];
    let count = cohort.column_count();
    for column in 0..count {
        let Some(text) = rest else {
            let cause = format!("the header names {count} samples, but the record has {column}");
            return Err(Error::input(cause));
        };
        if let [b'0', b'|' | b'/', b'0', b'\t', later @ ..] = text
            && genotype == 0
        {
            cohort.add_reference(column, 2);
            rest = Some(later);
            continue;
        }
        let own;
        (own, rest) = split_column(text);
        if cohort.wants(column) {
            let labels = phase_sets.iter().filter_map(|&index| fields(own).nth(index?));
            parse_call(fields(own).nth(genotype).unwrap_or_default(), call)
                .and_then(|()| cohort.add_call(column, call, || labels.into_iter().find(is_given)))
                .map_err(|error| cohort.locate(column, error))?;
        }
    }
    if rest.is_some_and(|rest| !rest.trim_ascii().is_empty()) {
        let cause = format!("the header names {count} samples, but the record has more");
        return Err(Error::input(cause));
    }
    Ok(true)
}

/// Whether a phase set's label is more than missing values.
pub(super) fn is_given(label: &&[u8]) -> bool {
    label.iter().any(|byte| !b".,".contains(byte))
}

#[inline]
fn split_column(text: &[u8]) -> (&[u8], Option<&[u8]>) {
    let tab = match text {
        [a, b, c, b'\t', ..] if ![a, b, c].contains(&&b'\t') => Some(3),
        _ => memchr::memchr(b'\t', text),
    };
    tab.map_or((text, None), |tab| (&text[..tab], Some(&text[tab + 1..])))
}

#[inline]
fn fields(column: &[u8]) -> impl Iterator<Item = &[u8]> {
    column.split(|&byte| byte == b':').map(<[u8]>::trim_ascii)
}

#[inline]
fn parse_call(text: &[u8], call: &mut Call) -> Result<()> {
    call.clear();
    // The mark before an allele says whether it is phased. The first may have one since VCF 4.4.
    let (mut is_phased, mut rest) = match text {
        [] => return Ok(()),
        [mark @ (b'|' | b'/'), rest @ ..] => (*mark == b'|', rest),
        _ => (false, text),
    };
    loop {
        let end = rest.iter().position(|byte| b"|/".contains(byte)).unwrap_or(rest.len());
        let allele = match &rest[..end] {
            b"." => None,
            digits => Some(
                parse_whole(digits)
                    .and_then(|number| number.try_into().ok())
                    .ok_or_else(|| Error::input(format!("'{}' is not a GT", excerpt(text))))?,
            ),
        };
        call.push(allele, is_phased)?;
        let Some((&mark, later)) = rest[end..].split_first() else { return Ok(()) };
        (is_phased, rest) = (mark == b'|', later);
    }
}
