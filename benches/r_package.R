# Times the installed R package against the C API and against Biostrings, on one thread.
# Usage, from the checkout after `cargo build --release`: Rscript benches/r_package.R [DATA_FOLDER]

data <- c(commandArgs(trailingOnly = TRUE), "target/bench")[1L]

# The path of an input, from a method of workloads.py.
input <- function(method) {
  program <- "import sys, pathlib, workloads; print(workloads.Workloads(pathlib.Path(sys.argv[1]))"
  arguments <- shQuote(c("-c", paste0(program, ".", method, ")"), data))
  system2("python3", arguments, stdout = TRUE, env = "PYTHONPATH=benches")
}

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
against_c <- function(packed, patterns, k, rounds = 5L) {
  text <- edsmatch::edsm_read(packed)
  path <- input(patterns)
  letters <- readLines(path)
  results <- replicate(rounds, c(
    scan(text = system2(baseline, shQuote(c(packed, path, k)), TRUE), quiet = TRUE),
    timed(function() nrow(edsmatch::edsm_search(text, letters, k))),
    timed(function() count_with_strings(edsmatch::edsm_search(text, letters, k)))
  ))
  stopifnot(nrow(results) == 6L, results[1L, ] == results[3L, ])
  c_api <- min(results[2L, ])
  r <- min(results[4L, ])
  cat(sprintf(
    "%s, k = %d: %.0f hits; C %.3f s, R %.3f s; R / C = %.2f; with all strings %.3f s\n",
    patterns, k, results[1L, 1L], c_api, r, r / c_api, min(results[6L, ])
  ))
}

against_biostrings <- function(patterns, k) {
  genome <- Biostrings::readDNAStringSet(input("fasta()"))
  text <- edsmatch::edsm_text(genome)
  forward <- Biostrings::DNAStringSet(readLines(input(patterns)))
  both <- as.list(c(forward, Biostrings::reverseComplement(forward)))
  matches <- function(pattern) Biostrings::matchPattern(pattern, genome[[1L]], max.mismatch = k)
  theirs <- timed(function() sum(vapply(both, function(one) length(matches(one)), 0)), runs = 1L)
  ours <- timed(function() nrow(edsmatch::edsm_search(text, forward, k)))
  stopifnot(ours[["hits"]] == theirs[["hits"]])
  cat(sprintf(
    "%s, k = %d: %.0f hits; Biostrings %.2f s, edsmatch %.3f s; ratio %.0f\n", patterns, k,
    ours[["hits"]], theirs[["seconds"]], ours[["seconds"]], theirs[["seconds"]] / ours[["seconds"]]
  ))
}

packed <- input("packed_variants()")
against_c(packed, "patterns(20, 10)", 3L)
against_c(packed, "guides(10)", 4L)
against_c(packed, "guides(1000)", 3L, rounds = 1L)
against_c(packed, "patterns(12, 15)", 3L, rounds = 1L)
against_biostrings("patterns(20, 10)", 3L)
