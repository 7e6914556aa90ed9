\name{stiefel_pairwise}
\alias{stiefel_pairwise}
\alias{stiefel_neighbors}
\title{All distances, and nearest neighbours}
\description{
Compares each frame with the rest of its collection, or with another. The neighbours are exact, and need few of the distances.
}
\usage{
stiefel_pairwise(frames, others = NULL, measure = NULL, ...)
stiefel_neighbors(frames, k, others = NULL, ...)
}
\arguments{
  \item{frames}{A collection: an \eqn{n \times p \times k}{n x p x k} array, or a list of matrices or of \code{prcomp} fits.}
  \item{others}{Another collection.}
  \item{measure}{\code{"chordal"} or \code{"overlap"}, to compare spans. The ranks of the two collections may then differ.}
  \item{k}{The number of neighbours.}
  \item{\dots}{Options, such as \code{align} and \code{metric}; see \link{stiefel4j}.}
}
\value{
A \code{\link[stats]{dist}} for one collection; a matrix for two, and for the overlap, which is no distance.
The neighbours are a list of \code{indices} and \code{distances}, with a row for each frame, nearest first.
}
\examples{
fits <- lapply(split(iris[1:4], iris$Species), prcomp, rank. = 2)
hclust(stiefel_pairwise(fits, align = "signs"))
stiefel_neighbors(fits, 1, align = "signs")
}
