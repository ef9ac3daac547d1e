//! Makes a text from a packed file, without copying its arrays.

use super::container::{Reader, damaged};
use super::{KIND_SEGMENTS, KIND_VARIANTS, LAYOUTS, validate};
use crate::alphabet::Alphabet;
use crate::error::{Error, Result};
use crate::text::column::Column;
use crate::text::contig::Naming;
use crate::text::facts::Facts;
use crate::text::planes::{Planes, Tile};
use crate::text::segments::Segments;
use crate::text::sites::{SiteColumns, Sites};
use crate::text::{Contig, LoadOptions, RefMismatch, Report, Tally, Text};

/// Opens a whole packed file, mapped or in memory, and checks the options against it.
pub(in crate::formats) fn open(bytes: Column<u8>, options: &LoadOptions) -> Result<Text> {
    check_options(options)?;
    let mut file = Reader::new(&bytes, &options.progress)?;
    let alphabet = if file.flag()? { Alphabet::Bytes } else { Alphabet::Dna };
    let report = Report { tallies: file.list(read_tally)?, notes: file.list(Reader::string)? };
    let names = file.list(Reader::string)?;
    let mut contigs = Vec::new();
    for name in names {
        contigs.extend(read_contig(&mut file, name)?);
    }
    file.finish()?;
    Ok(Text { alphabet, contigs, panel: None, report, scope: None })
}

fn check_options(options: &LoadOptions) -> Result<()> {
    let given = [
        (!options.vcfs.is_empty(), "--vcf"),
        (options.msa, "--msa"),
        (options.sources.is_some(), "--sources"),
        (options.pass_only, "--pass-only"),
        (options.min_af.is_some(), "--min-af"),
        (options.ref_mismatch != RefMismatch::Error, "--ref-mismatch"),
    ];
    match given.iter().find(|(given, _)| *given) {
        Some((_, flag)) => Err(Error::usage(format!(
            "{flag} does not apply to a packed file; give it when the text is packed"
        ))),
        None => Ok(()),
    }
}

fn read_tally(file: &mut Reader) -> Result<Tally> {
    Ok(Tally {
        key: file.string()?,
        description: file.string()?,
        count: file.number()?,
        skipped: file.flag()?,
    })
}

fn read_tile(file: &mut Reader) -> Result<Tile> {
    let layout =
        *LAYOUTS.get(file.count()?).ok_or_else(|| damaged("a tile has an unknown layout"))?;
    Ok(Tile { layout, rows: file.array()?, patches: file.array()? })
}

/// `None` while the reader is skipping.
fn read_contig(file: &mut Reader, name: String) -> Result<Option<Contig>> {
    let reference: Column<u8> = file.array()?;
    let sites = SiteColumns {
        starts: file.array()?,
        ends: file.array()?,
        first_alleles: file.array()?,
        by_end: file.array()?,
        letter_offsets: file.array()?,
        letters: file.array()?,
    };
    let naming = match file.number()? {
        KIND_VARIANTS => Naming::Variants(Facts {
            trims: file.array()?,
            frequencies: file.array()?,
            note_offsets: file.array()?,
            notes: file.array()?,
        }),
        KIND_SEGMENTS => {
            let (ends, of_sites) = (file.array()?, file.array()?);
            validate::segment_ends(&ends, reference.len())?;
            Naming::Segments(Segments::new(ends, of_sites))
        }
        _ => return Err(damaged("a contig is of an unknown kind")),
    };

    let planes = Planes { tile_letters: file.count()?, tiles: file.list(read_tile)? };
    if file.skipping {
        return Ok(None);
    }
    validate::sites(&sites, reference.len())?;
    let contig = Contig {
        name,
        origin: 0,
        reference,
        sites: Sites::new(sites),
        naming,
        genotypes: None,
        planes,
    };
    validate::contig(&contig)?;
    Ok(Some(contig))
}
