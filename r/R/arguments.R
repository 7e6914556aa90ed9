# Turns R's matrices, lists and fits into Java's stacks.

holds_numbers <- function(x) length(x) > 0 && (is.numeric(x) || is.complex(x)) && length(dim(x)) <= 3

as_matrix <- function(job, x, name) {
  if (inherits(x, "prcomp")) x <- x$rotation
  if (inherits(x, "princomp")) x <- unclass(x$loadings)
  if (length(x) && length(dim(x)) <= 2) x <- as.matrix(x)
  if (!holds_numbers(x)) {
    refuse(
      job, name, " must be a matrix of numbers, an n x p x k array, a prcomp fit, or a list of these.",
      if (is.character(x) && is.null(job$options$shape)) " For a table with one frame a row, pass shape = c(n, p)."
    )
  }
  x
}

# Returns where each row is, of those that the job's first matrix with names has named.
row_order <- function(job, names, count, name) {
  if (is.null(job$rows)) job$rows <- names
  if (length(names) != length(job$rows) || is.null(names) || identical(names, job$rows)) {
    return(seq_len(count))
  }
  start_java()
  texts <- lapply(list(names, job$rows), function(one) rJava::.jarray(enc2utf8(as.character(one))))
  order <- rJava::.jcall("org/stiefel4j/bindings/Words", "[I", "rowPlaces", texts[[1]], texts[[2]]) + 1L
  if (any(order == 0)) {
    refuse(
      job, "The rows of ", name, " have other names: '", job$rows[order == 0][1], "' is missing or repeated.",
      " To pair the rows by position, pass unname(x)."
    )
  }
  if (!is.unsorted(order)) {
    return(order)
  }
  if (!isTRUE(job$reordered)) message("The order of the rows of ", name, " was changed, to match by name.")
  job$reordered <- TRUE
  order
}

as_collection <- function(job, x, name) {
  if (is.list(x) && length(x) && !inherits(x, c("prcomp", "princomp", "data.frame"))) {
    each <- lapply(seq_along(x), function(i) as_collection(job, x[[i]], sprintf("%s[[%d]]", name, i)))
    shape <- c(dim(each[[1]])[1:2], 1L)
    odd <- Position(function(one) !identical(dim(one), shape), each, nomatch = 0)
    if (odd) refuse(job, name, "[[", odd, "]] is not one matrix of ", shape[1], " x ", shape[2], ", as the first is.")
    return(array(unlist(each), c(shape[1:2], length(x)), list(job$rows, NULL, names(x))))
  }
  x <- as_matrix(job, from_table(job, x, name), name)
  single <- length(dim(x)) == 2
  if (single) x <- array(x, c(dim(x), 1), list(rownames(x), colnames(x), NULL))
  x <- x[row_order(job, rownames(x), nrow(x), name), , , drop = FALSE]
  if (length(job$rows) == nrow(x)) rownames(x) <- job$rows
  structure(x, single = single)
}

held <- function(x, name, shape) {
  stack <- new_java("Stack", name, as.double(shape[1]), as.double(shape[2]), as.double(shape[3]), is.complex(x))
  imaginary <- if (is.complex(x)) Im(x)
  rJava::.jcall(stack, "V", "hold", rJava::.jarray(as.double(Re(x))), rJava::.jarray(as.double(imaginary)))
  stack
}

# The job keeps what its results are named and shaped by.
noted <- function(job, x, name) {
  x <- as_collection(job, x, name)
  job$given[[name]] <- list(count = dim(x)[3], names = dimnames(x)[[3]], columns = colnames(x))
  job$single <- job$single && isTRUE(attr(x, "single"))
  x
}

matrices <- function(job, x, name) {
  x <- noted(job, x, name)
  held(x, name, dim(x))
}

optional <- function(job, x, name, as = matrices) {
  if (is.null(x)) held(double(), name, c(0, 0, 0)) else as(job, x, name)
}

numbers <- function(job, x, name) {
  x <- each_in_units(job, x, x, name)
  if (length(x) && length(dim(x)) <= 2) x <- as.matrix(x)
  if (!length(x) || !is.matrix(x) || !is.numeric(x)) refuse(job, name, " must be a vector or a matrix of real numbers.")
  held(x, name, c(dim(x), 1))
}

number <- function(job, x, name) {
  if (!is.numeric(x) || length(x) != 1 || is.na(x)) refuse(job, name, " must be one number.")
  as.double(x)
}

word <- function(job, x, name) {
  if (length(x) > 1 || anyNA(x) || is.list(x)) refuse(job, name, " must be one name.")
  as_text(x)
}

# paste would follow options(OutDec), and drop digits.
as_text <- function(x) paste(if (is.numeric(x)) sprintf("%.17g", as.double(x)) else x, collapse = ",")

# With no seed of its own, a call follows set.seed.
seed_text <- function(job, seed) {
  sprintf("%.17g", if (is.null(seed)) sample.int(.Machine$integer.max, 1) else number(job, seed, "seed"))
}
