edsm_index <- function(k = 0, alphabet = c("dna", "bytes")) {
  new_index(character(), k, alphabet)
}

new_index <- function(patterns, k, alphabet) {
  settings <- list(k = as_count(k), alphabet = as_choice(alphabet, alphabets))
  .Call(c_new_index, c(as_sequences(patterns), settings))
}

edsm_add_patterns <- function(index, patterns) {
  .Call(c_add_patterns, c(list(index = index), as_sequences(patterns)))
  invisible(index)
}

index_facts <- function(index) {
  .Call(c_index_facts, list(index = index))
}

print.edsm_index <- function(x, ...) {
  facts <- index_facts(x)
  cat(sprintf(
    "<edsm_index> k = %d (%s)\n  %s\n", facts$k, alphabets[facts$alphabet + 1L],
    listed(facts$patterns, "pattern")
  ))
  invisible(x)
}
