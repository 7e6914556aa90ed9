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

is_plain <- function(a) {
  is.double(a) && is.matrix(a) && length(a) > 0 && length(a) < 1e6 && !is.object(a)
}

is_word <- function(one) is.character(one) && length(one) == 1 && !is.na(one)

# Tells whether the matrices are real, and have the same shape and the same names of rows.
are_alike <- function(given) {
  first <- given[[1]]
  for (a in given) {
    if (!is_plain(a) || !identical(dim(a), dim(first)) || !identical(dimnames(a)[[1]], dimnames(first)[[1]])) {
      return(FALSE)
    }
  }
  TRUE
}

are_words <- function(options) {
  !length(options) || (all(methods::allNames(options) %in% c("metric", "align")) && all(vapply(options, is_word, TRUE)))
}

# Runs one step on real matrices in one crossing. It gives no numbers if Java has more to say than the result.
once <- function(operation, choice, given, options) {
  start_java()
  if (is.null(jvm$factory)) jvm$factory <- new_java("Factory")
  words <- c(operation, choice, c(options$metric, "")[1], c(options$align, "")[1], names(given))
  shape <- as.double(dim(given[[1]]))
  # With fewer than two entries, Java would be given a number and no array.
  entries <- unlist(c(given, 0), use.names = FALSE)
  rJava::.jcall(jvm$factory, "[D", "once", paste(words, collapse = "\n"), shape[1], shape[2], entries)
}

# Runs one of Java's operations on each step of some matrices. A choice is a named list of one word.
batch <- function(operation, given, options, choice = list(none = "")) {
  for (k in seq_along(given)) if (inherits(given[[k]], "prcomp")) given[[k]] <- given[[k]]$rotation
  single <- is_word(choice[[1]]) && are_words(options) && are_alike(given)
  if (single && length(value <- once(operation, choice[[1]], given, options))) {
    return(shaped_like(value, given[[1]], operation))
  }
  job <- new_job(options)
  job$call <- sys.call(sys.parent())
  stacks <- each_given(job, given)
  reply <- if (single) ask(job, jvm$factory, "last") else run_batch(job, operation, stacks, choice)
  values <- lapply(reply$values, per_step, job = job)
  complete(job, reply, if (length(values) == 1) values[[1]] else values)
}

shaped_like <- function(value, x, operation) {
  if (operation %in% c("distance", "norm", "inner", "angles")) {
    return(value)
  }
  dim(value) <- c(length(value) / ncol(x), ncol(x))
  if (!is.null(rows <- dimnames(x)[[1]]) && length(value) == length(x)) dimnames(value) <- list(rows, NULL)
  value
}

run_batch <- function(job, operation, stacks, choice = list(none = "")) {
  call <- new_java("BatchCall", session(job), operation, word(job, choice[[1]], names(choice)))
  for (stack in stacks) rJava::.jcall(call, "V", "add", stack)
  ask(job, call, "run")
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

at_mean <- function(job, operation, given, ...) {
  operate(job, "AtMean", 1, operation, c(each_given(job, given), list(...)))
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

labelled <- function(table, rows, columns = NULL) {
  if (length(c(rows, columns))) dimnames(table) <- list(rows, columns)
  table
}
