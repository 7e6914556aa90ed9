\name{stiefel_anova}
\alias{stiefel_anova}
\title{Whether groups of frames differ}
\description{
A permutation test on the geodesic distances. It responds to unequal spread as well as to different means.
}
\usage{
stiefel_anova(frames, groups, permutations = 999, seed = 0, ..., strata = NULL,
  adjust = NULL)
}
\arguments{
  \item{frames}{A collection: an \eqn{n \times p \times k}{n x p x k} array, or a list of matrices or of \code{prcomp} fits.}
  \item{groups}{A label for each frame. Where both have names, they are matched by name.}
  \item{permutations}{The number of shuffles of the labels.}
  \item{seed}{A whole number, or \code{NULL} to follow \code{set.seed}.}
  \item{strata}{A label for each frame, such as its subject. Labels are shuffled only within these, and groups that differ only between them are tested between them.}
  \item{adjust}{Covariates to take out first: a vector, a matrix or a data frame of numbers, dates or text.}
  \item{\dots}{Options, such as \code{align} and \code{metric}; see \link{stiefel4j}.}
}
\value{
An \code{htest}: the pseudo-F ratio as \code{statistic}, its \code{p.value}, and the share of the squares between the groups as \code{estimate}. \code{spread_p_value} tests the spreads alone.
}
\examples{
set.seed(1)
species <- rep(c("setosa", "virginica"), each = 8)
fits <- lapply(species, function(one) {
  prcomp(iris[sample(which(iris$Species == one), replace = TRUE), 1:4], rank. = 1)
})
stiefel_anova(fits, species, align = "signs")
}
