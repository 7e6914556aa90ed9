package org.stiefel4j.internal.regression;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.stiefel4j.internal.concurrent.Lazy;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.interpolation.Box;
import org.stiefel4j.internal.interpolation.Contribution;
import org.stiefel4j.internal.interpolation.Curve;
import org.stiefel4j.internal.log.Unsolved;
import org.stiefel4j.internal.minimize.Minimizer;
import org.stiefel4j.internal.minimize.Starts;
import org.stiefel4j.internal.minimize.Unsettled;
import org.stiefel4j.internal.regression.ModelCost.Misfit;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.internal.samples.TangentRows;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * Fits one model to weighted frames and their covariates.
 *
 * @param places gives each frame's place in the caller's list, of which these may be a window
 */
public record LeastSquares(
    Space space,
    double[][] covariates,
    int[] varying,
    List<Matrix> frames,
    Design design,
    IntUnaryOperator places,
    Runnable onUpdate) {
  /** A fit grows from at most this many samples, until enough of them agree. */
  private static final int MOST_SEEDS = 8;

  /** Each sample's distance from its prediction, and the votes of the least sure fit. */
  public record Residuals(double[] distances, long unproved, Starts.Votes votes) {}

  public record Best(GeodesicModel model, Residuals residuals) {}

  /** Weighs all the samples alike. A covariate that is constant is left out. */
  public static LeastSquares of(
      Space space, Matrix covariates, List<Matrix> frames, Runnable onUpdate) {
    double[][] rows = covariates.toRows();
    int[] varying = Box.around(covariates).varying();
    Design design = Design.of(space.algebra(), rows, varying, Vectors.filled(frames.size(), 1));
    if (design == null) {
      throw new IllegalArgumentException(
          "The covariates do not determine a fit: one at least must vary, and none may follow from"
              + " the others.");
    }
    return new LeastSquares(space, rows, varying, frames, design, place -> place, onUpdate);
  }

  /** Returns a model of these samples as a curve, which also carries what goes with them. */
  public Curve curveOf(GeodesicModel model) {
    IntFunction<Matrix> fitted = i -> model.at(space, covariates[i]);
    List<MatrixBuffer> changes =
        Lazy.list(frames.size(), i -> space.change(fitted.apply(i), frames.get(i)));
    return new Curve() {
      @Override
      public Matrix at(double[] point) {
        return model.at(space, point);
      }

      @Override
      public List<Contribution> shares(double[] point) {
        return LeastSquares.this.shares(point, changes);
      }

      @Override
      public List<MatrixBuffer> derivatives(double[] point) {
        return Lists.map(model.about(space, point).directions(), Matrix::toBuffer);
      }
    };
  }

  List<Contribution> shares(double[] point, List<MatrixBuffer> changes) {
    double[] weights = design.influence(space.algebra(), point);
    int[] at = Vectors.indices(weights.length, i -> places.applyAsInt(design.places()[i]));
    return Lists.tabulate(at.length, i -> new Contribution(at[i], weights[i], changes.get(at[i])));
  }

  /** Searches from a frame, and carries each residual back to the model's base. */
  public TangentRows residualsAtBase(Matrix start) {
    GeodesicModel model = search(start).model();
    IntFunction<MatrixBuffer> residual =
        i -> model.residualAtBase(space, covariates[i], frames.get(i));
    return TangentRows.of(space, model.base(), frames.size(), residual);
  }

  /** Descends from one model, and looks for no other. */
  GeodesicModel from(GeodesicModel start) {
    return design.modelOf(cost(design).descent(start, onUpdate).finish().point());
  }

  /**
   * Starts in the tangent space at a frame. If the samples are so far from it that they may wrap
   * around, further starts grow from a few neighbours, whose steps are short. Fits that wind round
   * between neighbours run a race of their own, whose winner must beat the other's by far.
   */
  public Best search(Matrix base) {
    return search(base, true);
  }

  /**
   * Fits as a local regression that was stored without its model was fitted, whose fits wind
   * freely.
   */
  GeodesicModel fromFrame(Matrix base, boolean restarts) {
    return restarts ? search(base, false).model() : from(cost(design).flatFit(base));
  }

  private ModelCost cost(Design some) {
    return new ModelCost(space, some, frames, places);
  }

  private Best search(Matrix base, boolean wary) {
    Aliasing aliasing = new Aliasing(space, design);
    Starts<Misfit> shown = new Starts<>(this::returns);
    Starts<Misfit> aliased = new Starts<>(this::returns);
    ModelCost flat = cost(design);
    shown.add(() -> flat.descent(flat.flatFit(base), onUpdate));
    boolean mayWrap = flat.reach() > space.uniqueRadius(base);
    for (int seed :
        mayWrap ? Buffers.spreadOver(design.heavySamples(), MOST_SEEDS) : List.<Integer>of()) {
      if (isSettled(shown) || isSettled(aliased)) {
        break;
      }
      try {
        Minimizer<Misfit> descent = grown(seed);
        Misfit rough = descent.run(Starts.ROUGH);
        (wary && aliasing.detour(rough) > 0 ? aliased : shown).add(() -> descent);
      } catch (Unsettled | Unsolved e) {
        shown.addFailure(e);
      }
    }
    ToDoubleFunction<Starts<Misfit>> penalised = race -> aliasing.penalisedCost(settled(race));
    boolean winds =
        aliased.votes().agreeing() > 0
            && (shown.votes().agreeing() == 0
                || penalised.applyAsDouble(aliased) < penalised.applyAsDouble(shown));
    Starts<Misfit> starts = winds ? aliased : shown;
    Misfit found = starts.best().finish();
    Starts.Votes votes = fitsEverySample(starts) ? Starts.Votes.ONE : starts.votes();
    return new Best(
        design.modelOf(found.point()), new Residuals(found.distances(), found.unproved(), votes));
  }

  private boolean isSettled(Starts<Misfit> starts) {
    return starts.votes().areEnough() || (starts.votes().agreeing() > 0 && fitsEverySample(starts));
  }

  /** Descends until the best fit's cost is known to a hundredth, or is only rounding. */
  private Misfit settled(Starts<Misfit> starts) {
    Predicate<Misfit> known = fit -> fit.cost() > 100 * Math.pow(fit.gradientNorm(), 2);
    return starts.best().run(space.tolerance(), known);
  }

  /** Tells whether the best fit has no residual, so that no other can beat it. */
  private boolean fitsEverySample(Starts<Misfit> starts) {
    return settled(starts).cost() < Math.pow(100 * space.tolerance(), 2);
  }

  /** Two fits are one if they leave each sample as far away, as nearly as their slopes can tell. */
  private boolean returns(Misfit found, Misfit known) {
    double error = found.fidelity().tolerance() + known.fidelity().tolerance();
    double blur = 3 * (found.gradientNorm() + known.gradientNorm()) + error;
    return Math.abs(found.cost() - known.cost()) <= blur * blur + found.noise(blur / 100)
        && space.lowerBound(found.point().get(0), known.point().get(0)) <= blur + 1e-6
        && found.gradientNorm() <= Starts.ROUGH / 10;
  }

  /** Fits the fewest samples around a seed that determine a model, and then twice as many. */
  private Minimizer<Misfit> grown(int seed) {
    double[] gaps = Vectors.tabulate(design.count(), i -> design.squaredGap(i, seed));
    double[] sorted = Arrays.stream(gaps).sorted().toArray();
    GeodesicModel model = null;
    for (long count = design.covariates() + 1L; ; count *= 2) {
      double edge = (1 + 1e-9) * sorted[(int) Math.min(count, gaps.length) - 1];
      double[] weights = new double[frames.size()];
      IntStream.range(0, gaps.length)
          .forEach(i -> weights[design.places()[i]] = gaps[i] <= edge ? 1 : 0);
      Design some =
          count >= gaps.length ? design : Design.of(space.algebra(), covariates, varying, weights);
      if (some != null) {
        ModelCost cost = cost(some);
        Minimizer<Misfit> descent =
            cost.descent(
                model != null ? model : cost.flatFit(frames.get(design.places()[seed])), onUpdate);
        if (count >= gaps.length) {
          return descent;
        }
        model = some.modelOf(descent.run(Starts.ROUGH).point());
      }
    }
  }
}
