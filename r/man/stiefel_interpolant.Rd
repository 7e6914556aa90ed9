\name{stiefel_interpolant}
\alias{stiefel_interpolant}
\alias{stiefel_interpolate}
\alias{stiefel_cross_validate}
\alias{stiefel_regress}
\alias{stiefel_suggest}
\alias{predict.stiefel_curve}
\alias{anova.stiefel_regression}
\title{Curves through frames, and fits near them}
\description{
An interpolant passes through its samples. Cross-validation predicts each sample from the others, but for the two ends of a single parameter. A regression fits a geodesic to noisy frames,
or a direction for each parameter. A fit can be saved, and then predicts the same.
}
\usage{
stiefel_interpolant(frames, times, scheme = NULL, velocities = NULL,
  extrapolate = FALSE, ..., angular_velocities = NULL, axes = NULL)
stiefel_interpolate(frames, times, at, scheme = NULL, velocities = NULL,
  extrapolate = FALSE, ..., angular_velocities = NULL, axes = NULL)
stiefel_cross_validate(frames, times, scheme = NULL, velocities = NULL, ...,
  angular_velocities = NULL, axes = NULL)
stiefel_suggest(curve, count = 1)
stiefel_regress(frames, times, bandwidth = NULL, ..., data = NULL, test = FALSE,
  strata = NULL, permutations = 999, seed = 0)
\method{predict}{stiefel_curve}(object, at, type = c("frame", "velocity",
  "angular_velocity", "error"), ..., newdata = times_of(object))
\method{anova}{stiefel_regression}(object, ...)
}
\arguments{
  \item{frames}{A collection: an \eqn{n \times p \times k}{n x p x k} array, or a list of matrices or of \code{prcomp} fits. A regression also takes a formula, such as \code{frames ~ age + sex}, in place of this and \code{times}.}
  \item{data}{The data frame in which the formula's terms are found.}
  \item{times}{A number, date or duration for each frame, or a matrix or data frame with a column for each parameter. Text in the ISO form is a date, and other text a category. A parameter that is constant is left out.}
  \item{at, newdata}{The parameters at which frames are wanted, by default those of the fit. Named columns are matched by name, and dates and durations are converted to the units of \code{times}.}
  \item{scheme}{For one parameter, \code{"geodesic"} (the default), \code{"spline"} or \code{"hermite"}. For any number, \code{"rbf"} (the default for several), \code{"kriging"}, which estimates its error, or \code{"local"}, for samples that spread widely.}
  \item{velocities}{A tangent at each frame, for \code{"hermite"}.}
  \item{angular_velocities, axes}{For rotations, a row of three numbers for each frame, in place of \code{velocities}. \code{axes} is \code{"body"} for a gyroscope's vectors, or \code{"space"} for those in fixed axes.}
  \item{curve}{An interpolant with the scheme \code{"kriging"}.}
  \item{count}{The number of points to suggest.}
  \item{extrapolate}{Whether \code{at} may lie beyond the samples.}
  \item{bandwidth}{For a smooth local fit, its width in the units of \code{times}, or a \code{difftime}, or one for each covariate. \code{"auto"} chooses it by cross-validation.}
  \item{object}{An interpolant or a regression.}
  \item{type}{What to give. Only rotations have an angular velocity, and only kriging has an error, which is the expected distance from the true frame.}
  \item{test}{Whether to give each covariate's p-value, given the others, as \code{p_values}.}
  \item{strata, permutations, seed}{How that test resamples, as in \code{\link{stiefel_anova}}.}
  \item{\dots}{Options, such as \code{align} and \code{metric}; see \link{stiefel4j}. \code{predict} uses those of the fit.}
}
\value{
\code{predict} and \code{stiefel_interpolate} give a matrix, or an array for several points. Velocities have an axis for several parameters before that of the points,
and angular velocities are rows. They are per second over time stamps and durations, and per day over dates, as are the \code{velocities} that are given.
A fit's \code{units} name the unit of time in each velocity or rate.

\code{stiefel_suggest} gives the points at which new samples would cut the error most, best first.
\code{anova} gives a table with each term's statistic, degrees of freedom and p-value, given the other terms.

Cross-validation gives a data frame of the \code{samples}, their \code{errors}, the distances to the \code{nearest} sample, and whether each was \code{extrapolated}.

A regression has \code{sum_of_squares}, \code{r_squared} and \code{residuals}. Unless it is local, it also has the \code{base} frame at the parameters \code{origin}, the \code{directions} there, and their lengths as \code{rates}.
\code{in_doubt} says that few of its \code{starts} were \code{agreeing_starts}.
}
\examples{
angles <- c(0, 0.52, 0.98, 1.5)
frames <- lapply(angles, function(a) c(cos(a), sin(a)))
predict(stiefel_interpolant(frames, 0:3), 1.5)
stiefel_suggest(stiefel_interpolant(frames, 0:3, "kriging"))
stiefel_regress(frames ~ day, data = data.frame(day = 0:3))
}
