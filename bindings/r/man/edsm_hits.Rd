\name{edsm_hits}
\alias{edsm_hits}
\alias{[.edsm_hits}
\alias{print.edsm_hits}
\alias{summary.edsm_hits}
\alias{plot.edsm_hits}
\alias{coerce,edsm_hits,GRanges-method}
\title{Print, Count, Plot and Convert Hits}
\description{
The hits of \code{\link{edsm_search}} are a data frame that remembers its patterns and contigs, also
after rows are picked. \code{as(hits, "GRanges")} converts them if \pkg{GenomicRanges} is installed.
}
\usage{
\method{print}{edsm_hits}(x, n = 10, ...)
\method{summary}{edsm_hits}(object, ...)
\method{plot}{edsm_hits}(x, ..., xlim = NULL, xlab = NULL, ylab = "Mismatches",
     col = c("grey45", "#D55E00"))
}
\arguments{
  \item{x, object}{Hits.}
  \item{n}{The most rows to print.}
  \item{xlim, xlab, ylab}{As in \code{\link{plot.default}}. Several contigs are laid end to end.}
  \item{col}{The colours of the reference's hits, and of those that variants created.}
  \item{...}{Passed to \code{print.data.frame} or \code{plot.default}.}
}
\details{
A hit counts as \emph{created} by variants if it takes one, and the plain reference has more
mismatches at its place or cannot be compared there. \code{plot} draws each hit by its position and
distance, and marks those.
}
\value{
\code{summary} returns a data frame with a row for each name of a \code{pattern}, also one without
hits: its \code{hits}, how many of them were \code{created}, and how many have each distance, from
\code{mismatches_0} on. \code{print} and \code{plot} return the hits invisibly.
}
\examples{
data <- system.file("extdata", package = "edsmatch")
text <- edsm_read(file.path(data, "region.fa"), vcf = file.path(data, "panel.vcf.gz"))
hits <- edsm_search(text, c(guide = "CACGGACAAGGGGAATGGGA"), k = 6)
summary(hits)
plot(hits)
if (requireNamespace("GenomicRanges", quietly = TRUE)) as(hits, "GRanges")
}
