# Principal axes of a table of observations, with their errors.

is_column <- function(data, x) is.data.frame(data) && is_word(x)

column_or <- function(job, data, x, name) {
  if (is_column(data, x) && !x %in% names(data)) refuse(job, name, " names no column: got '", x, "'.")
  if (is_column(data, x)) data[[x]] else x
}

axes_of <- function(job, data, groups, p, scale, level, strata, replicates, seed) {
  named <- unlist(Filter(function(x) is_column(data, x), list(groups, strata)))
  table <- if (is.data.frame(data)) data[!names(data) %in% named] else data
  text <- if (is.data.frame(table)) !vapply(table, function(x) is.numeric(x) || is.complex(x), TRUE)
  if (any(text)) refuse(job, "data has columns that hold no numbers: ", toString(names(table)[text]), ".")
  table <- as_matrix(job, table, "data")
  if (!is.matrix(table)) refuse(job, "data must have a row for each observation.")
  job$given$frames$names <- entry_names(data)
  job$rows <- colnames(table)
  groups <- column_or(job, data, groups, "groups")
  lines <- label_lines(job, groups, "groups")
  found <- operate(job, "Sets", 1, "axes", list(
    held(table, "data", c(dim(table), 1)), number(job, p, "p"), lines, isTRUE(scale), number(job, level, "level"),
    label_lines(job, column_or(job, data, strata, "strata"), "strata"), number(job, replicates, "replicates"),
    seed_text(job, seed)
  ))$values
  if (!is.null(groups)) {
    labels <- suppressMessages(by_frame(job, groups, "groups"))
    found$groups <- unique(as_label(if (is.data.frame(labels)) do.call(paste, c(labels, sep = ", ")) else labels))
  }
  found
}

axis_names <- function(p) paste0("PC", seq_len(p))

stiefel_principal_axes <- function(data, p, level = 0.95, scale = FALSE, strata = NULL, replicates = 999, seed = 0,
                                   ...) {
  job <- new_job(list(...))
  found <- axes_of(job, data, NULL, p, scale, level, strata, replicates, seed)
  found$frame <- labelled(first(found$frame), job$rows, axis_names(p))
  new_result(found, "stiefel_axes")
}

stiefel_compare_axes <- function(data, groups, p, level = 0.95, scale = FALSE, strata = NULL, replicates = 999,
                                 seed = 0, ...) {
  job <- new_job(list(...))
  if (is.null(groups)) refuse(job, "groups must have a label for each row. For one group, call stiefel_principal_axes.")
  found <- axes_of(job, data, groups, p, scale, level, strata, replicates, seed)
  dimnames(found$frames) <- list(job$rows, axis_names(p), found$groups)
  dimnames(found$distances) <- list(found$groups, found$groups)
  dimnames(found$variances) <- dimnames(found$column_radii) <- list(found$groups, axis_names(p))
  names(found$radii) <- found$groups
  new_result(found, "stiefel_axes_comparison")
}
