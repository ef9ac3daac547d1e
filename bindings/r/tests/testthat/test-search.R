test_that("hits have every column, from 1 and closed, with NA where nothing applies", {
  expect_identical(plain(edsm_search(small_panel(), c(p = "GATTACA"))), data.frame(
    contig = "chr1", start = c(3L, 12L), end = c(9L, 18L), pattern = "p", mismatches = 0L,
    strand = "+", sequence = "GATTACA", diff = ".......", ref_mismatches = 0:1,
    alleles = c(NA, "15:C>T"), ids = c(NA, "rs1"), af = c(NA, 0.01), overhang = 0L,
    segment = NA_integer_, carriers = NA_integer_, samples = NA_character_, phase = NA_character_
  ))
})

test_that("no hits are a table with the same columns", {
  some <- edsm_search(small_panel(), "GATTACA")
  expect_identical(plain(edsm_search(small_panel(), "GGGGGGG")), plain(some)[0, ])
  expect_identical(plain(edsm_search(small_panel(), character())), plain(some)[0, ])
})

test_that("a hit inside an insertion has no width", {
  hit <- edsm_search(edsm_text("AC{,GATTACA}C"), "ATTAC")
  expect_identical(c(hit$start, hit$end, hit$overhang, hit$segment), c(3L, 2L, 6L, 1L))
  expect_identical(hit$ref_mismatches, NA_integer_)
})

test_that("strand, region and k reach the search", {
  text <- edsm_text("GATTACAccTGTCATC")
  expect_identical(edsm_search(text, "GATTACA")$strand, "+")
  expect_identical(edsm_search(text, "GATTACA", k = 1)$strand, c("+", "-"))
  expect_identical(edsm_search(text, "GATTACA", k = 1, strand = "forward")$start, 1L)
  expect_identical(edsm_search(text, "GATTACA", k = 1, strand = "reverse")$diff, "...G...")
  expect_identical(edsm_search(text, "GATTACA", k = 1, region = "text:8-16")$start, 10L)
})

test_that("a region can be a GRanges", {
  skip_if_not_installed("GenomicRanges")
  last <- GenomicRanges::GRanges("chr1:18:-")
  expect_identical(edsm_search(small_panel(), "GATTACA", region = last)$start, 12L)
  expect_identical(edsm_search(small_panel(region = last), "GATTACA")$start, 12L)
  expect_error(small_panel(region = c(last, last)), "one range", class = "edsm_usage_error")
})

test_that("haplotypes name their carriers", {
  hits <- edsm_search(small_panel(haplotypes = TRUE), "GATTACA", haplotypes = TRUE)
  expect_identical(hits$carriers, c(4L, 3L))
  expect_identical(hits$samples[2], "S1#2,S2#1,S2#2")
  expect_identical(hits$phase, c("known", "possible"))
  hits <- edsm_search(small_panel(samples = "S1"), "GATTACA", haplotypes = TRUE)
  expect_identical(hits$samples, c("S1#1,S1#2", "S1#2"))
  expect_error(edsm_search(small_panel(), "GATTACA", haplotypes = TRUE), "no haplotypes")
})

test_that("names are kept, and a pattern without one is named by its letters", {
  latin <- iconv("caf\u00e9", "UTF-8", "latin1")
  patterns <- setNames(c("GATT", "ATTA", "ttac"), c(latin, "", NA))
  hits <- edsm_search(edsm_text("GATTACA"), patterns)
  expect_identical(hits$pattern, c("caf\u00e9", "ATTA", "ttac"))
})

test_that("bytes that R's strings cannot hold are spelled out or marked", {
  path <- tempfile()
  writeBin(as.raw(c(0x61, 0, 0x62, 0x61, 0xe9, 0x62)), path)
  hits <- edsm_search(edsm_read(path, alphabet = "bytes"), "a-b", k = 1)
  expect_identical(hits$sequence[1], "a\\x00b")
  expect_identical(charToRaw(hits$diff[2]), as.raw(c(0x2e, 0xe9, 0x2e)))
  expect_identical(Encoding(hits$diff[2]), "bytes")
  expect_output(print(hits), "2 hits")
})

test_that("strings that are made on demand behave as any others", {
  found <- function() edsm_search(edsm_text("GAT{C,T}ACAGATCACA"), "GATNACA", k = 1)$sequence
  expected <- c("GATCACA", "GATCACA")
  outliving <- found()
  expect_identical(outliving[2], expected[2])
  gc()
  expect_identical(outliving, expected)
  expect_identical(order(found(), method = "radix"), 1:2)
  expect_identical(match(found(), expected), c(1L, 1L))
  expect_identical(unserialize(serialize(found(), NULL)), expected)

  changed <- found()
  changed[1] <- ""
  expect_identical(changed, c("", expected[2]))
  original <- copy <- found()
  copy[2] <- NA
  expect_identical(list(original, copy), list(expected, c(expected[1], NA)))
})

test_that("long hits have their strings too", {
  pattern <- paste0("C", strrep("A", 300))
  hit <- edsm_search(edsm_text(paste0("{G,C}", strrep("A", 300))), pattern)
  expect_identical(c(hit$sequence, hit$diff, hit$alleles), c(pattern, strrep(".", 301), "0:1"))
})

test_that("an index grows in place, by all of the patterns or by none", {
  index <- edsm_index(k = 1)
  text <- edsm_text("GAT{C,T}ACA")
  edsm_add_patterns(index, c(a = "GATTACC"))
  expect_identical(edsm_search(text, index)$mismatches, 1L)
  expect_error(edsm_add_patterns(index, c(b = "GATTACA", c = "GAXT")), class = "edsm_input_error")
  hits <- edsm_search(text, edsm_add_patterns(index, c(d = "GATCACA")), k = 1)
  expect_identical(hits$pattern, c("a", "d"))
  expect_output(print(index), "k = 1 (dna)\n  2 patterns: a, d", fixed = TRUE)
  expect_error(edsm_search(text, index, k = 2), "1 as in the index")
})

test_that("positions past 2^31 survive", {
  skip_on_cran() # It needs a file system with sparse files.
  path <- tempfile(fileext = ".fa")
  on.exit(unlink(paste0(path, c("", ".fai"))))
  file <- file(path, "wb")
  writeChar(paste0(">long\n", strrep("C", 2e6)), file, eos = NULL)
  seek(file, 6 + 3e9 - 2e6, rw = "write")
  writeChar(paste0(strrep("C", 2e6), "GATCACA\n"), file, eos = NULL)
  close(file)
  write_file("long 3000000007 6 3000000007 3000000008", path = paste0(path, ".fai"))
  vcf <- write_file(vcf_header, "long 3000000004 . C T . . . GT 0|1 0|0")

  hits <- edsm_search(edsm_read(path, vcf, region = "long:3000000001-3000000007"), "GATTACA")
  expect_identical(c(hits$start, hits$end), c(3000000001, 3000000007))
  expect_identical(hits$alleles, "3000000004:C>T")
  expect_output(print(hits), "3000000001")
  skip_if_not_installed("GenomicRanges")
  expect_error(as(hits, "GRanges"), class = "edsm_limit_error")
})
