//! File formats, in and out.

mod alignment;
mod clustal;
mod eds;
mod edss;
mod fasta;
pub(crate) mod input;
mod open;
mod output_file;
mod packed;
pub(crate) mod patterns;
mod recognize;
mod vcf;

pub use eds::EdsOptions;
pub use output_file::OutputFile;
pub use patterns::PatternFileOptions;

fn add_segments(
    builder: &mut crate::text::TextBuilder,
    name: &str,
    reference: Vec<u8>,
    segments: crate::text::segments::SegmentList,
) -> crate::error::Result<()> {
    let (sites, segments) = segments.finish()?;
    let contig = builder.add_contig(name, &[])?;
    let (mut start, mut site) = (0, 0);
    for (segment, &end) in segments.ends.iter().enumerate() {
        let mut alternatives = vec![&reference[start..end as usize]];
        if segments.of_sites.get(site) == Some(&(segment as u64)) {
            alternatives.extend(sites.get(site).strings.iter());
            site += 1;
        }
        builder.add_segment(contig, &alternatives)?;
        start = end as usize;
    }
    Ok(())
}
