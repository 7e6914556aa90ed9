# A picture of each result, in base graphics.

# Okabe and Ito's colours, which stay apart under colour blindness.
colours <- function(count) rep_len(grDevices::palette.colors(8, "Okabe-Ito")[c(6, 7, 4, 8, 2, 3, 1)], count)

# The caller's arguments, such as main, take the place of the usual ones.
draw <- function(how, usual, given) do.call(how, utils::modifyList(usual, given))

legend_above <- function(names, ...) {
  graphics::legend("bottom", legend = paste0(names, "   "), inset = 1, horiz = TRUE, xpd = TRUE, bty = "n", ...)
}

draw_columns <- function(frame, given, names = colnames(frame), main = "row") {
  count <- ncol(frame)
  usual <- list(
    x = if (is.complex(frame)) Mod(frame) else frame, type = if (nrow(frame) > 30) "l" else "b", pch = 19, lty = 1,
    col = colours(count), xaxt = "n", xlab = main,
    ylab = if (is.complex(frame)) "modulus" else "loading"
  )
  draw(graphics::matplot, usual, given)
  graphics::abline(h = 0, col = "grey")
  places <- if (is.null(rownames(frame))) unique(round(pretty(seq_len(nrow(frame))))) else seq_len(nrow(frame))
  graphics::axis(1, places, if (is.null(rownames(frame))) places else rownames(frame), cex.axis = 0.8)
  legend_above(if (is.null(names)) paste("column", seq_len(count)) else names, col = colours(count), lty = 1, pch = 19)
}

within_degrees <- function(names, radii) sprintf("%s (\u00b1%.1f\u00b0)", names, radii * 180 / pi)

coded_times <- function(curve) {
  times <- times_of(curve)
  table <- as.matrix(coded(new_job(list()), times, times, "times"))
  labelled(matrix(as.double(table), nrow(table)), NULL, parameter_names(coded_names(times), ncol(table)))
}

# Points that are numbers already go to Java as they are.
at_numbers <- function(curve, operation, points) {
  job <- new_job(list(), rows_of(curve))
  suppressWarnings(ask(job, fitted_in_java(curve), operation, numbers(job, points, "at"))$values[[1]])
}

# The frames are shown by their first principal score.
draw_curve <- function(x, given) {
  points <- coded_times(x)
  pca <- suppressWarnings(do.call(stiefel_pca, c(list(job_of(x)$samples, 1), options_of(x))))
  score <- function(at) suppressWarnings(predict(pca, at_numbers(x, "at", at)))[, 1]
  if (ncol(points) > 1) {
    usual <- list(x = score(points), y = pca$scores[, 1], xlab = "fitted first score", ylab = "first score", pch = 19)
    draw(graphics::plot, usual, given)
    return(graphics::abline(0, 1, col = colours(1), lwd = 2))
  }
  line <- seq(min(points), max(points), length.out = 200)
  fitted <- score(line)
  usual <- list(
    x = points, y = pca$scores[, 1], ylim = range(pca$scores, fitted), xlab = colnames(points), ylab = "first score",
    pch = 19
  )
  draw(graphics::plot, usual, given)
  graphics::lines(line, fitted, col = colours(1), lwd = 2)
}

# Beyond two parameters, a cell shows the largest error among a few values of the others.
draw_errors <- function(x, given) {
  samples <- coded_times(x)
  along <- function(j, shares) min(samples[, j]) + shares * diff(range(samples[, j]))
  count <- if (is.null(given$suggest)) 0 else given$suggest
  given$suggest <- NULL
  job <- new_job(list())
  suggested <- if (count) ask(job, fitted_in_java(x), "suggest", as.double(count))$values[[1]] else samples[0, ]
  if (ncol(samples) == 1) {
    line <- along(1, 0:400 / 400)
    usual <- list(x = line, y = at_numbers(x, "error", line), type = "l", xlab = colnames(samples))
    draw(graphics::plot, c(usual, ylab = "estimated error", col = colours(1), lwd = 2), given)
    samples <- cbind(samples, 0)
    suggested <- if (count) cbind(suggested, at_numbers(x, "error", suggested))
  } else {
    sides <- lapply(1:2, along, 0:60 / 60)
    errors <- matrix(do.call(pmax, lapply(seq_len(if (ncol(samples) > 2) 12 else 1), function(k) {
      others <- lapply(seq_len(ncol(samples))[-(1:2)], function(j) along(j, (k * sqrt(j + 0.5)) %% 1))
      at_numbers(x, "error", as.matrix(expand.grid(c(sides, others))))
    })), 61)
    usual <- list(x = sides[[1]], y = sides[[2]], z = errors, xlab = colnames(samples)[1], ylab = colnames(samples)[2])
    draw(graphics::image, c(usual, list(col = grDevices::hcl.colors(40, "Blues", rev = TRUE)[1:32])), given)
    graphics::contour(sides[[1]], sides[[2]], errors, nlevels = 4, add = TRUE, col = "grey30", labcex = 0.8)
  }
  graphics::points(samples, pch = 19, xpd = TRUE)
  if (count) graphics::points(suggested, pch = 17, cex = 1.6, col = colours(2)[2], xpd = TRUE)
  shown <- seq_len(1 + (count > 0))
  legend_above(c("sample", "suggestion")[shown], pch = c(19, 17), col = c("black", colours(2)[2]))
}

draw_geodesic <- function(x, given) {
  if (length(x$length) > 1) {
    return(draw(graphics::plot, list(x = x$length, xlab = "pair", ylab = "distance", pch = 19), given))
  }
  times <- 0:50 / 50
  along <- predict(x, times)
  start <- Conj(along[seq_len(prod(dim(along)[1:2]))])
  turned <- acos(pmin(1, pmax(-1, Re(colSums(array(c(along) * start, dim(along)[1:3]))))))
  count <- dim(along)[2]
  usual <- list(x = times, y = t(matrix(turned, count)), type = "l", lty = 1, lwd = 2, col = colours(count))
  draw(graphics::matplot, c(usual, xlab = "time", ylab = "angle from the start"), given)
  legend_above(paste("column", seq_len(count)), col = colours(count), lty = 1)
}

draw_match <- function(x, given) {
  usual <- list(x = seq_len(nrow(x$mac)), y = seq_len(ncol(x$mac)), z = x$mac, zlim = c(0, 1 + 1e-9), axes = FALSE)
  shades <- grDevices::hcl.colors(40, "Blues", rev = TRUE)[1:24]
  draw(graphics::image, c(usual, list(xlab = "column of x", ylab = "column of y", col = shades)), given)
  for (side in 1:2) graphics::axis(side, usual[[side]])
  graphics::text(row(x$mac), col(x$mac), sprintf("%.2f", x$mac))
}

draw_comparison <- function(x, given) {
  before <- graphics::par(mfrow = c(ncol(x$frames), 1), mar = c(4, 4, 2.5, 1))
  on.exit(graphics::par(before))
  for (j in seq_len(ncol(x$frames))) {
    axis <- labelled(matrix(x$frames[, j, ], nrow(x$frames)), rownames(x$frames))
    draw_columns(axis, given, within_degrees(x$groups, x$column_radii[, j]), colnames(x$frames)[j])
  }
}

pictures <- list(
  stiefel_geodesic = draw_geodesic,
  stiefel_interpolant = function(x, given) (if (is.null(x$length_scales)) draw_curve else draw_errors)(x, given),
  stiefel_regression = draw_curve,
  stiefel_pca = function(x, given) {
    titles <- sprintf("%s (%s)", colnames(x$scores), percent(x$explained_variance_ratio))
    usual <- list(x = x$scores[, 1], xlab = "frame", ylab = titles[1], pch = 19)
    plane <- if (length(titles) > 1) list(y = x$scores[, 2], xlab = titles[1], ylab = titles[2], asp = 1)
    draw(graphics::plot, utils::modifyList(usual, as.list(plane)), given)
  },
  stiefel_clustering = function(x, given) {
    usual <- list(x = split(x$distances, x$labels), xlab = "cluster", ylab = "distance from its centre")
    draw(graphics::boxplot, usual, given)
  },
  stiefel_center = function(x, given) draw_columns(x$frame, given),
  stiefel_confidence = function(x, given) {
    draw_columns(x$mean, given, within_degrees(paste("column", seq_len(ncol(x$mean))), x$column_radii))
  },
  stiefel_axes = function(x, given) draw_columns(x$frame, given, within_degrees(colnames(x$frame), x$column_radii)),
  stiefel_axes_comparison = draw_comparison,
  stiefel_anova = function(x, given) {
    shares <- c("between groups" = unname(x$estimate), "the rest" = 1 - unname(x$estimate))
    usual <- list(height = shares, ylab = "share of the squares", main = paste("p =", figure(x$p.value)))
    draw(graphics::barplot, c(usual, list(col = colours(2))), given)
  },
  stiefel_match = draw_match,
  stiefel_neighbors = function(x, given) {
    draw(graphics::boxplot, list(x = unname(x$distances), xlab = "rank of the neighbour", ylab = "distance"), given)
  },
  stiefel_track = function(x, given) {
    draw(graphics::plot, list(x = x$clarity, type = "b", ylim = 0:1, xlab = "frame", ylab = "clarity", pch = 19), given)
  },
  stiefel_minimum = function(x, given) draw_columns(as.matrix(if (is.list(x$x)) x$x[[1]] else x$x), given)
)

plot.stiefel_fit <- function(x, ...) {
  pictures[[class(x)[1]]](x, list(...))
  invisible(x)
}

plot.stiefel_cross_validation <- function(x, ...) {
  usual <- list(x = x$samples, y = cbind(x$errors, x$nearest), pch = c(19, 1), col = colours(2), xlab = "sample")
  draw(graphics::matplot, c(usual, list(ylab = "distance", ylim = range(0, x$errors, x$nearest))), list(...))
  legend_above(c("from its prediction", "from the nearest sample"), pch = c(19, 1), col = colours(2))
  invisible(x)
}
