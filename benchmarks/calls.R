# Times single calls on two prcomp fits of 64 variables, beside base R.
library(stiefel4j)
set.seed(1)
fit <- function() prcomp(matrix(rnorm(6400), 100, dimnames = list(NULL, 1:64)) %*% diag(0.7^(1:64)), rank. = 5)
a <- fit()
b <- fit()
x <- unname(a$rotation)
y <- unname(b$rotation)

seconds <- function(call) {
  min(replicate(10, system.time(for (i in 1:1000) call(), gcFirst = FALSE)[["elapsed"]])) / 1000
}

angles <- function(x, y) acos(pmin(svd(crossprod(x, y), 0, 0)$d, 1))
procrustes <- function(x, y) with(svd(crossprod(y, x)), y %*% tcrossprod(u, v))
rows <- list(
  "Angles of prcomp fits" = c(function() stiefel_angles(a, b), function() angles(a$rotation, b$rotation)),
  "Their distance up to basis" = c(
    function() stiefel_distance(a, b, align = "basis"), function() sqrt(sum(angles(a$rotation, b$rotation)^2))
  ),
  "Aligning plain matrices" = c(function() stiefel_align(x, y, "basis"), function() procrustes(x, y))
)
cat("\n| R | Microseconds | Times base R's |\n|---|---|---|\n")
for (name in names(rows)) {
  stopifnot(isTRUE(all.equal(c(rows[[name]][[1]]()), c(rows[[name]][[2]]()), tolerance = 1e-5)))
  times <- vapply(rows[[name]], seconds, 1)
  cat(sprintf("| %s | %.0f | %.1f |\n", name, 1e6 * times[1], times[1] / times[2]))
}
