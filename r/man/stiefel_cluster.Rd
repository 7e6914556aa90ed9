\name{stiefel_cluster}
\alias{stiefel_cluster}
\alias{predict.stiefel_clustering}
\title{Clusters of frames}
\description{
Clusters by k-means, given \code{k}, or by mean shift, given a \code{bandwidth}.
}
\usage{
stiefel_cluster(frames, k = NULL, bandwidth = NULL, seed = 0, ...,
  weights = NULL)
\method{predict}{stiefel_clustering}(object, newdata, ...)
}
\arguments{
  \item{frames, newdata}{A collection: an \eqn{n \times p \times k}{n x p x k} array, or a list of matrices or of \code{prcomp} fits.}
  \item{k}{The number of clusters.}
  \item{bandwidth}{The width of the kernel, as a distance.}
  \item{seed}{A whole number, or \code{NULL} to follow \code{set.seed}.}
  \item{weights}{For k-means, a weight for each frame.}
  \item{object}{The fit.}
  \item{\dots}{Options, such as \code{align} and \code{metric}; see \link{stiefel4j}. \code{predict} uses those of the fit.}
}
\value{
The \code{centers}, each frame's cluster in \code{labels}, its distance to that centre in \code{distances}, and the \code{sum_of_squares}. \code{predict} gives the nearest centres.
}
\examples{
set.seed(1)
species <- rep(c("setosa", "virginica"), each = 8)
fits <- lapply(species, function(one) {
  prcomp(iris[sample(which(iris$Species == one), replace = TRUE), 1:4], rank. = 1)
})
found <- stiefel_cluster(fits, 2, align = "signs")
table(species, found$labels)
}
