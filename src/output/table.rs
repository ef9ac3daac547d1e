//! The output formats. `docs/search.md` defines their columns.

use std::io::Write;
use std::ops::ControlFlow;

use super::cells::{self, MISSING};
use crate::error::Result;
use crate::pattern::Strand;
use crate::search::describe::Detail;
use crate::search::query::Query;
use crate::search::{Hit, Index, QueryOptions, Summary};
use crate::text::Text;

/// A layout for the result of a query.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
#[non_exhaustive]
pub enum Format {
    /// A header, and every column of each hit.
    #[default]
    Tsv,
    /// The first six columns, without a header.
    Bed,
    /// The segments in which occurrences end.
    Segments,
    /// The number of hits of each pattern at each distance.
    Count,
}

const TSV_HEADER: &str = "#contig\tstart\tend\tpattern\tmismatches\tstrand\tsequence\tdiff\t\
    ref_mismatches\talleles\tids\taf\toverhang\tsegment\tcarriers\tsamples\tphase\n";
const SEGMENTS_HEADER: &str = "#contig\tpattern\tstrand\tsegment\tmismatches\n";
const COUNT_HEADER: &str = "#pattern\tmismatches\thits\n";
const BUFFER_BYTES: usize = 1 << 16;

impl Index {
    /// Searches, and writes the rows as they are found. `out` needs no buffer, and gets nothing
    /// if the query is refused.
    pub fn write(
        &self,
        text: &Text,
        options: &QueryOptions,
        format: Format,
        out: &mut dyn Write,
    ) -> Result<Summary> {
        let table = Table {
            index: self,
            text,
            options,
            contigs: text.contigs.iter().map(|contig| cells::escape_cell(&contig.name)).collect(),
            haplotypes: cells::Names::new(text.haplotypes()),
        };
        let summary = match format {
            Format::Tsv => table.write_hits(Detail::Everything, out),
            Format::Bed => table.write_hits(Detail::Span, out),
            Format::Segments => table.write_segments(out),
            Format::Count => table.write_counts(out),
        }?;
        out.flush()?;
        Ok(summary)
    }
}

struct Table<'a> {
    index: &'a Index,
    text: &'a Text,
    options: &'a QueryOptions,
    contigs: Vec<String>,
    haplotypes: cells::Names<'a>,
}

/// Writes the cells with tabs between them.
macro_rules! cells {
    ($row:ident: $first:expr $(, $rest:expr)* $(,)?) => {{
        $first;
        $($row.push(b'\t'); $rest;)*
    }};
}

impl Table<'_> {
    fn write_hits(&self, detail: Detail, out: &mut dyn Write) -> Result<Summary> {
        let query = Query::new(self.index, self.text, self.options)?;
        if detail == Detail::Everything {
            out.write_all(TSV_HEADER.as_bytes())?;
        }
        let add = |rows: &mut Vec<u8>, hit: &Hit| {
            self.bed_columns(rows, hit);
            if detail == Detail::Everything {
                rows.push(b'\t');
                self.further_columns(rows, hit);
            }
            rows.push(b'\n');
        };
        query.run(detail, add, |rows| Ok(ControlFlow::Continue(out.write_all(&rows)?)))
    }

    fn bed_columns(&self, row: &mut Vec<u8>, hit: &Hit) {
        cells!(row:
            row.extend_from_slice(self.contigs[hit.contig].as_bytes()),
            cells::number(row, hit.start),
            cells::number(row, hit.end),
            cells::text(row, self.index.patterns[hit.pattern].name.as_bytes()),
            cells::number(row, hit.mismatches),
            row.push(sign(hit.strand)),
        );
    }

    fn further_columns(&self, row: &mut Vec<u8>, hit: &Hit) {
        let (alleles, carriers) = (&hit.alleles, hit.carriers.as_ref());
        let with_ids =
            if alleles.iter().any(|allele| allele.id.is_some()) { &alleles[..] } else { &[] };
        let haplotypes = carriers.into_iter().flat_map(|carriers| carriers.runs());
        cells!(row:
            cells::text(row, &hit.sequence),
            cells::text(row, &hit.diff),
            cells::optional(row, hit.ref_mismatches),
            cells::list(row, alleles.iter().map(|allele| &*allele.label)),
            cells::list(row, with_ids.iter().map(|allele| allele.id.as_deref().unwrap_or("."))),
            match hit.frequency() {
                Some(frequency) => row.extend_from_slice(frequency.to_string().as_bytes()),
                None => row.push(MISSING),
            },
            cells::number(row, hit.overhang),
            cells::optional(row, hit.segment),
            cells::optional(row, carriers.map(|carriers| carriers.count())),
            self.haplotypes.list(row, haplotypes),
            cells::list(row, carriers.map(|who| if who.is_phase_known() { "known" } else { "possible" })),
        );
    }

    fn write_segments(&self, out: &mut dyn Write) -> Result<Summary> {
        let (mut rows, mut outcome) = (Vec::from(SEGMENTS_HEADER), Ok(()));
        let summary = self.index.for_each_segment(self.text, self.options, |hit| {
            cells!(rows:
                rows.extend_from_slice(self.contigs[hit.contig].as_bytes()),
                cells::text(&mut rows, self.index.patterns[hit.pattern].name.as_bytes()),
                rows.push(sign(hit.strand)),
                cells::number(&mut rows, hit.segment),
                cells::number(&mut rows, hit.mismatches),
            );
            outcome = end_row(&mut rows, out);
            if outcome.is_ok() { ControlFlow::Continue(()) } else { ControlFlow::Break(()) }
        })?;
        outcome?;
        out.write_all(&rows)?;
        Ok(summary)
    }

    fn write_counts(&self, out: &mut dyn Write) -> Result<Summary> {
        let (counts, summary) = self.index.count(self.text, self.options)?;
        let mut rows = Vec::from(COUNT_HEADER);
        for (pattern, by_distance) in self.index.patterns.iter().zip(counts) {
            for (distance, hits) in by_distance.into_iter().enumerate() {
                cells!(rows:
                    cells::text(&mut rows, pattern.name.as_bytes()),
                    cells::number(&mut rows, distance),
                    cells::number(&mut rows, hits),
                );
                end_row(&mut rows, out)?;
            }
        }
        out.write_all(&rows)?;
        Ok(summary)
    }
}

fn end_row(rows: &mut Vec<u8>, out: &mut dyn Write) -> Result<()> {
    rows.push(b'\n');
    if rows.len() >= BUFFER_BYTES {
        out.write_all(rows)?;
        rows.clear();
    }
    Ok(())
}

fn sign(strand: Strand) -> u8 {
    match strand {
        Strand::Forward => b'+',
        Strand::Reverse => b'-',
    }
}
