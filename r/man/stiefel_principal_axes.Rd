\name{stiefel_principal_axes}
\alias{stiefel_principal_axes}
\alias{stiefel_compare_axes}
\title{Principal axes of a table, with their errors}
\description{
Finds the leading principal axes of some observations and says how sure they are, or tests whether groups of the observations have the same axes.
The groups may differ in size, mean and variances. The axes count up to their signs, unless \code{align} says otherwise.
}
\usage{
stiefel_principal_axes(data, p, level = 0.95, scale = FALSE, strata = NULL,
  replicates = 999, seed = 0, ...)
stiefel_compare_axes(data, groups, p, level = 0.95, scale = FALSE, strata = NULL,
  replicates = 999, seed = 0, ...)
}
\arguments{
  \item{data}{A matrix or a data frame, with a row for each observation and a column for each variable.}
  \item{groups}{A label for each row, or the name of such a column.}
  \item{p}{The number of axes.}
  \item{level}{The chance with which a radius should hold the truth.}
  \item{scale}{Whether to give each variable unit variance first.}
  \item{strata}{A label for each row, such as its subject, or the name of such a column. Rows with one label count as one independent unit. Each group needs six units.}
  \item{replicates}{The number of random replicates.}
  \item{seed}{A whole number, or \code{NULL} to follow \code{set.seed}.}
  \item{\dots}{Options, such as \code{align} and \code{mass}; see \link{stiefel4j}.}
}
\value{
\code{stiefel_principal_axes} gives the axes as the columns of \code{frame}, with their \code{variances} and \code{explained_variance_ratio}.
The true frame lies within the distance \code{radius}, and each true axis within its angle in \code{column_radii}, in radians.
Axes whose variances are too close to tell apart form a block, of which only the span is stable. \code{stable_blocks} has the sizes of those blocks.

\code{stiefel_compare_axes} gives the \code{statistic} and its \code{p_value}. For each of the \code{groups} it has the \code{frames}, \code{variances}, \code{radii} and \code{column_radii}, and \code{distances} has those between the frames.
}
\examples{
summary(stiefel_principal_axes(USArrests, 2, scale = TRUE))
plot(stiefel_compare_axes(iris, "Species", 1))
}
