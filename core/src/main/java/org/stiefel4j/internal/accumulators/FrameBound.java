package org.stiefel4j.internal.accumulators;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.geometry.Tangents;
import org.stiefel4j.internal.log.Convexity;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.SymmetricEigen;
import org.stiefel4j.linalg.Transpose;

/**
 * A quadratic that lies below the canonical variance of every frame Z, as they are or up to signs,
 * and touches it at X. The manual derives it.
 *
 * <p>For a logarithm with generator A, let T = Θ·cot Θ + A and B = X⊥ᵀTX⊥. If B is positive
 * definite, the squared distance is at least a constant plus trace(ZᵀHZ)/2 − trace ZᵀTX, with H =
 * TX⊥B⁻¹X⊥ᵀTᵀ.
 */
public final class FrameBound implements VarianceBound {
  private static final long serialVersionUID = 1;

  /** The most numbers that its sums may hold. */
  private static final long MOST_ENTRIES = 1 << 23;

  /** A smaller denominator would magnify rounding, and leave the bound useless anyway. */
  private static final double LEAST_SLOPE = 1e-3;

  /** A normal direction with a smaller speed is taken to stand still. */
  private static final double STILL = 1e-8;

  /** Multipliers beyond the least that is allowed, which are tried in turn. */
  private static final double[] SHIFTS = {0, 0.15, 0.3};

  /** H is I − XXᵀ, plus the first sum, less the second. */
  private final OuterSum gained = new OuterSum();

  private final OuterSum replaced = new OuterSum();

  /** Up to signs, each column's sum of Tx·xᵀTᵀ/xᵀTx. */
  private final OuterSum[] pulls;

  /** The sum of TX. */
  private double[] linear = {};

  private boolean failed;

  public FrameBound(int p, boolean anySigns) {
    pulls = Stream.generate(OuterSum::new).limit(anySigns ? p : 0).toArray(OuterSum[]::new);
  }

  @Override
  public void add(
      Algebra algebra, MatrixBuffer x, double weight, Matrix frame, Supplier<Solution> log) {
    if (failed) {
      return;
    }
    int p = x.columns();
    MatrixBuffer normal = log.get().velocity();
    MatrixBuffer omega = algebra.cross(x, normal);
    algebra.accumulate(normal, -1, x, omega);
    SymmetricEigen gram = algebra.realEigen(algebra.cross(normal, normal));
    double[] speeds =
        Vectors.map(gram.values(), square -> square > STILL * STILL ? Math.sqrt(square) : 0);
    MatrixBuffer k = Buffers.scaleColumns(gram.vectors().copy(), speeds).transposed();
    MatrixBuffer t =
        slopes(algebra, Tangents.generator(0.5, Buffers.stack(Buffers.skew(omega), k)));
    failed = t == null || !isUsable(algebra, t, p);
    if (t == null || failed) {
      return;
    }
    Arrays.setAll(speeds, j -> speeds[j] > 0 ? 1 / speeds[j] : 0);
    MatrixBuffer q = algebra.times(normal, Buffers.scaleColumns(gram.vectors(), speeds));
    MatrixBuffer root = requireNonNull(algebra.whitening(t.block(p, p, p, p)));
    double scale = Math.sqrt(weight);
    gained.add(
        algebra, scale, lifted(algebra, x, q, algebra.outer(t.block(0, p, 2 * p, p), root)), 0, p);
    replaced.add(algebra, scale, q, 0, p);
    MatrixBuffer image = lifted(algebra, x, q, t.block(0, 0, 2 * p, p));
    for (int j = 0; j < pulls.length; j++) {
      // The two real columns of a complex one share its phase, and so their sum.
      int first = j - j % algebra.field().width();
      pulls[j].add(
          algebra, scale / Math.sqrt(t.get(j, j)), image, first, first + algebra.field().width());
    }
    linear = Vectors.sumOf(linear, image.scale(weight).data());
  }

  /** Returns T, or null near a half turn. */
  private static @Nullable MatrixBuffer slopes(Algebra algebra, MatrixBuffer generator) {
    SymmetricEigen squares = algebra.realEigen(algebra.cross(generator, generator));
    double[] angles = Vectors.map(squares.values(), square -> Math.sqrt(Math.max(0, square)));
    return angles[angles.length - 1] > Convexity.WIDEST_ANGLE
        ? null
        : algebra
            .spectralSum(squares.vectors(), Vectors.map(angles, Convexity::slope))
            .add(1, generator);
  }

  private boolean isUsable(Algebra algebra, MatrixBuffer t, int p) {
    return algebra.isPositive(t.block(p, p, p, p), -LEAST_SLOPE)
        && IntStream.range(0, pulls.length).allMatch(j -> t.get(j, j) > LEAST_SLOPE);
  }

  private static MatrixBuffer lifted(
      Algebra algebra, MatrixBuffer x, MatrixBuffer q, MatrixBuffer c) {
    return algebra.accumulate(algebra.times(x, Buffers.top(c)), 1, q, Buffers.bottom(c));
  }

  @Override
  public FrameBound merge(Algebra algebra, VarianceBound more) {
    FrameBound other = (FrameBound) more;
    failed |= other.failed;
    if (!failed) {
      gained.merge(algebra, other.gained);
      replaced.merge(algebra, other.replaced);
      for (int j = 0; j < pulls.length; j++) {
        pulls[j].merge(algebra, other.pulls[j]);
      }
      linear = Vectors.sumOf(linear, other.linear);
    }
    return this;
  }

  public static boolean fits(Matrix like, boolean anySigns) {
    return (long) like.rows() * like.rows() * (anySigns ? like.columns() : 1) <= MOST_ENTRIES;
  }

  @Override
  public OptionalDouble tight(Candidate mean) {
    return provesWithin(mean.algebra(), mean.x(), mean.slack())
        ? OptionalDouble.of(mean.variance() - mean.slack())
        : OptionalDouble.empty();
  }

  @Override
  public double loose(Candidate mean) {
    return mean.variance()
        - mean.unstretched(greatestFall(mean.algebra(), mean.x()))
        - mean.slack();
  }

  /** Tells whether no frame's variance is more than a slack below that of X. */
  private boolean provesWithin(Algebra algebra, MatrixBuffer x, double slack) {
    if (failed || pulls.length == 0) {
      return greatestFall(algebra, x) <= slack;
    }
    List<MatrixBuffer> forms = columnForms(algebra, x);
    double room = 2 * slack / pulls.length;
    Predicate<MatrixBuffer> proves =
        w ->
            IntStream.range(0, pulls.length)
                .allMatch(j -> algebra.isPositive(lifted(algebra, x, forms.get(j), w, j), room));
    return Arrays.stream(SHIFTS)
        .mapToObj(shift -> multipliers(algebra, x, forms, shift))
        .anyMatch(proves);
  }

  /** Returns how far any frame's variance can be below that of X, which may be infinite. */
  private double greatestFall(Algebra algebra, MatrixBuffer x) {
    if (failed) {
      return Double.POSITIVE_INFINITY;
    }
    if (pulls.length == 0) {
      return fallAsTheyAre(algebra, x);
    }
    List<MatrixBuffer> forms = columnForms(algebra, x);
    MatrixBuffer w = multipliers(algebra, x, forms, 0);
    return Vectors.sum(
        pulls.length, j -> -least(algebra, lifted(algebra, x, forms.get(j), w, j)) / 2);
  }

  /** With Z = X + Δ, the rise is at least κ‖Δ‖²/2 − ‖R‖·‖Δ‖, where R is left of the gradient. */
  private double fallAsTheyAre(Algebra algebra, MatrixBuffer x) {
    MatrixBuffer h = quadratic(algebra, x);
    MatrixBuffer force =
        algebra.times(h, x).add(-1, MatrixBuffer.wrap(x.rows(), x.columns(), linear));
    MatrixBuffer multipliers = Buffers.sym(algebra.cross(x, force));
    double rest = algebra.accumulate(force, -1, x, multipliers).norm();
    double curvature = least(algebra, h) + least(algebra, multipliers.scale(-1));
    double diameter = 2 * Math.sqrt(x.columns());
    double worst = curvature * diameter > rest ? rest / curvature : diameter;
    return worst * (rest - curvature * worst / 2);
  }

  private MatrixBuffer quadratic(Algebra algebra, MatrixBuffer x) {
    MatrixBuffer h = gained.total(algebra).copy().add(-1, replaced.total(algebra)).addToDiagonal(1);
    return algebra.multiply(Transpose.RIGHT, -1, x, x, 1, h);
  }

  /** Returns each Aⱼ, for which the variance is at least a constant plus Σ zⱼᵀAⱼzⱼ/2. */
  private List<MatrixBuffer> columnForms(Algebra algebra, MatrixBuffer x) {
    MatrixBuffer h = quadratic(algebra, x);
    return Arrays.stream(pulls).map(pull -> Buffers.difference(h, pull.total(algebra))).toList();
  }

  /** Returns a W ⪰ 0 that makes each column of a stationary X an eigenvector of Aⱼ + XWXᵀ. */
  private static MatrixBuffer multipliers(
      Algebra algebra, MatrixBuffer x, List<MatrixBuffer> forms, double shift) {
    int p = x.columns();
    MatrixBuffer coupling = MatrixBuffer.zeros(p, p);
    for (int j = 0; j < p; j++) {
      coupling.setBlock(
          0, j, algebra.cross(x, algebra.times(forms.get(j), Buffers.columns(x, j, 1))));
      coupling.set(j, j, 0);
    }
    MatrixBuffer w = Buffers.sym(coupling).scale(-1);
    return w.addToDiagonal(shift - least(algebra, w));
  }

  /** Returns Aⱼ + XWXᵀ, less its value at column j of X. */
  private static MatrixBuffer lifted(
      Algebra algebra, MatrixBuffer x, MatrixBuffer form, MatrixBuffer w, int j) {
    MatrixBuffer sum = algebra.fromBasis(x, w).add(1, form);
    MatrixBuffer column = Buffers.columns(x, j, 1);
    return sum.addToDiagonal(-column.dot(algebra.times(sum, column)));
  }

  private static double least(Algebra algebra, MatrixBuffer a) {
    return algebra.eigenvalues(a)[0];
  }
}
