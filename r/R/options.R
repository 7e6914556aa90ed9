# The options that every function takes.

option_names <- c("metric", "align", "mass", "method", "backend", "tolerance", "max_iterations", "threads", "shape")

# A job is one call of the user's: its options, its place for messages, and the names of its rows.
new_job <- function(options, rows = NULL) {
  job <- list2env(list(call = sys.call(sys.parent()), rows = rows, single = TRUE, given = list()), parent = emptyenv())
  unknown <- setdiff(methods::allNames(options), option_names)
  if ("" %in% unknown) refuse(job, "An option needs its name. See ?stiefel4j.")
  if (length(unknown)) refuse(job, "There is no option ", toString(unknown), ". See ?stiefel4j.")
  job$options <- Filter(Negate(is.null), options)
  job
}

# It is made once the frames are known, since a mass follows the order of their rows.
session <- function(job) {
  if (is.null(job$session)) {
    made <- new_java("Session")
    set <- function(setter, ...) rJava::.jcall(made, "V", setter, ...)
    for (name in names(job$options)) {
      value <- job$options[[name]]
      switch(name,
        align = set(name, as_text(value)),
        shape = NULL,
        mass = weigh(job, value, set),
        max_iterations = set("maxIterations", number(job, value, name)),
        tolerance = ,
        threads = set(name, number(job, value, name)),
        set(name, word(job, value, name))
      )
    }
    job$session <- made
  }
  job$session
}

weigh <- function(job, mass, set) {
  sparse <- inherits(mass, "sparseMatrix")
  if (!sparse) mass <- as_matrix(job, mass, "mass")
  if (!is.null(job$rows) && length(dim(mass)) == 2) {
    order <- row_order(job, rownames(mass), nrow(mass), "mass")
    mass <- mass[order, if (ncol(mass) == nrow(mass)) order else TRUE, drop = FALSE]
  }
  if (!sparse) {
    return(set("mass", numbers(job, mass, "mass")))
  }
  entries <- Matrix::mat2triplet(methods::as(methods::as(mass, "CsparseMatrix"), "generalMatrix"))
  triplets <- numbers(job, cbind(entries$i - 1, entries$j - 1, entries$x), "mass")
  set("sparseMass", as.double(nrow(mass)), as.double(ncol(mass)), triplets)
}
