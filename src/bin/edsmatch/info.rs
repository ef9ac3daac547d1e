//! The output of `edsmatch info`.

use std::io::{self, Write};

use edsmatch::{Contig, Text};

/// Writes tab-separated lines whose first field says what they hold, each kind under a header.
pub fn write(text: &Text, out: &mut dyn Write) -> io::Result<()> {
    let contigs = text.contigs();
    writeln!(out, "#text\talphabet\tcontigs\tsamples\thaplotypes")?;
    let (samples, haplotypes) = (text.samples().len(), text.haplotypes().len());
    writeln!(out, "text\t{}\t{}\t{samples}\t{haplotypes}", text.alphabet(), contigs.len())?;

    writeln!(out, "#contig\tname\tlength\tn\tN\tsites\talleles")?;
    for contig in contigs {
        write_sizes(out, "contig", contig.name(), std::slice::from_ref(contig))?;
    }
    write_sizes(out, "total", ".", contigs)?;

    if samples > 0 {
        writeln!(out, "#sample\tname")?;
    }
    for name in text.samples() {
        writeln!(out, "sample\t{}", edsmatch::escape_cell(name))?;
    }

    let report = text.report();
    if !report.tallies().is_empty() {
        writeln!(out, "#outcome\tkey\tcount\tdescription")?;
    }
    for tally in report.tallies() {
        let outcome = if tally.skipped { "skipped" } else { "applied" };
        writeln!(out, "{outcome}\t{}\t{}\t{}", tally.key, tally.count, tally.description)?;
    }
    report
        .notes()
        .iter()
        .try_for_each(|note| writeln!(out, "note\t{}", edsmatch::escape_cell(note)))
}

fn write_sizes(out: &mut dyn Write, kind: &str, name: &str, contigs: &[Contig]) -> io::Result<()> {
    let sum = |size: fn(&Contig) -> u64| contigs.iter().map(size).sum::<u64>();
    let segments: Option<u64> = contigs.iter().map(Contig::segment_count).sum();
    writeln!(
        out,
        "{kind}\t{}\t{}\t{}\t{}\t{}\t{}",
        edsmatch::escape_cell(name),
        sum(Contig::length),
        segments.map_or_else(|| ".".to_owned(), |segments| segments.to_string()),
        sum(Contig::size),
        sum(Contig::site_count),
        sum(Contig::allele_count),
    )
}
