test_that("errors are conditions with the library's message and the user's call", {
  error <- expect_error(edsm_read("absent.eds"), "absent.eds", class = "edsm_io_error")
  expect_s3_class(error, "edsm_error")
  expect_identical(conditionCall(error), quote(edsm_read("absent.eds")))
  text <- edsm_text("ACGT")
  expect_error(edsm_text("A{C"), class = "edsm_input_error")
  expect_error(edsm_index(256), "255", class = "edsm_limit_error")
  expect_error(edsm_search(text, c(guide = "AXA")), "guide.*'X'", class = "edsm_input_error")
  expect_error(edsm_search(text, "ACG", region = "elsewhere"), "elsewhere")
  expect_error(edsm_search(text, edsm_index(alphabet = "bytes")), class = "edsm_usage_error")
  expect_error(edsm_save(text, file.path(tempfile(), "a.edsx")), class = "edsm_io_error")
})

test_that("each argument refuses values of the wrong kind, by its name", {
  text <- edsm_text("ACGT")
  valid <- list(
    edsm_read = list(path = "a", region = "a"), edsm_text = list(x = "A"), edsm_index = list(),
    edsm_save = list(text = text, path = "a"), edsm_search = list(text = text, patterns = "A"),
    edsm_add_patterns = list(index = edsm_index(), patterns = "A")
  )
  expect_setequal(names(valid), grep("^edsm", getNamespaceExports("edsmatch"), value = TRUE))
  for (name in names(valid)) {
    for (argument in names(formals(name))) {
      for (value in list(NA, NA_character_, NA_real_, list(1), numeric(), c(1, 2), sum)) {
        arguments <- replace(valid[[name]], argument, list(value))
        expect_error(do.call(name, arguments), argument, class = "edsm_usage_error")
      }
    }
  }
  for (k in c(-1, 0.5, Inf, 2^32)) expect_error(edsm_index(k), "whole number")
  expect_error(edsm_read("a", samples = character()), "samples")
})

test_that("a handle that was restored, or is of another kind, is refused", {
  restored <- function(handle) {
    path <- tempfile()
    saveRDS(handle, path)
    readRDS(path)
  }
  text <- edsm_text("ACGT")
  expect_error(edsm_search(restored(text), "ACG"), "readRDS.*edsm_save", class = "edsm_error")
  expect_error(print(restored(text)), "readRDS")
  expect_error(edsm_search(text, restored(edsm_index())), "readRDS.*edsm_index")
  expect_error(edsm_search(structure(edsm_index(), class = "edsm_text"), "ACG"), "must come from")
  hits <- edsm_search(text, "ACG")
  expect_identical(restored(hits), hits)
})
