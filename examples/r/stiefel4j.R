# Functions of orthonormal frames, through rJava. It needs Java 17.
#
#   st <- stiefel4j("cli/target/stiefel.jar", align = "signs")
#   st$distance(x, y); v <- st$log(x, y); st$exp(x, v); st$mean(list(x, y))
#
# `align` is NULL, "signs", "modes" or "basis". `metric` is beta: 0.5 is
# canonical, and 1 is Euclidean. A collection is a list or an n×p×k array.
stiefel4j <- function(jar, align = NULL, metric = 0.5) {
  rJava::.jinit(parameters = "--enable-native-access=ALL-UNNAMED")
  rJava::.jaddClassPath(normalizePath(jar, mustWork = TRUE))
  class <- function(name) rJava::J(paste0("org.stiefel4j.", name))
  geometry <- class("Stiefel")$create()$withMetric(class("Metric")$beta(as.double(metric)))
  if (!is.null(align)) {
    geometry <- geometry$withAlignment(class("Alignment")$valueOf(toupper(align)))
  }

  held <- function(a) {
    a <- as.matrix(a)
    if (!is.numeric(a)) stop("A frame or a velocity must be a real matrix.")
    class("linalg.Matrix")$ofColumnMajor(nrow(a), ncol(a), rJava::.jarray(as.double(a)))
  }
  frame <- function(a) {
    taken <- geometry$rounding()$frame(held(a))
    if (taken$isCoarse()) {
      warning(sprintf("A frame is orthonormal only to %.3g; using the nearest one.", taken$orthonormalityError()))
    }
    taken$frame()
  }
  entries <- function(value) {
    a <- value$matrix()
    matrix(a$toRowMajor(), a$rows(), a$columns(), byrow = TRUE)
  }

  list(
    distance = function(x, y) geometry$distance(frame(x), frame(y)),
    log = function(x, y) entries(geometry$log(frame(x), frame(y))),
    exp = function(x, v) entries(geometry$exp(geometry$rounding()$tangent(frame(x), held(v)))),
    mean = function(frames) {
      listed <- rJava::.jnew("java.util.ArrayList")
      for (a in if (is.list(frames)) frames else asplit(frames, 3)) listed$add(frame(a))
      found <- geometry$statistics()$mean(listed)
      if (found$isInDoubt()) {
        warning(sprintf(
          paste(
            "The frames are too scattered for this mean to be sure: %d of %d starts led to it,",
            "and its variance is %.4g where the least may be as low as %.4g.",
            "Try fewer columns, or another alignment."
          ),
          found$agreeingStarts(), found$starts(), found$variance(), found$lowerBound()
        ))
      }
      entries(found$frame())
    }
  )
}
