# How numbers and names are handed out and printed.

# Integers where all fit, as length() and which() give them.
narrow <- function(numbers) {
  if (max(numbers, 0, na.rm = TRUE) <= .Machine$integer.max) as.integer(numbers) else numbers
}

with_commas <- function(numbers) {
  format(numbers, big.mark = ",", scientific = FALSE, trim = TRUE)
}

counted <- function(count, noun) {
  paste(with_commas(count), if (count == 1) noun else paste0(noun, "s"))
}

listed <- function(names, noun) {
  shown <- c(encodeString(utils::head(names, 4L)), if (length(names) > 4L) "...")
  paste0(counted(length(names), noun), if (length(names) > 0L) ": ", toString(shown))
}
