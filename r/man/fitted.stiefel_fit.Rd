\name{fitted.stiefel_fit}
\alias{fitted.stiefel_fit}
\alias{residuals.stiefel_fit}
\alias{coef.stiefel_fit}
\title{Fitted frames, residuals and coefficients}
\description{
A residual is a frame's geodesic distance from its fitted frame. A fit that has no such value says so in an error.
}
\usage{
\method{fitted}{stiefel_fit}(object, ...)
\method{residuals}{stiefel_fit}(object, ...)
\method{coef}{stiefel_fit}(object, ...)
}
\arguments{
  \item{object}{A regression, an interpolant, a PCA or a clustering.}
  \item{\dots}{Not used.}
}
\value{
\tabular{llll}{
  \tab \code{fitted} \tab \code{residuals} \tab \code{coef} \cr
  Regression \tab The frames at its times \tab Distances \tab \code{origin}, \code{base}, \code{directions} \cr
  Interpolant \tab The frames at its times \tab Zeros \tab None \cr
  PCA \tab The frames of its scores \tab None \tab The directions \cr
  Clustering \tab Each frame's centre \tab Distances \tab The centres
}
}
\examples{
fit <- stiefel_regress(lapply(c(0, 0.52, 0.98), function(a) c(cos(a), sin(a))), 0:2)
residuals(fit)
}
