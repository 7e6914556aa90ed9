# From the project's root: Rscript examples/r/threes.R
source("examples/r/stiefel4j.R")
st <- stiefel4j("cli/target/stiefel.jar", align = "signs")
x <- as.matrix(read.csv("examples/threes-a.csv", header = FALSE))
y <- as.matrix(read.csv("examples/threes-b.csv", header = FALSE))
cat(sprintf("%.12f\n", st$distance(x, y)))

# The mean of two frames is half way along the geodesic.
middle <- st$mean(array(c(x, y), c(dim(x), 2)))
stopifnot(st$distance(middle, st$exp(x, st$log(x, y) / 2)) < 1e-8)
