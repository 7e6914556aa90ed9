\name{stiefel_project}
\alias{stiefel_project}
\alias{stiefel_gradient}
\alias{stiefel_inner}
\alias{stiefel_norm}
\alias{stiefel_transport}
\alias{stiefel_retract}
\alias{stiefel_inverse_retract}
\alias{stiefel_exp_derivative}
\alias{stiefel_log_derivative}
\title{Tangents, for optimisers}
\description{
The nearest tangent, the gradient under the metric, inner products and lengths under it, parallel transport, retractions, and the derivatives
of the exponential and the logarithm. Each argument is one matrix, or a collection as long as the others.
}
\usage{
stiefel_project(x, a, ...)
stiefel_gradient(x, euclidean, ...)
stiefel_inner(x, u, v, ...)
stiefel_norm(x, v, ...)
stiefel_transport(x, v, direction, ...)
stiefel_retract(x, v, retraction = "polar", ...)
stiefel_inverse_retract(x, y, retraction = "polar", ...)
stiefel_exp_derivative(x, v, change, ...)
stiefel_log_derivative(x, y, move, ...)
}
\arguments{
  \item{x, y}{Frames.}
  \item{a}{Any matrices of the same shape.}
  \item{euclidean}{The partial derivatives \code{g} of a function. With a mass, pass \code{solve(mass, g)}.}
  \item{u, v}{Tangents at \code{x}.}
  \item{direction}{The tangent at \code{x} along whose geodesic \code{v} is carried.}
  \item{retraction}{\code{"polar"}, \code{"qr"} or \code{"cayley"}.}
  \item{change}{The rate at which \code{v} changes.}
  \item{move}{The velocity of \code{y}, as a tangent there.}
  \item{\dots}{Options, such as \code{align} and \code{metric}; see \link{stiefel4j}.}
}
\value{
A matrix or a number; for collections, an array or a vector.
}
\examples{
x <- diag(3)[, 1:2]
v <- stiefel_project(x, matrix(1:6, 3))
stiefel_norm(x, v)
stiefel_retract(x, v / 10)
}
