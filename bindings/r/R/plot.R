plot.edsm_hits <- function(x, ..., xlim = NULL, xlab = NULL, ylab = "Mismatches",
                           col = c("grey45", "#D55E00")) {
  if (!is_intact(x)) fail("usage", "these hits lack some columns, or the facts of their search")
  contigs <- lay_out_contigs(x)
  position <- x$end + contigs$offset[match(x$contig, contigs$name)]
  distances <- distances_of(x)
  if (is.null(xlim)) xlim <- range(contigs$from + contigs$offset, contigs$to + contigs$offset)
  if (is.null(xlab)) {
    xlab <- if (nrow(contigs) == 1L) paste("Position on contig", contigs$name) else "Contig"
  }
  graphics::plot.default(
    NA, xlim = xlim, ylim = range(distances) + c(-0.5, 0.5), xlab = xlab, ylab = ylab,
    xaxt = "n", yaxt = "n", ...
  )
  graphics::abline(h = distances, col = "grey92")
  draw_contigs(contigs)
  graphics::axis(2L, at = intersect(pretty(distances), distances), las = 1L)

  # The two kinds lie a little apart, so that neither hides the other.
  created <- is_created(x)
  shift <- graphics::yinch(0.035)
  symbols <- c(16L, 17L)
  col <- rep_len(col, 2L)
  draw_hits(position[!created], x$mismatches[!created] + shift, symbols[1L], col[1L])
  draw_hits(position[created], x$mismatches[created] - shift, symbols[2L], col[2L])
  labels <- c("In the reference (%s)", "Created by variants (%s)")
  graphics::legend(
    "bottom", sprintf(labels, with_commas(c(sum(!created), sum(created)))),
    pch = symbols, col = col, horiz = TRUE, bty = "n", inset = c(0, 1), xpd = NA, cex = 0.9
  )
  invisible(x)
}

# The span that is drawn of each contig, and what is added to its positions to put it in line.
lay_out_contigs <- function(hits) {
  search <- attr(hits, "search")
  zooms <- search$is_regional && nrow(hits) > 0L
  name <- union(if (!zooms) search$contigs, hits$contig)
  if (length(name) == 0L) fail("usage", "the text has no contigs to plot")
  contig <- factor(hits$contig, name)
  to <- as.numeric(tapply(hits$end, contig, max, default = 0))
  from <- if (zooms) as.numeric(tapply(hits$start, contig, min)) else 0
  if (!zooms) to <- pmax(to, search$lengths[match(name, search$contigs)], na.rm = TRUE)
  before <- cumsum(to - from) - (to - from)
  data.frame(name, from, to, offset = before - from + from[1L])
}

draw_contigs <- function(contigs) {
  if (nrow(contigs) == 1L) {
    ticks <- graphics::axTicks(1L)
    graphics::axis(1L, at = ticks, labels = with_commas(ticks))
  } else {
    from <- contigs$from + contigs$offset
    to <- contigs$to + contigs$offset
    graphics::abline(v = c(from[1L], to), col = "grey80")
    graphics::axis(1L, at = (from + to) / 2, labels = contigs$name, tick = FALSE)
  }
}

# Of the hits that would fall on one spot only one is drawn, so that millions stay quick.
draw_hits <- function(position, height, symbol, colour) {
  spot <- round(position / diff(graphics::par("usr")[1:2]) * 4000)
  drawn <- !duplicated(complex(real = spot, imaginary = height))
  graphics::points(position[drawn], height[drawn], pch = symbol, col = colour, cex = 0.8)
}
