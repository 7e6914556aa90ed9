\name{stiefel_geodesic}
\alias{stiefel_geodesic}
\alias{predict.stiefel_geodesic}
\title{Geodesics, with their reports}
\description{
Finds the geodesics from \code{x} to \code{y}, and follows them without another search.
}
\usage{
stiefel_geodesic(x, y, ...)
\method{predict}{stiefel_geodesic}(object, at, velocity = FALSE, ..., newdata)
}
\arguments{
  \item{x, y}{Frames, or collections of them.}
  \item{object}{The geodesics.}
  \item{at, newdata}{Times: 0 is \code{x}, and 1 is \code{y}.}
  \item{velocity}{Whether to give the velocities in place of the frames.}
  \item{\dots}{Options, such as \code{align} and \code{metric}; see \link{stiefel4j}. \code{predict} uses those of the fit.}
}
\value{
The \code{length}, a \code{lower_bound}, \code{proved_shortest}, the \code{residual} by which the velocity misses its target, and the \code{iterations}.
The distance lies between the bound and the length. \code{predict} adds an axis for several times, and then one for several pairs.
}
\examples{
path <- stiefel_geodesic(c(1, 0), c(0, 1))
path$proved_shortest
predict(path, 0.5)
}
