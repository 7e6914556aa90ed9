package org.stiefel4j.internal.auto;

import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.Algebra;
import org.stiefel4j.internal.Buffers;
import org.stiefel4j.internal.Passes;
import org.stiefel4j.internal.log.Bounds;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.internal.log.Trace;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Transpose;

/** Solves the p×p equation E(Ω, T) = XᵀY with products only, under the canonical metric. */
final class Shooting {
  private static final int MOST_UPDATES = 40;
  private static final int MEMORY = 6;

  /** Updates without a new least miss after which the pair is left to descent. */
  private static final int PATIENCE = 4;

  /** Φ turns singular as an angle nears π, and then a small p×p miss proves nothing. */
  private static final double WIDEST_ANGLE = 2.8;

  /** The series' tail as a share of the next miss; more than this misleads the acceleration. */
  private static final double TAIL_SHARE = 0.3;

  private final Pair pair;
  private final Algebra algebra;
  private final MatrixBuffer offset;
  private final Workspace workspace;
  private final Series series;
  private final MatrixBuffer miss;
  private final MatrixBuffer step;

  /** A typical rotation angle, from the mean diagonal entry of XᵀY. */
  private final double angle;

  /** The inverse slopes of E, for frames that all turn by that angle. */
  private final double skewGain;

  private final double symmetricGain;

  private Shooting(Pair pair, Workspace workspace, MatrixBuffer offset) {
    this.pair = pair;
    this.workspace = workspace;
    this.offset = offset;
    algebra = pair.algebra();
    int p = pair.p();
    series = new Series(algebra, workspace);
    miss = workspace.take();
    step = workspace.take();
    angle = Math.max(1e-9, Math.acos(Math.min(1, 1 + Buffers.trace(offset) / p)));
    symmetricGain = angle / Math.sin(angle);
    // Only the part of the angle that leaves the span flattens the slope in Ω.
    double inside = Buffers.mix(1, 0, offset, step).dot(step) / p * symmetricGain;
    skewGain = skewGainAt(Math.sqrt(Math.max(1e-18, angle * angle - inside)));
  }

  private static double skewGainAt(double angle) {
    return 2 / (1 + Math.sin(2 * angle) / (2 * angle));
  }

  /** Returns a geodesic that is proved shortest, or null if the pair needs a search. */
  static @Nullable Solution solve(Pair pair, Trace trace) {
    try (Workspace workspace = Workspace.open(pair.p())) {
      MatrixBuffer offset = pair.offset(() -> result(pair, workspace));
      for (int i = 0; i < pair.p(); i++) {
        // A diagonal entry of E is at least the cosine of the widest angle.
        if (1 + offset.get(i, i) < Math.cos(WIDEST_ANGLE)) {
          return null;
        }
      }
      return new Shooting(pair, workspace, offset).run(trace);
    }
  }

  /** Returns a buffer for the solution to hold: a new one only if it is needed after this solve. */
  private static MatrixBuffer result(Pair pair, Workspace workspace) {
    return pair.need() == Pair.Need.EVERYTHING
        ? MatrixBuffer.zeros(pair.p(), pair.p())
        : workspace.take();
  }

  private @Nullable Solution run(Trace trace) {
    double chord = Math.sqrt(Math.max(0, -2 * Buffers.trace(offset)));
    // For close frames the distance itself is small, so the goal is relative to it.
    double goal = Math.max(pair.tolerance() * Math.min(1, chord), 1e-30);
    double rate = Math.min(0.2, angle * angle);
    double expected = rate * chord;
    MatrixBuffer state = result(pair, workspace);
    if (pair.hint() instanceof ShotSolution nearby) {
      Buffers.assign(miss, offset).add(-1, nearby.offset());
      expected = rate * miss.norm();
      Buffers.mix(skewGain, symmetricGain, miss, state).add(1, nearby.state());
    } else {
      // The state Ω + P₂/2 is XᵀY − I up to third order.
      Buffers.mix(skewGainAt(angle), Math.pow(angle / 2 / Math.sin(angle / 2), 2), offset, state);
    }
    Anderson anderson = new Anderson(Math.min(MEMORY, pair.p() * pair.p()), workspace);
    double least = Double.POSITIVE_INFINITY;
    for (int updates = 0, idle = 0; updates <= MOST_UPDATES && idle < PATIENCE; updates++) {
      double enough = goal / amplification();
      boolean mayEnd = expected <= 2 * enough;
      if (!series.shift(state, 0.8 * enough)) {
        series.expand(
            state,
            mayEnd ? enough / 3 : Math.max(enough / 8, TAIL_SHARE * rate * expected),
            mayEnd);
      }
      double size = Math.sqrt(Passes.dot(series.miss(offset, miss), miss));
      if (!(size < 2 * chord + 1)) {
        return null;
      }
      if ((size + series.errorBound()) * amplification() <= goal) {
        return keepIfProved(state);
      }
      trace.update(size);
      anderson.advance(state, step());
      if (updates > 0) {
        rate = Math.min(0.3, size / least);
      }
      idle = size < least ? 0 : idle + 1;
      least = Math.min(least, size);
      expected = least * rate;
    }
    return null;
  }

  /** Divides the miss by the slopes, then corrects Ω for what the symmetric step does to it. */
  private MatrixBuffer step() {
    Buffers.mix(0, symmetricGain, miss, step);
    algebra.multiply(angle > 1e-3, Transpose.NEITHER, -2.0 / 3, series.omega(), step, 1, miss);
    return Passes.combine(step, 1, step, 1, Buffers.mix(skewGain, 0, miss, miss));
  }

  /** Bounds the endpoint error for each unit of p×p miss, using ‖Φ⁻¹‖₂ ≤ a/sin a. */
  private double amplification() {
    double widest = Math.min(series.angleBound(), WIDEST_ANGLE);
    double inverse = widest < 1e-8 ? 1 : widest / Math.sin(widest);
    return 1.1 + inverse * inverse * (1 + widest / 3);
  }

  private @Nullable Solution keepIfProved(MatrixBuffer state) {
    // The last miss still holds a free correction of the trace.
    double squared =
        -2 * (Buffers.trace(state) + symmetricGain * Buffers.trace(miss))
            - series.omega().dot(series.omega()) / 2;
    double length = Math.sqrt(Math.max(0, squared));
    if (series.angleBound() > WIDEST_ANGLE
        || !(Bounds.isWithinInjectivityRadius(pair, length) || isConvex())) {
      return null;
    }
    double accuracy = Math.max(1e-16, pair.tolerance() / 20 / Math.max(0.1, series.angleBound()));
    MatrixBuffer inverse =
        pair.need() == Pair.Need.LENGTH
            ? null
            : series.phiInverse(accuracy, result(pair, workspace));
    ShotSolution solution = new ShotSolution(pair, offset, state, inverse, length);
    return pair.need() == Pair.Need.VELOCITY ? solution.formedIn(step) : solution;
  }

  /** Tests a sufficient condition for the convexity bound: ‖T‖₂·(1 − a·cot a) ≤ a². */
  private boolean isConvex() {
    double widest = series.angleBound();
    if (widest <= Math.PI / 2) {
      return true;
    }
    MatrixBuffer power =
        Passes.combine(step, (1 - widest / Math.tan(widest)) / (widest * widest), series.gram());
    for (int squarings = 0; squarings < 6 && power.norm() > 1; squarings++) {
      Buffers.assign(power, algebra.multiply(Transpose.LEFT, 1, power, power, 0, miss));
    }
    return power.norm() <= 1;
  }
}
