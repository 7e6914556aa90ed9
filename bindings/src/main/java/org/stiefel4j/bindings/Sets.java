package org.stiefel4j.bindings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Center;
import org.stiefel4j.Conventions;
import org.stiefel4j.DistanceMatrix;
import org.stiefel4j.FittedBasis;
import org.stiefel4j.Frame;
import org.stiefel4j.Interpolant;
import org.stiefel4j.Interpolation;
import org.stiefel4j.Note;
import org.stiefel4j.Observations;
import org.stiefel4j.Regression;
import org.stiefel4j.Scheme;
import org.stiefel4j.SpanMeasure;
import org.stiefel4j.Statistics;
import org.stiefel4j.Study;
import org.stiefel4j.Tangent;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/** The statistics of the frames in one stack. */
public final class Sets {
  private final Session session;
  private final Stack given;

  /** Takes the options and the frames. */
  public Sets(Session session, Stack frames) {
    this.session = session;
    given = frames;
  }

  /** Takes rows of parameters, in whose order the frames are compared, or null to keep theirs. */
  private Reply run(@Nullable Stack times, BiFunction<Call, List<Frame>, Description> operation) {
    return session.run(
        call -> {
          List<Frame> frames = call.frames(given);
          call.reply()
              .notes(
                  times == null
                      ? Note.onNeighbors(call.stiefel(), frames)
                      : Note.onNeighbors(call.stiefel(), frames, times.numbers()));
          call.reply().put(operation.apply(call, frames));
        });
  }

  private Reply run(BiFunction<Statistics, List<Frame>, Description> operation) {
    return run(null, (call, frames) -> operation.apply(call.statistics(), frames));
  }

  private Reply against(Stack others, Comparing operation) {
    return session.run(
        call -> {
          List<Frame> rows = call.frames(given);
          List<Frame> columns = others.count() == 0 ? List.of() : call.frames(others);
          operation.on(call.statistics(), rows, columns, call.reply());
          List<Frame> all =
              columns.isEmpty() ? rows : Stream.concat(rows.stream(), columns.stream()).toList();
          call.reply().notes(Note.onNeighbors(call.stiefel(), all));
        });
  }

  private interface Comparing {
    void on(Statistics statistics, List<Frame> rows, List<Frame> columns, Reply reply);
  }

  /** Gives the table of {@code distances}, within the stack unless there are others. */
  public Reply pairwise(Stack others) {
    return against(
        others,
        (statistics, rows, columns, reply) -> {
          DistanceMatrix found =
              columns.isEmpty() ? statistics.pairwise(rows) : statistics.pairwise(rows, columns);
          found
              .failures()
              .forEach(one -> reply.line("failure", one.row() + "," + one.column(), one.reason()));
          reply.put("distances", found.matrix()).notes(Note.onUnprovedPairs(found.unprovedPairs()));
        });
  }

  /** Gives the same table for a measure of spans, by its name. */
  public Reply compareSpans(Stack others, String measure) {
    return session.give(
        "distances",
        call -> {
          List<Frame> rows = call.frames(given);
          List<Frame> columns = others.count() == 0 ? rows : call.frames(others);
          return call.statistics().pairwise(rows, columns, SpanMeasure.named(measure));
        });
  }

  /** Describes each frame's k nearest. */
  public Reply neighbors(double k, Stack others) {
    return against(
        others,
        (statistics, rows, columns, reply) -> {
          int count = Call.whole(k, "The number of neighbours");
          reply.put(
              Description.of(
                  columns.isEmpty()
                      ? statistics.nearestNeighbors(rows, count)
                      : statistics.nearestNeighbors(rows, columns, count)));
        });
  }

  /** Draws so many {@code frames} around the one in the stack. */
  public Reply scatter(double spread, double count, String seed) {
    return session.give(
        "frames",
        call -> {
          Conventions.between(given.count(), 1, 1, "The number of frames to draw around");
          Frame center = call.frames(given).get(0);
          return call.stiefel()
              .randomFrames(center, spread, Call.whole(count, "The count"), Call.seed(seed));
        });
  }

  /** Fits a {@link FittedIndex} of the frames. */
  public Reply index() {
    return session.run(
        call -> {
          List<Frame> frames = call.frames(given);
          call.reply()
              .notes(Note.onNeighbors(call.stiefel(), frames))
              .fitting(new FittedIndex(session, call.statistics().index(frames)));
        });
  }

  /** Describes the mean or the median. A caller who asks for the report gets no notes on it. */
  public Reply center(boolean median, Stack weights, Stack start, boolean report) {
    Function<Center, Description> bare =
        found -> new Description(Description.of(found).values(), List.of(), Map.of());
    return center(median, weights, start, report ? bare : Description::of);
  }

  /** Gives only its {@code frame} and the notes, which spares finding a lower bound. */
  public Reply centerFrame(boolean median, Stack weights, Stack start) {
    return center(median, weights, start, Description::ofFrame);
  }

  private Reply center(
      boolean median, Stack weights, Stack start, Function<Center, Description> describe) {
    return run(
        null,
        (call, frames) -> {
          Statistics own =
              start.count() == 0
                  ? call.statistics()
                  : call.statistics().withStart(call.frames(start).get(0));
          return describe.apply(
              median
                  ? own.median(frames, weightsOf(weights))
                  : own.mean(frames, weightsOf(weights)));
        });
  }

  private static double[] numbersOf(Stack stack) {
    return stack.count() == 0 ? new double[0] : stack.numbers().toRowMajor();
  }

  private double[] weightsOf(Stack weights) {
    double[] ones = new double[given.count()];
    Arrays.fill(ones, 1);
    return weights.count() == 0 ? ones : weights.numbers().toRowMajor();
  }

  /** Describes the mean with its confidence ball. */
  public Reply confidence(double level, Stack weights, double replicates, String seed) {
    return run(
        (statistics, frames) -> {
          int count = Call.whole(replicates, "The number of replicates");
          return Description.of(
              statistics.confidence(frames, weightsOf(weights), level, count, Call.seed(seed)));
        });
  }

  /** Describes the principal components. */
  public Reply pca(double components) {
    return run(
        (statistics, frames) ->
            Description.of(
                statistics.pca(frames, Call.whole(components, "The number of components"))));
  }

  /** Describes the clusters of k-means. */
  public Reply kMeans(double k, Stack weights, String seed) {
    return run(
        (statistics, frames) -> {
          int count = Call.whole(k, "The number of clusters");
          return Description.of(
              statistics.kMeans(frames, weightsOf(weights), count, Call.seed(seed)));
        });
  }

  /** Describes the clusters around the modes of a density. */
  public Reply meanShift(double bandwidth) {
    return run((statistics, frames) -> Description.of(statistics.meanShift(frames, bandwidth)));
  }

  /** Takes the groups, and any strata, as a label a line, and any covariates to adjust for. */
  public Reply anova(String groups, String strata, Stack adjust, double permutations, String seed) {
    return run(
        (statistics, frames) -> {
          Study study = study(strata, permutations, seed);
          return Description.of(
              statistics.anova(
                  frames,
                  lines(groups),
                  adjust.count() == 0 ? study : study.adjustedFor(adjust.numbers())));
        });
  }

  /** Describes the tests of covariates, each of which has so many consecutive columns. */
  public Reply testCovariates(
      Stack times, Stack widths, String strata, double permutations, String seed) {
    return session.run(
        call -> {
          MatrixBuffer all = times.numbers().toBuffer();
          List<Matrix> terms = new ArrayList<>();
          int left = 0;
          for (double width : widths.numbers().toRowMajor()) {
            terms.add(all.block(0, left, all.rows(), (int) width).toMatrix());
            left += (int) width;
          }
          call.reply()
              .put(
                  Description.ofTerms(
                      call.statistics()
                          .terms(terms, call.frames(given), study(strata, permutations, seed))));
        });
  }

  /**
   * Takes the one matrix as observations in rows, and describes their axes, or with groups their
   * comparison.
   */
  public Reply axes(
      double count,
      String groups,
      boolean scale,
      double level,
      String strata,
      double replicates,
      String seed) {
    return session.run(
        call -> {
          Observations plain =
              call.statistics()
                  .observations(given.get(0))
                  .withStudy(study(strata, replicates, seed));
          Observations table = scale ? plain.scaled() : plain;
          int axes = Call.whole(count, "The number of axes");
          call.reply()
              .put(
                  groups.isEmpty()
                      ? Description.of(table.principalAxes(axes, level))
                      : Description.of(table.compareAxes(lines(groups), axes, level)));
        });
  }

  private static Study study(String strata, double permutations, String seed) {
    Study study =
        Study.independent()
            .withShuffles(Call.whole(permutations, "The number of permutations"), Call.seed(seed));
    return strata.isEmpty() ? study : study.withStrata(lines(strata));
  }

  private static List<String> lines(String text) {
    return List.of(text.split("\n", -1));
  }

  private static Interpolation samples(
      Call call, List<Frame> frames, Stack times, String scheme, Stack velocities, String axes) {
    Interpolation samples = call.statistics().interpolation(times.numbers(), frames);
    if (!axes.isEmpty()) {
      if (!axes.matches("body|space")) {
        throw new IllegalArgumentException(
            "axes must say whether the angular velocities are in the axes of the 'body', as a"
                + " gyroscope's are, or of 'space'.");
      }
      samples = samples.withAngularVelocities(velocities.numbers(), axes.equals("body"));
    } else if (velocities.count() > 0) {
      IntFunction<Tangent> each = i -> call.tangent(frames.get(i % frames.size()), velocities, i);
      samples = samples.withVelocities(call.each(velocities.count(), each));
    }
    return scheme.isEmpty() ? samples : samples.withScheme(Scheme.named(scheme));
  }

  /**
   * Fits a {@link FittedCurve} through the frames; an empty scheme is the default one. If their
   * axes are named, the velocities are rows of angular ones.
   */
  public Reply interpolant(
      Stack times,
      String scheme,
      Stack velocities,
      String axes,
      boolean extrapolate,
      Stack scales) {
    return run(
        times,
        (call, frames) -> {
          Interpolant bounded =
              samples(call, frames, times, scheme, velocities, axes)
                  .withLengthScales(numbersOf(scales))
                  .fit();
          Interpolant curve = extrapolate ? bounded.extrapolating() : bounded;
          call.reply().fitting(new FittedCurve(session, curve));
          return Description.of(curve);
        });
  }

  /** Describes how well each sample is predicted by the others. */
  public Reply crossValidate(Stack times, String scheme, Stack velocities, String axes) {
    return run(
        times,
        (call, frames) ->
            Description.of(samples(call, frames, times, scheme, velocities, axes).crossValidate()));
  }

  /** Describes the frames, each aligned to the one before it. */
  public Reply track() {
    return session.run(
        call -> call.reply().put(Description.of(call.statistics().track(call.frames(given)))));
  }

  /**
   * Fits a {@link FittedCurve} by least squares, locally if there are bandwidths or they are to be
   * chosen.
   */
  public Reply regress(Stack times, Stack bandwidths, boolean chooses) {
    return run(
        times,
        (call, frames) -> {
          Regression fit =
              bandwidths.count() == 0 && !chooses
                  ? call.statistics().regress(times.numbers(), frames)
                  : call.statistics().smooth(times.numbers(), frames, numbersOf(bandwidths));
          call.reply().fitting(new FittedCurve(session, fit));
          return Description.of(fit, call.stiefel());
        });
  }

  /**
   * Makes the {@link FittedCurve} of a regression again, from what was saved of it: a base for each
   * of its models, with their directions in turn. A local fit has a bandwidth in place of an
   * origin.
   */
  public Reply storedRegression(
      Stack times, Stack bandwidths, Stack origin, Stack bases, Stack directions) {
    return session.run(
        call -> {
          List<Frame> at = call.frames(bases);
          List<Tangent> slopes =
              call.each(
                  directions.count(),
                  j -> call.tangent(at.get(j / (directions.count() / at.size())), directions, j));
          Statistics own = call.statistics();
          FittedBasis fit =
              bandwidths.count() == 0
                  ? own.storedRegression(
                      times.numbers(), call.frames(given), origin.numbers().toRowMajor(), slopes)
                  : own.storedSmoothing(
                      times.numbers(), call.frames(given), numbersOf(bandwidths), slopes);
          call.reply().fitting(new FittedCurve(session, fit));
        });
  }

  /** Makes the {@link FittedCurve} of a local regression that was saved without its model. */
  public Reply pointwiseRegression(Stack times, double bandwidth, boolean restarts) {
    return session.run(
        call ->
            call.reply()
                .fitting(
                    new FittedCurve(
                        session,
                        call.statistics()
                            .storedRegression(
                                times.numbers(), call.frames(given), bandwidth, restarts))));
  }
}
