\name{edsm_text}
\alias{edsm_text}
\alias{print.edsm_text}
\alias{summary.edsm_text}
\title{Make and Inspect a Text}
\description{
A text is a pangenome that is ready to be searched. \code{edsm_text} makes one from strings, and
\code{\link{edsm_read}} from files.
}
\usage{
edsm_text(x, alphabet = c("dna", "bytes"))

\method{print}{edsm_text}(x, ...)
\method{summary}{edsm_text}(object, ...)
}
\arguments{
  \item{x}{One string without a name is an elastic-degenerate string, such as
    \code{"AC{G,T,}A"}, and becomes the contig \code{text}. The first alternative in each pair of
    braces is the reference. Any other character vector, a \code{DNAString} or a
    \code{DNAStringSet} holds plain sequences, one for each contig; those without a name are
    numbered. For \code{print}, a text.}
  \item{alphabet}{As in \code{\link{edsm_read}}.}
  \item{object}{A text.}
  \item{...}{Not used.}
}
\details{
A text lives outside R's memory, until its handle is garbage collected. The children of
\code{parallel::mclapply} can search it. It does not survive \code{saveRDS}, or the way to a
cluster's worker: use \code{\link{edsm_save}} for that.
}
\value{
\code{edsm_text} returns a text. \code{summary} returns a list:
  \item{alphabet}{\code{"dna"} or \code{"bytes"}.}
  \item{contigs}{A data frame with each \code{contig}'s \code{length}, its \code{size} with all
    alternatives, and its numbers of \code{sites}, \code{alleles} and \code{segments}.}
  \item{samples, haplotypes}{Their names, if the text was read with haplotypes.}
  \item{report}{A data frame of what was applied and skipped: \code{kind}, \code{key},
    \code{count} and \code{description}.}
}
\examples{
text <- edsm_text("AC{G,T,}A")
text
summary(text)$contigs

edsm_text(c(one = "GATTACA", two = "TGTAATC"))
}
