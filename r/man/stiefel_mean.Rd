\name{stiefel_mean}
\alias{stiefel_mean}
\alias{stiefel_median}
\alias{stiefel_center}
\alias{stiefel_confidence}
\title{Means and medians}
\description{
The frame with the least sum of squared distances, or of distances; either with its report; and a bootstrap ball around the mean.
}
\usage{
stiefel_mean(frames, weights = NULL, start = NULL, ...)
stiefel_median(frames, weights = NULL, start = NULL, ...)
stiefel_center(frames, weights = NULL, kind = "mean", start = NULL, ...)
stiefel_confidence(frames, level = 0.95, weights = NULL, replicates = 999,
  seed = 0, ...)
}
\arguments{
  \item{frames}{A collection: an \eqn{n \times p \times k}{n x p x k} array, or a list of matrices or of \code{prcomp} fits.}
  \item{weights}{A weight for each frame.}
  \item{start}{The frame that the search starts from.}
  \item{kind}{\code{"mean"} or \code{"median"}.}
  \item{level}{How often the ball should hold the true mean.}
  \item{replicates}{The number of resampled means.}
  \item{seed}{A whole number, or \code{NULL} to follow \code{set.seed}.}
  \item{\dots}{Options, such as \code{align} and \code{metric}; see \link{stiefel4j}.}
}
\value{
The mean and the median are matrices.

\code{stiefel_center} gives the \code{frame} with its \code{variance}, \code{gradient_norm}, \code{iterations}, \code{scattered}, \code{unproved_logarithms},
\code{proved_least}, a \code{lower_bound} on the least variance, and \code{in_doubt}.

\code{stiefel_confidence} gives the \code{mean}, the \code{level}, the \code{radius}, and an angle for each column in \code{column_radii}.
}
\examples{
# The frames must be independent, so each comes from its own ten flowers.
batches <- split(iris[1:4], rep(1:15, each = 10))
fits <- lapply(batches, prcomp, rank. = 1)
stiefel_mean(fits, align = "signs")
stiefel_confidence(fits[11:15], align = "signs")$radius
}
