//! The `.edsx` reader, behind its checksums. An input is a list of edits to a sound file, which is
//! then given the lengths and checksums that fit. It must be refused, or searched without a panic.
#![no_main]

use std::sync::LazyLock;

use arbitrary::{Result, Unstructured};
use edsmatch::{EdsOptions, Engine, LoadOptions, Text};
use edsmatch_fuzz::{ED_STRING, REFERENCE, pack, search, temporary_file};

/// The length of the header, and what every array is padded to.
const ALIGNMENT: usize = 64;
const TRAILER_BYTES: usize = 20;

#[derive(Clone)]
struct File {
    header: Vec<u8>,
    parts: Vec<Part>,
    end_magic: Vec<u8>,
}

/// An array, or the bytes of the directory between the entries of two arrays.
#[derive(Clone)]
struct Part {
    is_array: bool,
    bytes: Vec<u8>,
}

static SOUND_FILES: LazyLock<Vec<File>> = LazyLock::new(|| {
    let vcf = temporary_file(include_bytes!("../seeds/variants/panel.vcf"));
    let edss = temporary_file(include_bytes!("../seeds/variants/sources.edss"));
    let file = |text, set: &dyn Fn(&mut LoadOptions)| {
        let mut options = LoadOptions::default();
        options.haplotypes = true;
        set(&mut options);
        File::take_apart(&pack(&Text::from_bytes("text", text, &options).unwrap()))
    };
    vec![
        file(REFERENCE, &|options| options.vcfs = vec![vcf.path().into()]),
        file(ED_STRING, &|options| options.sources = Some(edss.path().into())),
        file(include_bytes!("../seeds/texts/aligned.fa"), &|options| options.msa = true),
    ]
});

fn number(bytes: &[u8]) -> Option<usize> {
    bytes.first_chunk().map(|bytes| u64::from_le_bytes(*bytes) as usize)
}

impl File {
    /// Needs no knowledge of the content: an array's entry is the one that has its checksum.
    fn take_apart(file: &[u8]) -> Self {
        let (body, trailer) = file.split_at(file.len() - TRAILER_BYTES);
        let (body, mut directory) = body.split_at(number(trailer).unwrap());
        let (header, mut arrays) = body.split_at(ALIGNMENT);
        let (mut parts, mut between) = (Vec::new(), Vec::new());
        while let Some((&first, rest)) = directory.split_first() {
            let entry = number(directory).filter(|length| (1..=arrays.len()).contains(length));
            let entry = entry.filter(|length| {
                let checksum = crc32fast::hash(&arrays[..length.next_multiple_of(ALIGNMENT)]);
                number(&directory[8..]) == Some(checksum as usize)
            });
            if let Some(length) = entry {
                parts.push(Part { is_array: false, bytes: std::mem::take(&mut between) });
                parts.push(Part { is_array: true, bytes: arrays[..length].into() });
                (arrays, directory) =
                    (&arrays[length.next_multiple_of(ALIGNMENT)..], &directory[16..]);
            } else {
                between.push(first);
                directory = rest;
            }
        }
        parts.push(Part { is_array: false, bytes: between });
        parts.retain(|part| !part.bytes.is_empty());
        let taken_apart = Self { header: header.into(), parts, end_magic: trailer[12..].into() };
        assert!(taken_apart.put_together() == file, "the frame of packed files has changed");
        taken_apart
    }

    fn put_together(&self) -> Vec<u8> {
        let (mut file, mut directory) = (self.header.clone(), Vec::new());
        for Part { is_array, bytes } in &self.parts {
            if *is_array {
                let start = file.len();
                file.extend(bytes);
                file.resize(file.len().next_multiple_of(ALIGNMENT), 0);
                directory.extend((bytes.len() as u64).to_le_bytes());
                directory.extend(u64::from(crc32fast::hash(&file[start..])).to_le_bytes());
            } else {
                directory.extend(bytes);
            }
        }
        directory.extend((file.len() as u64).to_le_bytes());
        let checksum = crc32fast::hash(&[&self.header[..], &directory].concat());
        [&file[..], &directory, &checksum.to_le_bytes(), &self.end_magic].concat()
    }

    fn edit(&mut self, input: &mut Unstructured) -> Result<()> {
        let part = input.choose_index(self.parts.len())?;
        let (bytes, width) = (&mut self.parts[part].bytes, *input.choose(&[1, 4, 8])?);
        let at = width * input.choose_index(bytes.len() / width + 1)?;
        let item = at..bytes.len().min(at + width);
        let mut old = [0; 8];
        old[..item.len()].copy_from_slice(&bytes[item.clone()]);
        let near = u64::from_le_bytes(old).wrapping_add_signed(input.arbitrary::<i8>()?.into());
        let (replaced, new) = match input.int_in_range(0..=5)? {
            0 | 1 => (item, near.to_le_bytes()[..width].to_vec()),
            2 => (item, input.bytes(width)?.to_vec()),
            3 => (at..at, near.to_le_bytes()[..width].to_vec()),
            4 => (item, Vec::new()),
            _ => (at..bytes.len(), Vec::new()),
        };
        bytes.splice(replaced, new);
        Ok(())
    }
}

fn open_edited(mut input: Unstructured) -> Result<()> {
    let (mut file, mut options) = (input.choose(&SOUND_FILES)?.clone(), LoadOptions::default());
    options.haplotypes = input.arbitrary()?;
    options.samples = input.choose(&[None, None, Some("1")])?.map(|name| vec![name.into()]);
    options.region = input.choose(&[None, None, Some("1:9-30")])?.map(String::from);
    options.longest_pattern = 12;
    while !input.is_empty() {
        file.edit(&mut input)?;
    }
    if let Ok(text) = Text::from_bytes("text.edsx", &file.put_together(), &options) {
        for engine in [Engine::Auto, Engine::Scalar, Engine::Paper] {
            let _ = search(&text, engine, false);
        }
        let _ = search(&text, Engine::Auto, true);
        let _ = text.write_eds(&mut std::io::sink(), &EdsOptions::default());
    }
    Ok(())
}

libfuzzer_sys::fuzz_target!(|input: &[u8]| {
    let _ = open_edited(Unstructured::new(input));
});
