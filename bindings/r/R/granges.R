as_granges <- function(from) {
  if (!requireNamespace("GenomicRanges", quietly = TRUE)) {
    fail("usage", "install the Bioconductor package GenomicRanges to convert hits to GRanges")
  }
  if (any(from$end > .Machine$integer.max)) {
    fail("limit", "a GRanges cannot hold positions past 2^31 - 1; use the data frame instead")
  }
  search <- attr(from, "search")
  table <- as.data.frame(from)
  table$contig <- factor(table$contig, union(search$contigs, table$contig))
  lengths <- as.numeric(search$lengths)[match(levels(table$contig), search$contigs)]
  lengths[lengths > .Machine$integer.max] <- NA
  GenomicRanges::makeGRangesFromDataFrame(
    table,
    keep.extra.columns = TRUE,
    seqinfo = structure(as.integer(lengths), names = levels(table$contig)),
    seqnames.field = "contig", start.field = "start", end.field = "end"
  )
}

setOldClass(c("edsm_hits", "data.frame"))

# GenomicRanges is only suggested, so R remarks that it does not know the class.
suppressMessages(setAs("edsm_hits", "GRanges", as_granges))
