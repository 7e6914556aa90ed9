package org.stiefel4j.internal.statistics;

import java.util.ArrayList;
import java.util.List;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.minimize.Evaluator;
import org.stiefel4j.internal.minimize.Fidelity;
import org.stiefel4j.internal.minimize.Minimizer;
import org.stiefel4j.internal.minimize.Value;
import org.stiefel4j.internal.samples.FrameDomain;
import org.stiefel4j.internal.samples.LogSum;
import org.stiefel4j.internal.samples.Loss;
import org.stiefel4j.internal.samples.Samples;
import org.stiefel4j.internal.samples.SearchPlan;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/** The loss of a centre, whose gradient is a weighted sum of the logarithms of the frames. */
final class CenterCost implements Evaluator<CenterCost.Point> {
  /** Nearer frames have no rival representatives under any symmetry. */
  private static final double NEAR = Math.PI / 4;

  private final Samples samples;
  private final Space space;
  private final Loss loss;
  private final List<Matrix> samplesTried = new ArrayList<>();

  /** A candidate centre. */
  record Point(
      Space space,
      Loss loss,
      Matrix frame,
      Fidelity fidelity,
      LogSum logSum,
      MatrixBuffer gradient,
      double gradientNorm)
      implements Value {
    @Override
    public List<Matrix> point() {
      return List.of(frame);
    }

    @Override
    public double cost() {
      return loss.cost(logSum);
    }

    @Override
    public double noise(double tolerance) {
      return space
          .manifold(frame)
          .noise(tolerance, cost(), loss.sensitivity(logSum), logSum.farthest);
    }

    @Override
    public double longest() {
      return Math.min(loss.longest(gradientNorm), 2 * logSum.farthest);
    }

    @Override
    public double kink() {
      return logSum.nearest;
    }

    /** A median's sees how little nearly collinear frames pull along their line. */
    @Override
    public @Nullable UnaryOperator<MatrixBuffer> hessian() {
      UnaryOperator<MatrixBuffer> own = logSum.resting == 0 ? logSum.hessian : null;
      return own == null
          ? null
          : v -> space.flattened(frame, own.apply(space.unflattened(frame, v)));
    }

    @Override
    public @Nullable UnaryOperator<MatrixBuffer> preconditioner() {
      return loss.hasKinks() ? force -> force.scale(1 / logSum.strength) : null;
    }

    @Override
    public boolean hasRivals() {
      return !fidelity.isFull() && logSum.farthest > NEAR;
    }

    /** Tells whether a frame is too far from it for it to be the only centre for certain. */
    boolean isScattered() {
      return logSum.farthest >= Math.max(Loss.COINCIDENT, space.uniqueRadius(frame));
    }
  }

  private CenterCost(Samples samples, Loss loss) {
    this.samples = samples;
    this.loss = loss;
    space = samples.manifold().ofHorizontals();
  }

  static Minimizer<Point> descent(
      Samples samples, Loss loss, Matrix start, Fidelity first, Runnable onUpdate) {
    CenterCost cost = new CenterCost(samples, loss);
    Minimizer.Budget limits = samples.manifold().limits(loss.subject(), onUpdate);
    List<Matrix> point = List.of(start);
    return new Minimizer<>(cost, new FrameDomain(cost.space, point), limits, point, first);
  }

  @Override
  public Point at(List<Matrix> point, Fidelity fidelity) {
    Matrix frame = point.get(0);
    // A frame that was out of reach has no earlier geodesic to go on from.
    Fidelity own = Double.isFinite(loss.reach()) ? fidelity.searching() : fidelity;
    LogSum logSum = samples.near(frame, loss.reach()).logSum(frame, loss, own);
    MatrixBuffer sum = logSum.sum(space, frame);
    double norm = space.norm(frame, sum);
    double share = loss.share(logSum, norm);
    MatrixBuffer gradient = space.flattened(frame, sum).scale(-share);
    return new Point(space, loss, frame, fidelity, logSum, gradient, share * norm);
  }

  /**
   * Tries once each frame that a step would pass. Among many frames some always is that near, so it
   * must be far nearer than most.
   */
  @Override
  public @Nullable List<Matrix> shortcut(Point from, double stepLength) {
    LogSum logSum = from.logSum;
    if (stepLength <= logSum.nearest
        || (samples.count() > SearchPlan.FEW_FRAMES
            && logSum.nearest >= logSum.distances / SearchPlan.FEW_FRAMES)) {
      return null;
    }
    Matrix sample =
        Matrix.ofRowMajor(from.frame.rows(), from.frame.columns(), logSum.nearestEntries);
    Matrix standard = space.standard(sample);
    if (samplesTried.stream()
        .anyMatch(tried -> Sharing.view(tried.minus(standard)).maxAbs() < 1e-14)) {
      return null;
    }
    samplesTried.add(standard);
    return List.of(sample);
  }
}
