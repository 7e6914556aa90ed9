# Frames as functions of parameters: through samples, or near noisy ones.

new_curve <- function(job, times, class, fit) {
  found <- fitting(job, fit)$values
  job$by_name <- TRUE
  job$parameters <- NCOL(times)
  job$parameter_names <- colnames(times)
  if (!is.null(found$base)) found$base <- first(found$base)
  if (!is.null(found$residuals)) names(found$residuals) <- job$given$frames$names
  new_fit(job, found, c(class, "stiefel_curve"))
}

through <- function(job, operation, frames, times, scheme, velocities, ...) {
  of_set(
    job, operation, frames, covariates(job, times, "times"), word(job, scheme, "scheme"),
    optional(job, velocities, "velocities"), ...
  )
}

interpolant <- function(job, frames, times, scheme, velocities, extrapolate) {
  new_curve(job, times, "stiefel_interpolant", function() {
    through(job, "interpolant", frames, times, scheme, velocities, isTRUE(extrapolate))
  })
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
  as.data.frame(through(job, "crossValidate", frames, times, scheme, velocities)$values)
}

stiefel_regress <- function(frames, times, bandwidth = NULL, ..., test = FALSE, strata = NULL, permutations = 999,
                            seed = 0) {
  job <- new_job(list(...))
  width <- bandwidth_for(job, bandwidth, times)
  if (!is.null(strata) && !isTRUE(test)) refuse(job, "strata says how the test shuffles. Pass test = TRUE.")
  fit <- new_curve(job, times, "stiefel_regression", function() {
    of_set(job, "regress", frames, covariates(job, times, "times"), width)
  })
  if (isTRUE(test)) fit$p_values <- p_values(job, frames, times, strata, permutations, seed)
  fit
}

# A search by another version might end at another fit.
stored_regression <- function(fit) {
  job <- new_job(options_of(fit), rows_of(fit))
  frames <- environment(attr(fit, "job")$fit)$frames
  times <- times_of(fit)
  suppressMessages(of_set(
    job, "storedRegression", frames, numbers(job, coded(job, times, times, "times"), "times"),
    numbers(job, fit$origin, "origin"), matrices(job, fit$base, "base"), matrices(job, fit$directions, "directions")
  ))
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
  order <- by_frame(attr(curve, "job"), stats::setNames(seq_len(dim(values)[3]), dimnames(values)[[3]]), name)
  values <- unname(values[, , order, drop = FALSE])
  function(at) evaluate(new_job(list()), curve, at, name, held(values, name, dim(values)))
}

predict.stiefel_curve <- function(object, at, type = c("frame", "velocity", "angular_velocity"), ...,
                                  newdata = times_of(object)) {
  job <- new_job(list(), rows_of(object))
  evaluate(job, object, if (missing(at)) newdata else at, match.arg(type))
}

# The function that makes a fit again has the times as they were given, in every saved fit too.
times_of <- function(curve) {
  job <- attr(curve, "job")
  times <- environment(job$fit)$times
  if (isTRUE(job$by_name)) suppressMessages(by_frame(job, times, "times")) else times
}

# Returns a row for each point, with named parameters in the order that they were fitted in.
points_for <- function(job, fitted, at) {
  if (is.null(dim(at)) && fitted$parameters > 1) at <- t(at)
  wanted <- fitted$parameter_names
  if (is.null(wanted) || is.null(colnames(at))) {
    return(at)
  }
  if (!all(wanted %in% colnames(at))) refuse(job, "at needs the columns ", toString(wanted), ".")
  at[, wanted, drop = FALSE]
}

evaluate <- function(job, curve, at, type, ...) {
  fitted <- attr(curve, "job")
  points <- coded(job, points_for(job, fitted, at), times_of(curve), "at")
  points <- each_in_units(job, points, times_of(curve), "at")
  operation <- switch(type, frame = "at", velocity = "velocityAt", angular_velocity = "angularVelocityAt", type)
  value <- ask(job, fitted_in_java(curve), operation, numbers(job, points, "at"), ...)$values[[1]]
  if (type == "angular_velocity") {
    return(value)
  }
  several <- c(if (type == "velocity" && fitted$parameters > 1) fitted$parameters, if (NROW(points) > 1) NROW(points))
  reshaped(value, several)
}
