package org.stiefel4j.internal.alignment;

import java.util.Arrays;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Angles;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Spectrum;
import org.stiefel4j.internal.geometry.Flow;
import org.stiefel4j.internal.geometry.RotationLog;
import org.stiefel4j.internal.geometry.Span;
import org.stiefel4j.internal.log.Evidence;
import org.stiefel4j.internal.log.Measure;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.log.Request;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.internal.log.Solver;
import org.stiefel4j.internal.log.Trace;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Svd;
import org.stiefel4j.linalg.internal.Sharing;

/** Geodesics between spans, in closed form from the SVD XᵀY = U·cos Θ·Vᵀ. */
public final class Grassmann implements Solver {
  /** Below this squared distance the cosines have lost digits, and the sines are measured. */
  private static final double CLOSE = 1e-3;

  /** A smaller squared cosine has lost digits in MᵀM. */
  private static final double NEARLY_RIGHT = 1e-7;

  /** The geodesic from X to Y·V·Uᵀ, whose velocity is (Y·V − X·U·cos Θ)·(Θ/sin Θ)·Uᵀ. */
  private record Horizontal(
      Request request, Matrix turn, Matrix motion, double length, double widestAngle)
      implements Solution {
    @Override
    public MatrixBuffer velocity() {
      return motion.toBuffer();
    }

    @Override
    public Matrix coordinates() {
      return Sharing.freeze(
          new Span(request.algebra(), request.pair().x(), Sharing.view(motion)).coordinates());
    }

    @Override
    public Matrix endFor(Matrix target) {
      return Sharing.freeze(request.algebra().times(Sharing.view(target), Sharing.view(turn)));
    }

    @Override
    public boolean provedShortest() {
      return true;
    }

    @Override
    public Evidence evidence() {
      MatrixBuffer end =
          new Flow(request.algebra(), request.beta(), request.pair().x(), Sharing.view(motion))
              .pointAt(1);
      return new Evidence(
          request.algebra().norm(end.add(-1, Sharing.view(endFor(request.pair().to())))),
          length,
          true);
    }
  }

  @Override
  public Solution solve(Request request, Trace trace) {
    Algebra algebra = request.algebra();
    Pair pair = request.pair();
    MatrixBuffer overlaps = overlaps(request);
    Svd svd = algebra.backend().svd(overlaps);
    double[] stretches = Arrays.stream(svd.values()).map(RotationLog::stretch).toArray();
    MatrixBuffer factor = algebra.outer(Buffers.scaleColumns(svd.v().copy(), stretches), svd.u());
    MatrixBuffer velocity =
        algebra.accumulate(
            algebra.times(pair.y(), factor), -1, pair.x(), algebra.times(overlaps, factor));
    if (pair.r() == 0) {
      velocity.scale(0);
    }
    return new Horizontal(
        request,
        Sharing.freeze(algebra.outer(svd.v(), svd.u())),
        Sharing.freeze(velocity),
        algebra.norm(velocity),
        Math.PI / 2);
  }

  @Override
  public double length(Request request, Trace trace) {
    Algebra algebra = request.algebra();
    MatrixBuffer overlaps = overlaps(request);
    double[] squares = Spectrum.of(algebra, algebra.cross(overlaps, overlaps));
    double[] cosines = squares[0] < NEARLY_RIGHT ? algebra.backend().svd(overlaps).values() : null;
    double sum = 0;
    for (int i = 0; i < squares.length; i++) {
      double angle = Angles.acos(Math.min(1, cosines == null ? Math.sqrt(squares[i]) : cosines[i]));
      sum += angle * angle;
    }
    return sum < CLOSE ? solve(request, trace).length() : Math.sqrt(sum);
  }

  @Override
  public Measure measure(Request request, Trace trace) {
    return new Measure(length(request, trace), true, Math.PI / 2);
  }

  private static MatrixBuffer overlaps(Request request) {
    Pair pair = request.pair();
    Matrix known = pair.knownOffset();
    return known == null
        ? request.algebra().overlap(pair.x(), pair.y())
        : known.toBuffer().addToDiagonal(1);
  }
}
