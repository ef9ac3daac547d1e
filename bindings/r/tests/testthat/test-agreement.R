test_that("on a plain sequence the hits are those of Biostrings, on both strands", {
  skip_if_not_installed("Biostrings")
  set.seed(1)
  genome <- Biostrings::readDNAStringSet(example_file("region.fa"))
  subject <- genome[[1]]
  text <- edsm_text(genome)
  for (k in c(0, 1, 3, 6)) {
    # The first two overlap the ends, where Biostrings also has matches that stick out.
    widths <- c(12, 12, 20, 33, 70) + k
    starts <- c(1, length(subject) - widths[2] + 1, sample(1e5, 3))
    patterns <- Biostrings::DNAStringSet(subject, starts, width = widths)
    patterns <- c(patterns, Biostrings::DNAStringSet(random_dna(7 + 2 * k)))
    names(patterns) <- seq_along(patterns)
    hits <- edsm_search(text, patterns, k = k)
    for (strand in c("+", "-")) {
      oriented <- if (strand == "+") patterns else Biostrings::reverseComplement(patterns)
      for (name in names(patterns)) {
        views <- as.data.frame(as(
          Biostrings::matchPattern(oriented[[name]], subject, max.mismatch = k), "IRanges"
        ))
        views <- views[views$start >= 1 & views$end <= length(subject), ]
        distances <- Biostrings::neditStartingAt(oriented[[name]], subject, views$start)
        ours <- hits[hits$pattern == name & hits$strand == strand, ]
        expect_identical(
          list(ours$start, ours$end, ours$mismatches), list(views$start, views$end, distances)
        )
      }
    }
    expect_setequal(hits$strand, c("+", "-"))
  }
})

test_that("on the example pangenome the hits are those of the command line", {
  command <- Sys.getenv("EDSMATCH_COMMAND")
  skip_if(command == "", "EDSMATCH_COMMAND does not name the command")
  guides <- utils::read.delim(example_file("guides.tsv"))
  text <- example_text(haplotypes = TRUE)
  for (haplotypes in c(FALSE, TRUE)) {
    hits <- edsm_search(text, setNames(guides$sequence, guides$name), 9, haplotypes = haplotypes)
    lines <- system2(command, stdout = TRUE, shQuote(c(
      "search", example_file("region.fa"), "--vcf", example_file("panel.vcf.gz"), "--quiet",
      "-f", example_file("guides.tsv"), "-k", 9, if (haplotypes) "--haplotypes"
    )))
    expected <- utils::read.delim(
      text = sub("^#", "", lines), na.strings = ".", colClasses = unname(vapply(hits, class, ""))
    )
    expected$start <- expected$start + 1L
    expect_gt(sum(!is.na(expected$alleles)), 10)
    expect_equal(plain(hits), expected, tolerance = 1e-6)
  }
})
