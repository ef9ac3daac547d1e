\name{edsm_read}
\alias{edsm_read}
\title{Read a Pangenome}
\description{
Reads an elastic-degenerate string (\file{.eds}), a FASTA reference with or without variants, an
alignment, or a file from \code{\link{edsm_save}}. Format and compression are recognised by content.
}
\usage{
edsm_read(path, vcf = NULL, msa = FALSE, haplotypes = FALSE, samples = NULL,
          sources = NULL, pass_only = FALSE, min_af = NULL,
          ref_mismatch = c("error", "skip"), alphabet = c("dna", "bytes"),
          region = NULL, longest_pattern = 1000)
}
\arguments{
  \item{path}{The file.}
  \item{vcf}{One or more VCF or BCF files with the variants of a FASTA reference.}
  \item{msa}{Whether a FASTA file is a multiple alignment. Its first row is the reference.}
  \item{haplotypes}{Whether to keep the genotypes or the alignment's rows, so that
    \code{\link{edsm_search}} can be asked for haplotypes.}
  \item{samples}{The names of the samples to keep. It implies \code{haplotypes}.}
  \item{sources}{An \file{.edss} file with the haplotypes of an \file{.eds} file. It implies
    \code{haplotypes}.}
  \item{pass_only}{Whether to leave out records whose FILTER is neither \code{PASS} nor \code{.}.}
  \item{min_af}{Alleles with a lower frequency are left out.}
  \item{ref_mismatch}{What to do with a record whose REF differs from the reference.}
  \item{alphabet}{With \code{"dna"}, case is ignored and U is T. With \code{"bytes"}, bytes are
    compared as they are, which suits proteins.}
  \item{region}{\code{"contig"}, \code{"contig:from-to"} or a \code{GRanges} of one range, to read
    only what a search of that region needs. Searches of the text then keep to it, and it cannot be
    saved.}
  \item{longest_pattern}{With \code{region}, the most letters that a pattern will have.}
}
\value{
A text, of class \code{\link{edsm_text}}. If anything in the input was skipped, a warning of class
\code{edsm_skipped_warning} counts it by cause.
}
\source{
The example files are 120 kb of GRCh37 chromosome 20, and 300 samples from phase 3 of the
1000 Genomes Project.
}
\examples{
data <- system.file("extdata", package = "edsmatch")
text <- edsm_read(file.path(data, "region.fa"), vcf = file.path(data, "panel.vcf.gz"))
text
}
