package org.stiefel4j;

import java.util.List;
import java.util.function.IntConsumer;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.dense.Field;
import org.stiefel4j.internal.interpolation.Contribution;
import org.stiefel4j.internal.interpolation.Curve;
import org.stiefel4j.internal.interpolation.ReducedOperators;
import org.stiefel4j.linalg.ComplexMatrix;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixArray;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * A frame as a function of parameters, fitted to samples. It also carries what each sample came
 * with into its own basis, and interpolates or fits that as it did the frames.
 */
public abstract sealed class FittedBasis permits Interpolant, Regression, StoredRegression {
  final Stiefel stiefel;
  private final int count;
  private final int columns;
  private final Frame like;

  FittedBasis(Stiefel stiefel, List<Matrix> frames) {
    this.stiefel = stiefel;
    count = frames.size();
    like = stiefel.wrap(frames.get(0));
    columns = like.columns();
  }

  /**
   * Returns the frame at a point.
   *
   * @param point one number for each parameter, in the order of the samples' columns
   */
  public Frame at(double... point) {
    double[] own = checked(point);
    return stiefel.wrap(stiefel.solving(() -> curve().at(own)));
  }

  abstract Curve curve();

  /**
   * Refuses a point that the fit does not take, and returns the parameters that its curve knows.
   */
  abstract double[] checked(double[] point);

  /** Returns a parameter's place among those, or a negative number. */
  int placeOf(int parameter) {
    return parameter;
  }

  List<Contribution> shares(double[] point) {
    return curve().shares(checked(point));
  }

  /**
   * Returns the derivative in the one parameter, as a tangent at {@link #at}. It is exact, except
   * in a local interpolant or regression, which takes differences. At a corner, it is the velocity
   * after it.
   *
   * @param time the value of the one parameter
   */
  public Tangent velocityAt(double time) {
    return derivativesAt(time).get(0);
  }

  /**
   * Returns the derivative in each of the parameters, which is zero for one that never varied.
   *
   * @param point one number for each parameter, in the order of the samples' columns
   */
  public List<Tangent> derivativesAt(double... point) {
    Frame base = at(point);
    List<MatrixBuffer> rates = stiefel.solving(() -> curve().derivatives(checked(point)));
    IntFunction<MatrixBuffer> rate =
        j -> stiefel.formula(base, () -> stiefel.space().project(base.stored(), rates.get(j)));
    IntFunction<MatrixBuffer> entries = j -> j < 0 ? base.entries().copy().scale(0) : rate.apply(j);
    return Lists.tabulate(point.length, j -> new Tangent(base, entries.apply(placeOf(j))));
  }

  /**
   * Returns the entries of {@link #derivativesAt} at many points, on all cores: for each point in
   * turn, one for each parameter.
   *
   * @param points a row for each, with a column for each parameter
   */
  public MatrixArray derivativesAtEach(Matrix points) {
    double[][] rows = points.toRows();
    return each(
        rows.length, points.columns(), i -> Lists.map(derivativesAt(rows[i]), Tangent::dense));
  }

  /**
   * Returns a row with the {@link Tangent#angularVelocity} of each of those derivatives.
   *
   * @param points a row for each, with a column for each parameter
   */
  public Matrix angularVelocitiesAtEach(Matrix points) {
    double[][] rows = points.toRows();
    IntFunction<List<double[]>> rates =
        i -> Lists.map(derivativesAt(rows[i]), Tangent::angularVelocity);
    List<List<double[]>> all = stiefel.space().map(like.stored(), rows.length, rates);
    return Buffers.ofRows(all.stream().flatMap(List::stream).toList());
  }

  /**
   * Returns the frames at many points, on all cores.
   *
   * @param points a row for each, with a column for each parameter
   */
  public FrameArray atEach(Matrix points) {
    double[][] rows = points.toRows();
    return new FrameArray(
        each(rows.length, 1, i -> List.of(at(rows[i]).dense())), stiefel.frames().mass());
  }

  /** Returns an array for so many matrices of a frame's shape. */
  MatrixArray room(int length) {
    return stiefel.frames().room(length, like.rows(), like.columns(), like.isComplex());
  }

  /** Collects the matrices of some points, each of which gives as many. */
  MatrixArray each(int points, int many, IntFunction<List<DenseMatrix>> matrices) {
    MatrixArray all = room(Math.multiplyExact(points, many));
    IntConsumer collect =
        i -> {
          List<DenseMatrix> own = matrices.apply(i);
          IntStream.range(0, many).forEach(j -> all.set(i * many + j, own.get(j)));
        };
    stiefel.space().forEach(like.stored(), points, collect);
    return all;
  }

  /**
   * Carries reduced operators such as XᵀKX, as GᵀAG. Symmetric or Hermitian ones stay so, and so do
   * positive definite ones.
   *
   * @param operators a p×p matrix for each sample, in the basis that the sample came in
   */
  public Carried operators(List<? extends DenseMatrix> operators) {
    return carried(operators, true);
  }

  /**
   * Is {@link #operators} for a list of complex matrices.
   *
   * @param operators a p×p matrix for each sample, in the basis that the sample came in
   */
  public Carried complexOperators(List<ComplexMatrix> operators) {
    return operators(operators);
  }

  /**
   * Carries the second factors of products X·C, such as reduced states or loads, as GᵀC.
   *
   * @param coefficients a p×m matrix for each sample, in the basis that the sample came in
   */
  public Carried coefficients(List<? extends DenseMatrix> coefficients) {
    return carried(coefficients, false);
  }

  /**
   * Is {@link #coefficients} for a list of complex matrices.
   *
   * @param coefficients a p×m matrix for each sample, in the basis that the sample came in
   */
  public Carried complexCoefficients(List<ComplexMatrix> coefficients) {
    return coefficients(coefficients);
  }

  private Carried carried(List<? extends DenseMatrix> matrices, boolean twoSided) {
    Field field = Field.of(matrices.stream().anyMatch(DenseMatrix::isComplex));
    List<Matrix> given = Lists.map(matrices, field::stored);
    String name = twoSided ? "operators" : "coefficients";
    if (given.size() != count) {
      throw new IllegalArgumentException(
          "There are " + count + " frames, but " + name + " for " + given.size() + ".");
    }
    int width = twoSided ? columns : given.get(0).columns() / field.width();
    for (int i = 0; i < count; i++) {
      MatrixBuffer own = Sharing.view(given.get(i));
      String subject = "The " + name + " of frame " + (i + 1);
      if (own.rows() != columns * field.width() || own.columns() != width * field.width()) {
        throw Checks.refusal(
            "%s are %s, but must be %s×%s, with a row for each of its columns.",
            subject, Checks.shape(own, field), columns, width);
      }
      if (!Double.isFinite(own.maxAbs()) || Double.isNaN(own.norm())) {
        throw new IllegalArgumentException(subject + " have an entry that is NaN or infinite.");
      }
    }
    return new Carried(this, new ReducedOperators(stiefel.algebra(), given, field, twoSided));
  }
}
