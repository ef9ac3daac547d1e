# Run by test-process.R. A new process has few objects, so that each collection is quick.
library(edsmatch)
source("helper.R")

text <- small_panel(haplotypes = TRUE)
long <- strrep("A", 200)
work <- function() {
  index <- edsm_add_patterns(edsm_index(1), c(p = "GATTACA"))
  lapply(list(
    edsm_search(text, index, haplotypes = TRUE), summary(text),
    edsm_search(edsm_text(paste0("{C,A}", long)), long),
    tryCatch(edsm_text("A{"), edsm_error = conditionMessage)
  ), unlist)
}
expected <- work()
gctorture(TRUE)
found <- work()
gctorture(FALSE)
stopifnot(identical(found, expected))
writeLines("the same")
