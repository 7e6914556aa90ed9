# A regression's formula, whose left side is the frames and whose terms become columns of numbers.

# The job keeps the terms without the caller's environment, which would be saved with the fit.
take_formula <- function(job, formula, data) {
  if (length(formula) != 3) refuse(job, "The formula needs the frames on its left, as in frames ~ age + sex.")
  terms <- stats::delete.response(stats::terms(formula, data = data))
  if (!attr(terms, "intercept") || !length(labels(terms)) || !is.null(attr(terms, "offset"))) {
    refuse(job, "The formula needs a term and its intercept, and takes no offset.")
  }
  table <- stats::model.frame(terms, data, na.action = stats::na.pass, drop.unused.levels = TRUE)
  job$terms <- attr(table, "terms")
  environment(job$terms) <- globalenv()
  job$levels <- stats::.getXlevels(terms, table)
  design <- stats::model.matrix(terms, table)
  job$contrasts <- attr(design, "contrasts")
  job$term_widths <- tabulate(attr(design, "assign"))
  without_intercept(job, design, data)
}

design_of <- function(job, fitted, data) {
  table <- stats::model.frame(fitted$terms, data, na.action = stats::na.pass, xlev = fitted$levels)
  stats::.checkMFClasses(attr(fitted$terms, "dataClasses"), table)
  without_intercept(job, stats::model.matrix(fitted$terms, table, fitted$contrasts), data)
}

without_intercept <- function(job, design, data) {
  if (anyNA(design)) refuse(job, "The term ", colnames(design)[colSums(is.na(design)) > 0][1], " has a missing value.")
  rownames(design) <- if (is.data.frame(data)) entry_names(data)
  design[, -1, drop = FALSE]
}

term_names <- function(job) if (is.null(job$terms)) colnames(job$times) else labels(job$terms)

# Names each column of numbers as lm does: by its covariate, and for a category by its level too.
coded_names <- function(times) {
  if (!is.data.frame(times)) {
    return(if (is.factor(times)) utils::tail(levels_of(times), sum(widths_of(times))) else colnames(times))
  }
  each <- Map(function(column, name) paste0(name, coded_names(column)), times, names(times))
  unlist(each, use.names = FALSE)
}

parameter_names <- function(names, count) {
  if (!is.null(names)) names else if (count == 1) "time" else paste0("parameter", seq_len(count))
}
