edsm_search <- function(text, patterns, k = 0, strand = c("both", "forward", "reverse"),
                        haplotypes = FALSE, region = NULL, threads = 1) {
  alphabet <- alphabet_of(text)
  index <- if (inherits(patterns, "edsm_index")) patterns else new_index(patterns, k, alphabet)
  facts <- index_facts(index)
  expected <- sprintf("left out, or %d as in the index", facts$k)
  require_that(missing(k) || as_count(k) == facts$k, "k", expected)
  columns <- .Call(c_find_hits, list(
    text = text,
    index = index,
    strand = as_choice(strand, strands),
    haplotypes = as_flag(haplotypes),
    region = optional(as_region, region),
    threads = as_count(threads)
  ))
  if (alphabet == "bytes") {
    columns[c("sequence", "diff")] <- lapply(columns[c("sequence", "diff")], mark_bytes)
  }
  contigs <- contigs_of(text)
  # Of a text that was read for a region, the library knows only the lengths that it loaded.
  is_part <- isTRUE(attr(text, "is_part"))
  search <- list(
    k = facts$k, patterns = facts$patterns, contigs = contigs$contig,
    lengths = replace(contigs$length, is_part, NA), is_regional = is_part || !is.null(region)
  )
  new_hits(columns, search)
}

# A hit can cut a character of several bytes in two.
mark_bytes <- function(strings) {
  broken <- which(!validUTF8(strings))
  if (length(broken) > 0L) Encoding(strings[broken]) <- "bytes"
  strings
}
