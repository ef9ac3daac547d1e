//! Compresses and indexes a sorted VCF, with noodles.

use std::io::Write;
use std::path::PathBuf;

use noodles_core::Position;
use noodles_csi::binning_index::Indexer;
use noodles_csi::binning_index::index::header::{Builder, ReferenceSequenceNames};
use noodles_csi::binning_index::index::reference_sequence::bin::Chunk;

use crate::support::Folder;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Kind {
    None,
    Tbi,
    /// With bins of four positions, so that small contigs have many.
    Csi,
}

/// Writes the file in blocks of this size, and its index beside it.
pub fn write(folder: &Folder, name: &str, vcf: &str, kind: Kind, block: usize) -> PathBuf {
    let (mut writer, mut filled) = (noodles_bgzf::io::Writer::new(Vec::new()), 0);
    let (mut names, mut records) = (ReferenceSequenceNames::new(), Vec::new());
    for line in vcf.split_inclusive('\n') {
        let from = writer.virtual_position();
        for byte in line.bytes() {
            writer.write_all(&[byte]).unwrap();
            filled += 1;
            if filled % block == 0 {
                writer.flush().unwrap();
            }
        }
        if !line.starts_with('#') {
            let fields: Vec<_> = line.trim_end().split('\t').collect();
            let first: usize = fields[1].parse().unwrap();
            let end = fields[7].strip_prefix("END=").map(|end| end.parse().unwrap());
            let span = [first, end.unwrap_or(first + fields[3].len() - 1)]
                .map(|at| Position::new(at).unwrap());
            let chunk = Chunk::new(from, writer.virtual_position());
            records.push((names.insert_full(fields[0].into()).0, span, chunk));
        }
    }
    let path = folder.write(name, writer.finish().unwrap());
    let (count, header) = (names.len(), Builder::vcf().set_reference_sequence_names(names).build());
    macro_rules! index {
        ($shift:expr) => {{
            let mut indexer = Indexer::new($shift, 5).set_header(header);
            for (contig, [first, last], chunk) in records {
                indexer.add_record(Some((contig, first, last, true)), chunk).unwrap();
            }
            indexer.build(count)
        }};
    }
    match kind {
        Kind::None => Ok(()),
        Kind::Tbi => noodles_tabix::fs::write(path.with_extension("gz.tbi"), &index!(14)),
        Kind::Csi => noodles_csi::fs::write(path.with_extension("gz.csi"), &index!(2)),
    }
    .unwrap();
    path
}
