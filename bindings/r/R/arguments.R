# Conditions, and the checks that give the C code the types that it expects.

# The constants of edsmatch.h, in order from 0.
alphabets <- c("dna", "bytes")
strands <- c("both", "forward", "reverse")
ref_mismatch_actions <- c("error", "skip")
entry_kinds <- c("applied", "skipped", "note")

# The C code calls this too. The condition names the outermost call of this package.
fail <- function(kind, message) {
  ours <- function(frame) identical(environment(sys.function(frame)), environment(fail))
  call <- sys.call(Find(ours, seq_len(sys.nframe())))
  class <- c(paste0("edsm_", kind, "_error"), "edsm_error")
  stop(errorCondition(message, class = class, call = call))
}

require_that <- function(holds, name, expected) {
  if (!isTRUE(holds)) fail("usage", sprintf("`%s` must be %s", name, expected))
}

as_flag <- function(value, name = deparse(substitute(value))) {
  require_that(isTRUE(value) || isFALSE(value), name, "TRUE or FALSE")
  value
}

as_count <- function(value, name = deparse(substitute(value))) {
  is_count <- is.numeric(value) && isTRUE(value >= 0 & value <= .Machine$integer.max)
  require_that(is_count && value == trunc(value), name, "one whole number from 0 to 2^31 - 1")
  as.integer(value)
}

# As match.arg(), but it gives the constant.
as_choice <- function(value, choices, name = deparse(substitute(value))) {
  if (identical(value, choices)) return(0L)
  number <- if (is.character(value)) match(value, choices)
  require_that(number > 0L, name, paste("one of", toString(dQuote(choices, FALSE))))
  number - 1L
}

as_strings <- function(value, name = deparse(substitute(value))) {
  are_strings <- is.character(value) && length(value) > 0L && !anyNA(value)
  require_that(are_strings, name, "one or more strings, without NA")
  enc2utf8(value)
}

as_string <- function(value, name = deparse(substitute(value))) {
  require_that(is.character(value) && isTRUE(!is.na(value)), name, "one string")
  enc2utf8(value)
}

as_paths <- function(value, name = deparse(substitute(value)), check = as_strings) {
  check(value, name)
  enc2native(path.expand(value))
}

as_path <- function(value, name = deparse(substitute(value))) {
  as_paths(value, name, as_string)
}

as_region <- function(value, name = deparse(substitute(value))) {
  if (!inherits(value, "GRanges")) return(as_string(value, name))
  require_that(length(value) == 1L, name, "one range")
  contig <- enc2utf8(as.character(GenomicRanges::seqnames(value)))
  sprintf("%s:%d-%d", contig, GenomicRanges::start(value), GenomicRanges::end(value))
}

optional <- function(convert, value) {
  if (!is.null(value)) convert(value, deparse(substitute(value)))
}

# The letters and the names, with "" for a missing one, of strings or of Biostrings' sequences.
as_sequences <- function(value, name = deparse(substitute(value))) {
  force(name)
  if (inherits(value, c("XString", "XStringSet")) || is.factor(value)) {
    value <- structure(as.character(value), names = names(value))
  }
  expected <- "a character vector without NA, or a DNAStringSet"
  require_that(is.character(value) && !anyNA(value), name, expected)
  labels <- if (is.null(names(value))) character(length(value)) else names(value)
  list(letters = enc2utf8(unname(value)), names = enc2utf8(replace(labels, is.na(labels), "")))
}
