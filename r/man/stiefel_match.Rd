\name{stiefel_match}
\alias{stiefel_match}
\title{Which column became which}
\description{
The squared cosines between all columns (the MAC of modal analysis), and the best pairing.
}
\usage{
stiefel_match(x, y, ...)
}
\arguments{
  \item{x, y}{Two matrices, whose columns need not be orthonormal, nor as many.}
  \item{\dots}{Options, such as \code{align} and \code{metric}; see \link{stiefel4j}.}
}
\value{
The table \code{mac}, with \code{order}, \code{signs} and \code{phases}. Column \code{j} of \code{x} is like column \code{order[j]} of \code{y}
times \code{signs[j]} or, if they are complex, times \code{exp(-1i * phases[j])}. A column with no partner, or only one with a MAC below 0.05, has \code{NA}.
}
\examples{
fits <- lapply(split(iris[1:4], iris$Species), prcomp, rank. = 2)
stiefel_match(fits$setosa, fits$virginica)
}
