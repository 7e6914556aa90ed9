# Results that answer further questions.

# The job holds only plain data, from which Java's object is made again after the fit was saved.
new_fit <- function(job, values, class) {
  job$format <- 5L
  structure(values, job = job, class = c(class, "stiefel_fit"))
}

keep_fitted <- function(job, reply) {
  job$fitted <- reply$fitted
  reply
}

job_of <- function(object) {
  job <- attr(object, "job")
  if (is.null(job$format)) migrate(object, job)
  job
}

fitted_in_java <- function(object) {
  job <- job_of(object)
  start_java()
  if (is.null(job$fitted) || rJava::is.jnull(job$fitted)) job$fitted <- made_again(object, job)
  job$fitted
}

made_again <- function(object, job) {
  # A copy takes the notes on what it is given, which the fit's own job has already.
  own <- list2env(as.list(job), parent = emptyenv())
  own$session <- NULL
  reply <- suppressWarnings(classes = "stiefel_doubt", switch(class(object)[1],
    stiefel_geodesic = of_pairs(own, if (is.null(job$ends$v)) "connect" else "follow", job$ends),
    stiefel_interpolant = fit_through(own, object$length_scales),
    stiefel_regression = stored_regression(own, object)
  ))
  reply$fitted
}

options_of <- function(object) attr(object, "job")$options

rows_of <- function(object) attr(object, "job")$rows

# A result that needs nothing more of Java.
new_result <- function(values, class) structure(values, class = c(class, "stiefel_fit"))
