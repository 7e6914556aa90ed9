# Brings a fit that was saved in format 3 or 4 into today's form. Such a fit holds a function that made it again,
# whose environment has the arguments as they were given.

migrate <- function(object, job) {
  if (is.function(job$fit)) {
    given <- environment(job$fit)
    suppressMessages(if (inherits(object, "stiefel_geodesic")) {
      job$ends <- list(x = in_fit_order(job, given$x), y = in_fit_order(job, given$y))
    } else {
      migrate_curve(object, job, given)
    })
    job$fit <- NULL
  }
  job$format <- 5L
}

# Rows whose names were not the same set went by position.
in_fit_order <- function(job, x) {
  if (is.list(x) && !inherits(x, c("prcomp", "princomp", "data.frame"))) {
    return(lapply(x, in_fit_order, job = job))
  }
  own <- as_collection(new_job(job$options), x, "frames")
  if (!setequal(rownames(own), job$rows)) rownames(own) <- NULL
  own
}

migrate_curve <- function(object, job, given) {
  job$samples <- as_collection(job, in_fit_order(job, given$frames), "frames")
  times <- if (isTRUE(job$by_name)) by_frame(job, given$times, "times") else given$times
  with_levels <- function(order) map_columns(times, function(x) if (is.character(x)) as_factor(x, order) else x)
  job$times <- with_levels(sort)
  # Their velocities are per unit of the times.
  job$scales <- rep(1, sum(widths_of(job$times)))
  if (inherits(object, "stiefel_interpolant")) {
    take_scheme(job, given$scheme, if (!is.null(given$velocities)) in_fit_order(job, given$velocities))
    job$extrapolate <- isTRUE(given$extrapolate)
  } else {
    job$bandwidth <- given$width
    job$model <- if (!is.null(object$base)) model_of(object)
  }
  job$levels_were_lost <- any(vapply(columns_of(times), depends_on_locale, TRUE))
  if (job$levels_were_lost && !is.null(object$base)) recover_levels(object, job, lapply(level_orders, with_levels))
}

by_code <- function(text) sort(text, method = "radix")

# Most locales compare letters before their case, put lower case first, and may pass over punctuation.
by_letter <- function(skipped) {
  function(text) {
    text[order(tolower(gsub(skipped, "", text)), text, decreasing = c(FALSE, TRUE), method = "radix")]
  }
}

level_orders <- list(sort, by_code, by_letter("[^[:alnum:]]"), by_letter("^$"))

depends_on_locale <- function(column) {
  levels <- if (is.character(column)) unique(as_label(column)) else character()
  any(grepl("[^ -~]", levels)) || length(unique(lapply(level_orders, function(order) order(levels)))) > 1
}

# Only the order that the model was fitted in gives the residuals that were saved with it.
recover_levels <- function(object, job, candidates) {
  for (times in unique(candidates)) {
    job$times <- times
    own <- new_job(job$options, job$rows)
    fitted <- ask(own, made_again(object, job), "at", numbers(own, coded(own, times, times, "times"), "at"))$values[[1]]
    ends <- list(x = fitted, y = job$samples)
    residuals <- suppressWarnings(run_batch(own, "distance", each_given(own, ends)))$values[[1]]
    if (isTRUE(all.equal(c(residuals), unname(object$residuals), tolerance = 1e-6, scale = 1))) {
      return(invisible())
    }
  }
  refuse(
    new_job(list()), "This fit was saved without the order of its levels, which depends on the locale.",
    " Load it in the locale that it was made in, or fit it again."
  )
}
