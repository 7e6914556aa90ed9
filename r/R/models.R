# What R's models answer: fitted values, residuals and coefficients.

fitted.stiefel_curve <- function(object, ...) {
  job <- new_job(list(), rows_of(object))
  frames <- evaluate(job, object, times_of(object), "frame")
  names <- attr(object, "job")$given$frames$names
  if (length(dim(frames)) == 3 && !is.null(names)) dimnames(frames) <- list(rownames(frames), NULL, names)
  frames
}

fitted.stiefel_pca <- function(object, ...) stiefel_from_scores(object, object$scores)

fitted.stiefel_clustering <- function(object, ...) {
  frames <- object$centers[, , object$labels, drop = FALSE]
  if (!is.null(names(object$labels))) dimnames(frames) <- list(rownames(frames), NULL, names(object$labels))
  frames
}

fitted.stiefel_fit <- function(object, ...) lacks(object, "fitted values")

residuals.stiefel_regression <- function(object, ...) object$residuals

residuals.stiefel_interpolant <- function(object, ...) {
  given <- attr(object, "job")$given$frames
  stats::setNames(double(given$count), given$names)
}

residuals.stiefel_clustering <- function(object, ...) object$distances

residuals.stiefel_fit <- function(object, ...) lacks(object, "residuals")

coef.stiefel_regression <- function(object, ...) {
  if (is.null(object$base)) lacks(object, "coefficients if it is local") else unclass(object)[coefficient_names]
}

coefficient_names <- c("origin", "base", "directions")

coef.stiefel_pca <- function(object, ...) object$directions

coef.stiefel_clustering <- function(object, ...) object$centers

coef.stiefel_fit <- function(object, ...) lacks(object, "coefficients")

lacks <- function(object, what) refuse(new_job(list()), "A ", class(object)[1], " has no ", what, ".")
