package org.stiefel4j.internal.auto;

import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Angles;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Spectra;
import org.stiefel4j.internal.geometry.PrincipalAngles;
import org.stiefel4j.internal.log.Measure;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.log.Request;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.internal.log.Solver;
import org.stiefel4j.internal.log.Trace;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Svd;
import org.stiefel4j.linalg.SymmetricEigen;
import org.stiefel4j.linalg.internal.Sharing;

/** Geodesics between spans, in closed form from the SVD XᵀY = U·cos Θ·Vᵀ. */
public final class Grassmann implements Solver {
  /** The geodesic from X to Y·V·Uᵀ, whose velocity is (Y − XM)·F for F = V·(Θ/sin Θ)·Uᵀ. */
  private record Horizontal(Request request, Matrix overlaps, Matrix factor, double length)
      implements Solution {
    @Override
    public MatrixBuffer velocity() {
      Algebra algebra = request.algebra();
      Pair pair = request.pair();
      MatrixBuffer f = Sharing.view(factor);
      return algebra.accumulate(
          algebra.times(pair.y(), f), -1, pair.x(), algebra.times(Sharing.view(overlaps), f));
    }

    /** The part along X only changes the form, so the caller's projection removes it. */
    @Override
    public void addUpToVertical(double weight, MatrixBuffer sum) {
      if (length * length < PrincipalAngles.CLOSE) {
        sum.add(weight, velocity());
      } else {
        request.algebra().accumulate(sum, weight, request.pair().y(), Sharing.view(factor));
      }
    }

    @Override
    public Matrix coordinates() {
      return request.coordinatesOf(velocity());
    }

    /** F is V·Uᵀ times a positive matrix of condition at most π/2. */
    @Override
    public Matrix endFor(Matrix target) {
      Algebra algebra = request.algebra();
      Svd svd = algebra.svd(Sharing.view(request.pair().r() == 0 ? overlaps.transposed() : factor));
      return Sharing.freeze(algebra.times(Sharing.view(target), algebra.outer(svd.u(), svd.v())));
    }

    @Override
    public double widestAngle() {
      return Math.PI / 2;
    }

    @Override
    public double lowerBound() {
      return length;
    }

    @Override
    public double residual() {
      return request.residualOf(velocity(), endFor(request.pair().to()));
    }
  }

  @Override
  public Solution solve(Request request, Trace trace) {
    Algebra algebra = request.algebra();
    Matrix overlaps = Sharing.freeze(request.pair().overlaps(algebra));
    MatrixBuffer m = Sharing.view(overlaps);
    int p = m.rows();
    if (request.pair().r() == 0) {
      return new Horizontal(request, overlaps, Sharing.freeze(MatrixBuffer.zeros(p, p)), 0);
    }
    SymmetricEigen eigen = Spectra.quickest(algebra, algebra.cross(m, m));
    Svd svd = eigen.values()[0] < PrincipalAngles.STEEP ? algebra.svd(m) : null;
    double[] gains = new double[p];
    double energy = 0;
    for (int j = 0; j < p; j++) {
      double cosine = Math.min(1, svd == null ? Math.sqrt(eigen.values()[j]) : svd.values()[j]);
      double sine = Math.sqrt((1 - cosine) * (1 + cosine));
      double angle = Angles.atan2(sine, cosine);
      gains[j] = (sine == 0 ? 1 : angle / sine) / (svd == null ? cosine : 1);
      energy += angle * angle;
    }
    MatrixBuffer left = Buffers.scaleColumns(svd == null ? eigen.vectors().copy() : svd.v(), gains);
    MatrixBuffer factor =
        algebra.outer(left, svd == null ? algebra.times(m, eigen.vectors()) : svd.u());
    Horizontal found = new Horizontal(request, overlaps, Sharing.freeze(factor), Math.sqrt(energy));
    // A short length has lost digits in the cosines, and is measured from the velocity.
    return energy < PrincipalAngles.CLOSE
        ? new Horizontal(request, overlaps, found.factor, algebra.norm(found.velocity()))
        : found;
  }

  private double length(Request request, Trace trace) {
    Algebra algebra = request.algebra();
    Pair pair = request.pair();
    double quick =
        NarrowSpans.cover(algebra, pair.from())
            ? new NarrowSpans(algebra.field(), pair.p()).measure(pair.x().data(), pair.y().data())
            : Double.NaN;
    if (!Double.isNaN(quick)) {
      return quick * algebra.field().stretch();
    }
    MatrixBuffer overlaps = pair.overlaps(algebra);
    double[] squares = algebra.eigenvalues(algebra.cross(overlaps, overlaps));
    double[] cosines =
        squares[0] < PrincipalAngles.NEARLY_RIGHT ? algebra.singularValues(overlaps) : null;
    double sum = 0;
    for (int i = 0; i < squares.length; i++) {
      double angle = Angles.acos(cosines == null ? Math.sqrt(squares[i]) : cosines[i]);
      sum += angle * angle;
    }
    return sum < PrincipalAngles.CLOSE ? solve(request, trace).length() : Math.sqrt(sum);
  }

  @Override
  public Measure measure(Request request, Trace trace, boolean proof) {
    return new Measure(length(request, trace), true, Math.PI / 2);
  }
}
