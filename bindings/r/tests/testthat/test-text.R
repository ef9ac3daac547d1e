test_that("a text describes itself", {
  text <- edsm_text("AC{G,TT,}A")
  expect_identical(summary(text)$contigs, data.frame(
    contig = "text", length = 4L, size = 7L, sites = 1L, alleles = 2L, segments = 3L
  ))
  expect_output(print(text), "4 reference letters, 1 site (dna)\n  1 contig: text", fixed = TRUE)
  panel <- small_panel(haplotypes = TRUE)
  expect_identical(summary(panel)$samples, c("S1", "S2"))
  expect_output(print(panel), "4 haplotypes: S1#1, S1#2, S2#1, S2#2", fixed = TRUE)
})

test_that("several strings, or one with a name, are contigs", {
  expect_identical(edsm_search(edsm_text(c(a.1 = "GATT")), "GATT")$contig, "a.1")
  expect_identical(edsm_search(edsm_text(c(a = "GATT", "AATC")), "GATT")$contig, c("a", "2"))
})

test_that("what is skipped is a warning, and stays in the report", {
  inversion <- "chr1 1 . C <INV> . . . GT 0|0 0|0"
  expect_warning(
    text <- small_panel(records = inversion), "skipped 1 symbolic", class = "edsm_skipped_warning"
  )
  report <- summary(text)$report
  expect_identical(report$key[report$kind == "skipped"], "symbolic_alleles")
  expect_silent(small_panel())
})

test_that("options reach the load", {
  starts <- function(...) edsm_search(suppressWarnings(small_panel(...)), "GATTACA")$start
  expect_identical(starts(pass_only = TRUE), 3L)
  expect_identical(starts(min_af = 0.02), 3L)
  expect_identical(starts(min_af = 0.01), c(3L, 12L))
  expect_identical(starts(region = "chr1:15-20"), 12L)
  wrong <- "chr1 3 . T A . . . GT 0|0 0|0"
  expect_error(starts(records = wrong), "REF", class = "edsm_input_error")
  expect_identical(starts(records = wrong, ref_mismatch = "skip"), c(3L, 12L))
})

test_that("the rows of an alignment and the sources of an ED-string are haplotypes", {
  rows <- edsm_read(write_file(">a", "GATC-ACA", ">b", "GAT-TACA"), msa = TRUE, haplotypes = TRUE)
  expect_identical(edsm_search(rows, "GATTACA", haplotypes = TRUE)$samples, "b")
  sourced <- edsm_read(write_file("GAT{C,T}ACA"), sources = write_file("3", "{0,2}"))
  expect_identical(edsm_search(sourced, "GATTACA", haplotypes = TRUE)$carriers, 1L)
})

test_that("a saved text gives the same hits", {
  text <- small_panel(haplotypes = TRUE)
  saved <- edsm_read(edsm_save(text, tempfile()), haplotypes = TRUE)
  expect_identical(
    edsm_search(saved, "GATTACA", k = 1, haplotypes = TRUE),
    edsm_search(text, "GATTACA", k = 1, haplotypes = TRUE)
  )
})
