# Statistics of a collection.

stiefel_pairwise <- function(frames, others = NULL, measure = NULL, ...) {
  job <- new_job(list(...))
  reply <- if (is.null(measure)) {
    of_set(job, "pairwise", frames, optional(job, others, "others"))
  } else {
    of_set(job, "compareSpans", frames, optional(job, others, "others"), word(job, measure, "measure"))
  }
  table <- labelled(reply$values$distances, job$given$frames$names, columns_named(job))
  # An overlap is a likeness, which hclust would take for a distance.
  if (is.null(others) && !identical(tolower(measure), "overlap")) {
    table <- structure(stats::as.dist(table), method = c(measure, "geodesic")[1], call = job$call)
  }
  complete(job, reply, table)
}

columns_named <- function(job) (if (is.null(job$given$others)) job$given$frames else job$given$others)$names

stiefel_neighbors <- function(frames, k, others = NULL, ...) {
  job <- new_job(list(...))
  found <- of_set(job, "neighbors", frames, number(job, k, "k"), optional(job, others, "others"))$values
  found[1:2] <- lapply(found[1:2], labelled, job$given$frames$names)
  new_result(found, "stiefel_neighbors")
}

find_center <- function(job, frames, weights, kind, start, report) {
  if (!isTRUE(kind %in% c("mean", "median"))) refuse(job, 'kind takes "mean" or "median".')
  found <- of_set(
    job, "center", frames, kind == "median", optional(job, weights, "weights", frame_numbers),
    optional(job, start, "start"), report
  )$values
  found$frame <- first(found$frame)
  found
}

stiefel_center <- function(frames, weights = NULL, kind = "mean", start = NULL, ...) {
  job <- new_job(list(...))
  new_result(find_center(job, frames, weights, kind, start, TRUE), "stiefel_center")
}

stiefel_mean <- function(frames, weights = NULL, start = NULL, ...) {
  job <- new_job(list(...))
  find_center(job, frames, weights, "mean", start, FALSE)$frame
}

stiefel_median <- function(frames, weights = NULL, start = NULL, ...) {
  job <- new_job(list(...))
  find_center(job, frames, weights, "median", start, FALSE)$frame
}

stiefel_confidence <- function(frames, level = 0.95, weights = NULL, replicates = 999, seed = 0, ...) {
  job <- new_job(list(...))
  found <- of_set(
    job, "confidence", frames, number(job, level, "level"), optional(job, weights, "weights", frame_numbers),
    number(job, replicates, "replicates"), seed_text(job, seed)
  )$values
  found$mean <- first(found$mean)
  new_result(found, "stiefel_confidence")
}

stiefel_pca <- function(frames, components = 2, ...) {
  job <- new_job(list(...))
  found <- of_set(job, "pca", frames, number(job, components, "components"))$values
  found$mean <- first(found$mean)
  found$scores <- as_scores(job, found$scores, "frames")
  new_fit(job, found, "stiefel_pca")
}

as_scores <- function(job, scores, name) labelled(scores, job$given[[name]]$names, paste0("PC", seq_len(ncol(scores))))

predict.stiefel_pca <- function(object, newdata, ...) {
  if (missing(newdata)) {
    return(object$scores)
  }
  job <- new_job(options_of(object))
  given <- list(mean = object$mean, directions = object$directions, newdata = newdata)
  as_scores(job, at_mean(job, "scores", given)$values$scores, "newdata")
}

stiefel_from_scores <- function(object, scores) {
  job <- new_job(options_of(object))
  single <- is.null(dim(scores))
  given <- list(mean = object$mean, directions = object$directions)
  frames <- at_mean(job, "fromScores", given, numbers(job, if (single) t(scores) else scores, "scores"))$values$frames
  job$given <- list(scores = list(names = rownames(scores)))
  per_step(job, frames, single)
}

stiefel_cluster <- function(frames, k = NULL, bandwidth = NULL, seed = 0, ..., weights = NULL) {
  job <- new_job(list(...))
  if (is.null(k) == is.null(bandwidth)) refuse(job, "Give either k, for k-means, or bandwidth, for mean shift.")
  if (is.null(k) && !is.null(weights)) refuse(job, "Mean shift takes no weights; k-means does.")
  found <- if (is.null(k)) {
    of_set(job, "meanShift", frames, number(job, bandwidth, "bandwidth"))$values
  } else {
    of_set(
      job, "kMeans", frames, number(job, k, "k"), optional(job, weights, "weights", frame_numbers),
      seed_text(job, seed)
    )$values
  }
  names(found$labels) <- names(found$assignments) <- names(found$distances) <- job$given$frames$names
  new_fit(job, found, "stiefel_clustering")
}

predict.stiefel_clustering <- function(object, newdata, ...) {
  if (missing(newdata)) {
    return(object$labels)
  }
  job <- new_job(options_of(object), rows_of(object))
  nearest <- of_set(job, "neighbors", newdata, 1, matrices(job, object$centers, "others"))$values$indices
  stats::setNames(nearest[, 1], job$given$frames$names)
}
