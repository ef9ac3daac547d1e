\name{edsm_search}
\alias{edsm_search}
\title{Search a Pangenome}
\description{
Finds every place where a pattern occurs with at most \code{k} mismatches, on the reference or on
any combination of variants. There are no gaps or bulges.
}
\usage{
edsm_search(text, patterns, k = 0, strand = c("both", "forward", "reverse"),
            haplotypes = FALSE, region = NULL, threads = 1)
}
\arguments{
  \item{text}{A text from \code{\link{edsm_read}} or \code{\link{edsm_text}}.}
  \item{patterns}{A character vector, a \code{DNAStringSet} or an \code{\link{edsm_index}}. A
    pattern without a name is named by its letters. DNA may hold IUPAC codes, and letters in
    brackets allow no mismatch, as in \code{"GAGTCCGAGCAGAAGAAGAA[NGG]"}. An \code{N} in the text
    matches only an \code{N} in the pattern.}
  \item{k}{The most mismatches, from 0 to 255 and less than each pattern's length. An index has
    its own.}
  \item{strand}{The strands to search. Bytes have the forward strand only.}
  \item{haplotypes}{Whether to follow only the reference and the haplotypes that the text was read
    with, and to say who carries each hit.}
  \item{region}{\code{"contig"}, \code{"contig:from-to"} or a \code{GRanges} of one range, to keep
    the hits whose \code{end} lies there. The range's strand is not used.}
  \item{threads}{How many threads search; 0 is one for each core. The hits do not depend on it.}
}
\details{
There is one hit for each pattern, strand and place at which an occurrence has its rightmost letter.
It shows the occurrence with the fewest mismatches, and among those with the fewest variants. With
\code{haplotypes}, there is one hit for each distinct spelling at such a place.

Errors have the class \code{edsm_error}, and one of \code{edsm_usage_error},
\code{edsm_input_error}, \code{edsm_io_error}, \code{edsm_limit_error}, \code{edsm_memory_error}
and \code{edsm_panic_error}. So do those of the package's other functions.
}
\value{
A data frame of class \code{\link{edsm_hits}}, in the order contig, place, pattern, strand. A value
that does not apply is \code{NA}. Positions are integers, or doubles if one is past
\code{.Machine$integer.max}.
  \item{contig, start, end}{The hit on the reference, from 1 and closed. For a hit that lies wholly
    in an insertion, \code{start} is \code{end + 1}.}
  \item{pattern, mismatches, strand}{The pattern's name, the distance, and \code{"+"} or \code{"-"}.}
  \item{sequence, diff}{The letters, in the pattern's direction, and the same with a dot where they
    match.}
  \item{ref_mismatches}{The distance of the plain reference at this place, even above \code{k}.}
  \item{alleles, ids}{The alternatives that the hit takes, as \code{POS:REF>ALT} or
    \code{segment:index}, and their VCF IDs, with commas between them.}
  \item{af}{The least of their frequencies.}
  \item{overhang}{How many inserted letters past \code{end} the last letter lies.}
  \item{segment}{Its segment in an elastic-degenerate string or an alignment. Like those in
    \code{alleles}, this number is a label that counts from 0.}
  \item{carriers, samples}{With \code{haplotypes}, how many spell the hit, and their names with
    commas between them.}
  \item{phase}{\code{"known"}, or \code{"possible"} if a carrier rests on unphased calls.}
}
\examples{
edsm_search(edsm_text("CCGAT{C,T,}ACAGG"), c(motif = "GATTACA"), k = 1)

data <- system.file("extdata", package = "edsmatch")
text <- edsm_read(file.path(data, "region.fa"), vcf = file.path(data, "panel.vcf.gz"),
                  haplotypes = TRUE)
edsm_search(text, c(guide = "CACGGACAAGGGGAATGGGA[NGG]"), k = 4, haplotypes = TRUE)
}
