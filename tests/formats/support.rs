use std::fmt::Debug;
use std::io::Write;

use edsmatch::{Alphabet, EdsOptions, LoadOptions, Report, Result, Text};

/// The size of the readers' buffer, at whose multiples the parsers must carry their state over.
pub const BLOCK: usize = 128 << 10;

pub fn options(set: impl FnOnce(&mut LoadOptions)) -> LoadOptions {
    let mut options = LoadOptions::default();
    set(&mut options);
    options
}

pub fn bytes_alphabet() -> LoadOptions {
    options(|it| it.alphabet = Alphabet::Bytes)
}

pub fn load_with(content: impl AsRef<[u8]>, options: &LoadOptions) -> Result<Text> {
    Text::from_bytes("sample.txt", content.as_ref(), options)
}

pub fn load(content: impl AsRef<[u8]>) -> Result<Text> {
    load_with(content, &LoadOptions::default())
}

pub fn written(text: &Text, set: impl FnOnce(&mut EdsOptions)) -> Result<(String, Report)> {
    let (mut options, mut out) = (EdsOptions::default(), Vec::new());
    set(&mut options);
    let report = text.write_eds(&mut out, &options)?;
    assert_eq!(out.pop(), Some(b'\n'));
    Ok((String::from_utf8(out).unwrap(), report))
}

/// Every segment of every contig, in braces.
pub fn segments(text: Result<Text>) -> String {
    let text = text.unwrap();
    let one = |name: &str| {
        written(&text, |it| (it.braces, it.contig) = (true, Some(name.into()))).unwrap().0
    };
    text.contigs().iter().map(|contig| one(contig.name())).collect::<Vec<_>>().join(" ")
}

pub fn names(text: &Text) -> Vec<&str> {
    text.contigs().iter().map(|contig| contig.name()).collect()
}

pub fn tally(report: &Report, key: &str) -> u64 {
    report.tallies().iter().find(|tally| tally.key == key).map_or(0, |tally| tally.count)
}

#[track_caller]
pub fn fails<T: Debug>(outcome: Result<T>, parts: &[&str]) {
    let message = outcome.expect_err(&format!("expected an error with {parts:?}")).to_string();
    assert!(parts.iter().all(|part| message.contains(part)), "{parts:?} not in: {message}");
}

pub fn gzip(content: impl AsRef<[u8]>) -> Vec<u8> {
    let mut encoder = flate2::write::GzEncoder::new(Vec::new(), flate2::Compression::fast());
    encoder.write_all(content.as_ref()).unwrap();
    encoder.finish().unwrap()
}

pub fn utf16(text: &str, unit_bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(unit_bytes).collect()
}

/// A text as various systems save it.
pub fn resaved(text: &str) -> Vec<Vec<u8>> {
    let marked = format!("\u{feff}{text}");
    vec![
        text.into(),
        text.trim_end_matches('\n').into(),
        text.replace('\n', "\r\n").into(),
        text.replace('\n', "\r").into(),
        format!("\n\n{text}\n\n").into(),
        utf16(&marked, u16::to_le_bytes),
        utf16(&marked.replace('\n', "\r\n"), u16::to_be_bytes),
        utf16(text, u16::to_le_bytes),
        gzip(&marked),
        marked.into(),
    ]
}
