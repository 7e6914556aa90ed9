package org.stiefel4j.internal.auto;

import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.Algebra;
import org.stiefel4j.internal.Buffers;
import org.stiefel4j.internal.log.Bounds;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.internal.log.Trace;
import org.stiefel4j.linalg.MatrixBuffer;

/** Solves the p×p equation E(Ω, T) = XᵀY with products only, under the canonical metric. */
final class Shooting {
  private static final int MOST_UPDATES = 40;

  /** Updates without a new least miss after which the pair is left to descent. */
  private static final int PATIENCE = 4;

  /** Φ turns singular as an angle nears π, and then a small p×p miss proves nothing. */
  private static final double WIDEST_ANGLE = 2.8;

  private final Pair pair;
  private final Algebra algebra;
  private final MatrixBuffer offset;
  private final Series series;
  private final MatrixBuffer miss;
  private final MatrixBuffer step;

  /** A typical rotation angle, from the mean diagonal entry of XᵀY. */
  private final double angle;

  /** The inverse slopes of E, for frames that all turn by that angle. */
  private final double skewGain;

  private final double symmetricGain;

  private Shooting(Pair pair) {
    this.pair = pair;
    algebra = pair.algebra();
    offset = pair.offset();
    int p = pair.p();
    series = new Series(algebra, p);
    miss = MatrixBuffer.zeros(p, p);
    step = MatrixBuffer.zeros(p, p);
    angle = Math.max(1e-9, Math.acos(Math.min(1, 1 + Buffers.trace(offset) / p)));
    skewGain = 2 / (1 + Math.sin(2 * angle) / (2 * angle));
    symmetricGain = angle / Math.sin(angle);
  }

  /** Returns a geodesic that is proved shortest, or null if the pair needs a search. */
  static @Nullable Solution solve(Pair pair, Trace trace) {
    MatrixBuffer offset = pair.offset();
    for (int i = 0; i < pair.p(); i++) {
      // A diagonal entry of E is at least the cosine of the widest angle.
      if (1 + offset.get(i, i) < Math.cos(WIDEST_ANGLE)) {
        return null;
      }
    }
    return new Shooting(pair).run(trace);
  }

  private @Nullable Solution run(Trace trace) {
    MatrixBuffer state = start();
    double chord = Math.sqrt(Math.max(0, -2 * Buffers.trace(offset)));
    // For close frames the distance itself is small, so the goal is relative to it.
    double goal = Math.max(pair.tolerance() * Math.min(1, chord), 1e-30);
    Anderson anderson = new Anderson(angle < 0.25 ? 0 : 5);
    double rate = Math.min(0.2, angle * angle / 2);
    double expected = chord * rate;
    double least = Double.POSITIVE_INFINITY;
    for (int updates = 0, idle = 0; updates <= MOST_UPDATES && idle < PATIENCE; updates++) {
      series.expand(state, Math.max(goal / 8, expected * Math.max(rate, 0.02) * 4));
      double size = series.endpoint(miss).scale(-1).add(1, offset).norm();
      if (!(size < 2 * chord + 1)) {
        return null;
      }
      double widest = series.angleBound();
      if ((size + series.tailBound()) * amplification(Math.min(widest, WIDEST_ANGLE)) <= goal) {
        return widest <= WIDEST_ANGLE ? keepIfProved(state) : null;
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

  /** Returns the first state Ω + P₂/2, which is XᵀY − I up to third order. */
  private MatrixBuffer start() {
    if (pair.hint() instanceof ShotSolution nearby) {
      return Buffers.mix(
              skewGain, symmetricGain, Buffers.difference(offset, nearby.pair().offset()), step)
          .copy()
          .add(1, nearby.state());
    }
    return Buffers.mix(
            skewGain, angle * angle / (4 * Math.pow(Math.sin(angle / 2), 2)), offset, step)
        .copy();
  }

  /** Divides the miss by the slopes, then corrects Ω for what the symmetric step does to it. */
  private MatrixBuffer step() {
    Buffers.mix(0, symmetricGain, miss, step);
    algebra.accumulate(miss, -2.0 / 3, series.omega(), step);
    return step.add(1, Buffers.mix(skewGain, 0, miss, miss));
  }

  /** Bounds the endpoint error for each unit of p×p miss, using ‖Φ⁻¹‖₂ ≤ a/sin a. */
  private static double amplification(double widest) {
    double inverse = widest < 1e-8 ? 1 : widest / Math.sin(widest);
    return 1 + inverse * inverse * (1 + widest / 3);
  }

  private @Nullable Solution keepIfProved(MatrixBuffer state) {
    // The last miss still holds a free correction of the trace.
    double squared =
        -2 * (Buffers.trace(state) + symmetricGain * Buffers.trace(miss))
            - series.omega().dot(series.omega()) / 2;
    double length = Math.sqrt(Math.max(0, squared));
    boolean proved = length < Bounds.injectivityRadius(0.5) - 10 * pair.tolerance() || isConvex();
    return proved ? new ShotSolution(pair, state, series, length) : null;
  }

  /** Tests a sufficient condition for the convexity bound: ‖T‖₂·(1 − a·cot a) ≤ a². */
  private boolean isConvex() {
    double widest = series.angleBound();
    if (widest <= Math.PI / 2) {
      return true;
    }
    MatrixBuffer power =
        series.gram().copy().scale((1 - widest / Math.tan(widest)) / (widest * widest));
    for (int squarings = 0; squarings < 6 && power.norm() > 1; squarings++) {
      power = algebra.cross(power, power);
    }
    return power.norm() <= 1;
  }
}
