//! Positions past 2^32, in a sparse file that is written from `docs/packed-format.md` alone.

use std::fs::File;
use std::os::unix::fs::FileExt;

use crc32fast::Hasher;
use edsmatch::{Alphabet, Engine, Format, Index, LoadOptions, QueryOptions, Text};

const BORDER: u64 = 1 << 32;

struct Sparse {
    file: File,
    end: u64,
    directory: Vec<u8>,
}

impl Sparse {
    fn numbers(&mut self, numbers: &[u64]) {
        self.directory.extend(bytemuck::cast_slice(numbers));
    }

    /// An array of `hole` zeros, a multiple of 64, and then the items.
    fn array<T: bytemuck::Pod>(&mut self, hole: u64, items: &[T]) {
        let mut bytes: Vec<u8> = bytemuck::cast_slice(items).to_vec();
        let length = hole + bytes.len() as u64;
        bytes.resize(bytes.len().next_multiple_of(64), 0);
        let (mut checksum, zeros) = (Hasher::new(), vec![0; 1 << 20]);
        (0..hole)
            .step_by(1 << 20)
            .for_each(|at| checksum.update(&zeros[..(hole - at).min(1 << 20) as usize]));
        checksum.update(&bytes);
        self.file.write_all_at(&bytes, self.end + hole).unwrap();
        self.end += hole + bytes.len() as u64;
        self.numbers(&[length, checksum.finalize().into()]);
    }
}

#[test]
fn hits_across_and_past_two_to_the_32() {
    let path = tempfile::NamedTempFile::new().unwrap();
    let mut header = b"\x89EDSX\r\n\x1a\x01".to_vec();
    header.resize(64, 0);
    let mut out = Sparse { file: path.reopen().unwrap(), end: 64, directory: Vec::new() };
    out.file.write_all_at(&header, 0).unwrap();
    // DNA, no tallies, notes or panel, and one contig with a name of one letter.
    out.numbers(&[0, 0, 0, 0, 1, 1]);
    out.directory.push(b'c');
    let letters = format!("{}GATCACAGGCCCCCCCCGATTTTTTACAGG", "C".repeat(60));
    out.array(BORDER - 64, letters.as_bytes());
    // A SNP on the last letter before the border, and a deletion after it.
    out.array(0, &[BORDER - 1, BORDER + 17]);
    out.array(0, &[BORDER, BORDER + 21]);
    out.array(0, &[0u32, 1, 2]);
    out.array(0, &[0u32, 1]);
    out.array(0, &[0u64, 1, 1]);
    out.array(0, b"T");
    out.numbers(&[0]);
    out.array(0, &[0u8, 0, 1, 0]);
    out.array(0, &[f32::NAN; 2]);
    out.array(0, &[0u64; 3]);
    out.array(0, b"");
    // No genotypes, no stored tiles, and then the trailer.
    out.numbers(&[0, 1 << 19, 0, out.end]);
    let checksum = crc32fast::hash(&[&header[..], &out.directory].concat());
    let tail = [&out.directory[..], &checksum.to_le_bytes(), b"EDSX end"].concat();
    out.file.write_all_at(&tail, out.end).unwrap();

    let text = Text::open(path.path(), &LoadOptions::default()).unwrap();
    let mut index = Index::new(0, Alphabet::Dna).unwrap();
    index.add_pattern(Some("p"), "GATTACAGG").unwrap();
    for engine in [Engine::Scalar, Engine::Simd, Engine::Auto, Engine::Paper] {
        let (mut options, mut rows) = (QueryOptions::default(), Vec::new());
        (options.engine, options.tuning.eager) = (engine, true);
        options.region = Some("c:4294000000".into());
        index.write(&text, &options, Format::Tsv, &mut rows).unwrap();
        let rows = String::from_utf8(rows).unwrap();
        let columns = |row: &str| [1, 2, 9].map(|at| row.split('\t').nth(at).unwrap()).join(" ");
        assert_eq!(
            rows.lines().skip(1).map(columns).collect::<Vec<_>>(),
            ["4294967292 4294967301 4294967296:C>T", "4294967309 4294967322 4294967313:TTTTT>T"]
        );
    }
}
