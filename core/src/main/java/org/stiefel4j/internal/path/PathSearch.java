package org.stiefel4j.internal.path;

import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.geometry.Orthonormal;
import org.stiefel4j.internal.geometry.SkewSchur;
import org.stiefel4j.internal.geometry.Tangents;
import org.stiefel4j.internal.log.ReducedPair;
import org.stiefel4j.internal.log.Trace;
import org.stiefel4j.internal.log.Unsolved;
import org.stiefel4j.linalg.MatrixBuffer;

/** Finds a geodesic under any metric by straightening paths of rising degree. */
public final class PathSearch {
  /** Paths of this many degrees are tried: the first finds the way, and the rest the digits. */
  private static final int LEVELS = 5;

  /** A symmetric start can be a saddle, so each entry of the first path is shaken by this much. */
  private static final double SHAKE = 0.01;

  /** After a step this short, a path is straight enough to correct the endpoint by. */
  private static final double SHORT_STEP = 1e-2;

  /** A gradient above this could leave the path's velocity out of the corrector's reach. */
  private static final double LOOSEST_GOAL = 1e-4;

  /** From a residual above this, a nearby pair's geodesic is no better a start than any. */
  private static final double NEARBY = 0.1;

  private static final long SEED = 1;

  private final Algebra algebra;
  private final ReducedPair pair;
  private final Trace trace;
  private final EndpointCorrector corrector;

  public PathSearch(Algebra algebra, ReducedPair pair, Trace trace) {
    this.algebra = algebra;
    this.pair = pair;
    this.trace = trace;
    corrector = new EndpointCorrector(algebra, pair.on(algebra), trace);
  }

  /** Starts from a canonical geodesic. */
  public MatrixBuffer fromCanonical(MatrixBuffer velocity) {
    MatrixBuffer field = sampled(rule(0), 0.5, velocity);
    double[] noise = algebra.gaussian(velocity.rows(), pair.p(), Buffers.seeded(SEED)).data();
    MatrixBuffer bend =
        MatrixBuffer.wrap(1, field.columns(), noise).scale(SHAKE / Math.sqrt(pair.p()));
    // From the Euclidean metric on, a flipped column leaves the span, the way that the chord leans.
    MatrixBuffer sum = pair.target().copy().addToDiagonal(1);
    MatrixBuffer middle = pair.beta() < 1 ? null : Orthonormal.polar(pair.algebra(), sum);
    if (middle != null) {
      MatrixBuffer halfway = Tangents.endpoint(pair.algebra(), 0.5, velocity.copy().scale(0.5));
      bend.add(1, MatrixBuffer.wrap(1, field.columns(), middle.add(-1, halfway).data()));
    }
    for (int k = 1; k + 1 < field.rows(); k++) {
      MatrixBuffer frame = field.block(k, 0, 1, field.columns());
      PathNode.write(frame.add(Math.sin(Math.PI * rule(0).times[k]), bend), k, field);
    }
    MatrixBuffer found = refined(field);
    if (found == null) {
      throw new Unsolved(
          trace.remaining() == 0 ? Unsolved.CAP : "its path stopped getting straighter");
    }
    return found;
  }

  /** Starts from the geodesic of a nearby pair, or returns null if that does not serve. */
  public @Nullable MatrixBuffer fromNearby(MatrixBuffer velocity) {
    double residual = corrector.pair().residualOf(velocity).norm();
    if (corrector.hits(residual)) {
      return velocity;
    }
    return residual < NEARBY ? refined(sampled(rule(0), pair.beta(), velocity)) : null;
  }

  /** A coarse path can hide its skew part between the times, which pays if β is large. */
  private Lobatto rule(int level) {
    int first = 5 + (int) Math.min(13, Math.max(0, 6 * Math.log(pair.beta())));
    return Lobatto.ofDegree(first + level * (9 + level) / 2);
  }

  /** Samples a geodesic, and spreads its residual evenly over the times. */
  private MatrixBuffer sampled(Lobatto rule, double beta, MatrixBuffer velocity) {
    MatrixBuffer field = MatrixBuffer.zeros(rule.count(), velocity.data().length);
    try (var unused = algebra.scope()) {
      SkewSchur left = SkewSchur.of(algebra, Tangents.generator(beta, velocity));
      SkewSchur right = SkewSchur.of(algebra, Buffers.top(velocity).scale(1 - 2 * beta));
      MatrixBuffer residual = algebra.copy(pair.target());
      for (int k = rule.count() - 1; k >= 0; k--) {
        try (var unusedToo = algebra.scope()) {
          double time = rule.times[k];
          MatrixBuffer frame =
              algebra.times(
                  left.flow(algebra, time, pair.p()), right.flow(algebra, time, pair.p()));
          if (k == rule.count() - 1) {
            residual.add(-1, frame);
          }
          PathNode.write(frame.add(time, residual), k, field);
        }
      }
    }
    return field;
  }

  private @Nullable MatrixBuffer refined(MatrixBuffer start) {
    MatrixBuffer field = start;
    boolean inValley = false;
    for (int at = 0; at < LEVELS && trace.remaining() > 0; at++) {
      try (var unused = algebra.scope()) {
        PathDescent descent = new PathDescent(algebra, pair, rule(at), inValley, trace);
        if (!descent.path().moveTo(field)) {
          return null;
        }
        MatrixBuffer velocity = settled(descent);
        if (velocity != null) {
          return velocity;
        }
        inValley = descent.isInValley();
        FramePath path = descent.path();
        field = algebra.onHeap().times(path.rule.interpolationTo(rule(at + 1)), path.points);
      }
    }
    return null;
  }

  /** Returns a velocity that hits the target, or null if the path's degree is too low for that. */
  private @Nullable MatrixBuffer settled(PathDescent descent) {
    double goal = Math.min(LOOSEST_GOAL, pair.tolerance() * Math.min(1, pair.beta()));
    // A valley may show only in the last digits, so a near miss is followed by a full descent.
    for (double last = SHORT_STEP; ; last = 0) {
      boolean early = descent.run(goal, last, trace.remaining() / 2 + 1);
      MatrixBuffer velocity = descent.path().velocity.copy();
      trace.standAt(velocity);
      double residual =
          early && descent.isInValley()
              ? corrector.pair().residualOf(velocity).norm()
              : corrector.correct(descent.path(), velocity);
      if (corrector.hits(residual)) {
        return velocity;
      }
      if (!early || residual > EndpointCorrector.REACH) {
        return null;
      }
    }
  }
}
