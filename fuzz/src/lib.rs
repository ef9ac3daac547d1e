//! What the fuzz targets share: fixed inputs, and the checks on a text that has loaded.

use std::io::Write;

use edsmatch::{
    Alphabet, EdsOptions, Engine, ErrorKind, Format, Index, LoadOptions, QueryOptions, Result, Text,
};
use tempfile::NamedTempFile;

/// What a fuzzed VCF or BCF file is applied to.
pub const REFERENCE: &[u8] = include_bytes!("../seeds/texts/reference.fa");
/// What a fuzzed `.edss` file is applied to.
pub const ED_STRING: &[u8] = include_bytes!("../seeds/texts/plain.eds");

/// Options come from an input's last byte, so that any file is an input as it stands. They are
/// all off for a line feed.
pub struct Flags(u8);

impl Flags {
    pub fn split(input: &[u8]) -> Option<(Self, &[u8])> {
        input.split_last().map(|(last, file)| (Self(last ^ b'\n'), file))
    }

    /// The next option.
    pub fn take(&mut self) -> bool {
        let is_set = self.0 & 1 == 1;
        self.0 >>= 1;
        is_set
    }

    pub fn alphabet(&mut self) -> Alphabet {
        if self.take() { Alphabet::Bytes } else { Alphabet::Dna }
    }
}

pub fn temporary_file(content: &[u8]) -> NamedTempFile {
    let mut file = NamedTempFile::new().unwrap();
    file.write_all(content).unwrap();
    file
}

pub fn pack(text: &Text) -> Vec<u8> {
    let directory = tempfile::tempdir().unwrap();
    let path = directory.path().join("text.edsx");
    text.save(&path, &Default::default()).unwrap();
    std::fs::read(path).unwrap()
}

/// The table of hits of a few patterns that nearly any text has.
pub fn search(text: &Text, engine: Engine, haplotypes: bool) -> Result<String> {
    let mut index = Index::new(1, text.alphabet())?;
    for pattern in ["ACG", "AAAAAA", "GTACGTACGTAC"] {
        index.add_pattern(None, pattern)?;
    }
    let (mut options, mut table) = (QueryOptions::default(), Vec::new());
    (options.engine, options.haplotypes) = (engine, haplotypes);
    index.write(text, &options, Format::Tsv, &mut table)?;
    Ok(String::from_utf8_lossy(&table).into_owned())
}

/// Whatever loads can be searched, with one result by every engine, and again once it is packed.
pub fn check_text(text: &Text) {
    let table = search(text, Engine::Scalar, false).unwrap();
    assert!(table.lines().all(|row| row.split('\t').count() == 17), "a row is broken:\n{table}");
    for engine in [Engine::Auto, Engine::Paper] {
        assert_eq!(search(text, engine, false).unwrap(), table, "{engine:?}");
    }
    let mut options = LoadOptions::default();
    (options.alphabet, options.haplotypes) = (text.alphabet(), !text.haplotypes().is_empty());
    let packed = Text::from_bytes("text.edsx", &pack(text), &options).unwrap();
    assert_eq!(search(&packed, Engine::Scalar, false).unwrap(), table, "packed");
    if options.haplotypes {
        let carried = |text| match search(text, Engine::Auto, true) {
            Err(error) if error.kind() == ErrorKind::Limit => None,
            outcome => Some(outcome.unwrap()),
        };
        assert_eq!(carried(&packed), carried(text), "packed haplotypes");
    }
    // Not every text has an `.eds` form.
    let _ = text.write_eds(&mut std::io::sink(), &EdsOptions::default());
}
