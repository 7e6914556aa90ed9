# What each result says of itself: a few lines for print, and a table for summary and as.data.frame.

figure <- function(x) formatC(x, digits = 3, format = "g", flag = "#")

figures <- function(x) toString(trimws(paste(names(x), figure(x))))

shape_of <- function(frames) paste(dim(frames)[1:2], collapse = " x ")

percent <- function(share) paste0(signif(100 * share, 3), "%")

doubted <- function(x) {
  if (isTRUE(x$in_doubt)) sprintf("In doubt: %d of %d starts led to it.", x$agreeing_starts, x$starts)
}

radius_line <- function(x) {
  sprintf("%s radius %s; columns within %s radians", percent(x$level), figure(x$radius), figures(x$column_radii))
}

samples_line <- function(x, kind) {
  samples <- job_of(x)$samples
  sprintf("%s %d frames of %s", kind, dim(samples)[3], shape_of(samples))
}

headlines <- list(
  stiefel_geodesic = function(x) {
    lengths <- paste(unique(figure(range(x$length))), collapse = " to ")
    sprintf("Geodesics: %d, of length %s; %d proved shortest", length(x$length), lengths, sum(x$proved_shortest))
  },
  stiefel_interpolant = function(x) {
    scheme <- job_of(x)$scheme
    c(
      paste0(samples_line(x, "Interpolant through"), if (nzchar(scheme)) paste(", by the scheme", scheme)),
      if (!is.null(x$length_scales)) paste("Length scales, as shares of the ranges:", figures(x$length_scales))
    )
  },
  stiefel_regression = function(x) {
    c(
      samples_line(x, if (is.null(x$base)) "Local regression of" else "Geodesic regression of"),
      sprintf("R-squared %s; sum of squares %s", figure(x$r_squared), figure(x$sum_of_squares)),
      if (is.null(x$base)) paste("Bandwidth:", figures(job_of(x)$bandwidth)) else paste("Rates:", figures(x$rates)),
      doubted(x)
    )
  },
  stiefel_pca = function(x) {
    c(
      sprintf("Principal components of %d frames of %s", nrow(x$scores), shape_of(x$mean)),
      paste("Shares of the variance:", toString(percent(x$explained_variance_ratio)))
    )
  },
  stiefel_clustering = function(x) {
    c(
      sprintf("%d clusters of %d frames of %s", dim(x$centers)[3], length(x$labels), shape_of(x$centers)),
      sprintf("Sizes %s; sum of squares %s", toString(tabulate(x$labels)), figure(x$sum_of_squares))
    )
  },
  stiefel_center = function(x) {
    c(sprintf("Centre of frames of %s, with variance %s", shape_of(x$frame), figure(x$variance)), doubted(x))
  },
  stiefel_confidence = function(x) c(paste("Mean of frames of", shape_of(x$mean)), radius_line(x), doubted(x)),
  stiefel_axes = function(x) {
    c(
      sprintf("%d principal axes of %d variables", ncol(x$frame), nrow(x$frame)),
      paste("Shares of the variance:", toString(percent(x$explained_variance_ratio))), radius_line(x),
      paste("Sizes of the stable blocks:", if (length(x$stable_blocks)) toString(x$stable_blocks) else "none")
    )
  },
  stiefel_axes_comparison = function(x) {
    c(
      sprintf("Test of equal principal axes, of %s, in the groups %s", shape_of(x$frames), toString(x$groups)),
      sprintf("Mean squared distance %s; p = %s from %d replicates", figure(x$statistic), x$p_value, x$replicates),
      paste(percent(x$level), "radii:", figures(x$radii))
    )
  },
  stiefel_anova = function(x) paste0(x$method, ": ", x$data.name),
  stiefel_match = function(x) paste("Partners of the columns:", toString(x$order)),
  stiefel_neighbors = function(x) {
    sprintf("The %d nearest neighbours of %d frames", ncol(x$indices), nrow(x$indices))
  },
  stiefel_track = function(x) {
    sprintf("%d frames of %s; least clarity %s", length(x$clarity), shape_of(x$frames), figure(min(x$clarity)))
  },
  stiefel_minimum = function(x) c(paste("Value", figure(x$cost)), x$message)
)

entries_of <- function(frame) {
  frame <- as.matrix(frame)
  as.data.frame(labelled(frame, rownames(frame), paste0("column", seq_len(ncol(frame)))))
}

covariate_table <- function(x) {
  job <- job_of(x)
  table <- if (length(dim(job$times)) == 2) as.data.frame(job$times) else list2DF(list(unname(job$times)))
  names(table) <- parameter_names(colnames(job$times), ncol(table))
  rownames(table) <- if (!anyDuplicated(job$given$frames$names)) job$given$frames$names
  table
}

# The rows of each table are those of the frames, or else what the result has one of for each column or group.
tables <- list(
  stiefel_geodesic = function(x) data.frame(Filter(is.atomic, unclass(x))),
  stiefel_interpolant = covariate_table,
  stiefel_regression = function(x) cbind(covariate_table(x), residual = unname(x$residuals)),
  stiefel_pca = function(x) as.data.frame(x$scores),
  stiefel_clustering = function(x) data.frame(cluster = x$labels, distance = x$distances),
  stiefel_center = function(x) entries_of(x$frame),
  stiefel_confidence = function(x) data.frame(column = seq_along(x$column_radii), radius = x$column_radii),
  stiefel_axes = function(x) {
    data.frame(
      axis = colnames(x$frame), variance = x$variances, share = x$explained_variance_ratio, radius = x$column_radii
    )
  },
  stiefel_axes_comparison = function(x) {
    data.frame(
      group = rep(x$groups, each = ncol(x$variances)), axis = colnames(x$variances), variance = c(t(x$variances)),
      radius = c(t(x$column_radii))
    )
  },
  stiefel_anova = function(x) {
    data.frame(
      statistic = unname(x$statistic), r_squared = unname(x$estimate), p_value = x$p.value,
      spread_p_value = x$spread_p_value, permutations = unname(x$parameter)
    )
  },
  stiefel_match = function(x) {
    columns <- seq_along(x$order)
    mac <- x$mac[cbind(columns, x$order)]
    data.frame(column = columns, partner = x$order, mac = mac, sign = x$signs, phase = x$phases)
  },
  stiefel_neighbors = function(x) {
    data.frame(
      frame = c(t(row(x$indices))), rank = c(t(col(x$indices))), neighbor = c(t(x$indices)),
      distance = c(t(x$distances))
    )
  },
  stiefel_track = function(x) data.frame(frame = seq_along(x$clarity), clarity = x$clarity),
  stiefel_minimum = function(x) data.frame(Filter(function(one) is.atomic(one) && length(one) == 1, unclass(x)))
)

# Where a summary shows other things than that table.
details <- list(
  stiefel_regression = function(x) {
    list(Residuals = summary(x$residuals), Terms = if (!is.null(x$table)) x$table else default_table(x))
  },
  stiefel_pca = function(x) {
    shares <- x$explained_variance_ratio
    importance <- rbind(variance = x$explained_variance, share = shares, cumulative = cumsum(shares))
    list(Components = labelled(importance, rownames(importance), colnames(x$scores)))
  },
  stiefel_clustering = function(x) {
    each <- split(x$distances, x$labels)
    list(Clusters = data.frame(size = lengths(each), mean_distance = sapply(each, mean), largest = sapply(each, max)))
  },
  stiefel_axes = function(x) list(Axes = as.data.frame(x), Loadings = x$frame),
  stiefel_axes_comparison = function(x) list(Axes = as.data.frame(x), Distances = x$distances),
  stiefel_neighbors = function(x) list(Distances = summary(labelled(x$distances, NULL, seq_len(ncol(x$distances))))),
  stiefel_interpolant = function(x) list(Parameters = summary(covariate_table(x)))
)

# The frames are taken as independent, unless the fit was tested with strata.
default_table <- function(fit) {
  job <- list2env(as.list(job_of(fit)), parent = emptyenv())
  job$session <- NULL
  if (!is.null(fit$base)) tryCatch(term_table(job, NULL, 999, 0), stiefel_error = conditionMessage)
}

print.stiefel_fit <- function(x, ...) {
  writeLines(headlines[[class(x)[1]]](x))
  invisible(x)
}

as.data.frame.stiefel_fit <- function(x, row.names = NULL, optional = FALSE, ...) { # nolint: object_name_linter.
  as.data.frame(tables[[class(x)[1]]](x), row.names = row.names)
}

summary.stiefel_fit <- function(object, ...) {
  kind <- class(object)[1]
  parts <- if (is.null(details[[kind]])) list(Table = as.data.frame(object)) else details[[kind]](object)
  structure(Filter(Negate(is.null), parts), headline = headlines[[kind]](object), class = "summary.stiefel_fit")
}

print.summary.stiefel_fit <- function(x, digits = 3, ...) {
  writeLines(attr(x, "headline"))
  for (name in names(x)) {
    cat("\n", name, ":\n", sep = "")
    print(x[[name]], digits = digits, ...)
  }
  invisible(x)
}
