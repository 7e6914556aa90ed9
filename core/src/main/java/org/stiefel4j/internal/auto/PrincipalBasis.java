package org.stiefel4j.internal.auto;

import java.util.Arrays;
import org.stiefel4j.internal.completion.RequestedOutputs;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Determinants;
import org.stiefel4j.internal.dense.Spectra;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.geometry.Reduction;
import org.stiefel4j.internal.log.Request;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Svd;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * The reduction that XᵀY alone gives. With M = U·C·Vᵀ and S = √(I − C²), the columns of Q = (Y −
 * XM)·V·S⁻¹ are orthonormal, and the target is [M; SVᵀ]. Q is never formed.
 */
final class PrincipalBasis implements Reduction {
  /** Smaller sines are lost in the rounding of their cosines. */
  private static final double LEAST_SINE = 1e-7;

  /** What two frames' departure from orthonormality can add to the Gram matrix of Y − XM. */
  private static final double GRAM_ERROR = 4e-14;

  /** Up to this ‖Z‖₂, that error moves the endpoint by less than 1e-12. */
  private static final double FAITHFUL_STRETCH = 5;

  private final Request request;
  private final Matrix offset;
  private final Matrix target;

  /** The r columns of V with the largest sines, and those sines, ascending. */
  private final Matrix directions;

  /** The other columns of V, whose sines vanish since there is no room for them. */
  private final MatrixBuffer dropped;

  private final double[] sines;
  private final double[] cosines;

  /** Writes the completion nearest to the identity, [M −US; SVᵀ C], into the given buffer. */
  PrincipalBasis(Algebra algebra, Request request, MatrixBuffer offset, MatrixBuffer completion) {
    this.request = request;
    this.offset = offset.toMatrix();
    int p = request.pair().p();
    int r = request.pair().r();
    try (var unused = algebra.scope()) {
      MatrixBuffer m = algebra.copy(offset).addToDiagonal(1);
      Svd svd = Spectra.svd(algebra, m);
      cosines = Arrays.copyOfRange(svd.values(), p - r, p);
      sines =
          Vectors.map(
              cosines, c -> Math.sqrt(Math.max(LEAST_SINE * LEAST_SINE, (1 - c) * (1 + c))));
      double[] factors = Vectors.tabulate(r, i -> -sines[i]);
      // The direction that leaves the span furthest is the cheapest one to reverse.
      if (Determinants.isNegative(algebra.outer(svd.u(), svd.v()))) {
        cosines[r - 1] *= -1;
        factors[r - 1] *= -1;
      }
      directions = Sharing.freeze(r == p ? svd.v() : svd.v().block(0, p - r, p, r));
      dropped = svd.v().block(0, 0, p, p - r);
      MatrixBuffer normal = Buffers.scaleColumns(algebra.copy(Sharing.view(directions)), sines);
      completion.setBlock(0, 0, m).setBlock(p, 0, algebra.buffer(r, p).setTransposed(normal));
      MatrixBuffer rest = Buffers.scaleColumns(algebra.block(svd.u(), 0, p - r, p, r), factors);
      completion.setBlock(0, p, rest).setBlock(p, p, algebra.zeros(r, r));
      for (int i = 0; i < r; i++) {
        completion.set(p + i, p + i, cosines[i]);
      }
      target = Sharing.freeze(completion.block(0, 0, p + r, p));
    }
  }

  @Override
  public MatrixBuffer coordinates() {
    return Sharing.view(target);
  }

  Matrix directions() {
    return directions;
  }

  @Override
  public MatrixBuffer lift(MatrixBuffer c) {
    Algebra algebra = request.algebra();
    return request
        .pair()
        .velocity(algebra, Sharing.view(offset), Buffers.top(c), factorOf(algebra, c));
  }

  /** A column of Q whose sine is lost in rounding may be shorter than one. */
  @Override
  public boolean isFaithfulTo(MatrixBuffer velocity) {
    return Arrays.stream(sines).allMatch(sine -> sine >= 10 * LEAST_SINE)
        && standsClear(RequestedOutputs.EVERYTHING)
        && stretchesWithin(request.algebra(), velocity, FAITHFUL_STRETCH);
  }

  /** Returns the Z with QK = (Y − XM)Z. */
  private MatrixBuffer factorOf(Algebra algebra, MatrixBuffer c) {
    double[] inverses = Vectors.tabulate(sines.length, i -> 1 / sines[i]);
    return algebra.times(
        Buffers.scaleColumns(algebra.copy(Sharing.view(directions)), inverses),
        algebra.rows(c, c.columns(), sines.length));
  }

  @Override
  public double grassmannDistance() {
    double sum = 0;
    for (int i = 0; i < sines.length; i++) {
      sum += sines[i] > LEAST_SINE ? Math.pow(Math.atan2(sines[i], Math.abs(cosines[i])), 2) : 0;
    }
    return Math.sqrt(sum);
  }

  /**
   * A reversed direction must leave the span, which stretches its sine to about a half turn. Above
   * the canonical β, every flipped column is apt to leave the span.
   */
  boolean mayServe(Algebra algebra, RequestedOutputs wanted) {
    int last = sines.length - 1;
    if (request.beta() > 0.5 && sines[0] < 1e-4 && hasHalfTurn(algebra, 1e-2)) {
      return false;
    }
    return (cosines[last] >= 0 || 1 / sines[last] < greatestStretch(wanted))
        && (standsClear(wanted) || losesNothing(algebra));
  }

  /** Tells whether sym(M) has an eigenvalue this near to −1. */
  private boolean hasHalfTurn(Algebra algebra, double gap) {
    return !algebra.isPositive(Buffers.sym(Sharing.view(offset)), 2 - gap);
  }

  /** Tells whether the sines that were kept are too large to have been confused with others. */
  private boolean standsClear(RequestedOutputs wanted) {
    return dropped.columns() == 0 || 1 / sines[0] < greatestStretch(wanted);
  }

  /**
   * Tells whether the target stays in the span along the dropped directions, and the geodesic is
   * unlikely to leave it by a kept one that has no sine.
   */
  private boolean losesNothing(Algebra algebra) {
    if (request.beta() > 0.5 || hasHalfTurn(algebra, 1e-4)) {
      return false;
    }
    MatrixBuffer along = algebra.accumulate(dropped.copy(), 1, Sharing.view(offset), dropped);
    MatrixBuffer normal = algebra.onHeap().times(request.pair().y(), dropped);
    return request.algebra().norm(algebra.accumulate(normal, -1, request.pair().x(), along))
        < Math.min(1e-10, request.tolerance()) / 20;
  }

  /** Tells whether the velocity is clear of the error in Q, which grows with ‖Z‖₂. */
  boolean serves(Algebra algebra, MatrixBuffer velocity, RequestedOutputs wanted) {
    return stretchesWithin(algebra, velocity, greatestStretch(wanted));
  }

  private boolean stretchesWithin(Algebra algebra, MatrixBuffer velocity, double limit) {
    try (var unused = algebra.scope()) {
      MatrixBuffer z = factorOf(algebra, velocity);
      return z.norm() <= limit || algebra.spectralBound(z) <= limit;
    }
  }

  /** The length errs by the first power of ‖Z‖₂, and the endpoint by its square. */
  private double greatestStretch(RequestedOutputs wanted) {
    double room = Math.min(1e-10, request.tolerance()) / GRAM_ERROR;
    return wanted.velocity() ? Math.sqrt(room / 4 / Math.max(1, request.beta())) : room / 10;
  }
}
