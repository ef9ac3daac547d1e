edsm_read <- function(path, vcf = NULL, msa = FALSE, haplotypes = FALSE, samples = NULL,
                      sources = NULL, pass_only = FALSE, min_af = NULL,
                      ref_mismatch = c("error", "skip"), alphabet = c("dna", "bytes"),
                      region = NULL, longest_pattern = 1000) {
  is_number <- is.numeric(min_af) && isTRUE(!is.na(min_af))
  require_that(is.null(min_af) || is_number, "min_af", "one number from 0 to 1")
  text <- .Call(c_read_text, list(
    path = as_path(path),
    vcf = optional(as_paths, vcf),
    msa = as_flag(msa),
    haplotypes = as_flag(haplotypes),
    samples = optional(as_strings, samples),
    sources = optional(as_path, sources),
    pass_only = as_flag(pass_only),
    min_af = min_af,
    ref_mismatch = as_choice(ref_mismatch, ref_mismatch_actions),
    alphabet = as_choice(alphabet, alphabets),
    region = optional(as_region, region),
    longest_pattern = as_count(longest_pattern)
  ))
  announce(report_of(text), sys.call())
  structure(text, is_part = !is.null(region))
}

edsm_text <- function(x, alphabet = c("dna", "bytes")) {
  arguments <- c(as_sequences(x), alphabet = as_choice(alphabet, alphabets))
  if (is.character(x) && identical(arguments$names, "")) return(.Call(c_parse_text, arguments))
  unnamed <- which(arguments$names == "")
  arguments$names[unnamed] <- unnamed
  .Call(c_build_text, arguments)
}

edsm_save <- function(text, path) {
  .Call(c_save_text, list(text = text, path = as_path(path)))
  invisible(path)
}

alphabet_of <- function(text) {
  alphabets[.Call(c_text_alphabet, list(text = text)) + 1L]
}

contigs_of <- function(text) {
  contigs <- .Call(c_text_contigs, list(text = text))
  list2DF(c(contigs[1L], lapply(contigs[-1L], narrow)))
}

report_of <- function(text) {
  report <- .Call(c_text_report, list(text = text))
  report$kind <- entry_kinds[report$kind + 1L]
  list2DF(report)
}

report_lines <- function(report) {
  prefix <- ifelse(report$kind == "skipped", "skipped ", "")
  count <- ifelse(report$kind == "note", "", paste0(with_commas(report$count), " "))
  paste0(prefix, count, report$description)
}

announce <- function(report, call) {
  lines <- report_lines(report)
  for (note in lines[report$kind == "note"]) message(note)
  if (any(report$kind == "skipped")) {
    message <- paste(lines[report$kind == "skipped"], collapse = "\n")
    warning(warningCondition(message, class = "edsm_skipped_warning", call = call))
  }
}

summary.edsm_text <- function(object, ...) {
  c(
    list(alphabet = alphabet_of(object), contigs = contigs_of(object)),
    .Call(c_text_panel, list(text = object)),
    list(report = report_of(object))
  )
}

print.edsm_text <- function(x, ...) {
  facts <- summary(x)
  total <- function(column, noun) counted(sum(as.numeric(facts$contigs[[column]])), noun)
  details <- c(
    listed(facts$contigs$contig, "contig"),
    if (length(facts$haplotypes) > 0L) listed(facts$haplotypes, "haplotype"),
    report_lines(facts$report)
  )
  cat(sprintf(
    "<edsm_text> %s, %s (%s)\n", total("length", "reference letter"), total("sites", "site"),
    facts$alphabet
  ), paste0("  ", details, "\n"), sep = "")
  invisible(x)
}
