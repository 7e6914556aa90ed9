# "write FILE" saves fits beside what they give; "read FILE", under a later version, checks that they still do.
library(stiefel4j)
arguments <- commandArgs(TRUE)
frames <- lapply(split(iris[1:4], rep(1:6, 25)), prcomp, rank. = 2)
answer <- function(fit) {
  by_frames <- inherits(fit, c("stiefel_pca", "stiefel_clustering"))
  suppressWarnings(predict(fit, if (by_frames) frames else c(0.25, 0.75)))
}

if (arguments[1] == "write") {
  days <- as.difftime(0:5, units = "days")
  fits <- suppressWarnings(list(
    stiefel_interpolant(frames, days, "spline", align = "signs"), stiefel_regress(frames, days, align = "signs"),
    stiefel_regress(frames, 0:5, 2, align = "basis"), stiefel_geodesic(frames[[1]], frames, align = "signs"),
    stiefel_pca(frames, align = "signs"), stiefel_cluster(frames, 2, align = "basis")
  ))
  saveRDS(list(fits = fits, answers = lapply(fits, answer)), arguments[2])
} else {
  stored <- readRDS(arguments[2])
  stopifnot(
    all.equal(lapply(stored$fits, answer), stored$answers, tolerance = 1e-7),
    all.equal(predict(stored$fits[[1]], as.difftime(c(6, 18), units = "hours")), stored$answers[[1]], tolerance = 1e-7)
  )
  cat(length(stored$fits), "saved fits give what they gave.\n")
}
