//! The header of a BCF file, which numbers the contigs and keys that records refer to.

use std::collections::HashMap;
use std::collections::hash_map::Entry;

use crate::formats::vcf::record::Key;
use crate::formats::vcf::text::parse_whole;

#[derive(Debug, Default)]
pub(super) struct Header {
    pub(super) contigs: HashMap<i64, Vec<u8>>,
    pub(super) info_keys: Vec<(i64, Key)>,
    pub(super) genotype_key: Option<i64>,
    /// PS and PSL.
    pub(super) phase_set_keys: [Option<i64>; 2],
    /// The `#CHROM` line.
    pub(super) columns: Vec<u8>,
}

/// The number of the filter `PASS`, whether the header lists it or not.
pub(super) const PASS: i64 = 0;

impl Header {
    pub(super) fn parse(text: &[u8]) -> Self {
        let mut header = Self::default();
        let mut keys = HashMap::from([(&b"PASS"[..], PASS)]);
        let mut contigs = HashMap::new();
        for line in text.split(|byte| b"\n\0".contains(byte)).map(<[u8]>::trim_ascii) {
            if line.starts_with(b"#CHROM") {
                header.columns = line.to_vec();
            }
            let Some(equals) = line.iter().position(|&byte| byte == b'=') else { continue };
            let dictionary = match &line[..equals] {
                b"##contig" => &mut contigs,
                b"##FILTER" | b"##INFO" | b"##FORMAT" => &mut keys,
                _ => continue,
            };
            let Some(id) = attribute(&line[equals + 1..], b"ID=") else { continue };
            let number = attribute(&line[equals + 1..], b"IDX=").and_then(parse_whole);
            let number = number.unwrap_or(dictionary.len() as u64) as i64;
            if let Entry::Vacant(entry) = dictionary.entry(id) {
                entry.insert(number);
                if line.starts_with(b"##contig") {
                    header.contigs.insert(number, id.to_vec());
                } else {
                    header.info_keys.extend(Key::named(id).map(|key| (number, key)));
                }
            }
        }
        let number = |name: &[u8]| keys.get(name).copied();
        header.genotype_key = number(b"GT");
        header.phase_set_keys = [number(b"PS"), number(b"PSL")];
        header
    }
}

/// The value that follows `prefix` in `<ID=AF,Description="Frequency, from 0 to 1">`.
fn attribute<'a>(list: &'a [u8], prefix: &[u8]) -> Option<&'a [u8]> {
    let (mut is_quoted, mut is_escaped) = (false, false);
    let is_separator = |&byte: &u8| {
        is_quoted ^= byte == b'"' && !is_escaped;
        is_escaped = byte == b'\\' && !is_escaped;
        byte == b',' && !is_quoted
    };
    let mut attributes = list.strip_prefix(b"<")?.strip_suffix(b">")?.split(is_separator);
    attributes.find_map(|attribute| attribute.trim_ascii().strip_prefix(prefix))
}
