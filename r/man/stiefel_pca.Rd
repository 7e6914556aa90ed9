\name{stiefel_pca}
\alias{stiefel_pca}
\alias{predict.stiefel_pca}
\alias{stiefel_from_scores}
\title{Principal components of frames}
\description{
Principal components in the tangent space at the mean. A score is an inner product under the metric, and no plain dot product, so take it from \code{predict}.
}
\usage{
stiefel_pca(frames, components = 2, ...)
\method{predict}{stiefel_pca}(object, newdata, ...)
stiefel_from_scores(object, scores)
}
\arguments{
  \item{frames, newdata}{A collection: an \eqn{n \times p \times k}{n x p x k} array, or a list of matrices or of \code{prcomp} fits.}
  \item{components}{The number of directions.}
  \item{object}{The fit.}
  \item{scores}{The leading scores of one frame, or a matrix with a row for each.}
  \item{\dots}{Options, such as \code{align} and \code{metric}; see \link{stiefel4j}. \code{predict} uses those of the fit.}
}
\value{
The \code{mean}, the \code{directions} as tangents there, the \code{scores}, the \code{explained_variance} and its \code{explained_variance_ratio}.
\code{predict} gives scores, and \code{stiefel_from_scores} the frames that they lead to.
}
\examples{
set.seed(1)
species <- rep(c("setosa", "virginica"), each = 8)
fits <- lapply(species, function(one) {
  prcomp(iris[sample(which(iris$Species == one), replace = TRUE), 1:4], rank. = 1)
})
model <- stiefel_pca(fits, align = "signs")
stiefel_from_scores(model, predict(model, fits[1:2]))
}
