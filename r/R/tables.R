# Reads data frames as read.csv leaves them: complex numbers as text, and one frame a row.

# NumPy writes (1+2j) and MATLAB 1 + 2i, of which R reads neither.
parsed <- function(column) {
  if (!is.character(column) && !is.factor(column)) {
    return(column)
  }
  text <- sub("[jJI]$", "i", gsub("^\\(|\\)$", "", gsub("[[:space:]]", "", as.character(column))))
  numbers <- suppressWarnings(as.complex(sub("^([-+]?[0-9.]+([eE][-+]?[0-9]+)?)i$", "0+\\1i", text)))
  if (anyNA(numbers[!is.na(text)]) || !any(endsWith(text, "i"), na.rm = TRUE)) column else numbers
}

is_shape <- function(shape) is.numeric(shape) && length(shape) == 2 && isTRUE(all(shape >= 1 & shape == round(shape)))

# Returns a table's frames if the option shape asks for them, and otherwise its numbers.
from_table <- function(job, x, name) {
  if (!is.data.frame(x) && !(is.matrix(x) && !is.null(job$options$shape))) {
    return(x)
  }
  if (is.data.frame(x)) x[] <- lapply(x, parsed)
  shape <- job$options$shape
  if (is.null(shape)) {
    return(x)
  }
  if (!is_shape(shape)) {
    refuse(job, "shape must be the rows and the columns of a frame, as in c(3, 2).")
  }
  if (all(dim(x) == shape)) x else frames_in_rows(job, x, name, shape)
}

frames_in_rows <- function(job, x, name, shape) {
  labels <- ncol(x) - prod(shape)
  if (labels < 0) refuse(job, name, " has ", ncol(x), " columns, but shape needs ", prod(shape), ".")
  entries <- as_matrix(job, x[, labels + seq_len(prod(shape)), drop = FALSE], name)
  names <- if (labels) do.call(paste, unname(as.list(as.data.frame(x)[seq_len(labels)]))) else rownames(entries)
  frames <- if (goes_by_columns(colnames(entries), shape)) {
    array(t(entries), c(shape, nrow(entries)))
  } else {
    aperm(array(t(entries), c(rev(shape), nrow(entries))), c(2, 1, 3))
  }
  if (!is.null(names)) dimnames(frames) <- list(NULL, NULL, names)
  frames
}

# Entries go row by row, unless the headings run R11, R21 and so on.
goes_by_columns <- function(headings, shape) {
  identical(gsub("[^0-9]", "", headings), paste0(seq_len(shape[1]), rep(seq_len(shape[2]), each = shape[1])))
}
