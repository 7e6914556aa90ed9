# Tangents at frames, for optimisers.

stiefel_nearest_frame <- function(a, ..., determinant = "any") {
  job <- new_job(list(...))
  only(job, at_frames(job, "nearestFrame", list(a = a), word(job, determinant, "determinant")))
}

stiefel_project <- function(x, a, ...) {
  if (!is.null(found <- once("project", x, a, list(...)))) {
    return(found)
  }
  job <- new_job(list(...))
  only(job, at_frames(job, "project", list(x = x, a = a)))
}

stiefel_gradient <- function(x, euclidean, ...) {
  if (!is.null(found <- once("gradient", x, euclidean, list(...)))) {
    return(found)
  }
  job <- new_job(list(...))
  only(job, at_frames(job, "gradient", list(x = x, euclidean = euclidean)))
}

stiefel_inner <- function(x, u, v, ...) {
  job <- new_job(list(...))
  only(job, at_frames(job, "inner", list(x = x, u = u, v = v)))
}

stiefel_norm <- function(x, v, ...) {
  if (!is.null(found <- once("norm", x, v, list(...)))) {
    return(found)
  }
  job <- new_job(list(...))
  only(job, at_frames(job, "norm", list(x = x, v = v)))
}

stiefel_transport <- function(x, v, direction, ...) {
  job <- new_job(list(...))
  only(job, at_frames(job, "transport", list(x = x, v = v, direction = direction)))
}

stiefel_retract <- function(x, v, retraction = "polar", ...) {
  if (isTRUE(retraction %in% c("polar", "qr", "cayley")) && !is.null(found <- once(retraction, x, v, list(...)))) {
    return(found)
  }
  job <- new_job(list(...))
  only(job, at_frames(job, "retract", list(x = x, v = v), word(job, retraction, "retraction")))
}

stiefel_inverse_retract <- function(x, y, retraction = "polar", ...) {
  job <- new_job(list(...))
  only(job, of_pairs(job, "inverseRetract", list(x = x, y = y), word(job, retraction, "retraction")))
}

stiefel_exp_derivative <- function(x, v, change, ...) {
  job <- new_job(list(...))
  only(job, at_frames(job, "expDerivative", list(x = x, v = v, change = change)))
}

stiefel_log_derivative <- function(x, y, move, ...) {
  job <- new_job(list(...))
  only(job, at_frames(job, "logDerivative", list(x = x, y = y, move = move)))
}

stiefel_random <- function(n, p, count = NULL, seed = NULL, complex = FALSE, ...) {
  job <- new_job(list(...))
  frames <- ask(
    job, session(job), "random", number(job, n, "n"), number(job, p, "p"),
    if (is.null(count)) 1 else number(job, count, "count"), isTRUE(complex), seed_text(job, seed)
  )$values$frames
  if (is.null(count)) first(frames) else frames
}
