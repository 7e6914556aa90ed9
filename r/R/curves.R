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

take_scheme <- function(job, scheme, velocities) {
  job$scheme <- word(job, scheme, "scheme")
  job$velocities <- if (!is.null(velocities)) as_collection(job, velocities, "velocities") * max(job$scales)
}

through <- function(job, operation, ...) {
  of_set(
    job, operation, job$samples, covariate_stack(job), job$scheme, optional(job, job$velocities, "velocities"), ...
  )
}

interpolant <- function(job, frames, times, scheme, velocities, extrapolate) {
  take_samples(job, frames, times)
  take_scheme(job, scheme, velocities)
  job$extrapolate <- isTRUE(extrapolate)
  units <- replace(rate_units(job$times), job$scales != 1, "second")
  new_curve(job, through(job, "interpolant", job$extrapolate), "stiefel_interpolant", units)
}

stiefel_interpolant <- function(frames, times, scheme = NULL, velocities = NULL, extrapolate = FALSE, ...) {
  job <- new_job(list(...))
  interpolant(job, frames, times, scheme, velocities, extrapolate)
}

stiefel_interpolate <- function(frames, times, at, scheme = NULL, velocities = NULL, extrapolate = FALSE, ...) {
  job <- new_job(list(...))
  evaluate(job, interpolant(job, frames, times, scheme, velocities, extrapolate), at, "frame")
}

stiefel_cross_validate <- function(frames, times, scheme = NULL, velocities = NULL, ...) {
  job <- new_job(list(...))
  take_samples(job, frames, times)
  take_scheme(job, scheme, velocities)
  as.data.frame(through(job, "crossValidate")$values)
}

stiefel_regress <- function(frames, times, bandwidth = NULL, ..., test = FALSE, strata = NULL, permutations = 999,
                            seed = 0) {
  job <- new_job(list(...))
  if (!is.null(strata) && !isTRUE(test)) refuse(job, "strata says how the test resamples. Pass test = TRUE.")
  take_samples(job, frames, times)
  job$bandwidth <- bandwidth_for(job, bandwidth, job$times)
  reply <- of_set(job, "regress", job$samples, covariate_stack(job), job$bandwidth)
  fit <- new_curve(job, reply, "stiefel_regression", rate_units(job$times))
  job$model <- if (is.null(bandwidth)) model_of(fit) else ask(job, reply$fitted, "localModel")$values
  if (isTRUE(test)) fit$p_values <- p_values(job, strata, permutations, seed)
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
    job, "storedRegression", job$samples, covariate_stack(job), job$bandwidth,
    optional(job, job$model$origin, "origin", numbers), matrices(job, job$model$bases, "base"),
    matrices(job, job$model$directions, "directions")
  )
}

stiefel_track <- function(frames, ...) {
  job <- new_job(list(...))
  found <- lapply(of_set(job, "track", frames)$values, per_step, job = job, single = FALSE)
  found$changes <- without_rows(found$changes)
  found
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

predict.stiefel_curve <- function(object, at, type = c("frame", "velocity", "angular_velocity"), ...,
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
  points <- coded(job, points_for(job, fitted$times, at), fitted$times, "at")
  operation <- switch(type, frame = "at", velocity = "velocityAt", angular_velocity = "angularVelocityAt", type)
  value <- ask(job, in_java, operation, numbers(job, points, "at"), ...)$values[[1]]
  if (type == "angular_velocity") {
    return(value / fitted$scales)
  }
  if (type == "velocity") value <- value / rep(fitted$scales, each = prod(dim(value)[1:2]))
  parameters <- if (type == "velocity" && length(fitted$scales) > 1) length(fitted$scales)
  reshaped(value, c(parameters, if (NROW(points) > 1) NROW(points)))
}
