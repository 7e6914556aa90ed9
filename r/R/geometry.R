# Tangents at frames, for optimisers.

stiefel_nearest_frame <- function(a, ..., determinant = "any") {
  batch("nearestFrame", list(a = a), list(...), list(determinant = determinant))
}

stiefel_project <- function(x, a, ...) {
  batch("project", list(x = x, a = a), list(...))
}

stiefel_gradient <- function(x, euclidean, ...) {
  batch("gradient", list(x = x, euclidean = euclidean), list(...))
}

stiefel_inner <- function(x, u, v, ...) {
  batch("inner", list(x = x, u = u, v = v), list(...))
}

stiefel_norm <- function(x, v, ...) {
  batch("norm", list(x = x, v = v), list(...))
}

stiefel_transport <- function(x, v, direction, ...) {
  batch("transport", list(x = x, v = v, direction = direction), list(...))
}

stiefel_retract <- function(x, v, retraction = "polar", ...) {
  batch("retract", list(x = x, v = v), list(...), list(retraction = retraction))
}

stiefel_inverse_retract <- function(x, y, retraction = "polar", ...) {
  batch("inverseRetract", list(x = x, y = y), list(...), list(retraction = retraction))
}

stiefel_exp_derivative <- function(x, v, change, ...) {
  batch("expDerivative", list(x = x, v = v, change = change), list(...))
}

stiefel_log_derivative <- function(x, y, move, ...) {
  batch("logDerivative", list(x = x, y = y, move = move), list(...))
}

stiefel_random <- function(n, p, count = NULL, seed = NULL, complex = FALSE, ..., around = NULL, spread = NULL) {
  job <- new_job(list(...))
  if (is.null(around) != is.null(spread)) refuse(job, "around and spread go together.")
  wanted <- if (is.null(count)) 1 else number(job, count, "count")
  frames <- if (is.null(around)) {
    ask(
      job, session(job), "random", number(job, n, "n"), number(job, p, "p"), wanted, isTRUE(complex),
      seed_text(job, seed)
    )$values$frames
  } else {
    around <- as_matrix(job, around, "around") + if (isTRUE(complex)) 0i else 0
    if (!all(c(if (!missing(n)) n == nrow(around), if (!missing(p)) p == ncol(around)))) {
      refuse(job, "around is ", shape_of(around), ", which n and p must agree with. Name the argument count.")
    }
    of_set(job, "scatter", around, number(job, spread, "spread"), wanted, seed_text(job, seed))$values$frames
  }
  if (is.null(count)) first(frames) else frames
}
