package org.stiefel4j.bindings;

import java.util.Arrays;
import java.util.List;
import java.util.function.BiConsumer;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.stiefel4j.Anova;
import org.stiefel4j.Center;
import org.stiefel4j.Clustering;
import org.stiefel4j.Confidence;
import org.stiefel4j.CrossValidation;
import org.stiefel4j.DistanceMatrix;
import org.stiefel4j.Frame;
import org.stiefel4j.Interpolant;
import org.stiefel4j.Interpolation;
import org.stiefel4j.Neighbors;
import org.stiefel4j.Note;
import org.stiefel4j.Regression;
import org.stiefel4j.Scheme;
import org.stiefel4j.SpanMeasure;
import org.stiefel4j.Statistics;
import org.stiefel4j.TangentPca;
import org.stiefel4j.linalg.Matrix;

/** The statistics of the frames in one stack. */
public final class Sets {
  private final Session session;
  private final Stack given;

  /** Takes the options and the frames. */
  public Sets(Session session, Stack frames) {
    this.session = session;
    given = frames;
  }

  private Reply run(BiConsumer<Call, List<Frame>> operation) {
    return session.run(
        call -> {
          List<Frame> frames = call.frames(given);
          call.reply().notes(Note.onNeighbors(call.stiefel(), frames));
          operation.accept(call, frames);
        });
  }

  private Reply against(Stack others, Comparing operation) {
    return session.run(
        call -> {
          List<Frame> rows = call.frames(given);
          List<Frame> columns = others.count() == 0 ? List.of() : call.frames(others);
          operation.on(call, rows, columns);
          call.reply()
              .notes(
                  Note.onNeighbors(
                      call.stiefel(), Stream.concat(rows.stream(), columns.stream()).toList()));
        });
  }

  private interface Comparing {
    void on(Call call, List<Frame> rows, List<Frame> columns);
  }

  /** Gives the table of {@code distances}, within the stack unless there are others. */
  public Reply pairwise(Stack others) {
    return against(
        others,
        (call, rows, columns) -> {
          DistanceMatrix found =
              columns.isEmpty()
                  ? call.statistics().pairwise(rows)
                  : call.statistics().pairwise(rows, columns);
          found
              .failures()
              .forEach(
                  one ->
                      call.reply().line("failure", one.row() + "," + one.column(), one.reason()));
          call.reply()
              .table("distances", "real", found.matrix())
              .notes(Note.onUnprovedPairs(found.unprovedPairs()));
        });
  }

  /** Gives the same table for a measure of spans, by its name. */
  public Reply compareSpans(Stack others, String measure) {
    return session.run(
        call -> {
          List<Frame> rows = call.frames(given);
          call.reply()
              .table(
                  "distances",
                  "real",
                  call.statistics()
                      .pairwise(
                          rows,
                          others.count() == 0 ? rows : call.frames(others),
                          SpanMeasure.named(measure)));
        });
  }

  /** Gives the {@code indices} and {@code distances} of each frame's k nearest. */
  public Reply neighbors(double k, Stack others) {
    return against(
        others,
        (call, rows, columns) -> {
          int count = Call.whole(k, "The number of neighbours");
          Neighbors found =
              columns.isEmpty()
                  ? call.statistics().nearestNeighbors(rows, count)
                  : call.statistics().nearestNeighbors(rows, columns, count);
          call.reply()
              .table(
                  "indices",
                  "index",
                  Matrix.ofRows(
                      Stream.of(found.indices())
                          .map(row -> Arrays.stream(row).asDoubleStream().toArray())
                          .toArray(double[][]::new)))
              .table("distances", "real", found.distances())
              .notes(Note.onUnprovedPairs(found.unprovedPairs()));
        });
  }

  /**
   * Gives the mean or the median as {@code frame} and, if asked, its report, which may take a pass.
   */
  public Reply center(boolean median, Stack weights, Stack start, boolean report) {
    return run(
        (call, frames) -> {
          Statistics statistics =
              start.count() == 0
                  ? call.statistics()
                  : call.statistics().withStart(call.frames(start).get(0));
          Center center =
              median
                  ? statistics.median(frames, weightsOf(weights))
                  : statistics.mean(frames, weightsOf(weights));
          call.reply().frames("frame", List.of(center.frame()));
          if (!report) {
            call.reply().notes(Note.on(center));
            return;
          }
          call.reply()
              .number("variance", center.variance())
              .number("gradientNorm", center.gradientNorm())
              .count("iterations", center.iterations())
              .flag("scattered", center.isScattered())
              .count("unprovedLogarithms", center.unprovedLogarithms())
              .flag("provedLeast", center.provedLeast())
              .number("lowerBound", center.lowerBound())
              .flag("inDoubt", center.isInDoubt());
        });
  }

  private double[] weightsOf(Stack weights) {
    return weights.count() == 0
        ? DoubleStream.generate(() -> 1).limit(given.count()).toArray()
        : weights.numbers().toRowMajor();
  }

  /** Gives the {@code mean}, with the {@code radius} of its ball and the {@code columnRadii}. */
  public Reply confidence(double level, Stack weights, double replicates, String seed) {
    return run(
        (call, frames) -> {
          Confidence sure =
              call.statistics()
                  .confidence(
                      frames,
                      weightsOf(weights),
                      level,
                      Call.whole(replicates, "The number of replicates"),
                      Call.seed(seed));
          call.reply()
              .frames("mean", List.of(sure.center().frame()))
              .number("level", level)
              .number("radius", sure.radius())
              .numbers("columnRadii", sure.columnRadii())
              .notes(Note.on(sure.center()));
        });
  }

  /** Gives the {@code mean}, the {@code directions}, the {@code scores} and their variances. */
  public Reply pca(double components) {
    return run(
        (call, frames) -> {
          TangentPca pca =
              call.statistics().pca(frames, Call.whole(components, "The number of components"));
          call.reply()
              .frames("mean", List.of(pca.mean()))
              .tangents("directions", pca.directions())
              .table("scores", "real", pca.scores())
              .numbers("explainedVariance", pca.explainedVariance())
              .numbers("explainedVarianceRatio", pca.explainedVarianceRatio())
              .notes(Note.on(pca.center()));
        });
  }

  /** Gives the {@code centers}, with each frame's cluster in {@code labels} and its distance. */
  public Reply kMeans(double k, Stack weights, String seed) {
    return run(
        (call, frames) ->
            put(
                call,
                call.statistics()
                    .kMeans(
                        frames,
                        weightsOf(weights),
                        Call.whole(k, "The number of clusters"),
                        Call.seed(seed))));
  }

  /** Does the same with equal weights. */
  public Reply kMeans(double k, String seed) {
    return kMeans(k, new Stack("weights", 0, 0, 0, false), seed);
  }

  /** Gives the same for the modes of a density. */
  public Reply meanShift(double bandwidth) {
    return run((call, frames) -> put(call, call.statistics().meanShift(frames, bandwidth)));
  }

  private static void put(Call call, Clustering found) {
    call.reply()
        .frames("centers", found.centers())
        .indices("labels", found.assignments())
        .numbers("distances", found.distances())
        .number("sumOfSquares", found.sumOfSquares())
        .notes(Note.onUnprovedLogarithms(found.unprovedLogarithms()));
  }

  /**
   * Takes a number for each frame's group, and gives the {@code statistic} and its {@code pValue}.
   */
  public Reply anova(Stack groups, double permutations, String seed) {
    return run(
        (call, frames) -> {
          Anova test =
              call.statistics()
                  .anova(
                      frames,
                      Arrays.stream(groups.numbers().toRowMajor()).boxed().toList(),
                      Call.whole(permutations, "The number of permutations"),
                      Call.seed(seed));
          call.reply()
              .number("statistic", test.statistic())
              .number("pValue", test.pValue())
              .number("rSquared", test.rSquared())
              .count("permutations", test.permutations())
              .notes(Note.onUnprovedPairs(test.unprovedPairs()));
        });
  }

  /** Takes a row of parameters for each frame, and compares the frames in their order. */
  private Reply over(Stack times, BiConsumer<Call, List<Frame>> operation) {
    return session.run(
        call -> {
          List<Frame> frames = call.frames(given);
          double[][] rows = times.numbers().toRows();
          if (rows.length == frames.size()) {
            call.reply()
                .notes(
                    Note.onNeighbors(
                        call.stiefel(),
                        IntStream.range(0, rows.length)
                            .boxed()
                            .sorted((i, j) -> Arrays.compare(rows[i], rows[j]))
                            .map(frames::get)
                            .toList()));
          }
          operation.accept(call, frames);
        });
  }

  private static Interpolation samples(
      Call call, List<Frame> frames, Stack times, String scheme, Stack velocities) {
    Interpolation samples = call.statistics().interpolation(times.numbers(), frames);
    if (velocities.count() > 0) {
      samples =
          samples.withVelocities(
              call.each(
                  velocities.count(),
                  i -> call.tangent(frames.get(i % frames.size()), velocities, i)));
    }
    return scheme.isEmpty() ? samples : samples.withScheme(Scheme.named(scheme));
  }

  /** Fits a {@link FittedCurve} through the frames; an empty scheme is the default one. */
  public Reply interpolant(Stack times, String scheme, Stack velocities, boolean extrapolate) {
    return over(
        times,
        (call, frames) -> {
          Interpolant bounded = samples(call, frames, times, scheme, velocities).fit();
          Interpolant curve = extrapolate ? bounded.extrapolating() : bounded;
          call.reply()
              .fitting(new FittedCurve(session, curve::at, curve))
              .notes(Note.onUnprovedLogarithms(curve.unprovedLogarithms()));
        });
  }

  /** Gives the inner {@code samples}, their {@code errors}, and those of the {@code nearest}. */
  public Reply crossValidate(Stack times, String scheme, Stack velocities) {
    return over(
        times,
        (call, frames) -> {
          CrossValidation found = samples(call, frames, times, scheme, velocities).crossValidate();
          call.reply()
              .indices("samples", found.samples())
              .numbers("errors", found.errors())
              .numbers("nearest", found.nearest());
        });
  }

  /** Fits a {@link FittedCurve} by least squares, locally unless the bandwidth is NaN. */
  public Reply regress(Stack times, double bandwidth) {
    return over(
        times,
        (call, frames) -> {
          Regression fit =
              Double.isNaN(bandwidth)
                  ? call.statistics().regress(times.numbers(), frames)
                  : call.statistics().regress(times.numbers(), frames, bandwidth);
          call.reply()
              .fitting(new FittedCurve(session, fit::at, null))
              .number("sumOfSquares", fit.sumOfSquares())
              .number("rSquared", fit.rSquared())
              .numbers("residuals", fit.residuals())
              .notes(Note.onUnprovedLogarithms(fit.unprovedLogarithms()));
          if (Double.isNaN(bandwidth)) {
            call.reply()
                .numbers("origin", fit.origin())
                .frames("base", List.of(fit.directions().get(0).base()))
                .tangents("directions", fit.directions());
          }
        });
  }
}
