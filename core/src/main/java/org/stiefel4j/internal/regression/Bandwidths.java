package org.stiefel4j.internal.regression;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.interpolation.Sites;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Matrix;

/**
 * Chooses the bandwidths of a local regression by cross-validation, as one multiple of each
 * covariate's standard deviation.
 */
public final class Bandwidths {
  private static final int MOST_HELD_OUT = 1000;
  private static final double RUNG = Math.sqrt(2);

  /** At this many standard deviations, a fit is all but global. */
  private static final double WIDEST = 4;

  /** The climb ends once the error is this many times its least. */
  private static final double RISE = 1.15;

  private final Space space;
  private final double[][] rows;
  private final List<Matrix> frames;
  private final Windows windows;

  /** The last fit around each sample, from which the next wider one descends. */
  private final @Nullable GeodesicModel[] models;

  private Bandwidths(Space space, Matrix covariates, List<Matrix> frames, double[] spreads) {
    this.space = space;
    this.frames = frames;
    rows = covariates.toRows();
    windows = new Windows(space, frames, covariates, spreads, false);
    models = new GeodesicModel[rows.length];
  }

  public static double[] chosen(Space space, Matrix covariates, List<Matrix> frames) {
    double[] spreads =
        Stream.of(covariates.transposed().toRows()).mapToDouble(Bandwidths::spread).toArray();
    double multiple = new Bandwidths(space, covariates, frames, spreads).climb();
    return Vectors.scale(spreads, multiple);
  }

  /**
   * Widens the windows rung by rung, and takes the least of the parabola through the best three.
   */
  private double climb() {
    List<Integer> held = Buffers.spreadOver(Sites.sorted(List.of(rows)), MOST_HELD_OUT);
    double first = Math.pow(rows.length, -1.0 / Math.max(1, windows.varying.length));
    List<Double> errors = new ArrayList<>();
    for (double next = first;
        next < WIDEST
            && (errors.isEmpty()
                || !(errors.get(errors.size() - 1) > RISE * Collections.min(errors)));
        next *= RUNG) {
      double multiple = next;
      IntFunction<Double> error = i -> squaredError(held.get(i), multiple);
      errors.add(space.sum(frames.get(0), held.size(), error, Double::sum));
    }
    int best = errors.indexOf(Collections.min(errors));
    if (errors.get(best).isInfinite()) {
      throw new IllegalArgumentException(
          "The samples are too few to choose a bandwidth by cross-validation.");
    }
    double before = best > 0 ? errors.get(best - 1) - errors.get(best) : Double.NaN;
    double after = best + 1 < errors.size() ? errors.get(best + 1) - errors.get(best) : Double.NaN;
    double shift = (before - after) / (before + after) / 2;
    return first * Math.pow(RUNG, best + (Double.isNaN(shift) ? 0 : shift));
  }

  /** It is infinite where the others determine no fit. */
  private double squaredError(int sample, double multiple) {
    LeastSquares fits = windows.fits(windows.without(sample, multiple));
    if (fits == null) {
      return Double.POSITIVE_INFINITY;
    }
    GeodesicModel last = models[sample];
    GeodesicModel model = last == null ? fits.search(frames.get(sample)).model() : fits.from(last);
    models[sample] = model;
    return Math.pow(space.length(new Pair(model.at(space, rows[sample]), frames.get(sample))), 2);
  }

  /** A covariate that is constant may have any bandwidth. */
  private static double spread(double[] values) {
    double mean = Arrays.stream(values).map(value -> value - values[0]).average().orElseThrow();
    DoubleStream squares =
        Arrays.stream(values).map(value -> Math.pow(value - values[0] - mean, 2));
    double spread = Math.sqrt(squares.average().orElseThrow());
    return spread > 0 ? spread : 1;
  }
}
