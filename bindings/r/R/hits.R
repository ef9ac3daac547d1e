# Hits: a data frame that remembers its search, for the methods below.

new_hits <- function(columns, search) {
  columns$contig <- search$contigs[columns$contig]
  columns$pattern <- search$patterns[columns$pattern]
  columns$strand <- c("+", "-")[columns$strand]
  columns$phase <- c("known", "possible")[columns$phase]
  # The library keeps single precision, in which 0.01 is less than 0.01.
  columns$af <- signif(columns$af, 7L)
  counts <- c("start", "end", "overhang", "segment")
  columns[counts] <- lapply(columns[counts], narrow)
  structure(
    columns,
    row.names = .set_row_names(length(columns$start)),
    class = c("edsm_hits", "data.frame"),
    search = search
  )
}

# Other packages keep the class as they drop columns or attributes.
is_intact <- function(hits) {
  used <- c("contig", "start", "end", "pattern", "mismatches", "ref_mismatches", "alleles")
  !is.null(attr(hits, "search")) && all(used %in% names(hits))
}

`[.edsm_hits` <- function(x, ...) {
  part <- NextMethod()
  if (!is.data.frame(part)) return(part)
  attr(part, "search") <- attr(x, "search")
  if (is_intact(part)) part else structure(as.data.frame(part), search = NULL)
}

# Variants created a hit if the reference is further from the pattern at its place.
is_created <- function(hits) {
  !is.na(hits$alleles) & (is.na(hits$ref_mismatches) | hits$ref_mismatches > hits$mismatches)
}

# From 0 to k, or further if rbind() has added the hits of another search.
distances_of <- function(hits) {
  0L:max(attr(hits, "search")$k, hits$mismatches, na.rm = TRUE)
}

print.edsm_hits <- function(x, n = 10, ...) {
  if (!is_intact(x)) return(NextMethod())
  created <- with_commas(sum(is_created(x)))
  cat(sprintf("<edsm_hits> %s, %s created by variants\n", counted(nrow(x), "hit"), created))
  shown <- as.data.frame(utils::head(x, n))
  if (nrow(shown) > 0L) {
    is_blank <- vapply(shown, function(column) all(is.na(column)), NA)
    if (is.character(shown$samples)) shown$samples <- shortened(shown$samples, 30L)
    # Positions past 2^31 are doubles, which R would print as 3e+09.
    before <- options(scipen = 20L)
    on.exit(options(before))
    print(shown[!is_blank], ...)
    if (any(is_blank)) cat(sprintf("NA in these rows: %s\n", toString(names(shown)[is_blank])))
  }
  if (nrow(x) > nrow(shown)) cat(sprintf("and %s\n", counted(nrow(x) - nrow(shown), "more hit")))
  invisible(x)
}

shortened <- function(strings, width) {
  ifelse(nchar(strings) > width, paste0(substr(strings, 1L, width - 3L), "..."), strings)
}

summary.edsm_hits <- function(object, ...) {
  if (!is_intact(object)) return(NextMethod())
  patterns <- union(attr(object, "search")$patterns, object$pattern)
  distances <- distances_of(object)
  pattern <- match(object$pattern, patterns)
  count <- function(rows) tabulate(pattern[rows], length(patterns))
  by_distance <- lapply(distances, function(distance) count(object$mismatches == distance))
  names(by_distance) <- paste0("mismatches_", distances)
  totals <- list(pattern = patterns, hits = count(TRUE), created = count(is_created(object)))
  list2DF(c(totals, by_distance))
}
