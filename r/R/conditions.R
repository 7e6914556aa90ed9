# What can go wrong, with R's own remedies.

remedies <- c(
  FLIPPED_SIGNS = 'If their signs are arbitrary, as svd and prcomp leave them, pass align = "signs".',
  ARBITRARY_PHASES = 'If their phases are arbitrary, as svd leaves them, pass align = "phases".',
  SWAPPED_COLUMNS = 'If their order is arbitrary, pass align = "modes"; if only their span matters, align = "basis".',
  ROTATED_GROUPS = "If each group counts only by its span, pass align = c({}).",
  SCATTERED = "Try fewer columns, another align, or stiefel_cluster.",
  TORN = "Work from stiefel_pairwise, or within clusters.",
  NOT_ORTHONORMAL = paste(
    "For a table with one frame a row, pass shape = c(n, p). For the frame nearest to one matrix,",
    "call stiefel_nearest_frame; for a weighted inner product, pass mass."
  ),
  WIDE = "If its vectors are rows, pass t(x), or aperm(x, c(2, 1, 3)); if each row is a frame, shape = c(n, p).",
  NOT_TANGENT = "Check that it was made for this frame, or call stiefel_project.",
  OUT_OF_RANGE = "To go beyond the samples, pass extrapolate = TRUE.",
  OUTSIDE_HULL = "If that is meant, pass extrapolate = TRUE.",
  UNCLEAR_STEP = "Take finer steps there, or if modes come in groups, pass their sizes as align.",
  UNEQUAL_COUNTS = "For every distance between them, call stiefel_pairwise."
)

worded <- function(symptom, value, text) {
  remedy <- remedies[names(remedies) == symptom]
  paste(c(text, sub("{}", gsub(",", ", ", value), remedy, fixed = TRUE)), collapse = " ")
}

doubt <- function(job, symptom, value, text) {
  # A correction starts with the name of an argument, which keeps its case.
  if (symptom != "CORRECTED") substr(text, 1, 1) <- toupper(substr(text, 1, 1))
  warning(warningCondition(worded(symptom, value, text), symptom = symptom, class = "stiefel_doubt", call = job$call))
}

fail <- function(job, kind, message, ...) {
  stop(errorCondition(message, ..., class = c(paste0("stiefel_", kind, "_error"), "stiefel_error"), call = job$call))
}

refuse <- function(job, ...) fail(job, "input", paste0(...))

fault <- function(job, kind, symptom, text) {
  advice <- if (kind == "memory") ' Before the first call, set options(java.parameters = "-Xmx16g").'
  fail(job, kind, paste0(worded(symptom, "", text), advice), symptom = symptom)
}

# Returns the result, or raises it with the pairs that failed.
complete <- function(job, reply, result) {
  failures <- reply$failures
  if (length(failures)) {
    where <- if (!job$single) sprintf("Pair %s, of %d that failed: ", names(failures)[1], length(failures))
    fail(job, "geodesic", paste0(where, failures[[1]]), result = result, failures = failures)
  }
  result
}
