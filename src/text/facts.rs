//! What a VCF says of each allele: its record, ID and frequency.

use super::column::Column;
use super::sites::{Site, Strings};

/// A non-reference alternative that a hit takes.
#[derive(Clone, Debug, PartialEq)]
#[non_exhaustive]
pub struct Allele {
    /// `POS:REF>ALT` as the VCF has them, or `segment:index`.
    pub label: String,
    /// Its VCF ID.
    pub id: Option<String>,
    /// Its allele frequency.
    pub frequency: Option<f32>,
}

/// One entry for each allele of a contig.
#[derive(Debug)]
pub(crate) struct Facts {
    /// The letters trimmed from the front and the back, from which the record can be rebuilt.
    pub(crate) trims: Column<[u8; 2]>,
    /// NaN where unknown.
    pub(crate) frequencies: Column<f32>,
    /// One more than there are alleles.
    pub(crate) note_offsets: Column<u64>,
    /// The ID, perhaps empty; then, only if it cannot be rebuilt, a tab and the label.
    pub(crate) notes: Column<u8>,
}

impl Facts {
    pub(crate) fn describe(
        &self,
        site: &Site,
        allele: usize,
        reference: &[u8],
        origin: u64,
    ) -> Allele {
        let note = Strings { offsets: &self.note_offsets, letters: &self.notes }.get(allele);
        let (id, label) = split_note(note);
        Allele {
            label: match label {
                [] => self.rebuild_label(site, allele, reference, origin),
                [_tab, label @ ..] => String::from_utf8_lossy(label).into_owned(),
            },
            id: (!id.is_empty()).then(|| String::from_utf8_lossy(id).into_owned()),
            frequency: Some(self.frequencies[allele]).filter(|frequency| !frequency.is_nan()),
        }
    }

    fn rebuild_label(&self, site: &Site, allele: usize, reference: &[u8], origin: u64) -> String {
        let [front, back] = self.trims[allele].map(usize::from);
        let (start, end) = (site.start - front, site.end + back);
        let mut position = itoa::Buffer::new();
        let parts: [&[u8]; 7] = [
            position.format(origin + start as u64 + 1).as_bytes(),
            b":",
            &reference[start..end],
            b">",
            &reference[start..site.start],
            site.strings.get(allele - site.first_allele),
            &reference[site.end..end],
        ];
        String::from_utf8_lossy(&parts.concat()).into_owned()
    }
}

/// A note's ID, and the rest of it from the tab on.
pub(super) fn split_note(note: &[u8]) -> (&[u8], &[u8]) {
    note.split_at(note.iter().position(|&byte| byte == b'\t').unwrap_or(note.len()))
}
