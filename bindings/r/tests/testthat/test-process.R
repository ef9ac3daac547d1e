# The collector, forks and interrupts.

# What a leak would leave behind, where the system shows it.
held <- function() lengths(lapply(c("/proc/self/fd", "/proc/self/task"), list.files))

# Presses Ctrl-C once `work`, which would not end by itself, has begun.
interrupted <- function(work) {
  system(sprintf("(sleep 0.5; kill -INT %d) >/dev/null 2>&1 &", Sys.getpid()))
  tryCatch(is.null(list(work)), interrupt = function(condition) TRUE)
}

test_that("a search works under gctorture", {
  libraries <- paste0("R_LIBS=", shQuote(paste(.libPaths(), collapse = ":")))
  printed <- system2(
    file.path(R.home("bin"), "Rscript"), c("--default-packages=methods", test_path("torture.R")),
    env = c(libraries, "R_TESTS=", "R_ENABLE_JIT=0"), stdout = TRUE, stderr = TRUE
  )
  expect_identical(printed, "the same")
})

test_that("forked children search with threads, after their parent has", {
  set.seed(2)
  text <- edsm_text(strrep(random_dna(1e5), 50))
  search <- function(threads) edsm_search(text, "GATTACAGATTA", k = 2, threads = threads)
  expected <- search(2)
  expect_gt(nrow(expected), 100)
  expect_identical(parallel::mclapply(1:2, search, mc.cores = 2), list(expected, expected))
})

test_that("the collector frees a text", {
  skip_if_not(file.exists("/proc/self/maps"))
  path <- edsm_save(edsm_text("ACGT"), tempfile())
  is_mapped <- function() any(grepl(basename(path), readLines("/proc/self/maps"), fixed = TRUE))
  text <- edsm_read(path)
  expect_true(is_mapped())
  rm(text)
  gc()
  expect_false(is_mapped())
})

test_that("Ctrl-C stops a search, and leaves the handles as they were", {
  skip_on_cran()
  set.seed(3)
  text <- edsm_text(strrep(random_dna(1e5), 300))
  index <- edsm_add_patterns(edsm_index(k = 30), replicate(5000, random_dna(120)))
  before <- held()
  refusal <- NULL
  add <- function(condition) refusal <<- try(edsm_add_patterns(index, strrep("A", 40)), TRUE)
  for (threads in 1:2) {
    expect_true(interrupted(
      withCallingHandlers(edsm_search(text, index, threads = threads), interrupt = add)
    ))
  }
  expect_match(refusal, "cannot change during another call")
  expect_identical(held(), before)
  expect_identical(nrow(edsm_search(text, index, region = "text:1-200")), 0L)
})

test_that("Ctrl-C stops a load, and closes its files", {
  skip_on_cran()
  reference <- write_file(">c", "ACGT")
  endless <- tempfile()
  system2("mkfifo", endless)
  record <- shQuote("c\t1\t.\tA\tC\t.\tq10\t.\tGT\t0|0\t0|0")
  system(sprintf("(cat %s; yes %s) >%s 2>/dev/null &", write_file(vcf_header), record, endless))
  before <- held()
  expect_true(interrupted(edsm_read(reference, vcf = endless, pass_only = TRUE)))
  expect_identical(held(), before)
})
