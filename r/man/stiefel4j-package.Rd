\name{stiefel4j-package}
\alias{stiefel4j-package}
\alias{stiefel4j}
\docType{package}
\title{Geodesics, logarithms and statistics of orthonormal frames}
\description{
A frame is a real or complex matrix with orthonormal columns, a unit vector, or a \code{prcomp} or \code{princomp} fit.
A collection is a list of frames, or an \eqn{n \times p \times k}{n x p x k} array.
Results keep the names of rows and of frames. Rows with the same names in another order are matched by name.
}
\section{Options}{
Every function takes these.
\describe{
  \item{\code{metric}}{\code{"canonical"} (the default), \code{"euclidean"}, or a positive number.}
  \item{\code{align}}{What is arbitrary: nothing (the default), the \code{"signs"} or \code{"phases"} of the columns,
    their order too (\code{"modes"}), the whole \code{"basis"}, or a rotation within each group, as in \code{c(2, 2, 1)}.}
  \item{\code{mass}}{The inner product under which the columns are orthonormal: a weight for each row, or a dense or sparse matrix.}
  \item{\code{shape}}{As in \code{c(3, 2)}: a table holds one frame a row, in its last columns, and any others are labels.
    Entries go row by row, unless the headings run \code{R11}, \code{R21} and so on.}
  \item{\code{tolerance}, \code{max_iterations}}{The endpoint error to accept, and the cap on updates.}
  \item{\code{method}, \code{backend}, \code{threads}}{The algorithm, the linear algebra library, and the cap on threads.}
}
}
\section{Conditions}{
A warning of class \code{stiefel_doubt} says that an answer is not proved, was corrected, or looks unintended.
Its \code{symptom} is a code, such as \code{"FLIPPED_SIGNS"}.

Errors have the class \code{stiefel_error}, and one of \code{stiefel_input_error}, \code{stiefel_geodesic_error}, \code{stiefel_convergence_error}
and \code{stiefel_memory_error}. If some pairs of a batch cannot be joined, the error's \code{result} holds all the other answers,
and its \code{failures} the reasons.
}
\section{Java}{
Java starts on first use, and may take half of the memory. To change that, first set \code{options(java.parameters = "-Xmx16g")}.
It does not survive a fork, as in \code{mclapply}; a batch uses all cores anyway.
}
\examples{
fits <- lapply(split(iris[1:4], iris$Species), prcomp, rank. = 2)
stiefel_pairwise(fits, align = "signs")
}
