# What each released format saved opens whole, and gives what it gave. stored/write.R made the files.
library(stiefel4j)
invisible(Sys.setlocale("LC_COLLATE", "C"))
asked <- function(case) do.call(predict, c(list(case$fit), case$question))

for (format in 3:5) {
  cases <- readRDS(sprintf("stored/format-%d.rds", format))
  for (round in c("as it was saved", "saved again")) {
    for (case in cases) stopifnot(all.equal(suppressWarnings(asked(case)), case$answer, tolerance = 1e-7))
    cases <- unserialize(serialize(cases, NULL))
  }
  hours <- as.difftime(c(6, 18), units = "hours")
  stopifnot(all.equal(predict(cases[[1]]$fit, hours), cases[[1]]$answer, tolerance = 1e-7))
  if (format >= 4) {
    said <- tryCatch(asked(cases$levels), warning = conditionMessage)
    stopifnot(is.character(said) == (format == 4), format > 4 || grepl("depends on the locale", said))
  }
}
