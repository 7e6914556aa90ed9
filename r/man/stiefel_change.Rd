\name{stiefel_change}
\alias{stiefel_change}
\alias{stiefel_track}
\alias{stiefel_operators}
\alias{stiefel_coefficients}
\title{Carry what goes with a basis}
\description{
Aligning a basis multiplies it by a square matrix G. An operator in that basis then becomes \code{t(G) \%*\% A \%*\% G},
and coefficients \code{t(G) \%*\% C}; for complex frames, with \code{Conj(t(G))}.
}
\usage{
stiefel_change(x, y, align = "signs", ...)
stiefel_track(frames, ...)
stiefel_operators(curve, operators)
stiefel_coefficients(curve, coefficients)
}
\arguments{
  \item{x, y}{Two frames, or collections.}
  \item{align}{What is arbitrary. For \code{stiefel_track} the default is \code{"modes"}.}
  \item{frames}{A collection, in the order of a sweep.}
  \item{curve}{An interpolant or a regression.}
  \item{operators, coefficients}{A list or an array with a matrix for each sample, in the basis that the sample came in. One matrix has a column of coefficients for each.}
  \item{\dots}{Options, such as \code{mass}; see \link{stiefel4j}.}
}
\value{
\code{stiefel_change} gives the G for which \code{stiefel_align} gives \code{y \%*\% G}.

\code{stiefel_track} gives the \code{frames}, each aligned to the one before, their \code{changes}, and the \code{clarity} of each match, from 0 to 1.

The other two give a function of the parameters, whose values are in the basis that \code{predict} gives there.
}
\examples{
bases <- list(diag(2), diag(2)[, 2:1])
stiefel_change(bases[[1]], bases[[2]], "modes")
stiefel_track(bases)$clarity
curve <- stiefel_interpolant(bases, 0:1, align = "modes")
stiefel_operators(curve, list(diag(c(1, 5)), diag(c(7, 3))))(0.5)
}
