# Dates, times and durations, as numbers in the units that a fit was made in.

kind_of_time <- function(x) {
  if (inherits(x, "difftime")) "durations" else if (inherits(x, c("Date", "POSIXt"))) "dates" else "numbers"
}

unit_of <- function(x) if (inherits(x, "difftime")) units(x) else if (inherits(x, "Date")) "days" else "secs"

# Returns x in the units of like. Plain numbers are in those units already.
in_units <- function(job, x, like, name, kind = kind_of_time(like)) {
  if (kind_of_time(x) == "numbers") {
    return(x)
  }
  if (kind_of_time(like) == "numbers") {
    doubt(job, "UNITS", "", paste0("The times have no unit, so ", name, " is taken in ", unit_of(x), "."))
    return(as.double(x))
  }
  if (kind_of_time(x) != kind) refuse(job, name, " must hold ", kind, " or numbers, not ", kind_of_time(x), ".")
  own <- unit_of(x)
  as.double(as.difftime(as.double(x), units = own), units = unit_of(like))
}

# Does the same for each parameter.
each_in_units <- function(job, x, like, name) {
  parameter <- function(j) if (is.data.frame(like)) like[[min(j, ncol(like))]] else like
  if (!is.data.frame(x)) {
    return(in_units(job, x, parameter(1), name))
  }
  x[] <- lapply(seq_along(x), function(j) in_units(job, x[[j]], parameter(j), name))
  x
}

bandwidth_for <- function(job, bandwidth, times) {
  if (inherits(bandwidth, "difftime")) {
    if (NCOL(times) > 1) refuse(job, "For several parameters, bandwidth must be a plain number.")
    bandwidth <- in_units(job, bandwidth, if (is.data.frame(times)) times[[1]] else times, "bandwidth", "durations")
  }
  if (is.null(bandwidth)) NaN else number(job, bandwidth, "bandwidth")
}
