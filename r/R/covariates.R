# Gives each covariate its kind once, and turns covariates into numbers: categories into indicators.

columns_of <- function(x) if (is.data.frame(x)) as.list(x) else list(x)

map_columns <- function(x, change) {
  if (!is.data.frame(x)) {
    return(stats::setNames(change(x), names(x)))
  }
  x[] <- lapply(x, change)
  x
}

# A factor holds its own levels, so that their order does not depend on the locale that later reads it.
as_factor <- function(x, order = sort) factor(as_label(x), order(unique(as_label(x))))

# Text becomes dates if it spells them, and else a factor.
typed <- function(job, x, name) {
  map_columns(x, function(column) {
    if (is.character(column) && anyNA(column)) refuse(job, name, " has a missing value.")
    if (is.character(column)) column <- as_time(job, column, name)
    if (is.character(column)) as_factor(column) else column
  })
}

levels_of <- function(x) as_label(levels(droplevels(x)))

# Returns how many columns of numbers each covariate becomes.
widths_of <- function(x) {
  width <- function(column) if (is.factor(column)) max(1, length(levels_of(column)) - 1) else rep(1, NCOL(column))
  unlist(lapply(columns_of(x), width), use.names = FALSE)
}

# Gives each level of a factor but the first a column, with the levels and units that the covariates like have.
coded <- function(job, x, like, name) {
  models <- columns_of(like)
  if (!any(vapply(models, is.factor, TRUE)) || length(columns_of(x)) != length(models)) {
    return(each_in_units(job, x, like, name))
  }
  parts <- Map(function(column, model) {
    if (!is.factor(model)) {
      return(in_units(job, column, model, name))
    }
    levels <- levels_of(model)
    if (length(levels) == length(model)) refuse(job, name, " must hold real numbers, dates or categories.")
    if (anyNA(column) || !all(as_label(column) %in% levels)) {
      refuse(job, name, " must hold only ", toString(levels), ".")
    }
    outer(as_label(column), if (length(levels) > 1) levels[-1] else levels, "==") + 0
  }, columns_of(x), models)
  do.call(cbind, parts)
}

covariates <- function(job, x, name) {
  x <- typed(job, by_frame(job, x, name), name)
  numbers(job, coded(job, x, x, name), name)
}

covariate_stack <- function(job) numbers(job, coded(job, job$times, job$times, "times"), "times")
