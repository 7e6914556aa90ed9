package org.stiefel4j.internal.precise;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.function.IntToDoubleFunction;
import java.util.random.RandomGenerator;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.geometry.Orthonormal;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/** A way in which a problem gets harder, with the values of its parameter. */
public enum ConditioningCase {
  DISTANCE(1e-14, 1e-11, 1e-8, 1e-5, 1e-2, 1),
  CUT_LOCUS(1e-1, 1e-3, 1e-5, 1e-7),
  COLUMNS(2, 4, 8, 16, 32),
  REPEATED_ANGLES(1e-2, 1e-6, 1e-10, 1e-14),
  MASS(1, 1e2, 1e4, 1e6, 1e8);

  private static final int ROWS_A_COLUMN = 8;

  @SuppressWarnings("ImmutableEnumChecker") // A list that nobody can change.
  private final List<Double> parameters;

  ConditioningCase(double... parameters) {
    this.parameters = Arrays.stream(parameters).boxed().toList();
  }

  public List<Double> parameters() {
    return parameters;
  }

  public String word() {
    return name().toLowerCase(Locale.ROOT).replace('_', '-');
  }

  private int columns(double parameter) {
    return this == COLUMNS ? (int) parameter : 4;
  }

  /** Returns a dense mass of this condition, if that is what is hard. */
  public @Nullable Matrix mass(Algebra algebra, double parameter) {
    if (this != MASS) {
      return null;
    }
    int n = ROWS_A_COLUMN * columns(parameter);
    double[] values = Vectors.tabulate(n, i -> Math.pow(parameter, -i / (n - 1.0)));
    return Buffers.sym(algebra.spectralSum(random(algebra, n, n, 1), values)).toMatrix();
  }

  private static MatrixBuffer random(Algebra algebra, int n, int p, long seed) {
    return Orthonormal.gramSchmidt(algebra, algebra.gaussian(n, p, Buffers.seeded(seed)));
  }

  /** Returns a frame, and then a tangent at it, whose widest angle may come near to a limit. */
  public List<MatrixBuffer> start(Space space, double parameter, double limit, long seed) {
    Algebra algebra = space.algebra();
    int p = columns(parameter);
    int n = ROWS_A_COLUMN * p;
    MatrixBuffer x = random(algebra, n, p, 2);
    if (this != CUT_LOCUS && this != REPEATED_ANGLES) {
      double length = this == DISTANCE ? parameter : 1;
      return List.of(x, space.randomTangent(x.toMatrix(), Buffers.seeded(seed)).scale(length));
    }
    MatrixBuffer both = algebra.gaussian(n, 2 * p, Buffers.seeded(seed)).setBlock(0, 0, x);
    MatrixBuffer normal = Orthonormal.gramSchmidt(algebra, both).block(0, p, n, p);
    IntToDoubleFunction nearCut = j -> j == 0 ? limit - parameter : 0.1 * j;
    double[] angles =
        Vectors.tabulate(p, this == REPEATED_ANGLES ? j -> 0.5 + j * parameter : nearCut);
    MatrixBuffer turn = random(algebra.inCoordinates(), p, p, 3);
    return List.of(x, algebra.outer(Buffers.scaleColumns(normal, angles), turn));
  }

  /** Returns X + V or, at the cut locus, a matrix that is as near to losing its rank. */
  public MatrixBuffer offManifold(Space space, double parameter) {
    List<MatrixBuffer> start = start(space, parameter, parameter + 1, 4);
    MatrixBuffer sum = start.get(0).copy().add(1, start.get(1));
    Algebra algebra = space.algebra();
    double[] values = {parameter, 1, 2, 3};
    return this == CUT_LOCUS
        ? algebra.outer(Buffers.scaleColumns(sum, values), random(algebra, 4, 4, 5))
        : sum;
  }

  /** Returns the same numbers, each changed at random by up to its own rounding. */
  public static DoubleDouble shaken(MatrixBuffer a) {
    RandomGenerator random = Buffers.seeded(Arrays.hashCode(a.data()));
    MatrixBuffer noise = a.copy();
    Arrays.setAll(noise.data(), i -> Math.ulp(a.data()[i]) * random.nextDouble(-0.5, 0.5));
    return DoubleDouble.of(a).plus(1, DoubleDouble.of(noise));
  }
}
