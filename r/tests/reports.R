library(stiefel4j)

near <- function(a, b, within = 1e-6) length(a) == length(b) && max(Mod(a - b)) < within
says <- function(expression, text) {
  grepl(text, conditionMessage(tryCatch(expression, condition = identity)), fixed = TRUE)
}
on_circle <- function(angle) cbind(c(cos(angle), sin(angle)))
turn <- function(angle) rbind(c(cos(angle), -sin(angle), 0), c(sin(angle), cos(angle), 0), c(0, 0, 1))
again <- function(fit) unserialize(serialize(fit, NULL))

# On a circle, a regression of frames is one of their angles.
set.seed(1)
study <- data.frame(age = runif(30, 20, 60), arm = factor(rep(c("a", "b", "c"), 10)))
study$angle <- 0.01 * study$age + 0.1 * (study$arm == "c") + rnorm(30, sd = 0.02)
frames <- lapply(study$angle, on_circle)
fit <- stiefel_regress(frames ~ age * arm, study, test = TRUE)
plain <- lm(angle ~ age * arm, study)
additive <- stiefel_regress(frames ~ age + arm, data = study)
wanted <- data.frame(age = 30, arm = "c")
stopifnot(
  identical(names(fit$rates), names(coef(plain))[-1]), near(fit$rates, abs(coef(plain)[-1])),
  near(predict(again(fit), newdata = wanted), on_circle(predict(plain, wanted))),
  identical(rownames(anova(fit)), c("age", "arm", "age:arm")), identical(anova(fit)$Df, c(1L, 2L, 2L)),
  near(summary(additive)$Terms$F, drop1(lm(angle ~ age + arm, study), test = "F")$`F value`[-1], 1e-3),
  identical(names(stiefel_regress(frames, study[1:2])$rates), c("age", "armb", "armc")),
  says(stiefel_regress(frames ~ age - 1, study), "intercept")
)

axes <- stiefel_principal_axes(iris[1:4], 2, scale = TRUE)
groups <- stiefel_compare_axes(iris, "Species", 1)
stopifnot(
  near(axes$variances, prcomp(iris[1:4], scale. = TRUE)$sdev[1:2]^2),
  near(stiefel_distance(axes$frame, prcomp(iris[1:4], scale. = TRUE, rank. = 2), align = "signs"), 0),
  identical(groups$groups, levels(iris$Species)), groups$p_value < 0.01,
  near(abs(groups$frames[, , "setosa"]), abs(prcomp(iris[1:50, 1:4])$rotation[, 1])),
  says(stiefel_principal_axes(iris, 2), "Species")
)

times <- 0:8 / 4
turns <- lapply(sin(times), turn)
kriging <- stiefel_interpolant(turns, times, "kriging")
gyroscope <- stiefel_interpolant(turns, times, angular_velocities = cbind(0, 0, cos(times)), axes = "body")
smooth <- stiefel_regress(turns, times, "auto")
grid <- expand.grid(speed = 0:3, load = 0:3)
surface <- stiefel_interpolant(lapply(sin(grid$speed / 2) + grid$load^2 / 20, on_circle), grid, "kriging")
stopifnot(
  identical(predict(again(kriging), 0.1, "error"), predict(kriging, 0.1, "error")),
  stiefel_distance(predict(kriging, 0.1), turn(sin(0.1))) < 2.5 * predict(kriging, 0.1, "error"),
  identical(names(stiefel_suggest(surface, 2)), names(grid)), !stiefel_suggest(kriging) %in% times,
  near(predict(gyroscope, 0.6), turn(sin(0.6)), 1e-4),
  near(predict(again(smooth), 1, "angular_velocity"), c(0, 0, cos(1)), 0.02),
  near(sqrt(mean(stiefel_distance(turn(0), stiefel_random(count = 4000, around = turn(0), spread = 0.1))^2)),
       0.1, 0.003)
)

results <- list(
  fit, smooth, axes, groups, kriging, gyroscope, surface, stiefel_geodesic(turn(0), turn(1)),
  stiefel_geodesic(turn(0), turns), stiefel_pca(stiefel_random(count = 20, around = turn(0), spread = 0.2)),
  stiefel_cluster(frames, 2), stiefel_center(turns), stiefel_confidence(turns), stiefel_anova(frames, study$arm),
  stiefel_match(turn(0), turn(0.5)), stiefel_neighbors(frames, 2), stiefel_track(turns),
  stiefel_cross_validate(turns, times),
  stiefel_minimize(function(x) x[1], on_circle(1), function(x) cbind(c(1, 0)))
)
grDevices::pdf(tempfile())
for (result in results) {
  shown <- capture.output(print(result), print(summary(result)))
  stopifnot(length(shown) > 2, length(shown) < 60, !any(startsWith(shown, "$")), nrow(as.data.frame(result)) > 0)
  stopifnot(identical(plot(result, main = "a title"), result))
}
plot(surface, suggest = 3)
plot(kriging, suggest = 2)
