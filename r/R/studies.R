# Tests, and what describes each frame, joined by name.

entry_names <- function(x) {
  if (is.data.frame(x) && .row_names_info(x) < 0) NULL else if (length(dim(x)) == 2) rownames(x) else names(x)
}

# Returns what goes with each frame in the frames' order, if both have names.
by_frame <- function(job, x, name) {
  wanted <- job$given$frames$names
  table <- length(dim(x)) == 2
  own <- entry_names(x)
  if (is.null(wanted) || is.null(own) || identical(own, wanted)) {
    return(x)
  }
  wanted <- as_label(wanted)
  own <- as_label(own)
  faulty <- c(setdiff(wanted, own), intersect(wanted, own[duplicated(own)]))
  if (length(faulty)) {
    refuse(job, name, if (faulty[1] %in% own) " repeats the name '" else " has no entry named '", faulty[1], "'.")
  }
  order <- match(wanted, own)
  if (is.unsorted(order)) message("The order of ", name, " was changed, to match by name.")
  if (table) x[order, , drop = FALSE] else x[order]
}

as_label <- function(text) {
  start_java()
  vapply(enc2utf8(as.character(text)), USE.NAMES = FALSE, FUN.VALUE = "", function(one) {
    if (!grepl("[^ -~]", one)) trimws(one) else rJava::.jcall("org/stiefel4j/Conventions", "S", "label", one)
  })
}

frame_numbers <- function(job, x, name) numbers(job, by_frame(job, x, name), name)

# Returns a label a line, as Java takes them.
label_lines <- function(job, x, name) {
  x <- by_frame(job, x, name)
  if (anyNA(x)) refuse(job, name, " has a missing label.")
  if (is.data.frame(x)) x <- do.call(paste, c(unname(x), sep = ", "))
  if (!is.null(x) && !is.character(x) && !is.factor(x)) x <- match(x, unique(x))
  paste(gsub("\n", " ", enc2utf8(as.character(x))), collapse = "\n")
}

stiefel_anova <- function(frames, groups, permutations = 999, seed = 0, ..., strata = NULL, adjust = NULL) {
  job <- new_job(list(...))
  found <- of_set(
    job, "anova", frames, label_lines(job, groups, "groups"), label_lines(job, strata, "strata"),
    optional(job, adjust, "adjust", covariates), number(job, permutations, "permutations"), seed_text(job, seed)
  )$values
  structure(class = c("stiefel_anova", "htest", "stiefel_fit"), list(
    statistic = c("pseudo-F" = found$statistic), parameter = c(permutations = found$permutations),
    p.value = found$p_value, estimate = c("R-squared" = found$r_squared),
    method = "Wild bootstrap test of equal mean frames",
    data.name = paste(deparse1(substitute(frames)), "by", deparse1(substitute(groups))),
    unproved_pairs = found$unproved_pairs, spread_p_value = found$spread_p_value
  ))
}

term_table <- function(job, strata, permutations, seed) {
  widths <- if (is.null(job$terms)) widths_of(job$times) else job$term_widths
  found <- of_set(
    job, "testCovariates", job$samples, covariate_stack(job), numbers(job, widths, "widths"),
    suppressMessages(label_lines(job, strata, "strata")), number(job, permutations, "permutations"),
    seed_text(job, seed)
  )$values
  names <- if (is.null(term_names(job))) parameter_names(NULL, length(widths)) else term_names(job)
  structure(
    data.frame(
      Df = found$degrees_of_freedom, Res.Df = found$residual_degrees_of_freedom, F = found$statistics,
      "Pr(>F)" = found$p_values, row.names = make.unique(names), check.names = FALSE
    ),
    heading = sprintf("Each term given the others: pseudo-F, with p from %d wild bootstrap replicates", permutations),
    class = c("anova", "data.frame")
  )
}

anova.stiefel_regression <- function(object, ...) {
  if (is.null(object$table)) lacks(object, "table of terms unless it was fitted with test = TRUE") else object$table
}
