\name{stiefel_distance}
\alias{stiefel_distance}
\alias{stiefel_log}
\alias{stiefel_exp}
\alias{stiefel_angles}
\alias{stiefel_align}
\alias{stiefel_distance_gradient}
\title{Distances, logarithms and angles}
\description{
The geodesic distance, the velocity that leads from \code{x} to \code{y} in unit time, the frame that a velocity leads to,
the principal angles, and the form of \code{y} that is nearest to \code{x}. Collections go pair by pair, and one frame goes with each of a collection.

\code{stiefel_distance_gradient} gives the Euclidean gradients of the squared distance, which an optimiser wants.
Minus twice the logarithm is that only under the Euclidean metric, and with no mass.
}
\usage{
stiefel_distance(x, y, ...)
stiefel_log(x, y, ...)
stiefel_exp(x, v, ...)
stiefel_angles(x, y, ...)
stiefel_align(x, y, align = "signs", ...)
stiefel_distance_gradient(x, y, ...)
}
\arguments{
  \item{x, y}{Frames, or collections of them. For the angles their ranks may differ.}
  \item{v}{Tangents at \code{x}.}
  \item{align}{What is arbitrary in \code{y}; see \link{stiefel4j}.}
  \item{\dots}{Options, such as \code{align} and \code{metric}; see \link{stiefel4j}.}
}
\value{
A number or a matrix for one pair, and a vector or an array for collections. The angles ascend, in a row for each pair.
The gradients are a list of \code{x} and \code{y}.
}
\examples{
fits <- lapply(split(iris[1:4], iris$Species), prcomp, rank. = 2)
stiefel_distance(fits$setosa, fits, align = "signs")
v <- stiefel_log(fits$setosa, fits$virginica, align = "signs")
stiefel_exp(fits$setosa, v / 2)
}
