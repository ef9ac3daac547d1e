//! Writes a text's fields, in the order in which `read.rs` takes them.

use std::io::BufWriter;
use std::path::Path;

use super::container::Writer;
use super::{KIND_SEGMENTS, KIND_VARIANTS, LAYOUTS};
use crate::alphabet::Alphabet;
use crate::error::{Error, Result};
use crate::formats::OutputFile;
use crate::progress::Progress;
use crate::text::contig::Naming;
use crate::text::haplotypes::{GenotypeColumns, Panel};
use crate::text::{Contig, Report, Text};

impl Text {
    /// Writes a packed `.edsx` file, which opens at once. A failure leaves an earlier file whole.
    pub fn save(&self, path: impl AsRef<Path>, progress: &Progress) -> Result<()> {
        self.check_whole()?;
        let mut out = BufWriter::new(OutputFile::create(path)?);
        let expected =
            self.contigs.iter().map(|c| c.length() * 8 / 5 + 50 * c.allele_count()).sum();
        let mut file = Writer::new(&mut out, progress, expected)?;
        file.number(u64::from(self.alphabet == Alphabet::Bytes));
        write_report(&mut file, &self.report);
        file.number(self.panel.is_some().into());
        self.panel.iter().try_for_each(|panel| write_panel(&mut file, panel))?;
        file.count(self.contigs.len());
        self.contigs.iter().for_each(|contig| file.string(&contig.name));
        self.contigs.iter().try_for_each(|contig| write_contig(&mut file, contig))?;
        file.finish()?;
        out.into_inner().map_err(|error| Error::from(error.into_error()))?.commit()
    }
}

fn write_report(file: &mut Writer, report: &Report) {
    file.count(report.tallies().len());
    for tally in report.tallies() {
        file.string(&tally.key);
        file.string(&tally.description);
        file.number(tally.count);
        file.number(tally.skipped.into());
    }
    file.strings(report.notes());
}

fn write_panel(file: &mut Writer, panel: &Panel) -> Result<()> {
    file.strings(&panel.samples);
    file.strings(&panel.haplotypes);
    file.array(&panel.ploidies)?;
    file.array(&panel.clashes)
}

fn write_genotypes(file: &mut Writer, columns: &GenotypeColumns) -> Result<()> {
    file.array(&columns.carrier_offsets)?;
    file.array(&columns.carriers)?;
    file.array(&columns.call_offsets)?;
    file.array(&columns.calls)?;
    file.array(&columns.ploidy_changes)?;
    file.array(&columns.absent_offsets)?;
    file.array(&columns.absent)
}

fn write_contig(file: &mut Writer, contig: &Contig) -> Result<()> {
    file.array(&contig.reference)?;
    let sites = contig.sites.columns();
    file.array(&sites.starts)?;
    file.array(&sites.ends)?;
    file.array(&sites.first_alleles)?;
    file.array(&sites.by_end)?;
    file.array(&sites.letter_offsets)?;
    file.array(&sites.letters)?;
    match &contig.naming {
        Naming::Variants(facts) => {
            file.number(KIND_VARIANTS);
            file.array(&facts.trims)?;
            file.array(&facts.frequencies)?;
            file.array(&facts.note_offsets)?;
            file.array(&facts.notes)?;
        }
        Naming::Segments(segments) => {
            file.number(KIND_SEGMENTS);
            file.array(&segments.ends)?;
            file.array(&segments.of_sites)?;
        }
    }
    file.number(contig.genotypes.is_some().into());
    contig.genotypes.iter().try_for_each(|genotypes| write_genotypes(file, genotypes.columns()))?;
    file.count(contig.planes.tile_letters);
    file.count(contig.planes.tiles.len());
    contig.planes.tiles.iter().try_for_each(|tile| {
        file.count(LAYOUTS.iter().take_while(|&&layout| layout != tile.layout).count());
        file.array(&tile.rows)?;
        file.array(&tile.patches)
    })
}
