# Times the installed R package against the C API and against Biostrings, on one thread.
# Usage, from the checkout after `cargo build --release`: Rscript benches/r_package.R DATA_DIRECTORY
# The directory has the benchmark's chr20.fa, sites.vcf, m12x10.txt, m20x10.txt and guides1000.txt.

data <- commandArgs(trailingOnly = TRUE)
if (length(data) != 1L) stop("usage: Rscript benches/r_package.R DATA_DIRECTORY", call. = FALSE)
input <- function(name) file.path(data, name)

baseline <- tempfile()
archive <- file.path(Sys.getenv("CARGO_TARGET_DIR", "target"), "release", "libedsmatch.a")
flags <- c("-O2", "-Wall", "-Wextra", "-Werror", "-Iinclude", "-lpthread", "-ldl", "-lm")
stopifnot(system2("cc", shQuote(c("benches/r_baseline.c", archive, flags, "-o", baseline))) == 0L)

# The least of some runs. Each pays for its own garbage, and for no earlier run's.
timed <- function(count_hits, runs = 3L) {
  results <- replicate(runs, {
    gc()
    started <- Sys.time()
    c(hits = count_hits(), seconds = as.numeric(Sys.time() - started, units = "secs"))
  })
  apply(results, 1L, min)
}

# Some columns make their strings on demand. `[]` copies a column, and so asks for all of them.
count_with_strings <- function(hits) {
  min(lengths(lapply(Filter(is.character, hits), `[`)))
}

# The two sides take turns, so that both see the machine in the same state.
against_c <- function(label, packed, patterns, k, rounds = 3L) {
  text <- suppressWarnings(edsmatch::edsm_read(packed))
  letters <- readLines(input(patterns))
  results <- replicate(rounds, c(
    scan(text = system2(baseline, shQuote(c(packed, input(patterns), k)), TRUE), quiet = TRUE),
    timed(function() nrow(edsmatch::edsm_search(text, letters, k))),
    timed(function() count_with_strings(edsmatch::edsm_search(text, letters, k)))
  ))
  stopifnot(results[1L, ] == results[3L, ])
  c_api <- min(results[2L, ])
  r <- min(results[4L, ])
  cat(sprintf(
    "%s, %s, k = %d: %.0f hits; C %.3f s, R %.3f s; R / C = %.2f; with all strings %.3f s\n",
    label, patterns, k, results[1L, 1L], c_api, r, r / c_api, min(results[6L, ])
  ))
}

against_biostrings <- function(patterns, k) {
  genome <- Biostrings::readDNAStringSet(input("chr20.fa"))
  text <- edsmatch::edsm_text(genome)
  forward <- Biostrings::DNAStringSet(readLines(input(patterns)))
  both <- as.list(c(forward, Biostrings::reverseComplement(forward)))
  matches <- function(pattern) Biostrings::matchPattern(pattern, genome[[1L]], max.mismatch = k)
  theirs <- timed(function() sum(vapply(both, function(one) length(matches(one)), 0)), runs = 1L)
  ours <- timed(function() nrow(edsmatch::edsm_search(text, forward, k)))
  stopifnot(ours[["hits"]] == theirs[["hits"]])
  cat(sprintf(
    "chr20, %s, k = %d: %.0f hits; Biostrings %.2f s, edsmatch %.3f s; ratio %.0f\n", patterns, k,
    ours[["hits"]], theirs[["seconds"]], ours[["seconds"]], theirs[["seconds"]] / ours[["seconds"]]
  ))
}

packed <- edsmatch::edsm_save(
  suppressWarnings(edsmatch::edsm_read(input("chr20.fa"), vcf = input("sites.vcf"))), tempfile()
)
cat("Against the C API\n")
against_c("chr20 with variants", packed, "m20x10.txt", 3L)
against_c("chr20 with variants", packed, "guides1000.txt", 3L, rounds = 1L)
cat("Many hits as a data frame\n")
against_c("chr20 with variants", packed, "m12x10.txt", 3L, rounds = 1L)
cat("Against Biostrings::matchPattern\n")
against_biostrings("m20x10.txt", 3L)
