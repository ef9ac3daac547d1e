example_file <- function(name) system.file("extdata", name, package = "edsmatch", mustWork = TRUE)

example_text <- function(...) {
  edsm_read(example_file("region.fa"), vcf = example_file("panel.vcf.gz"), ...)
}

# Spaces become tabs.
write_file <- function(..., path = tempfile()) {
  writeLines(chartr(" ", "\t", c(...)), path)
  path
}

vcf_header <- c("##fileformat=VCFv4.2", "#CHROM POS ID REF ALT QUAL FILTER INFO FORMAT S1 S2")

# GATTACA is at 3, and at 12 for those who carry rs1. S2 is not phased.
small_panel <- function(..., records = NULL) {
  vcf <- write_file(vcf_header, records, "chr1 15 rs1 C T . q10 AF=0.01 GT 0|1 0/1")
  edsm_read(write_file(">chr1", "CCGATTACACCGATCACACC", ">chr2", "AAAA"), vcf = vcf, ...)
}

random_dna <- function(length) paste(sample(c("A", "C", "G", "T"), length, TRUE), collapse = "")

plain <- function(hits) structure(as.data.frame(hits), search = NULL)
