package org.stiefel4j.internal.precise;

import java.util.List;
import java.util.function.Consumer;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.geometry.Blocks;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.SparseMatrix;

/**
 * The geometry to about 30 digits. Only the exponential and the nearest frame are computed so; a
 * logarithm or a mean in doubles is corrected by Newton's method on its exact residual.
 *
 * @param mass visits the entries of B, if there is one
 */
public record Reference(Space space, @Nullable Consumer<SparseMatrix.Visitor> mass) {
  private static final double NEGLIGIBLE = 1e-34;

  /**
   * A correction that is quadratic, or gains twelve digits, leaves nothing after one this small.
   */
  private static final double SETTLED = 1e-20;

  private static final int MOST_STEPS = 200;
  private static final int MOST_CORRECTIONS = 8;

  private DoubleDouble overlap(DoubleDouble a, DoubleDouble b) {
    return a.transposed().times(mass == null ? b : b.weighted(mass, space.field().width()));
  }

  /** Returns the polar factor, by Newton-Schulz steps. */
  public DoubleDouble nearestFrame(DoubleDouble a) {
    DoubleDouble identity = DoubleDouble.identity(a.columns());
    MatrixBuffer gram = overlap(a, a).rounded().copy();
    double largest = Math.sqrt(gram.norm());
    DoubleDouble x = gram.addToDiagonal(-1).norm() < 1 ? a : a.times(1 / largest);
    for (int step = 0; step < MOST_STEPS; step++) {
      DoubleDouble defect = overlap(x, x).plus(-1, identity);
      x = x.plus(-0.5, x.times(defect));
      if (defect.rounded().norm() < SETTLED) {
        break;
      }
    }
    return x;
  }

  /** Returns the nearest tangent; a horizontal one does not change its frame's form. */
  public DoubleDouble tangent(DoubleDouble x, DoubleDouble a, boolean horizontal) {
    DoubleDouble along = overlap(x, a);
    DoubleDouble skewPart = along.plus(-1, along.transposed()).times(0.5);
    Blocks turning = horizontal ? space.symmetry().turning(space.field(), x.columns()) : null;
    DoubleDouble kept = turning == null ? skewPart : skewPart.rearranged(turning::clearDiagonal);
    return a.plus(1, x.times(kept.plus(-1, along)));
  }

  /** With Ω = XᵀV and K = V − XΩ, it is [X K]·exp([2βΩ −KᵀK; I 0])·[I; 0]·exp((1 − 2β)Ω). */
  public DoubleDouble exp(DoubleDouble x, DoubleDouble v) {
    DoubleDouble omega = overlap(x, v);
    DoubleDouble k = v.plus(-1, x.times(omega));
    DoubleDouble skewPart = omega.times(2 * space.beta());
    List<DoubleDouble> shares = series(skewPart, overlap(k, k));
    DoubleDouble twist = series(omega.plus(-1, skewPart), omega.times(0)).get(0);
    return x.times(shares.get(0).times(twist)).plus(1, k.times(shares.get(1).times(twist)));
  }

  /** Returns the two blocks of exp([A −T; I 0])·[I; 0], in steps short enough to lose no digit. */
  private List<DoubleDouble> series(DoubleDouble a, DoubleDouble t) {
    Algebra algebra = space.algebra();
    double angle = algebra.spectralNorm(a.rounded()) + Math.sqrt(algebra.spectralNorm(t.rounded()));
    int steps = (int) Math.ceil(angle / 2 + 1e-9);
    DoubleDouble top = DoubleDouble.identity(a.columns());
    DoubleDouble bottom = top.times(0);
    for (int step = 0; step < steps; step++) {
      DoubleDouble upper = top;
      DoubleDouble lower = bottom;
      for (int k = 1; upper.rounded().norm() + lower.rounded().norm() > NEGLIGIBLE; k++) {
        DoubleDouble next = a.times(upper).plus(-1, t.times(lower)).over((double) k * steps);
        lower = upper.over((double) k * steps);
        upper = next;
        top = top.plus(1, upper);
        bottom = bottom.plus(1, lower);
      }
    }
    return List.of(top, bottom);
  }

  /** Returns the logarithm that lies near a guess, or null if the frames are conjugate along it. */
  public @Nullable DoubleDouble log(DoubleDouble x, DoubleDouble y, MatrixBuffer guess) {
    Algebra algebra = space.algebra();
    DoubleDouble v = tangent(x, DoubleDouble.of(guess), true);
    Matrix base = x.rounded().toMatrix();
    for (int made = 0; made < MOST_CORRECTIONS; made++) {
      DoubleDouble end = exp(x, v);
      MatrixBuffer change =
          space.symmetry().nearestChange(algebra, algebra.overlap(end.rounded(), y.rounded()));
      DoubleDouble target =
          y.times(
              new Reference(space, null).nearestFrame(DoubleDouble.of(algebra.restricted(change))));
      // Rounding in that form is no part of the residual, and would hide its last digits.
      DoubleDouble gap = target.plus(-1, end);
      MatrixBuffer residual = tangent(end, gap, true).rounded();
      UnaryOperator<MatrixBuffer> horizontal = space.horizontalAlong(base, v.rounded(), 1);
      MatrixBuffer step = space.differential(base, v.rounded()).ofLog(residual, horizontal);
      if (step == null) {
        return null;
      }
      v = tangent(x, v.plus(1, DoubleDouble.of(algebra.restricted(step))), true);
      if (algebra.norm(step) < SETTLED) {
        return v;
      }
    }
    return null;
  }

  /** Returns the principal angles, ascending, from a guess at the logarithm of the spans. */
  public @Nullable DoubleDouble angles(DoubleDouble x, DoubleDouble y, MatrixBuffer guess) {
    DoubleDouble log = log(x, y, guess);
    if (log == null) {
      return null;
    }
    // Vectors in doubles give the eigenvalues to twice their digits.
    DoubleDouble gram = overlap(log, log);
    MatrixBuffer vectors = space.algebra().eigen(gram.rounded()).vectors();
    DoubleDouble turn = new Reference(space, null).nearestFrame(DoubleDouble.of(vectors));
    DoubleDouble squares = turn.transposed().times(gram).times(turn);
    int p = x.columns();
    MatrixBuffer roots =
        Buffers.tabulate(p, p, (i, j) -> i == j ? Math.sqrt(squares.rounded().get(j, j)) : 0);
    MatrixBuffer rest =
        squares.plus(-1, DoubleDouble.of(roots).times(DoubleDouble.of(roots))).rounded();
    double[] first = Vectors.tabulate(p, j -> roots.get(j, j));
    double[] second = Vectors.tabulate(p, j -> rest.get(j, j) / 2 / first[j]);
    return DoubleDouble.of(Buffers.row(first)).plus(1, DoubleDouble.of(Buffers.row(second)));
  }

  /**
   * Returns the mean that lies near a guess, to a thousandth of the guess's error or of rounding.
   */
  public @Nullable DoubleDouble mean(List<DoubleDouble> frames, MatrixBuffer guess) {
    DoubleDouble mean = nearestFrame(DoubleDouble.of(guess));
    Matrix start = mean.rounded().toMatrix();
    List<MatrixBuffer> guesses =
        Lists.map(frames, y -> space.log(start, y.rounded().toMatrix()).velocity());
    double first = 0;
    for (int made = 0; made < MOST_CORRECTIONS; made++) {
      DoubleDouble sum = mean.times(0);
      for (int i = 0; i < frames.size(); i++) {
        DoubleDouble log = log(mean, frames.get(i), guesses.get(i));
        if (log == null) {
          return null;
        }
        sum = sum.plus(1, log);
      }
      mean = exp(mean, sum.over(frames.size()));
      first = Math.max(first, sum.rounded().norm());
      if (sum.rounded().norm() <= first / 1000) {
        break;
      }
    }
    return mean;
  }

  /** Returns the norm of what a result in doubles lacks, or NaN if there is no truth. */
  public double error(MatrixBuffer found, @Nullable DoubleDouble truth) {
    return truth == null
        ? Double.NaN
        : DoubleDouble.of(found).plus(-1, truth).rounded().norm() / space.field().stretch();
  }
}
