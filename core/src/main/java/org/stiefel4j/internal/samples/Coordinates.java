package org.stiefel4j.internal.samples;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.PivotedCholesky;
import org.stiefel4j.internal.geometry.Orthonormal;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * A collection in orthonormal coordinates of the space that its frames span, which need no mass and
 * at most kp rows. The frames' overlaps are kept to rounding, but their entries only to about 1e-7
 * of their spread, so what is found here is a start for the last steps on the frames themselves.
 *
 * @param areComplete whether they are a change of basis, so that nothing is lost in them
 * @param outer the algebra of the frames themselves
 */
public record Coordinates(
    ListedSamples samples,
    boolean areComplete,
    Algebra outer,
    UnaryOperator<MatrixBuffer> lifting) {
  /** A pivot of a Gram matrix is mostly rounding below this share of the largest. */
  private static final double NOISE = 1e-14;

  /** A lifted frame with a larger defect has left the span of the collection. */
  private static final double LOST = 1e-5;

  /**
   * Rough costs, in nanoseconds: of a term of the Gram matrix, of its factor for each cube of the
   * order, and of a pass for each entry and each entry's product with a column.
   */
  private static final double GRAM_COST = 0.012;

  private static final double FACTOR_COST = 0.2;
  private static final double ENTRY_COST = 0.5;
  private static final double TERM_COST = 0.06;

  /** Up to this order a mass is factorised, which also spares the last steps its rounding. */
  private static final int QUICKLY_WHITENED = 300;

  /** Even an easy collection takes about this many passes. */
  private static final double PASSES = 8;

  private Coordinates(
      ListedSamples given, List<Matrix> frames, boolean whole, UnaryOperator<MatrixBuffer> lift) {
    this(given.with(given.space.inCoordinates(), frames), whole, given.algebra(), lift);
  }

  static @Nullable Coordinates of(ListedSamples given, boolean needed) {
    double n = given.frames.get(0).rows();
    int p = given.frames.get(0).columns();
    double width = (double) given.frames.size() * p;
    boolean weighted = given.space.algebra().mass() != null;
    if (given.frames.size() < 3) {
      return null;
    }
    if (n <= 1.5 * (width + p) || (weighted && n <= QUICKLY_WHITENED)) {
      return weighted && n <= Algebra.DENSE_ROWS ? whitened(given) : null;
    }
    boolean cheap =
        GRAM_COST * n * width + FACTOR_COST * width * width
            <= PASSES * n * (ENTRY_COST + TERM_COST * p);
    boolean helps =
        weighted || n > Algebra.DENSE_ROWS || shrink(given.count(), given.frames.get(0));
    boolean wanted = cheap || (needed && helps);
    return wanted && width + p <= Algebra.DENSE_ROWS ? spanned(given) : null;
  }

  /** Tells whether so many frames like this one would have at most half their rows here. */
  public static boolean shrink(long count, Matrix like) {
    return 2 * (count + 1) * like.columns() <= Math.min(like.rows(), Algebra.DENSE_ROWS);
  }

  /** Returns frames that were fetched from elsewhere, which are their own coordinates. */
  public static Coordinates fetched(Space space, List<Matrix> frames, double[] weights) {
    ListedSamples listed = ListedSamples.of(space, frames, weights);
    return new Coordinates(listed, listed.frames, false, UnaryOperator.identity());
  }

  /** Returns the frame with these coordinates, or null if it lies outside the collection's span. */
  public @Nullable Matrix lift(Matrix coordinates) {
    MatrixBuffer lifted = outer.restricted(lifting.apply(Sharing.view(coordinates)));
    MatrixBuffer defect = Orthonormal.defect(outer, lifted);
    MatrixBuffer frame = defect.maxAbs() < LOST ? Orthonormal.polar(outer, lifted, defect) : null;
    return frame == null ? null : Sharing.freeze(frame);
  }

  /** With F·B·Fᵀ = I, the coordinates of Y are F·B·Y. */
  private static @Nullable Coordinates whitened(ListedSamples given) {
    Algebra algebra = given.space.algebra();
    int n = given.frames.get(0).rows();
    MatrixBuffer mass = algebra.weighted(MatrixBuffer.identity(n, n));
    MatrixBuffer root = algebra.whitening(mass.copy());
    if (root == null) {
      return null;
    }
    MatrixBuffer into = algebra.times(root, mass);
    List<Matrix> frames =
        Lists.map(
            given.frames, y -> nearest(algebra, refined(algebra, into, root, Sharing.view(y))));
    return new Coordinates(given, frames, true, c -> algebra.cross(root, c));
  }

  /** One correction makes up for the digits that an ill conditioned mass takes from F·B. */
  private static MatrixBuffer refined(
      Algebra algebra, MatrixBuffer into, MatrixBuffer root, MatrixBuffer y) {
    MatrixBuffer first = algebra.times(into, y);
    return algebra.accumulate(first, 1, into, Buffers.difference(y, algebra.cross(root, first)));
  }

  /** With D = A − X·M and DᵀD = RᵀR, the basis is [X, D·R⁻¹] and some spare directions. */
  private static Coordinates spanned(ListedSamples given) {
    Algebra algebra = given.space.algebra();
    List<Matrix> all = given.frames;
    Matrix x = all.get(0);
    int p = x.columns();
    MatrixBuffer weighted = algebra.weighted(Sharing.view(x));
    MatrixBuffer along = MatrixBuffer.zeros(p, all.size() * p);
    IntFunction<MatrixBuffer> overlaps = i -> algebra.cross(weighted, Sharing.view(all.get(i)));
    given.space.forEach(x, all.size(), i -> along.setBlock(0, i * p, overlaps.apply(i)));
    Panels outside = new Panels(all, x, along);
    MatrixBuffer gram = outside.overlaps(given.space, outside);
    PivotedCholesky root =
        PivotedCholesky.of(gram, algebra.field(), Math.max(NOISE * gram.maxAbs(), 1e-28));
    MatrixBuffer normal = root.factor();
    int rank = normal.rows();
    // A far geodesic can leave the span of all the frames.
    MatrixBuffer stacked = MatrixBuffer.zeros(2 * p + rank, along.columns());
    stacked.setBlock(0, 0, along).setBlock(p, 0, normal);
    List<Matrix> frames =
        Lists.tabulate(all.size(), i -> nearest(algebra, Buffers.columns(stacked, i * p, p)));
    UnaryOperator<MatrixBuffer> lift =
        c -> {
          MatrixBuffer shares = root.combinations(c.block(p, 0, rank, p));
          MatrixBuffer lifted =
              algebra.times(Sharing.view(x), algebra.accumulate(Buffers.top(c), -1, along, shares));
          for (int i = 0; i < all.size(); i++) {
            algebra.accumulate(lifted, 1, Sharing.view(all.get(i)), shares.block(i * p, 0, p, p));
          }
          return lifted;
        };
    return new Coordinates(given, frames, false, lift);
  }

  private static Matrix nearest(Algebra algebra, MatrixBuffer coordinates) {
    return Sharing.freeze(
        requireNonNull(
            Orthonormal.polar(algebra.inCoordinates(), algebra.restricted(coordinates))));
  }
}
