# A frame of three decimals is taken with a warning, as in every other language.
source("examples/r/stiefel4j.R")
st <- stiefel4j("cli/target/stiefel.jar")
said <- tryCatch(st$distance(c(1, 0), c(0.707, 0.707)), warning = conditionMessage)
stopifnot(grepl("orthonormal only to 0.000302", said))
stopifnot(abs(suppressWarnings(st$distance(c(1, 0), c(0.707, 0.707))) - pi / 4) < 1e-12)
