\name{edsm_save}
\alias{edsm_save}
\title{Save a Text}
\description{
Writes a text, with the haplotypes that it has, as a packed \file{.edsx} file.
\code{\link{edsm_read}} and the command line open such a file at once.
}
\usage{
edsm_save(text, path)
}
\arguments{
  \item{text}{A text from \code{\link{edsm_read}} or \code{\link{edsm_text}}.}
  \item{path}{The file. It appears, or is replaced, only when it is complete.}
}
\value{
\code{path}, invisibly.
}
\examples{
path <- edsm_save(edsm_text("GAT{C,T}ACA"), tempfile(fileext = ".edsx"))
edsm_search(edsm_read(path), "GATTACA")
unlink(path)
}
