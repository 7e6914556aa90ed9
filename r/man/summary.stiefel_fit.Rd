\name{summary.stiefel_fit}
\alias{print.stiefel_fit}
\alias{summary.stiefel_fit}
\alias{print.summary.stiefel_fit}
\alias{as.data.frame.stiefel_fit}
\alias{plot.stiefel_fit}
\alias{plot.stiefel_cross_validation}
\title{Printing, tabulating and drawing results}
\description{
\code{print} describes a result in a few lines, and \code{summary} adds a table. For a regression, that table has each term's test.
\code{plot} draws it in base graphics. A curve of frames is shown by its first principal score, and kriging by its estimated error.
}
\usage{
\method{print}{stiefel_fit}(x, ...)
\method{summary}{stiefel_fit}(object, ...)
\method{print}{summary.stiefel_fit}(x, digits = 3, ...)
\method{as.data.frame}{stiefel_fit}(x, row.names = NULL, optional = FALSE, ...)
\method{plot}{stiefel_fit}(x, ...)
\method{plot}{stiefel_cross_validation}(x, ...)
}
\arguments{
  \item{x, object}{A result of this package, such as a regression, a PCA or a comparison of axes.}
  \item{digits}{The number of significant digits.}
  \item{row.names, optional}{As in \code{\link{as.data.frame}}.}
  \item{\dots}{For \code{plot}, graphical arguments such as \code{main}, which replace the usual ones.}
}
\value{
\code{as.data.frame} gives a row for each frame or, where a result has nothing for each frame, for each column or group.
}
\examples{
fits <- lapply(split(iris[1:4], rep(1:15, each = 10)), prcomp, rank. = 1)
scores <- stiefel_pca(fits, 2, align = "signs")
summary(scores)
head(as.data.frame(scores))
plot(scores)
}
