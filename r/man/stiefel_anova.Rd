\name{stiefel_anova}
\alias{stiefel_anova}
\title{Whether groups of frames differ}
\description{
Tests whether the groups have the same mean frame, by a wild bootstrap. They may differ in size and in spread.
The frames must be independent, or come in independent \code{strata}: bootstrap replicates of one data set are not.
}
\usage{
stiefel_anova(frames, groups, permutations = 999, seed = 0, ..., strata = NULL,
  adjust = NULL)
}
\arguments{
  \item{frames}{A collection: an \eqn{n \times p \times k}{n x p x k} array, or a list of matrices or of \code{prcomp} fits.}
  \item{groups}{A label for each frame. Where both have names, they are matched by name.}
  \item{permutations}{The number of random replicates.}
  \item{seed}{A whole number, or \code{NULL} to follow \code{set.seed}.}
  \item{strata}{A label for each frame, such as its subject. The frames of each count as one unit, and the groups may differ within them, between them, or both.}
  \item{adjust}{Covariates to take out first: a vector, a matrix or a data frame of numbers, dates or text.}
  \item{\dots}{Options, such as \code{align} and \code{metric}; see \link{stiefel4j}.}
}
\value{
An \code{htest}: the pseudo-F ratio as \code{statistic}, its \code{p.value}, and the share of the squares between the groups as \code{estimate}. \code{spread_p_value} tests the spreads alone.
}
\examples{
# The frames must be independent, so each comes from its own ten flowers.
batches <- split(iris[1:4], rep(1:15, each = 10))
fits <- lapply(batches, prcomp, rank. = 1)
species <- rep(levels(iris$Species), each = 5)
stiefel_anova(fits, species, align = "signs")
}
