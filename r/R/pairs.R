# Functions of two frames, or of two collections pair by pair.

stiefel_distance <- function(x, y, ...) {
  if (!is.null(found <- once("distance", x, y, list(...)))) {
    return(found)
  }
  job <- new_job(list(...))
  only(job, of_pairs(job, "distance", list(x = x, y = y)))
}

stiefel_log <- function(x, y, ...) {
  if (!is.null(found <- once("log", x, y, list(...)))) {
    return(found)
  }
  job <- new_job(list(...))
  only(job, of_pairs(job, "log", list(x = x, y = y)))
}

stiefel_exp <- function(x, v, ...) {
  if (!is.null(found <- once("exp", x, v, list(...)))) {
    return(found)
  }
  job <- new_job(list(...))
  only(job, of_pairs(job, "exp", list(x = x, v = v)))
}

stiefel_angles <- function(x, y, ...) {
  job <- new_job(list(...))
  only(job, of_pairs(job, "angles", list(x = x, y = y)))
}

stiefel_align <- function(x, y, align = "signs", ...) {
  job <- new_job(list(align = align, ...))
  only(job, of_pairs(job, "align", list(x = x, y = y)))
}

stiefel_change <- function(x, y, align = "signs", ...) {
  job <- new_job(list(align = align, ...))
  without_rows(only(job, of_pairs(job, "change", list(x = x, y = y))))
}

# The rows of a change are no rows of a frame, even where they are as many.
without_rows <- function(value) {
  rownames(value) <- NULL
  value
}

stiefel_distance_gradient <- function(x, y, ...) {
  job <- new_job(list(...))
  reply <- of_pairs(job, "distanceGradient", list(x = x, y = y))
  complete(job, reply, lapply(reply$values, per_step, job = job))
}

stiefel_match <- function(x, y, ...) {
  job <- new_job(list(...))
  found <- of_pairs(job, "match", list(x = x, y = y))$values
  found$mac <- labelled(found$mac, job$given$x$columns, job$given$y$columns)
  found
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
