# Dates, times and durations, as numbers in the units that a fit was made in.

kind_of_time <- function(x) {
  if (inherits(x, "difftime")) "durations" else if (inherits(x, c("Date", "POSIXt"))) "dates" else "numbers"
}

unit_of <- function(x) if (inherits(x, "difftime")) units(x) else if (inherits(x, "Date")) "days" else "secs"

# Returns text that spells dates as dates or time stamps, and other text as it is.
as_time <- function(job, text, name) {
  start_java()
  parts <- rJava::.jcall("org/stiefel4j/bindings/Words", "[D", "instants", rJava::.jarray(c(paste(text))))
  seconds <- parts[c(TRUE, FALSE)] + parts[c(FALSE, TRUE)] / 1e9
  if (!length(text) || mean(is.na(seconds)) >= 0.5) {
    return(text)
  }
  if (anyNA(seconds)) refuse(job, name, " holds dates, but '", text[is.na(seconds)][1], "' is none.")
  if (all(seconds %% 86400 == 0)) .Date(seconds / 86400) else .POSIXct(seconds, "UTC")
}

unit_names <- c(secs = "second", mins = "minute", hours = "hour", days = "day", weeks = "week")

# Returns the unit of time in each column's rate, which is empty where there is none.
rate_units <- function(times) {
  named <- function(x) rep(if (kind_of_time(x) == "numbers") "" else unit_names[[unit_of(x)]], sum(widths_of(x)))
  unlist(lapply(columns_of(times), named), use.names = FALSE)
}

# A velocity over durations is per second. This gives the seconds in each such column's unit, and else 1.
velocity_scales <- function(times) {
  seconds <- function(x) as.double(as.difftime(1, units = units(x)), units = "secs")
  scale <- function(x) rep(if (inherits(x, "difftime")) seconds(x) else 1, sum(widths_of(x)))
  unlist(lapply(columns_of(times), scale), use.names = FALSE)
}

# Returns x in the units of like. Plain numbers are in those units already.
in_units <- function(job, x, like, name, kind = kind_of_time(like)) {
  if (is.character(x)) x <- as_time(job, x, name)
  if (kind_of_time(x) == "numbers") {
    return(x)
  }
  if (kind_of_time(like) == "numbers") refuse(job, "The times have no unit, so ", name, " must hold plain numbers.")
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

# Returns one bandwidth or one for each column of numbers, with durations in the units of their covariates.
bandwidths_for <- function(job, bandwidth, times) {
  models <- columns_of(times)
  if (inherits(bandwidth, "difftime") && length(bandwidth) == 1) bandwidth <- rep(bandwidth, length(models))
  each <- vapply(seq_along(bandwidth), function(j) {
    own <- if (is.list(bandwidth)) bandwidth[[j]] else bandwidth[j]
    number(job, in_units(job, own, models[[min(j, length(models))]], "bandwidth", "durations"), "bandwidth")
  }, 1)
  widths <- widths_of(times)
  if (length(each)) rep(each, if (length(each) == length(widths) && length(each) > 1) widths else 1)
}
