# Results that answer further questions.

new_fit <- function(job, values, class) structure(values, job = job, class = c(class, "stiefel_fit"))

# Java's object is not saved with R's, so the job keeps the way to make it again.
fitting <- function(job, fit) {
  reply <- fit()
  job$fit <- fit
  job$fitted <- reply$fitted
  reply
}

fitted_in_java <- function(object) {
  job <- attr(object, "job")
  start_java()
  if (rJava::is.jnull(job$fitted)) {
    job$session <- NULL
    stored <- inherits(object, "stiefel_regression") && !is.null(object$base)
    reply <- suppressWarnings(if (stored) stored_regression(object) else job$fit(), classes = "stiefel_doubt")
    job$fitted <- reply$fitted
  }
  job$fitted
}

options_of <- function(object) attr(object, "job")$options

rows_of <- function(object) attr(object, "job")$rows

print.stiefel_fit <- function(x, ...) {
  cat("<", class(x)[1], ">\n", sep = "")
  if (length(x)) utils::str(unclass(x), no.list = TRUE, give.attr = FALSE)
  invisible(x)
}
