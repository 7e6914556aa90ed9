package org.stiefel4j.internal.regression;

import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.stiefel4j.internal.iterative.Lbfgs;
import org.stiefel4j.internal.samples.Fidelity;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.internal.statistics.Unsettled;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * Descends to a least-squares model by quasi-Newton steps. They start from the Hessian of a flat
 * space, where the first would be exact.
 */
final class ModelDescent {
  private static final int MEMORY = 12;
  private static final int MOST_RETREATS = 12;
  private static final double RETREAT = 0.3;

  /** No step moves the predictions further than this, in the root mean square. */
  private static final double LONGEST = 0.7;

  private final Space space;
  private final Design design;
  private final Residuals residuals;
  private final Runnable onUpdate;
  private final Lbfgs memory;
  private Residuals.Misfit current;
  private boolean alwaysFull;
  private int updates;

  ModelDescent(
      Space space, Design design, Residuals residuals, GeodesicModel start, Runnable onUpdate) {
    this.space = space;
    this.design = design;
    this.residuals = residuals;
    this.onUpdate = onUpdate;
    memory = new Lbfgs(MEMORY, this::inner);
    alwaysFull = space.hasClosedForm();
    current = residuals.of(start, alwaysFull ? Fidelity.FULL : Fidelity.after(0.1));
  }

  /** Returns least squares in the tangent space at a frame. */
  static GeodesicModel flatFit(Space space, Design design, Residuals residuals, Matrix base) {
    Space pass = space.at(Fidelity.after(0.1));
    MatrixBuffer shares = space.algebra().times(design.rows(), design.inverse());
    List<MatrixBuffer> coefficients =
        residuals.sumOver(
            base,
            (samples, sums) -> {
              for (int i : samples) {
                MatrixBuffer log = residuals.log(pass, base, i).velocity();
                IntStream.range(0, sums.size())
                    .forEach(j -> sums.get(j).add(design.weights()[i] * shares.get(i, j), log));
              }
            });
    List<MatrixBuffer> still =
        Collections.nCopies(design.covariates(), MatrixBuffer.zeros(base.rows(), base.columns()));
    return new GeodesicModel(design.origin(), base, still)
        .moved(
            space,
            coefficients.stream()
                .map(v -> space.horizontal(base, space.project(base, v)))
                .toList());
  }

  Residuals.Misfit current() {
    return current;
  }

  /** Descends to the space's tolerance, and returns a misfit that a full pass has measured. */
  Residuals.Misfit finish() {
    run(space.tolerance());
    if (!current.fidelity().isFull()) {
      measureFully();
      run(space.tolerance());
    }
    return current;
  }

  private void measureFully() {
    alwaysFull = true;
    current = residuals.of(current.model(), Fidelity.FULL);
  }

  /** Descends until a flat step would move the predictions by less than the goal. */
  ModelDescent run(double goal) {
    for (double before = 0; ; ) {
      MatrixBuffer gradient = joined(current).scale(-1);
      double slope = Math.sqrt(Math.max(0, inner(gradient, flatStep(gradient))));
      if (slope <= goal) {
        return this;
      }
      MatrixBuffer step = memory.step(gradient, this::flatStep);
      if (!(inner(step, gradient) < 0)) {
        memory.forget();
        step = flatStep(gradient).scale(-1);
      }
      step.scale(Math.min(1, LONGEST * slope / -inner(step, gradient)));
      boolean last = slope * slope <= space.tolerance() * before;
      if (!stepped(
          step, gradient, alwaysFull || last ? Fidelity.FULL : Fidelity.after(slope), slope)) {
        if (alwaysFull) {
          throw new Unsettled("The regression", updates, slope);
        }
        // The rough logarithms themselves may be at fault.
        memory.forget();
        measureFully();
      }
      before = slope;
    }
  }

  private boolean stepped(
      MatrixBuffer step, MatrixBuffer gradient, Fidelity fidelity, double slope) {
    Matrix x = current.model().base();
    double error =
        Math.max(
            space.finer().tolerance(),
            Math.max(current.fidelity().tolerance(), fidelity.tolerance()));
    double noise =
        1e-13 * current.cost()
            + error * (Math.sqrt(current.cost()) + error)
            + 1e-13 * (space.hasClosedForm() ? 1 : 0);
    for (int retreats = 0;
        retreats < (alwaysFull ? MOST_RETREATS : 3);
        retreats++, step.scale(RETREAT)) {
      if (updates++ == space.maxIterations()) {
        throw new Unsettled("The regression", updates - 1, slope);
      }
      List<MatrixBuffer> steps =
          IntStream.rangeClosed(0, design.covariates())
              .mapToObj(j -> space.unflattened(x, part(step, j)))
              .toList();
      Residuals.Misfit next = residuals.of(current.model().moved(space, steps), fidelity);
      onUpdate.run();
      MatrixBuffer there = joined(next).scale(-1);
      double fall = current.cost() - next.cost();
      // Where the costs are equal to rounding, the slopes still tell a step that overshot.
      if (fall > noise || (fall >= -noise && inner(step, there) < -inner(step, gradient))) {
        if (!memory.learn(step, there.add(-1, gradient))) {
          memory.forget();
        }
        current = next;
        return true;
      }
    }
    return false;
  }

  /** Returns the gradients side by side, scaled so that their inner products are plain ones. */
  private MatrixBuffer joined(Residuals.Misfit misfit) {
    Matrix x = misfit.model().base();
    MatrixBuffer all = MatrixBuffer.zeros(x.rows(), misfit.downhill().size() * x.columns());
    for (int j = 0; j < misfit.downhill().size(); j++) {
      all.setBlock(0, j * x.columns(), space.flattened(x, misfit.downhill().get(j)));
    }
    return all;
  }

  private MatrixBuffer part(MatrixBuffer all, int j) {
    int p = all.columns() / (design.covariates() + 1);
    return all.block(0, j * p, all.rows(), p);
  }

  private double inner(MatrixBuffer a, MatrixBuffer b) {
    return a.dot(space.algebra().weighted(b)) / space.field().width();
  }

  private MatrixBuffer flatStep(MatrixBuffer force) {
    int count = design.covariates() + 1;
    MatrixBuffer step = MatrixBuffer.zeros(force.rows(), force.columns());
    for (int j = 0; j < count; j++) {
      MatrixBuffer sum = part(force, 0).scale(design.inverse().get(j, 0));
      for (int k = 1; k < count; k++) {
        sum.add(design.inverse().get(j, k), part(force, k));
      }
      step.setBlock(0, j * sum.columns(), sum);
    }
    return step;
  }
}
