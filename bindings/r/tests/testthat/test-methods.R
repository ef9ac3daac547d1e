hits <- edsm_search(small_panel(), c(p = "GATTACA", q = "GATCACC", none = "GGGGGGG"), k = 1)

test_that("summary counts by pattern and distance", {
  expect_identical(summary(hits), data.frame(
    pattern = c("p", "q", "none"), hits = c(2L, 1L, 0L), created = c(1L, 0L, 0L),
    mismatches_0 = c(2L, 0L, 0L), mismatches_1 = c(0L, 1L, 0L)
  ))
  more <- edsm_search(small_panel(), c(r = "GATCAGG"), k = 2, strand = "forward")
  expect_identical(summary(rbind(hits, more))$mismatches_2, c(0L, 0L, 0L, 1L))
})

test_that("print shows the first rows, and says what it leaves out", {
  expect_output(print(hits), "3 hits, 1 created by variants.*rs1.*NA in these rows: segment")
  expect_output(print(hits, n = 1), "and 2 more hits")
  expect_output(print(hits[0, ]), "0 hits")
})

test_that("picked rows are still hits, and picked columns are a data frame", {
  expect_identical(summary(subset(hits, mismatches == 1))$hits, c(0L, 1L, 0L))
  expect_identical(hits[c("start", "end")], plain(hits)[c("start", "end")])
  expect_identical(hits[, "start"], hits$start)
})

test_that("plot draws each hit along the contigs, and marks those that variants created", {
  drawn <- function(hits) {
    grDevices::pdf(NULL)
    on.exit(grDevices::dev.off())
    grDevices::dev.control("enable")
    plot(hits)
    steps <- lapply(grDevices::recordPlot()[[1]], `[[`, 2)
    points <- Filter(function(step) identical(step[[1]]$name, "C_plotXY"), steps)
    lapply(points[2:3], function(step) c(step[[2]]$x, round(step[[2]]$y)))
  }
  expect_identical(drawn(hits), list(c(9, 18, 0, 1), c(18, 0)))
  expect_identical(drawn(edsm_search(small_panel(), "AAAA")), list(c(24, 0), numeric()))
  expect_identical(drawn(hits[0, ]), list(numeric(), numeric()))
  regional <- edsm_search(small_panel(), "AAAA", region = "chr2")
  expect_identical(drawn(regional), list(c(4, 0), numeric()))
  expect_identical(drawn(edsm_search(small_panel(region = "chr2"), "AAAA")), drawn(regional))
})

test_that("hits convert to GRanges", {
  skip_if_not_installed("GenomicRanges")
  ranges <- as(hits, "GRanges")
  expect_identical(as.character(ranges), c("chr1:3-9:+", "chr1:12-18:+", "chr1:12-18:+"))
  expect_identical(ranges$ids, c(NA, "rs1", NA))
  expect_identical(as.data.frame(GenomicRanges::seqinfo(ranges))$seqlengths, c(20L, 4L))
  expect_identical(GenomicRanges::GRanges(hits), ranges)
  of_part <- as(edsm_search(small_panel(region = "chr1:15-18"), "GATTACA"), "GRanges")
  expect_true(all(is.na(as.data.frame(GenomicRanges::seqinfo(of_part))$seqlengths)))
  expect_length(as(hits[0, ], "GRanges"), 0)
  inserted <- edsm_search(edsm_text("AC{,GATTACA}"), "ATTAC")
  expect_identical(GenomicRanges::width(expect_silent(as(inserted, "GRanges"))), 0L)
})
