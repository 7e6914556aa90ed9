# Saves fits beside what they give: Rscript write.R FILE. Run it on the commit that brings a new format, with
# LC_ALL=en_US.UTF-8, in which "control" sorts before "Treated".
library(stiefel4j)
frames <- lapply(split(iris[1:4], rep(1:6, 25)), prcomp, rank. = 2)
days <- as.difftime(0:5, units = "days")
case <- function(fit, ...) list(fit = fit, question = list(...), answer = predict(fit, ...))
times <- c(0.25, 0.75)
suppressWarnings({
  cases <- list(
    case(stiefel_interpolant(frames, days, "spline", align = "signs"), times),
    case(stiefel_interpolant(frames, days, align = "signs"), times, "velocity"),
    case(stiefel_regress(frames, days, align = "signs"), times),
    case(stiefel_regress(frames, 0:5, 2, align = "basis"), times),
    case(stiefel_geodesic(frames[[1]], frames, align = "signs"), times),
    case(stiefel_pca(frames, align = "signs"), frames),
    case(stiefel_cluster(frames, 2, align = "basis"), frames)
  )
  if (exists("stiefel_track")) {
    sheet <- data.frame(row.names = names(frames), arm = c("control", "Treated"), age = c(3, 1, 4, 1, 5, 9))[6:1, ]
    cases$levels <- case(stiefel_regress(frames, sheet, align = "signs"), data.frame(age = 2, arm = "control"))
    cases$text <- case(stiefel_regress(frames, rep(c("2024-02-01", "2024-06-01"), 3), align = "signs"), "2024-06-01")
  }
})
saveRDS(cases, commandArgs(TRUE)[1], compress = "xz")
