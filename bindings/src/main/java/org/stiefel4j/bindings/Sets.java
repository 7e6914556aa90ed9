package org.stiefel4j.bindings;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import org.stiefel4j.Center;
import org.stiefel4j.Conventions;
import org.stiefel4j.DistanceMatrix;
import org.stiefel4j.FittedBasis;
import org.stiefel4j.Frame;
import org.stiefel4j.FrameIndex;
import org.stiefel4j.Interpolant;
import org.stiefel4j.Interpolation;
import org.stiefel4j.Neighbors;
import org.stiefel4j.Note;
import org.stiefel4j.Observations;
import org.stiefel4j.Regression;
import org.stiefel4j.Scheme;
import org.stiefel4j.SpanMeasure;
import org.stiefel4j.Statistics;
import org.stiefel4j.Study;
import org.stiefel4j.Tangent;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/** The statistics of the frames in one stack. */
public record Sets(Session session, Stack given) {

  private Reply run(BiFunction<Statistics, List<Frame>, Description> operation) {
    return session.describe(call -> operation.apply(call.statistics(), call.collection(given)));
  }

  private Reply against(Stack others, Comparing operation) {
    return session.run(
        call -> {
          List<Frame> rows = call.frames(given);
          List<Frame> columns = others.count() == 0 ? List.of() : call.frames(others);
          operation.on(call.statistics(), rows, columns, call.reply());
          List<Frame> all = columns.isEmpty() ? rows : Lists.concat(rows, columns);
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
          for (DistanceMatrix.Failure one : found.failures()) {
            reply.line("failure", one.row() + "," + one.column(), one.reason());
          }
          reply.put("distances", found.matrix());
          reply.notes(Note.onUnprovedPairs(found.unprovedPairs()));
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
          int count = Call.count(k, "neighbours");
          Neighbors found =
              columns.isEmpty()
                  ? statistics.nearestNeighbors(rows, count)
                  : statistics.nearestNeighbors(rows, columns, count);
          reply.put(Description.of(found));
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
    Function<Call, FrameIndex> index = call -> call.statistics().index(call.collection(given));
    return session.run(call -> call.reply().fitting(new FittedIndex(session, index.apply(call))));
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
    return session.describe(
        call -> {
          List<Frame> frames = call.collection(given);
          Statistics own = call.statistics();
          own = start.count() == 0 ? own : own.withStart(call.frames(start).get(0));
          double[] shares = weightsOf(weights);
          return describe.apply(median ? own.median(frames, shares) : own.mean(frames, shares));
        });
  }

  private static double[] numbersOf(Stack stack) {
    return stack.count() == 0 ? new double[0] : stack.numbers().toRowMajor();
  }

  private double[] weightsOf(Stack weights) {
    return weights.count() > 0
        ? numbersOf(weights)
        : DoubleStream.generate(() -> 1).limit(given.count()).toArray();
  }

  /** Describes the mean with its confidence ball. */
  public Reply confidence(double level, Stack weights, double replicates, String seed) {
    return run(
        (statistics, frames) -> {
          int count = Call.count(replicates, "replicates");
          return Description.of(
              statistics.confidence(frames, weightsOf(weights), level, count, Call.seed(seed)));
        });
  }

  /** Describes the principal components. */
  public Reply pca(double count) {
    return run((own, frames) -> Description.of(own.pca(frames, Call.count(count, "components"))));
  }

  /** Describes the clusters of k-means. */
  public Reply kMeans(double k, Stack weights, String seed) {
    return run(
        (statistics, frames) -> {
          int count = Call.count(k, "clusters");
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
          Study plain = study(strata, permutations, seed);
          Study study = adjust.count() == 0 ? plain : plain.adjustedFor(adjust.numbers());
          return Description.of(statistics.anova(frames, lines(groups), study));
        });
  }

  /** Describes the tests of covariates, each of which has so many consecutive columns. */
  public Reply testCovariates(
      Stack times, Stack widths, String strata, double permutations, String seed) {
    return session.describe(
        call -> {
          MatrixBuffer all = times.numbers().toBuffer();
          List<Matrix> terms = new ArrayList<>();
          int left = 0;
          for (double width : numbersOf(widths)) {
            terms.add(all.block(0, left, all.rows(), (int) width).toMatrix());
            left += (int) width;
          }
          Study study = study(strata, permutations, seed);
          return Description.ofTerms(call.statistics().terms(terms, call.frames(given), study));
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
    return session.describe(
        call -> {
          Study study = study(strata, replicates, seed);
          Observations plain = call.statistics().observations(given.get(0)).withStudy(study);
          Observations table = scale ? plain.scaled() : plain;
          int axes = Call.count(count, "axes");
          return groups.isEmpty()
              ? Description.of(table.principalAxes(axes, level))
              : Description.of(table.compareAxes(lines(groups), axes, level));
        });
  }

  private static Study study(String strata, double count, String seed) {
    Study study =
        Study.independent().withShuffles(Call.count(count, "permutations"), Call.seed(seed));
    return strata.isEmpty() ? study : study.withStrata(lines(strata));
  }

  private static List<String> lines(String text) {
    return List.of(text.split("\n", -1));
  }

  private Interpolation samples(
      Call call, Stack times, String scheme, Stack velocities, String axes) {
    List<Frame> frames = call.samples(given, times);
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
    return session.describe(
        call -> {
          Interpolation samples = samples(call, times, scheme, velocities, axes);
          Interpolant curve = samples.withLengthScales(numbersOf(scales)).fit();
          fitting(call, extrapolate ? curve.extrapolating() : curve);
          return Description.of(curve);
        });
  }

  /** Describes how well each sample is predicted by the others. */
  public Reply crossValidate(Stack times, String scheme, Stack velocities, String axes) {
    return session.describe(
        call -> Description.of(samples(call, times, scheme, velocities, axes).crossValidate()));
  }

  /** Describes the frames, each aligned to the one before it. */
  public Reply track() {
    return session.describe(call -> Description.of(call.statistics().track(call.frames(given))));
  }

  /**
   * Fits a {@link FittedCurve} by least squares, locally if there are bandwidths or they are to be
   * chosen.
   */
  public Reply regress(Stack times, Stack bandwidths, boolean chooses) {
    return session.describe(
        call -> {
          List<Frame> frames = call.samples(given, times);
          Regression fit =
              bandwidths.count() == 0 && !chooses
                  ? call.statistics().regress(times.numbers(), frames)
                  : call.statistics().smooth(times.numbers(), frames, numbersOf(bandwidths));
          fitting(call, fit);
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
          int each = directions.count() / at.size();
          List<Tangent> slopes =
              call.each(directions.count(), j -> call.tangent(at.get(j / each), directions, j));
          Statistics own = call.statistics();
          List<Frame> frames = call.frames(given);
          fitting(
              call,
              bandwidths.count() == 0
                  ? own.storedRegression(times.numbers(), frames, numbersOf(origin), slopes)
                  : own.storedSmoothing(times.numbers(), frames, numbersOf(bandwidths), slopes));
        });
  }

  /** Makes the {@link FittedCurve} of a local regression that was saved without its model. */
  public Reply pointwiseRegression(Stack times, double width, boolean restarts) {
    return session.run(
        call -> {
          Statistics own = call.statistics();
          fitting(call, own.storedRegression(times.numbers(), call.frames(given), width, restarts));
        });
  }

  private void fitting(Call call, FittedBasis fit) {
    call.reply().fitting(new FittedCurve(session, fit));
  }
}
