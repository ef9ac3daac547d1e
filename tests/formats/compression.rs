use std::io::Write;

use ruzstd::encoding::{CompressionLevel, compress_to_vec};

use crate::support::*;

const PARTS: [&str; 2] = [">a\nACGTAC", "GT\n>b\nTTGA\n"];
const CONTIGS: &str = "{ACGTACGT} {TTGA}";
const SKIPPABLE: &[u8] = b"\x50\x2a\x4d\x18\x03\0\0\0abc";

fn zstd(content: &str) -> Vec<u8> {
    compress_to_vec(content.as_bytes(), CompressionLevel::Fastest)
}

/// One block for each part.
fn bgzip() -> Vec<u8> {
    let mut writer = noodles_bgzf::io::Writer::new(Vec::new());
    for part in PARTS {
        writer.write_all(part.as_bytes()).unwrap();
        writer.flush().unwrap();
    }
    writer.finish().unwrap()
}

#[test]
fn every_member_and_frame_is_read() {
    let [first, second] = PARTS;
    for file in [
        [gzip(first), gzip(""), gzip(second)].concat(),
        [gzip(PARTS.concat()), vec![0; 600]].concat(),
        gzip(gzip(PARTS.concat())),
        bgzip(),
        [zstd(first), zstd(""), zstd(second)].concat(),
        [SKIPPABLE, &zstd(first), SKIPPABLE, &zstd(second), SKIPPABLE].concat(),
    ] {
        assert_eq!(segments(load(file)), CONTIGS);
    }
}

#[test]
fn data_longer_than_the_buffer_is_read_whole() {
    let mut rng = fastrand::Rng::with_seed(1);
    let letters: String =
        (0..5 * BLOCK).map(|_| rng.choice(['A', 'C', 'G', 'T']).unwrap()).collect();
    let file = format!("{{{letters}}}");
    for saved in [gzip(&file), zstd(&file), utf16(&file, u16::to_be_bytes)] {
        assert!(segments(load(saved)) == file);
    }
}

#[test]
fn a_cut_anywhere_is_an_error() {
    let whole = PARTS.concat();
    for file in [gzip(&whole), bgzip(), zstd(&whole), [SKIPPABLE, &zstd(&whole)].concat()] {
        // One byte can be a letter.
        for length in 2..file.len() {
            fails(load(&file[..length]), &["sample.txt"]);
        }
        for length in 12..file.len() {
            fails(load(&file[..length]), &["truncated"]);
        }
    }
}

#[test]
fn bgzip_needs_its_last_block() {
    let file = bgzip();
    fails(load(&file[..file.len() - 28]), &["end-of-file block is missing"]);
}

#[test]
fn damage_is_an_error() {
    for (mut file, checksum) in [(gzip(PARTS.concat()), 8), (zstd(&PARTS.concat()), 4)] {
        fails(load([&file[..], b">c\nACGTACGTACGT\n"].concat()), &["damaged"]);
        let at = file.len() - checksum;
        file[at] ^= 1;
        fails(load(file), &["damaged"]);
    }
}

#[test]
fn other_containers_are_named() {
    fails(load(b"BZh91AY&SY"), &["bzip2"]);
    fails(load(b"\xfd7zXZ\0\0"), &["xz"]);
    fails(load(b"PK\x03\x04\x14\0"), &["zip", "CSV"]);
    fails(load(gzip(gzip(gzip("A")))), &["compressed more than"]);
}

#[test]
fn damaged_or_wider_unicode_is_refused() {
    fails(load(b"\xff\xfeA\0C\0G"), &["UTF-16", "truncated"]);
    fails(load(b"\xff\xfe\0\0A\0\0\0"), &["UTF-32"]);
}
