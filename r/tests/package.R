library(stiefel4j)

near <- function(a, b, within = 1e-9) identical(dim(a), dim(b)) && length(a) == length(b) && max(Mod(a - b)) < within
caught <- function(expression) tryCatch(expression, condition = identity)
says <- function(expression, text) grepl(text, conditionMessage(caught(expression)), fixed = TRUE)
on_circle <- function(angle) cbind(c(cos(angle), sin(angle)))
turn <- function(angle) rbind(c(cos(angle), -sin(angle), 0), c(sin(angle), cos(angle), 0), c(0, 0, 1))
fits <- lapply(split(iris[1:4], iris$Species), prcomp, rank. = 2)
angles <- c(a = 0, b = 0.2, c = 0.4, d = 1.2)
circle <- lapply(angles, on_circle)

# Closed forms, and the shapes and names of results.
stopifnot(
  near(stiefel_distance(c(1, 0), c(0, 1)), pi / 2),
  near(stiefel_distance(turn(0), turn(1), metric = "euclidean"), sqrt(2)),
  near(stiefel_distance(c(1, 0), c(1i, 1) / sqrt(2), align = "phases"), pi / 4),
  near(stiefel_distance(turn(0), turn(1), align = c(2, 1)), 0),
  near(stiefel_exp(c(1, 0), c(0, 0.5i)), cbind(c(cos(0.5), sin(0.5) * 1i))),
  near(stiefel_mean(circle), on_circle(0.45)),
  identical(names(stiefel_distance(circle$a, circle)), names(angles)),
  identical(dim(stiefel_log(circle[1], circle[2])), c(2L, 1L, 1L)),
  identical(dimnames(stiefel_log(fits$setosa, fits, align = "signs")), list(names(iris)[1:4], NULL, names(fits))),
  identical(stiefel_neighbors(circle, 1)$indices[c("a", "d"), ], c(a = 2L, d = 3L)),
  identical(stiefel_match(diag(3), diag(3)[, 3:2])$order, c(NA, 2L, 1L)),
  identical(dim(predict(stiefel_geodesic(circle$a, circle), c(0, 0.5, 1))), c(2L, 1L, 3L, 4L))
)

table <- stiefel_pairwise(circle)
stopifnot(
  inherits(table, "dist"), near(c(table), c(dist(angles))), identical(hclust(table)$labels, names(angles)),
  near(stiefel_pairwise(circle, measure = "overlap"), cos(outer(angles, angles, "-")))
)

# Rows are matched by name, in frames and in a mass.
x <- fits$setosa$rotation
weights <- stats::setNames(1:4, rownames(x))
weighted <- lapply(fits, function(fit) fit$rotation / sqrt(weights))
plain <- stiefel_pairwise(fits, align = "signs")
masses <- list(weights, rev(weights), diag(weights))
if (requireNamespace("Matrix", quietly = TRUE)) masses <- c(masses, Matrix::Diagonal(x = weights))
for (mass in masses) stopifnot(near(c(stiefel_pairwise(weighted, align = "signs", mass = mass)), c(plain)))
stopifnot(
  near(stiefel_distance(x, x[4:1, ]), 0),
  near(stiefel_distance(princomp(iris[1:4]), prcomp(iris[1:4]), align = "signs"), 0),
  near(stiefel_distance(x, `rownames<-`(x, chartr(".", " ", tolower(rownames(x))))[4:1, ]), 0),
  inherits(caught(stiefel_distance(x, `rownames<-`(x, letters[1:4]))), "stiefel_input_error"),
  says(stiefel_distance(x, `rownames<-`(x, letters[1:4])), "unname(x)")
)

# Fits are used again, also after they were saved.
reloaded <- function(fit) unserialize(serialize(fit, NULL))
model <- reloaded(stiefel_pca(circle, 1))
curve <- reloaded(stiefel_interpolant(lapply(0:2, turn), c(0, 2, 4)))
grid <- expand.grid(u = 0:2, w = 0:1)
plane <- reloaded(stiefel_regress(lapply(0.1 * grid$u + 0.3 * grid$w, on_circle), grid))
stopifnot(
  near(predict(model, circle), model$scores),
  near(stiefel_from_scores(model, model$scores["d", ]), circle$d),
  identical(predict(reloaded(stiefel_cluster(circle, 2)), list(new = on_circle(1))), c(new = 2L)),
  near(predict(curve, 1), turn(0.5)),
  near(predict(curve, 1, "angular_velocity"), rbind(c(0, 0, 0.5)), 1e-7),
  near(predict(curve, 1:2, "angular_velocity"), rbind(c(0, 0, 0.5), c(0, 0, 0.5)), 1e-7),
  near(predict(plane, data.frame(w = 1, u = 0.5)), on_circle(0.35), 1e-8)
)

# Dates and durations keep their units.
days <- as.difftime(c(0, 1, 2), units = "days")
arc <- lapply(c(a = 0, b = 0.1, c = 0.2), on_circle)
start <- as.Date("2020-01-01")
six_hours <- as.difftime(6, units = "hours")
morning <- as.POSIXct("2020-01-01 06:00", tz = "UTC")
line <- stiefel_regress(arc, data.frame(day = start + days))
stopifnot(
  near(predict(reloaded(stiefel_regress(arc, days)), six_hours), on_circle(0.025)),
  near(stiefel_interpolate(arc, days, six_hours), on_circle(0.025)),
  near(stiefel_interpolate(arc, start + days, morning), on_circle(0.025)),
  near(stiefel_interpolate(arc, days, 0.25), on_circle(0.025)),
  near(predict(line, newdata = data.frame(other = 1, day = morning)), on_circle(0.025)),
  identical(
    stiefel_regress(circle, start + 0:3, bandwidth = 4 * six_hours)$r_squared,
    stiefel_regress(circle, start + 0:3, bandwidth = 1)$r_squared
  ),
  says(predict(line, six_hours), "at must hold dates"),
  says(stiefel_interpolate(arc, 0:2, six_hours / 6), "must hold plain numbers"),
  says(stiefel_regress(arc, days, bandwidth = NaN), "bandwidth")
)

# Fits answer what R's models do.
bent <- stiefel_regress(circle, 1:4)
straight <- lm(angles ~ seq(4))
stopifnot(
  near(fitted(bent), simplify2array(lapply(fitted(straight), on_circle)), 1e-8),
  identical(dimnames(fitted(bent))[[3]], names(angles)), near(predict(bent), fitted(bent)),
  near(residuals(bent), abs(residuals(straight)), 1e-8),
  near(stiefel_norm(coef(bent)$base, coef(bent)$directions), coef(straight)[[2]], 1e-8),
  near(fitted(model), simplify2array(circle)), identical(residuals(curve), double(3)),
  near(fitted(stiefel_cluster(circle, 2))[, , "a"], c(on_circle(0.2))),
  near(stiefel_cluster(circle, 2, weights = c(3, 0, 1, 1))$centers[, , 1], c(on_circle(0.1))),
  says(coef(curve), "no coefficients")
)

# Numbers reach Java whatever the decimal mark, and tables are taken as read.csv leaves them.
marks <- options(OutDec = ",")
stopifnot(near(stiefel_distance(turn(0), turn(1), metric = 0.8), sqrt(1.6)))
options(marks)
rows <- data.frame(id = c("p", "q"), rbind(c(t(turn(0.2))), c(t(turn(0.6)))))
by_columns <- stats::setNames(as.data.frame(rbind(c(turn(0.2)), c(turn(0.6)))), paste0("R", 1:3, rep(1:3, each = 3)))
stopifnot(
  near(stiefel_distance(read.csv(text = "(0.6+0j)\n0.8j", header = FALSE), c(0.6, 0.8i)), 0),
  near(stiefel_mean(rows, shape = c(3, 3)), turn(0.4)), near(stiefel_mean(by_columns, shape = c(3, 3)), turn(0.4)),
  identical(names(stiefel_distance(turn(0), rows, shape = c(3, 3))), c("p", "q")),
  says(stiefel_mean(rows), "shape = c(n, p)"), says(stiefel_mean(rows[rep(1:2, 9), -1]), "shape = c(n, p)")
)

set.seed(1)
drawn <- stiefel_random(4, 2)
set.seed(1)
stopifnot(identical(stiefel_random(4, 2), drawn), !identical(stiefel_random(4, 2), drawn))

# Notes and faults name R's remedies, and the user's call.
flipped <- x %*% diag(c(-1, 1))
doubt <- caught(stiefel_distance(x, flipped))
failed <- caught(suppressWarnings(stiefel_distance(diag(2), list(diag(2), diag(c(1, -1))))))
stopifnot(
  identical(doubt$symptom, "FLIPPED_SIGNS"), identical(doubt$call, quote(stiefel_distance(x, flipped))),
  says(stiefel_distance(x, flipped), 'align = "signs"'),
  identical(caught(stiefel_norm(x, stiefel_log(x, t(x))))$call, quote(stiefel_log(x, t(x)))),
  says(stiefel_distance(t(x), t(x)), "t(x)"),
  says(stiefel_mean(list(x, 2 * x)), "frames, matrix 2"),
  says(stiefel_mean(list(x, x[, 1])), "frames[[2]]"),
  says(stiefel_mean(list()), "frames must be"),
  says(stiefel_distance(x, replace(x, 1, NA)), "y: "),
  says(stiefel_distance(x, x, alignment = "signs"), "no option alignment"),
  says(stiefel_distance(x, x, "signs"), "needs its name"),
  says(stiefel_interpolate(circle, angles, 2), "extrapolate = TRUE"),
  inherits(failed, "stiefel_geodesic_error"), identical(failed$result, c(0, NaN)), names(failed$failures) == "2"
)

# R goes on with its own work.
a <- diag(500) + 1 / outer(1:500, 1:500, "+")
stopifnot(near(solve(a) %*% a, diag(500)), inherits(caught((function() Recall())()), "error"))

# A study: names are matched, strata are respected, and text becomes indicators.
visits <- lapply(c(a = 0, b = 0.1, c = 0.5, d = 0.62, e = 1, f = 1.09), on_circle)
sheet <- data.frame(row.names = names(visits), visit = c("one", "two"), subject = rep(1:3, each = 2))[6:1, ]
named <- function(column) stats::setNames(sheet[[column]], rownames(sheet))
by_visit <- suppressMessages(stiefel_regress(visits, sheet["visit"], test = TRUE, strata = named("subject")))
stopifnot(
  says(stiefel_mean(circle, c(d = 3, c = 0, b = 0, a = 1)), "order of weights"),
  near(suppressMessages(stiefel_mean(circle, c(d = 3, c = 0, b = 0, a = 1))), on_circle(0.9)),
  says(stiefel_mean(circle, c(e = 3, c = 0, b = 0, a = 1)), "no entry named 'd'"),
  suppressMessages(stiefel_anova(visits, named("visit"), strata = named("subject")))$p.value < 0.1,
  suppressMessages(stiefel_anova(visits, named("visit"), adjust = sheet["subject"]))$statistic > 100,
  by_visit$p_values[["visit"]] < 0.1, stiefel_anova(visits, rep(1:2, 3))$p.value > 0.5,
  near(predict(by_visit, data.frame(visit = "one")), on_circle(0.5)),
  near(fitted(by_visit)[, , "a"], c(on_circle(0.5)))
)

# One pair of bare matrices takes a shorter way.
x <- stiefel_random(5, 2, seed = 1)
v <- stiefel_project(x, stiefel_random(5, 2, seed = 2)) / 4
stopifnot(
  near(stiefel_log(x, stiefel_exp(x, v)), v),
  near(stiefel_retract(x, v, "qr"), stiefel_retract(list(x), v, "qr")[, , 1]),
  near(stiefel_distance(x, stiefel_exp(x, v, metric = "euclidean"), metric = "euclidean"), sqrt(sum(v^2)))
)

# Brockett's cost has the eigenvalues as its least, and Procrustes' the polar factor.
a <- crossprod(matrix(sin((1:36)^2), 6)) + 1i * (upper.tri(diag(6)) - lower.tri(diag(6)))
weighted <- function(x) a %*% x %*% diag(2:1)
brockett <- function(x) sum(Conj(x) * weighted(x))
slope <- function(x) 2 * weighted(x)
start <- stiefel_random(6, 2, seed = 1, complex = TRUE)
least <- sum(eigen(a)$values[6:5] * 2:1)
targets <- list(one = Re(a[, 1:3]), two = a[1:3, 1:2])
both <- stiefel_minimize(
  function(x) sum(Mod(unlist(x) - unlist(targets))^2), list(one = diag(6)[, 1:3], two = diag(3)[, 1:2] + 0i),
  function(x) Map(function(one, target) 2 * (one - target), x, targets),
  gtol = 1e-11
)
mine <- simpleCondition("mine")
stopifnot(
  near(stiefel_minimize(brockett, start, slope, align = "phases")$cost, least),
  near(stiefel_minimize(brockett, start, slope, function(x, v) slope(v), function(x, g) g, starts = 2)$cost, least),
  both$converged, near(both$x$two, stiefel_nearest_frame(targets$two)),
  stiefel_minimize(brockett, start, slope, callback = function(x) TRUE)$reason == "CALLBACK",
  stiefel_minimize(brockett, start, function(x) -slope(x))$reason == "WRONG_GRADIENT",
  near(stiefel_check_gradient(brockett, start, weighted), 0.5, 1e-3),
  identical(caught(stiefel_minimize(function(x) stop(mine), start, slope)), mine),
  says(stiefel_minimize(brockett, start, function(x) 1), "shape")
)

bases <- list(cold = diag(2), hot = cbind(c(0, 1), c(-1, 0)))
operators <- list(hot = diag(c(7, 3)), cold = diag(c(1, 5)))
curve <- stiefel_interpolant(bases, 0:1, align = "modes")
saved <- unserialize(serialize(stiefel_regress(bases, 0:1, align = "modes"), NULL))
stopifnot(
  near(bases$hot %*% stiefel_change(bases$cold, bases$hot, "modes"), diag(2)),
  near(stiefel_track(bases)$frames[, , "hot"], diag(2)),
  near(suppressMessages(stiefel_operators(curve, operators))(0.5), diag(c(2, 6))),
  near(stiefel_coefficients(curve, cbind(1:2, c(2, -1)))(0.5), cbind(1:2)),
  near(predict(saved, 0.5) %*% stiefel_coefficients(saved, cbind(1:2, c(2, -1)))(0.5), cbind(1:2)),
  says(stiefel_operators(curve, list(diag(3), diag(3)))(0.5), "must be 2"),
  near(stiefel_match(c(3, 4), c(2, 0))$mac, matrix(0.36))
)

# A covariate keeps its kind, and a velocity over durations is per second.
spin <- stiefel_interpolant(lapply(0:2, turn), as.difftime(0:2, units = "mins"))
ticks <- c("2025-03-01T10:00:00", "2025-03-01T10:00:02", "2025-03-01T10:00:04")
by_text <- stiefel_regress(arc, c("2024-02-01", "2024-02-03", "2024-02-05"))
pushes <- lapply(0:2, function(angle) stiefel_log(turn(angle), turn(angle + 1 / 60)))
stopifnot(
  near(predict(reloaded(spin), 0.5, "angular_velocity"), rbind(c(0, 0, 1 / 60))), spin$units == "second",
  near(stiefel_norm(turn(0), predict(spin, 0, "velocity")), 1 / 60),
  near(stiefel_interpolate(lapply(0:2, turn), as.difftime(0:2, units = "mins"), 0.3, velocities = pushes), turn(0.3)),
  near(predict(stiefel_interpolant(lapply(0:2, turn), ticks), ticks[2], "angular_velocity"), rbind(c(0, 0, 0.5))),
  near(by_text$rates, 0.05), by_text$units == "day", near(predict(by_text, "2024-02-02"), on_circle(0.05)),
  near(predict(stiefel_regress(arc, data.frame(t = 1:3, site = "a")), data.frame(t = 2, site = "a")), on_circle(0.1))
)

# A saved fit holds its levels and its model.
arms <- rep(c("control", "Treated"), 2)
saved <- serialize(stiefel_regress(lapply(c(0, 1, 0.1, 1.1), on_circle), arms), NULL)
scattered <- suppressWarnings(stiefel_regress(stiefel_random(4, 2, 6, seed = 1), 1:6, bandwidth = 2))
collation <- Sys.getlocale("LC_COLLATE")
invisible(Sys.setlocale("LC_COLLATE", "C"))
stopifnot(
  near(predict(unserialize(saved), "control"), on_circle(0.05)),
  near(predict(reloaded(scattered), c(1.4, 5)), predict(scattered, c(1.4, 5)), 1e-7),
  near(predict(reloaded(stiefel_geodesic(circle$a, circle$d)), 0.5), on_circle(0.6))
)
invisible(Sys.setlocale("LC_COLLATE", collation))

# A search turns complex with its gradient, and keeps or chooses a determinant.
mirror <- diag(c(2, 1, -0.5))
to_mirror <- function(...) stiefel_minimize(function(x) -sum(x * mirror), turn(1), function(x) -mirror, ...)$cost
stopifnot(
  near(stiefel_minimize(brockett, diag(6)[, 1:2], slope)$cost, least),
  near(to_mirror(starts = 4), -2.5), near(to_mirror(determinant = "any"), -3.5),
  near(stiefel_nearest_frame(mirror, determinant = 1), diag(3))
)
