package org.stiefel4j;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleFunction;
import java.util.stream.IntStream;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.interpolation.Box;
import org.stiefel4j.internal.interpolation.ChebyshevTable;
import org.stiefel4j.internal.interpolation.Contribution;
import org.stiefel4j.internal.interpolation.Curve;
import org.stiefel4j.internal.interpolation.Sites;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixArray;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/** A frame as a function of one or more parameters, which passes through given samples. */
public final class Interpolant extends FittedBasis {
  private final List<Matrix> frames;
  private final Box box;

  /** The parameters that are not constant. The sites and the curve know only those. */
  private final int[] varying;

  private final Sites sites;
  private final Curve curve;
  private final boolean extrapolates;

  Interpolant(
      Stiefel stiefel,
      List<Matrix> frames,
      Box box,
      int[] varying,
      Sites sites,
      Curve curve,
      boolean extrapolates) {
    super(stiefel, frames);
    this.frames = frames;
    this.box = box;
    this.varying = varying;
    this.sites = sites;
    this.curve = curve;
    this.extrapolates = extrapolates;
  }

  /**
   * Returns the frame at these parameters, each of which must be within its sampled range.
   *
   * @param parameters one number for each parameter, in the order of the samples' columns
   * @throws IllegalArgumentException if one is not, or there are too few or too many
   */
  @Override
  public Frame at(double... parameters) {
    double[] point = checked(parameters);
    return stiefel.wrap(stiefel.solving(() -> curve.at(point)));
  }

  @Override
  public FrameArray atEach(Matrix points) {
    if (!isPiecewise(points)) {
      return super.atEach(points);
    }
    MatrixArray values = room(points.rows());
    return tabulate(points, time -> at(time).dense(), values).isRough()
        ? stiefel.rounding().frames(values)
        : new FrameArray(values, stiefel.frames().mass(), List.of());
  }

  /**
   * Returns the entries of {@link #derivativesAt} at many points, on all cores: for each point in
   * turn, one for each parameter.
   *
   * @param points a row for each, with a column for each parameter
   */
  public MatrixArray derivativesAtEach(Matrix points) {
    if (isPiecewise(points)) {
      MatrixArray rates = room(points.rows());
      tabulate(points, time -> velocityAt(time).dense(), rates);
      return rates;
    }
    double[][] rows = points.toRows();
    return each(
        rows.length,
        points.columns(),
        i -> derivativesAt(rows[i]).stream().map(Tangent::dense).toList());
  }

  /**
   * Returns a row with the {@link Tangent#angularVelocity} of each of those derivatives.
   *
   * @param points a row for each, with a column for each parameter
   */
  public Matrix angularVelocitiesAtEach(Matrix points) {
    int count = points.rows() * points.columns();
    double[] entries = new double[3 * count];
    writeAngularVelocities(points, MatrixArray.wrap(DoubleBuffer.wrap(entries), 1, 3, false));
    return Matrix.ofRowMajor(count, 3, entries);
  }

  private void writeAngularVelocities(Matrix points, MatrixArray rates) {
    if (isPiecewise(points)) {
      tabulate(points, time -> Matrix.ofRows(velocityAt(time).angularVelocity()), rates);
      return;
    }
    double[][] rows = points.toRows();
    stiefel
        .space()
        .forEach(
            frames.get(0),
            rows.length,
            i -> {
              List<Tangent> own = derivativesAt(rows[i]);
              IntStream.range(0, own.size())
                  .forEach(j -> rates.write(i * own.size() + j, 1, own.get(j).angularVelocity()));
            });
  }

  private boolean isPiecewise(Matrix points) {
    return points.columns() == 1 && box.least().length == 1 && curve.knots().length > 1;
  }

  private ChebyshevTable tabulate(
      Matrix points, DoubleFunction<DenseMatrix> function, MatrixArray into) {
    return ChebyshevTable.of(
        stiefel.space(),
        time -> Sharing.view(function.apply(time).parts()),
        curve.knots(),
        Sharing.view(points).data(),
        into);
  }

  @Override
  List<Contribution> shares(double[] parameters) {
    return curve.shares(checked(parameters));
  }

  /** Tells whether a point needs the extrapolation that has not been asked for. */
  boolean strays(double[] parameters) {
    double[] point = checked(parameters);
    return !extrapolates && !sites.surround(sites.inOrder(), point);
  }

  /** Checks a point, and returns its varying parameters. */
  private double[] checked(double[] parameters) {
    if (parameters.length != box.least().length) {
      throw new IllegalArgumentException(
          "The interpolant takes "
              + box.least().length
              + " parameters; got "
              + parameters.length
              + ".");
    }
    for (double parameter : parameters) {
      Checks.finite(parameter, "A parameter");
    }
    if (!extrapolates) {
      box.excess(parameters)
          .ifPresent(
              text -> {
                throw new InputException(
                    Symptom.OUT_OF_RANGE,
                    text,
                    "Extrapolation must be asked for: extrapolating().");
              });
    }
    return Buffers.at(parameters, varying);
  }

  /**
   * Returns the derivative in the one parameter, as a tangent at {@link #at}. It is exact, but for
   * the local scheme, which takes differences. Where a piecewise geodesic has a corner, it is the
   * velocity after it.
   *
   * @param time the value of the one parameter
   */
  public Tangent velocityAt(double time) {
    return derivativesAt(time).get(0);
  }

  /**
   * Returns the derivative in each of the parameters, which is zero for one that never varied.
   *
   * @param parameters one number for each parameter, in the order of the samples' columns
   */
  public List<Tangent> derivativesAt(double... parameters) {
    Frame base = at(parameters);
    List<MatrixBuffer> rates =
        stiefel.solving(() -> curve.derivatives(Buffers.at(parameters, varying)));
    return IntStream.range(0, parameters.length)
        .map(j -> Arrays.binarySearch(varying, j))
        .mapToObj(
            j ->
                new Tangent(
                    base,
                    j < 0
                        ? base.entries().copy().scale(0)
                        : stiefel.formula(
                            base, () -> stiefel.space().project(base.stored(), rates.get(j)))))
        .toList();
  }

  /** Returns the same interpolant with no limit on the parameters; curves go on as geodesics. */
  public Interpolant extrapolating() {
    return new Interpolant(stiefel, frames, box, varying, sites, curve, true);
  }

  /** Returns the number of geodesics to or between the samples that are not proved shortest. */
  public long unprovedLogarithms() {
    return curve.unproved();
  }

  @Override
  public String toString() {
    return "Interpolant from "
        + Arrays.toString(box.least())
        + " to "
        + Arrays.toString(box.most());
  }
}
