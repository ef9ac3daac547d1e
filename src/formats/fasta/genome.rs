//! The one record of a FASTA file that a region lies on.

use std::ops::Range;
use std::path::Path;

use super::fai::{self, IndexedRecord};
use super::parser::read_records;
use crate::error::{ErrorKind, Result, TryGrow};
use crate::formats::input::Input;
use crate::text::TextBuilder;
use crate::text::region::Region;

/// The names of all records, and the letters of one.
pub(in crate::formats) struct Genome {
    names: Vec<String>,
    region: Region,
    source: Source,
}

enum Source {
    Indexed(IndexedRecord),
    Read(Vec<u8>),
}

impl Genome {
    /// Uses the index beside `path` if it fits the file. Otherwise it reads all of `input`, and
    /// notes in the builder's report what was wrong with the index.
    pub(in crate::formats) fn open(
        input: Input,
        path: Option<&Path>,
        region: &str,
        builder: &mut TextBuilder,
    ) -> Result<Self> {
        let options = &builder.options;
        match path.map(|path| fai::open(path, region, options)) {
            Some(Ok(Some((names, region, record)))) => {
                return Ok(Self { names, region, source: Source::Indexed(record) });
            }
            Some(Err(error)) if error.kind() == ErrorKind::Cancelled => return Err(error),
            Some(Err(error)) => builder.report.note(format!(
                "{error}; so all of {} was read. To index it, run 'samtools faidx'",
                input.name()
            )),
            Some(Ok(None)) | None => {}
        }
        // Which of the two it names is clear only when all names are known.
        let before_colon = region.rsplit_once(':').map(|(name, _)| name);
        let is_wanted = |name: &str| name == region || Some(name) == before_colon;
        let mut records = read_records(input, options, &is_wanted)?;
        let region = Region::parse(region, records.iter().map(|record| record.name.as_str()))?;
        let source = Source::Read(std::mem::take(&mut records[region.contig].letters));
        Ok(Self { names: records.into_iter().map(|record| record.name).collect(), region, source })
    }

    pub(in crate::formats) fn names(&self) -> &[String] {
        &self.names
    }

    pub(in crate::formats) fn region(&self) -> &Region {
        &self.region
    }

    /// The letters in the whole of the region's contig.
    pub(in crate::formats) fn length(&self) -> u64 {
        match &self.source {
            Source::Indexed(record) => record.length(),
            Source::Read(letters) => letters.len() as u64,
        }
    }

    /// The contig's letters at these positions, as they are stored. Those past its end are left out.
    pub(in crate::formats) fn letters(&self, positions: Range<u64>) -> Result<Vec<u8>> {
        let end = positions.end.min(self.length());
        let start = positions.start.min(end);
        match &self.source {
            Source::Indexed(record) => record.letters(start..end),
            Source::Read(letters) => {
                let mut window = Vec::new();
                window.try_extend(&letters[start as usize..end as usize]).map(|()| window)
            }
        }
    }
}
