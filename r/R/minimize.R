# Minimises an R function over frames. Java asks, and R answers, so the function runs as any other R code does.

# Java's memory holds each frame row by row, with the two parts of a complex entry together.
flattened <- function(job, parts, like, name) {
  if (!is.list(parts)) parts <- list(parts)
  if (length(parts) != length(like)) refuse(job, name, " must have one part for each frame.")
  unlist(Map(function(part, x) {
    part <- as.matrix(part)
    if (!identical(dim(part), dim(x))) refuse(job, name, " must have the frame's shape, ", nrow(x), " x ", ncol(x), ".")
    if (is.complex(x)) rbind(Re(c(t(part))), Im(c(t(part)))) else Re(t(part))
  }, parts, like), use.names = FALSE)
}

sizes_of <- function(like) vapply(like, function(x) length(x) * (1 + is.complex(x)), 1)

unflattened <- function(memory, like, several) {
  parts <- Map(function(x, size, end) {
    own <- memory[end - size + seq_len(size)]
    if (is.complex(x)) own <- complex(real = own[c(TRUE, FALSE)], imaginary = own[c(FALSE, TRUE)])
    matrix(own, nrow(x), byrow = TRUE, dimnames = dimnames(x))
  }, like, sizes_of(like), cumsum(sizes_of(like)))
  if (several) parts else parts[[1]]
}

cost_of <- function(job, value) {
  real <- (is.numeric(value) || is.complex(value)) && length(value) == 1 && !isTRUE(abs(Im(value)) > 1e-8 * Mod(value))
  if (!real) refuse(job, "The cost must be one real number.")
  Re(value)
}

# A real frame whose gradient is complex, beyond what an FFT leaves by rounding, becomes complex.
widened <- function(like, gradients) {
  is_imaginary <- function(g) is.complex(g) && isTRUE(max(abs(Im(g))) > 1e-6 * max(abs(Re(g))))
  Map(function(x, gradient) if (is_imaginary(gradient)) x + 0i else x, like, gradients)
}

is_several <- function(x0) is.list(x0) && !inherits(x0, c("prcomp", "princomp", "data.frame"))

# Without limits it only checks the gradient.
converse <- function(job, functions, x0, limits = NULL) {
  if (!is.function(functions$gr)) refuse(job, "gr must be the function that gives the Euclidean gradient.")
  several <- is_several(x0)
  like <- lapply(if (several) x0 else list(x0), function(x) as_matrix(job, x, "x0"))
  if (!all(vapply(like, is.matrix, TRUE))) refuse(job, "x0 must be one frame, or a list of frames for their product.")
  search <- new_java("Search", session(job))
  for (x in like) rJava::.jcall(search, "V", "add", held(x, "x0", c(dim(x), 1)))
  if (length(limits)) do.call(rJava::.jcall, c(list(search, "V", "set"), limits))
  half <- sum(sizes_of(like))
  dialogue <- new_java("ReverseCommunication", search, 2 * half + 1, is.null(limits))
  on.exit(rJava::.jcall(dialogue, "V", "close"))
  memory <- rJava::.jcall(dialogue, "[D", "question")
  while ((question <- memory[length(memory)]) > 0) {
    x <- unflattened(memory, like, several)
    answer <- if (question == 1) {
      cost <- cost_of(job, functions$fn(x))
      gradient <- functions$gr(x)
      parts <- flattened(job, gradient, like, "The gradient")
      wider <- widened(like, if (is.list(gradient)) gradient else list(gradient))
      if (!identical(wider, like)) {
        return(converse(job, functions, if (several) wider else wider[[1]], limits))
      }
      c(parts, cost, 0)
    } else if (question == 4) {
      c(0, isTRUE(functions$callback(x)))
    } else {
      product <- functions[[c("hessp", "preconditioner")[question - 1]]]
      c(flattened(job, product(x, unflattened(memory[-seq_len(half)], like, several)), like, "A product"), 0, 0)
    }
    memory <- rJava::.jcall(dialogue, "[D", "answer", as.double(answer))
  }
  c(list(x = unflattened(memory, like, several)), ask(job, dialogue, "reply")$values)
}

stiefel_minimize <- function(fn, x0, gr = NULL, hessp = NULL, preconditioner = NULL, callback = NULL, gtol = 1e-6,
                             max_steps = 10000, time_limit = Inf, starts = 1, seed = 0, ..., determinant = NULL) {
  job <- new_job(list(...))
  functions <- list(fn = fn, gr = gr, hessp = hessp, preconditioner = preconditioner, callback = callback)
  found <- converse(job, functions, x0, list(
    number(job, gtol, "gtol"), number(job, max_steps, "max_steps"), number(job, time_limit, "time_limit"),
    number(job, starts, "starts"), seed_text(job, seed), word(job, determinant, "determinant"),
    !is.null(hessp), !is.null(preconditioner), !is.null(callback)
  ))
  new_result(found, "stiefel_minimum")
}

stiefel_check_gradient <- function(fn, x, gr = NULL, ...) {
  job <- new_job(list(...))
  converse(job, list(fn = fn, gr = gr), x)$error
}
