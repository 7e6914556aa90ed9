# Makes one call into Java, and turns its reply into arrays, warnings and errors.

ask <- function(job, receiver, operation, ...) {
  # A saved fit starts Java only as it is made again, and rJava checks for Java first.
  force(receiver)
  given <- rJava::.jcall(receiver, "Lorg/stiefel4j/bindings/Reply;", operation, ...)
  reply <- list(values = list(), failures = character(), fitted = rJava::.jcall(given, "Ljava/lang/Object;", "fitted"))
  for (fields in strsplit(strsplit(rJava::.jcall(given, "S", "manifest"), "\n")[[1]], "\t")) {
    fields <- c(fields, "")
    switch(fields[1],
      value = reply$values[[tolower(gsub("([A-Z])", "_\\1", fields[2]))]] <- value_of(job, given, fields[2:4]),
      text = reply$values[[fields[2]]] <- fields[3],
      failure = reply$failures[toString(whole_numbers(fields[2]) + 1L)] <- fields[3],
      note = doubt(job, fields[2], fields[3], fields[4]),
      fault = fault(job, fields[2], fields[3], fields[4])
    )
  }
  reply
}

whole_numbers <- function(text) as.integer(strsplit(text, ",")[[1]])

value_of <- function(job, given, about) {
  part <- function(imaginary) rJava::.jcall(given, "[D", "byColumns", about[1], imaginary)
  value <- switch(about[2],
    real = part(FALSE),
    complex = complex(real = part(FALSE), imaginary = part(TRUE)),
    count = as.integer(part(FALSE)),
    flag = part(FALSE) == 1,
    index = ifelse(part(FALSE) < 0, NA_integer_, as.integer(part(FALSE)) + 1L)
  )
  axes <- whole_numbers(about[3])
  if (length(axes) == 2) dim(value) <- axes
  if (length(axes) == 3) {
    dim(value) <- axes[c(2, 3, 1)]
    if (length(job$rows) == nrow(value)) rownames(value) <- job$rows
  }
  value
}

is_plain <- function(a) is.double(a) && identical(names(attributes(a)), "dim") && is.matrix(a) && length(a) < 1e6

is_word <- function(one) is.character(one) && length(one) == 1 && !is.na(one)

is_plain_pair <- function(x, y) is_plain(x) && is_plain(y) && identical(dim(x), dim(y)) && length(x) > 0

# The short way for one pair of bare real matrices. It gives NULL if the call needs the usual way.
once <- function(operation, x, y, options) {
  words <- list(metric = "", align = "")
  known <- all(methods::allNames(options) %in% names(words)) && all(vapply(options, is_word, TRUE))
  if (!known || !is_plain_pair(x, y)) {
    return(NULL)
  }
  words[names(options)] <- options
  start_java()
  if (is.null(jvm$entrance)) jvm$entrance <- new_java("Entrance")
  value <- rJava::.jcall(
    jvm$entrance, "[D", "once", operation, words$metric, words$align, as.double(nrow(x)), as.double(ncol(x)), c(x, y)
  )
  if (!length(value)) NULL else if (operation %in% c("distance", "norm")) value else matrix(value, nrow(x))
}

# Calls an operation of a class whose constructor takes the first so many arguments.
operate <- function(job, class, taken, operation, arguments) {
  force(arguments)
  receiver <- do.call(new_java, c(list(class, session(job)), arguments[taken]))
  do.call(ask, c(list(job, receiver, operation), arguments[-taken]))
}

each_given <- function(job, given) lapply(names(given), function(name) matrices(job, given[[name]], name))

of_pairs <- function(job, operation, given, ...) {
  operate(job, "Pairs", 1:2, operation, c(each_given(job, given), list(...)))
}

at_frames <- function(job, operation, given, ...) {
  operate(job, "AtFrames", 1, operation, c(each_given(job, given), list(...)))
}

of_set <- function(job, operation, frames, ...) {
  # The further arguments are read after the frames, whose names they may follow.
  operate(job, "Sets", 1, operation, list(matrices(job, frames, "frames"), ...))
}

# Gives matrices that follow each other these further axes.
reshaped <- function(frames, axes) {
  array(frames, c(dim(frames)[1:2], axes), if (!is.null(rownames(frames))) list(rownames(frames)))
}

first <- function(frames) reshaped(frames, NULL)

# Names a value's entries by those of the job's collections; for one matrix, it drops that axis.
per_step <- function(job, value, single = job$single) {
  axes <- length(dim(value))
  if (single) {
    return(if (axes == 3) first(value) else as.vector(value))
  }
  count <- if (axes == 3) dim(value)[3] else NROW(value)
  names <- Find(function(one) length(one$names) == count, job$given)$names
  if (axes == 0) names(value) <- names
  if (axes == 2) rownames(value) <- names
  if (axes == 3 && !is.null(names)) dimnames(value) <- list(rownames(value), NULL, names)
  value
}

only <- function(job, reply) {
  force(reply)
  complete(job, reply, per_step(job, reply$values[[1]]))
}

labelled <- function(table, rows, columns = NULL) {
  if (length(c(rows, columns))) dimnames(table) <- list(rows, columns)
  table
}
