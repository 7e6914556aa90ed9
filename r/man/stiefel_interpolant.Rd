\name{stiefel_interpolant}
\alias{stiefel_interpolant}
\alias{stiefel_interpolate}
\alias{stiefel_cross_validate}
\alias{stiefel_regress}
\alias{predict.stiefel_curve}
\title{Curves through frames, and fits near them}
\description{
An interpolant passes through its samples. Cross-validation predicts each sample from the others, but for the two ends of a single parameter. A regression fits a geodesic to noisy frames,
or a direction for each parameter. A fit can be saved, and then predicts the same.
}
\usage{
stiefel_interpolant(frames, times, scheme = NULL, velocities = NULL,
  extrapolate = FALSE, ...)
stiefel_interpolate(frames, times, at, scheme = NULL, velocities = NULL,
  extrapolate = FALSE, ...)
stiefel_cross_validate(frames, times, scheme = NULL, velocities = NULL, ...)
stiefel_regress(frames, times, bandwidth = NULL, ..., test = FALSE, strata = NULL,
  permutations = 999, seed = 0)
\method{predict}{stiefel_curve}(object, at, type = c("frame", "velocity",
  "angular_velocity"), ..., newdata = times_of(object))
}
\arguments{
  \item{frames}{A collection: an \eqn{n \times p \times k}{n x p x k} array, or a list of matrices or of \code{prcomp} fits.}
  \item{times}{A number, date or duration for each frame, or a matrix or data frame with a column for each parameter. Text in the ISO form is a date, and other text a category. A parameter that is constant is left out.}
  \item{at, newdata}{The same for the frames that are wanted, by default those of the fit. Named columns are matched by name, and dates and durations are converted to the units of \code{times}.}
  \item{scheme}{\code{"geodesic"}, \code{"spline"}, \code{"hermite"}, \code{"local"} or \code{"rbf"}. The last two take several parameters, and \code{"local"} suits samples that spread widely. The default is the first for one parameter, and the last for several.}
  \item{velocities}{A tangent at each frame, for \code{"hermite"}.}
  \item{extrapolate}{Whether \code{at} may lie beyond the samples.}
  \item{bandwidth}{For a smooth local fit, its width in the units of \code{times}, or a \code{difftime}.}
  \item{object}{An interpolant or a regression.}
  \item{type}{What to give. Only an interpolant has a velocity, and only one of rotations an angular velocity.}
  \item{test}{Whether to give each covariate's p-value, given the others, as \code{p_values}.}
  \item{strata, permutations, seed}{How that test resamples, as in \code{\link{stiefel_anova}}.}
  \item{\dots}{Options, such as \code{align} and \code{metric}; see \link{stiefel4j}. \code{predict} uses those of the fit.}
}
\value{
\code{predict} and \code{stiefel_interpolate} give a matrix, or an array for several points. Velocities have an axis for several parameters before that of the points,
and angular velocities are rows. They are per second over time stamps and durations, and per day over dates, as are the \code{velocities} that are given.
A fit's \code{units} name the unit of time in each velocity or rate.

Cross-validation gives a data frame of the \code{samples}, their \code{errors}, the distances to the \code{nearest} sample, and whether each was \code{extrapolated}.

A regression has \code{sum_of_squares}, \code{r_squared} and \code{residuals}. Unless it is local, it also has the \code{base} frame at the parameters \code{origin}, the \code{directions} there, and their lengths as \code{rates}.
\code{in_doubt} says that few of its \code{starts} were \code{agreeing_starts}.
}
\examples{
angles <- c(0, 0.52, 0.98, 1.5)
frames <- lapply(angles, function(a) c(cos(a), sin(a)))
predict(stiefel_interpolant(frames, 0:3), 1.5)
stiefel_regress(frames, 0:3)$r_squared
}
