\name{stiefel_random}
\alias{stiefel_random}
\alias{stiefel_nearest_frame}
\title{Making frames}
\description{
Draws frames uniformly or around a given one, or finds those that are nearest to given matrices.
}
\usage{
stiefel_random(n, p, count = NULL, seed = NULL, complex = FALSE, ...,
  around = NULL, spread = NULL)
stiefel_nearest_frame(a, ..., determinant = "any")
}
\arguments{
  \item{n, p}{The numbers of rows and of columns.}
  \item{count}{The size of a collection.}
  \item{seed}{A whole number, which gives the same frames in every language. Without it, \code{set.seed} decides.}
  \item{complex}{Whether the frames are complex.}
  \item{around, spread}{A frame at which Gaussian tangents are drawn and followed, and their root mean square length. \code{n} and \code{p} may then be left out.}
  \item{a}{Matrices of full column rank.}
  \item{determinant}{For real square matrices, 1 gives the nearest rotations and -1 the nearest reflections.}
  \item{\dots}{Options, such as \code{align} and \code{metric}; see \link{stiefel4j}.}
}
\value{
A matrix, or an array of them.
}
\examples{
stiefel_random(4, 2, seed = 1)
stiefel_nearest_frame(c(3, 4))
}
