# Functions of two frames, or of two collections pair by pair.

stiefel_distance <- function(x, y, ...) {
  batch("distance", list(x = x, y = y), list(...))
}

stiefel_log <- function(x, y, ...) {
  batch("log", list(x = x, y = y), list(...))
}

stiefel_exp <- function(x, v, ...) {
  batch("exp", list(x = x, v = v), list(...))
}

stiefel_angles <- function(x, y, ...) {
  batch("angles", list(x = x, y = y), list(...))
}

stiefel_align <- function(x, y, align = "signs", ...) {
  batch("align", list(x = x, y = y), list(align = align, ...))
}

stiefel_change <- function(x, y, align = "signs", ...) {
  found <- batch("change", list(x = x, y = y), list(align = align, ...))
  without_rows(found)
}

# The rows of a change are no rows of a frame, even where they are as many.
without_rows <- function(value) {
  rownames(value) <- NULL
  value
}
stiefel_distance_gradient <- function(x, y, ...) {
  batch("distanceGradient", list(x = x, y = y), list(...))
}

stiefel_match <- function(x, y, ...) {
  job <- new_job(list(...))
  found <- of_pairs(job, "match", list(x = x, y = y))$values
  found$mac <- labelled(found$mac, job$given$x$columns, job$given$y$columns)
  new_result(found, "stiefel_match")
}

stiefel_geodesic <- function(x, y, ...) {
  job <- new_job(list(...))
  reply <- keep_fitted(job, of_pairs(job, "connect", list(x = x, y = y)))
  report <- complete(job, reply, lapply(reply$values, per_step, job = job))
  job$ends <- list(x = as_collection(job, x, "x"), v = ask(job, reply$fitted, "velocity")$values[[1]])
  new_fit(job, report, "stiefel_geodesic")
}

predict.stiefel_geodesic <- function(object, at, velocity = FALSE, ..., newdata) {
  job <- new_job(list(), rows_of(object))
  if (missing(at)) at <- unlist(newdata)
  along <- ask(job, fitted_in_java(object), if (velocity) "velocityAt" else "at", numbers(job, at, "at"))$values[[1]]
  axes <- c(if (length(at) > 1) length(at), if (!attr(object, "job")$single) length(object$length))
  reshaped(along, axes)
}
