//! Makes a text from a packed file, without copying its arrays.

use std::ops::RangeInclusive;

use super::container::{Reader, damaged};
use super::{KIND_SEGMENTS, KIND_VARIANTS, LAYOUTS, validate};
use crate::alphabet::Alphabet;
use crate::error::{Error, Result};
use crate::text::column::Column;
use crate::text::contig::Naming;
use crate::text::facts::Facts;
use crate::text::haplotypes::{GenotypeColumns, Genotypes, Panel};
use crate::text::planes::{Planes, Tile};
use crate::text::region::Region;
use crate::text::segments::Segments;
use crate::text::sites::{SiteColumns, Sites};
use crate::text::{Contig, LoadOptions, RefMismatch, Report, Tally, Text};

/// Opens a whole packed file, mapped or in memory, and checks the options against it.
pub(in crate::formats) fn open(bytes: Column<u8>, options: &LoadOptions) -> Result<Text> {
    check_options(options)?;
    let mut file = Reader::new(&bytes, &options.progress)?;
    let alphabet = if file.flag()? { Alphabet::Bytes } else { Alphabet::Dna };
    let report = Report { tallies: file.list(read_tally)?, notes: file.list(Reader::string)? };
    let panel = file.flag()?.then(|| read_panel(&mut file)).transpose()?;
    if options.wants_haplotypes() && panel.is_none() {
        return Err(Error::usage(
            "the text was packed without haplotypes; pack it again with --haplotypes",
        ));
    }
    let names = file.list(Reader::string)?;
    validate::names(&names)?;
    let parse = |typed| Region::parse(typed, names.iter().map(String::as_str));
    let region = options.region.as_deref().map(parse).transpose()?;
    let mut contigs = Vec::new();
    for (number, name) in names.into_iter().enumerate() {
        file.skipping = region.as_ref().is_some_and(|region| region.contig != number);
        let ends = region.as_ref().map_or(0..=u64::MAX, |region| region.ends.clone());
        contigs.extend(read_contig(&mut file, name, panel.as_ref(), &ends)?);
    }
    file.finish()?;
    let mut text = Text { alphabet, contigs, panel, report, scope: None };
    if let Some(samples) = &options.samples {
        text.restrict_samples(samples)?;
    }
    Ok(text)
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

fn read_panel(file: &mut Reader) -> Result<Panel> {
    let (samples, haplotypes) = (file.list(Reader::string)?, file.list(Reader::string)?);
    Panel::new(samples, haplotypes, file.array()?.to_vec(), file.array()?.to_vec())
        .map_err(|error| damaged(&error.to_string()))
}

fn read_genotypes(file: &mut Reader) -> Result<GenotypeColumns> {
    Ok(GenotypeColumns {
        carrier_offsets: file.array()?,
        carriers: file.array()?,
        call_offsets: file.array()?,
        calls: file.array()?,
        ploidy_changes: file.array()?,
        absent_offsets: file.array()?,
        absent: file.array()?,
    })
}

/// Tiles without any of these values of `end` are left unread, as if they had no planes.
fn read_planes(file: &mut Reader, ends: &RangeInclusive<u64>) -> Result<Planes> {
    let mut planes = Planes { tile_letters: file.count()?, tiles: Vec::new() };
    if planes.tile_letters == 0 {
        return Err(damaged("its tiles have no size"));
    }
    let tile_of = |&end| planes.tile_of(usize::try_from(end).unwrap_or(usize::MAX));
    let (wanted, skipping) = (tile_of(ends.start())..=tile_of(ends.end()), file.skipping);
    for number in 0..file.count()? {
        file.skipping = skipping || !wanted.contains(&number);
        let layout =
            *LAYOUTS.get(file.count()?).ok_or_else(|| damaged("a tile has an unknown layout"))?;
        let tile = Tile { layout, rows: file.array()?, patches: file.array()? };
        planes.tiles.push(if file.skipping { Tile::default() } else { tile });
    }
    file.skipping = skipping;
    Ok(planes)
}

/// `None` while the reader is skipping.
fn read_contig(
    file: &mut Reader,
    name: String,
    panel: Option<&Panel>,
    ends: &RangeInclusive<u64>,
) -> Result<Option<Contig>> {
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

    let genotypes = file.flag()?.then(|| read_genotypes(file)).transpose()?;
    let planes = read_planes(file, ends)?;
    if file.skipping {
        return Ok(None);
    }
    validate::sites(&sites, reference.len())?;
    let sites = Sites::new(sites);
    let genotypes = match (genotypes, panel) {
        (Some(columns), Some(panel)) => Some(
            Genotypes::new(columns, &sites, panel).map_err(|error| damaged(&error.to_string()))?,
        ),
        (Some(_), None) => return Err(damaged("it has genotypes, but no samples")),
        (None, _) => None,
    };
    let contig = Contig { name, origin: 0, reference, sites, naming, genotypes, planes };
    validate::contig(&contig)?;
    Ok(Some(contig))
}
