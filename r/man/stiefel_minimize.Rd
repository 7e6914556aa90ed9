\name{stiefel_minimize}
\alias{stiefel_minimize}
\alias{stiefel_check_gradient}
\title{Minimising over frames}
\description{
Finds a least value of a function of frames, by Riemannian L-BFGS or, given \code{hessp}, in a trust region.
A result that has converged is a local minimum. A complex gradient makes the search complex.
}
\usage{
stiefel_minimize(fn, x0, gr = NULL, hessp = NULL, preconditioner = NULL,
  callback = NULL, gtol = 1e-6, max_steps = 10000, time_limit = Inf,
  starts = 1, seed = 0, ..., determinant = NULL)
stiefel_check_gradient(fn, x, gr = NULL, ...)
}
\arguments{
  \item{fn}{The cost of a frame, or of a list of frames.}
  \item{x0, x}{A frame, or a list of frames for their product.}
  \item{gr}{The Euclidean gradient. For complex frames, the derivative by the real part plus \code{1i} times that by
    the imaginary part.}
  \item{hessp}{\code{hessp(x, v)} is the Euclidean Hessian times \code{v}.}
  \item{preconditioner}{\code{preconditioner(x, g)} estimates the Hessian's inverse times \code{g}.}
  \item{callback}{Hears of each step, and stops the search by returning \code{TRUE}.}
  \item{gtol}{The fraction of the start's gradient at which to stop. The gradient must also be small beside the cost.}
  \item{determinant}{For real square frames: 1, -1 or \code{"any"}. By default each keeps that of its start.}
  \item{max_steps, time_limit}{Limits on the steps from each start, and on the seconds in all.}
  \item{starts, seed}{Starts after the first are random, and the lowest end is kept.}
  \item{\dots}{Options, such as \code{align} and \code{metric}; see \link{stiefel4j}.}
}
\value{
A list with \code{x}, \code{cost}, \code{gradient_norm}, \code{steps}, \code{evaluations}, \code{converged},
\code{reason} and \code{message}. The check gives the gradient's relative error against differences.
}
\examples{
a <- diag(3:1)
start <- stiefel_random(3, 2, seed = 1)
stiefel_minimize(function(x) sum(x * (a \%*\% x)), start, function(x) 2 * a \%*\% x)$cost
}
