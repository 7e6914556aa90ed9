# Frames as functions of parameters: through samples, or near noisy ones.

# The job keeps the samples as plain data, with the times in the frames' order.
take_samples <- function(job, frames, times) {
  job$samples <- noted(job, frames, "frames")
  job$times <- typed(job, by_frame(job, times, "times"), "times")
  job$scales <- velocity_scales(job$times)
}

new_curve <- function(job, reply, class, units) {
  found <- keep_fitted(job, reply)$values
  if (!is.null(found$base)) found$base <- first(found$base)
  if (!is.null(found$residuals)) names(found$residuals) <- job$given$frames$names
  new_fit(job, c(found, list(units = units)), c(class, "stiefel_curve"))
}

take_scheme <- function(job, scheme, velocities, angular = NULL, axes = NULL) {
  if (is.null(angular) != is.null(axes) || (!is.null(angular) && !is.null(velocities))) {
    refuse(
      job, "angular_velocities takes the place of velocities, and goes with ",
      'axes = "body", for a gyroscope\'s, or axes = "space".'
    )
  }
  job$scheme <- word(job, scheme, "scheme")
  job$axes <- axes
  job$angular <- if (!is.null(angular)) as.matrix(by_frame(job, angular, "angular_velocities")) * max(job$scales)
  job$velocities <- if (!is.null(velocities)) as_collection(job, velocities, "velocities") * max(job$scales)
}

through <- function(job, operation, ...) {
  of_set(
    job, operation, job$samples, covariate_stack(job), job$scheme,
    if (is.null(job$angular)) optional(job, job$velocities, "velocities") else numbers(job, job$angular, "velocities"),
    word(job, job$axes, "axes"), ...
  )
}

fit_through <- function(job, scales = NULL) {
  through(job, "interpolant", job$extrapolate, optional(job, scales, "length_scales", numbers))
}

interpolant <- function(job, frames, times, scheme, velocities, extrapolate, angular, axes) {
  take_samples(job, frames, times)
  take_scheme(job, scheme, velocities, angular, axes)
  job$extrapolate <- isTRUE(extrapolate)
  units <- replace(rate_units(job$times), job$scales != 1, "second")
  new_curve(job, fit_through(job), "stiefel_interpolant", units)
}

stiefel_interpolant <- function(frames, times, scheme = NULL, velocities = NULL, extrapolate = FALSE, ...,
                                angular_velocities = NULL, axes = NULL) {
  job <- new_job(list(...))
  interpolant(job, frames, times, scheme, velocities, extrapolate, angular_velocities, axes)
}

stiefel_interpolate <- function(frames, times, at, scheme = NULL, velocities = NULL, extrapolate = FALSE, ...,
                                angular_velocities = NULL, axes = NULL) {
  job <- new_job(list(...))
  curve <- interpolant(job, frames, times, scheme, velocities, extrapolate, angular_velocities, axes)
  evaluate(job, curve, at, "frame")
}

stiefel_cross_validate <- function(frames, times, scheme = NULL, velocities = NULL, ..., angular_velocities = NULL,
                                   axes = NULL) {
  job <- new_job(list(...))
  take_samples(job, frames, times)
  take_scheme(job, scheme, velocities, angular_velocities, axes)
  structure(as.data.frame(through(job, "crossValidate")$values), class = c("stiefel_cross_validation", "data.frame"))
}

stiefel_suggest <- function(curve, count = 1) {
  job <- new_job(list())
  if (!inherits(curve, "stiefel_curve")) refuse(job, "curve must be an interpolant.")
  times <- times_of(curve)
  if (any(vapply(columns_of(times), is.factor, TRUE))) {
    refuse(job, "The times hold a category, and no point lies between two of its levels.")
  }
  points <- ask(job, fitted_in_java(curve), "suggest", number(job, count, "count"))$values$suggestions
  like <- function(column, j) `attributes<-`(points[, j], attributes(unname(column)))
  if (is.data.frame(times)) {
    return(list2DF(Map(like, times, seq_along(times))))
  }
  if (is.matrix(times)) labelled(points, NULL, colnames(times)) else like(times, 1)
}

stiefel_regress <- function(frames, times, bandwidth = NULL, ..., data = NULL, test = FALSE, strata = NULL,
                            permutations = 999, seed = 0) {
  job <- new_job(list(...))
  if (inherits(frames, "formula")) {
    if (!missing(times)) data <- times
    strata <- eval(substitute(strata), data, parent.frame())
    times <- take_formula(job, frames, data)
    frames <- eval(frames[[2]], data, environment(frames))
  }
  if (!is.null(strata) && !isTRUE(test)) refuse(job, "strata says how the test resamples. Pass test = TRUE.")
  take_samples(job, frames, times)
  chooses <- identical(bandwidth, "auto")
  widths <- optional(job, if (!chooses) bandwidths_for(job, bandwidth, job$times), "bandwidth", numbers)
  reply <- of_set(job, "regress", job$samples, covariate_stack(job), widths, chooses)
  fit <- new_curve(job, reply, "stiefel_regression", rate_units(job$times))
  if (!is.null(fit$rates)) names(fit$rates) <- coded_names(job$times)
  job$bandwidth <- c(fit$bandwidth, if (is.null(bandwidth)) NaN)
  job$model <- if (is.null(bandwidth)) model_of(fit) else ask(job, reply$fitted, "localModel")$values
  if (isTRUE(test)) {
    fit$table <- term_table(job, strata, permutations, seed)
    fit$p_values <- stats::setNames(fit$table[["Pr(>F)"]], term_names(job))
  }
  fit
}

model_of <- function(fit) list(origin = fit$origin, bases = fit$base, directions = fit$directions)

# A search by another version might end at another fit, so a saved one predicts from its model.
stored_regression <- function(job, fit) {
  if (is.null(job$model)) {
    # Formats 3 and 4 kept no model of a local fit, and only the second tried several starts.
    return(of_set(job, "pointwiseRegression", job$samples, covariate_stack(job), job$bandwidth, !is.null(fit$starts)))
  }
  of_set(
    job, "storedRegression", job$samples, covariate_stack(job),
    optional(job, if (!anyNA(job$bandwidth)) job$bandwidth, "bandwidth", numbers),
    optional(job, job$model$origin, "origin", numbers), matrices(job, job$model$bases, "base"),
    matrices(job, job$model$directions, "directions")
  )
}

stiefel_track <- function(frames, ...) {
  job <- new_job(list(...))
  found <- lapply(of_set(job, "track", frames)$values, per_step, job = job, single = FALSE)
  found$changes <- without_rows(found$changes)
  new_result(found, "stiefel_track")
}

stiefel_operators <- function(curve, operators) carrying(curve, operators, "operators")

stiefel_coefficients <- function(curve, coefficients) carrying(curve, coefficients, "coefficients")

carrying <- function(curve, values, name) {
  job <- new_job(list())
  if (!inherits(curve, "stiefel_curve")) refuse(job, "curve must be an interpolant or a regression.")
  if (is.list(values)) values <- lapply(values, function(one) unname(as.matrix(one)))
  if (is.matrix(values)) values <- array(values, c(nrow(values), 1, ncol(values)), list(NULL, NULL, colnames(values)))
  values <- as_collection(job, values, name)
  order <- by_frame(job_of(curve), stats::setNames(seq_len(dim(values)[3]), dimnames(values)[[3]]), name)
  values <- unname(values[, , order, drop = FALSE])
  function(at) evaluate(new_job(list()), curve, at, name, held(values, name, dim(values)))
}

predict.stiefel_curve <- function(object, at, type = c("frame", "velocity", "angular_velocity", "error"), ...,
                                  newdata = times_of(object)) {
  job <- new_job(list(), rows_of(object))
  evaluate(job, object, if (missing(at)) newdata else at, match.arg(type))
}

times_of <- function(curve) job_of(curve)$times

# Returns a row for each point, with named parameters in the order that they were fitted in.
points_for <- function(job, times, at) {
  if (is.null(dim(at)) && NCOL(times) > 1) at <- t(at)
  wanted <- colnames(times)
  if (is.null(wanted) || is.null(colnames(at))) {
    return(at)
  }
  if (!all(wanted %in% colnames(at))) refuse(job, "at needs the columns ", toString(wanted), ".")
  at[, wanted, drop = FALSE]
}

evaluate <- function(job, curve, at, type, ...) {
  fitted <- job_of(curve)
  in_java <- fitted_in_java(curve)
  if (isTRUE(fitted$levels_were_lost)) {
    doubt(job, "LEVELS", "", paste(
      "This fit was saved without the order of its levels, which depends on the locale.",
      if (is.null(fitted$model$origin)) "Today's order is used; fit it again to be sure." else "Its residuals show it."
    ))
  }
  if (!is.null(fitted$terms) && is.data.frame(at)) at <- design_of(job, fitted, at)
  points <- coded(job, points_for(job, fitted$times, at), fitted$times, "at")
  operation <- switch(type, frame = "at", velocity = "velocityAt", angular_velocity = "angularVelocityAt", type)
  value <- ask(job, in_java, operation, numbers(job, points, "at"), ...)$values[[1]]
  if (type == "error") {
    return(value)
  }
  if (type == "angular_velocity") {
    return(value / fitted$scales)
  }
  if (type == "velocity") value <- value / rep(fitted$scales, each = prod(dim(value)[1:2]))
  parameters <- if (type == "velocity" && length(fitted$scales) > 1) length(fitted$scales)
  reshaped(value, c(parameters, if (NROW(points) > 1) NROW(points)))
}
