\name{edsm_index}
\alias{edsm_index}
\alias{edsm_add_patterns}
\alias{print.edsm_index}
\title{Collect Patterns in an Index}
\description{
An index is a set of patterns with a number of mismatches. It serves any number of searches, and
patterns can be added between them.
}
\usage{
edsm_index(k = 0, alphabet = c("dna", "bytes"))
edsm_add_patterns(index, patterns)

\method{print}{edsm_index}(x, ...)
}
\arguments{
  \item{k}{The most mismatches that a hit may have, from 0 to 255.}
  \item{alphabet}{That of the texts to be searched.}
  \item{index, x}{An index.}
  \item{patterns}{A character vector or a \code{DNAStringSet}, as in \code{\link{edsm_search}}.}
  \item{...}{Not used.}
}
\details{
Like an environment, an index is changed in place, and all copies of it see the change. If one of
the patterns is refused, none is added. An index does not survive \code{saveRDS}.
}
\value{
The index; invisibly from \code{edsm_add_patterns}.
}
\examples{
index <- edsm_index(k = 1)
edsm_add_patterns(index, c(first = "GATTACA", second = "GATCACC"))
index
edsm_search(edsm_text("GAT{C,T}ACA"), index)
}
