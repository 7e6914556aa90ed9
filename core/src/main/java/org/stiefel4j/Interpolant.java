package org.stiefel4j;

import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleFunction;
import java.util.function.UnaryOperator;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.interpolation.Box;
import org.stiefel4j.internal.interpolation.ChebyshevTable;
import org.stiefel4j.internal.interpolation.Curve;
import org.stiefel4j.internal.interpolation.Kriging;
import org.stiefel4j.internal.interpolation.Sites;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixArray;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * A frame as a function of one or more parameters, which passes through given samples. Each
 * parameter must lie within its sampled range, unless it is {@link #extrapolating}.
 */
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

  @Override
  Curve curve() {
    return curve;
  }

  @Override
  int placeOf(int parameter) {
    return Arrays.binarySearch(varying, parameter);
  }

  @Override
  public FrameArray atEach(Matrix points) {
    if (!isPiecewise(points)) {
      return super.atEach(points);
    }
    MatrixArray values = room(points.rows());
    return tabulate(points, time -> at(time).dense(), true, values)
        ? stiefel.rounding().frames(values)
        : new FrameArray(values, stiefel.frames().mass());
  }

  @Override
  public MatrixArray derivativesAtEach(Matrix points) {
    if (!isPiecewise(points)) {
      return super.derivativesAtEach(points);
    }
    MatrixArray rates = room(points.rows());
    tabulate(points, time -> velocityAt(time).dense(), false, rates);
    return rates;
  }

  @Override
  public Matrix angularVelocitiesAtEach(Matrix points) {
    if (!isPiecewise(points)) {
      return super.angularVelocitiesAtEach(points);
    }
    double[] entries = new double[3 * points.rows()];
    MatrixArray into = MatrixArray.wrap(DoubleBuffer.wrap(entries), 1, 3, false);
    tabulate(points, time -> Matrix.ofRows(velocityAt(time).angularVelocity()), false, into);
    return Matrix.ofRowMajor(points.rows(), 3, entries);
  }

  private boolean isPiecewise(Matrix points) {
    return points.columns() == 1 && box.least().length == 1 && curve.knots().length > 1;
  }

  private boolean tabulate(
      Matrix points, DoubleFunction<DenseMatrix> function, boolean continuous, MatrixArray into) {
    DoubleFunction<MatrixBuffer> entries = time -> Sharing.view(function.apply(time).parts());
    double[] times = Sharing.view(points).data();
    return new ChebyshevTable(stiefel.space(), entries, continuous, times, into)
        .fill(curve.knots());
  }

  /** Tells whether a point needs the extrapolation that has not been asked for. */
  boolean strays(double[] parameters) {
    double[] point = checked(parameters);
    return !extrapolates && !sites.surround(sites.inOrder(), point);
  }

  @Override
  double[] checked(double[] parameters) {
    if (parameters.length != box.least().length) {
      throw Checks.refusal(
          "The interpolant takes %s parameters; got %s.", box.least().length, parameters.length);
    }
    for (double parameter : parameters) {
      Checks.finite(parameter, "A parameter");
    }
    Optional<String> excess = extrapolates ? Optional.empty() : box.excess(parameters);
    if (excess.isPresent()) {
      String remedy = "Extrapolation must be asked for: extrapolating().";
      throw new InputException(Symptom.OUT_OF_RANGE, excess.get(), remedy);
    }
    return Vectors.at(parameters, varying);
  }

  /**
   * Estimates how far the frame at a point is from the true one, as the root of the expected
   * squared distance.
   *
   * @param point one number for each parameter, in the order of the samples' columns
   * @throws IllegalArgumentException unless the scheme is {@link Scheme#KRIGING}
   */
  public double error(double... point) {
    return kriging().error(sites.box().toUnit(checked(point)));
  }

  /**
   * Returns the points at which new samples would cut that error most, best first. They lie within
   * the samples' ranges, and each allows for those before it.
   *
   * @param count how many, from 1 to 1000
   * @return a row for each point, with a column for each parameter
   * @throws IllegalArgumentException unless the scheme is {@link Scheme#KRIGING}
   */
  public Matrix suggest(int count) {
    Checks.between(count, 1, Kriging.MOST_SUGGESTIONS, "The number of suggestions");
    UnaryOperator<double[]> point =
        unit -> box.fromUnit(j -> placeOf(j) < 0 ? 0 : unit[placeOf(j)]);
    List<double[]> units = stiefel.solving(() -> kriging().suggest(count));
    return Buffers.ofRows(Lists.map(units, point));
  }

  /**
   * Returns, for each parameter that varies, the share of its range over which kriging takes frames
   * to be alike. With any other scheme there are none.
   */
  public double[] lengthScales() {
    return curve.kriging().map(Kriging::scales).orElse(new double[0]);
  }

  private Kriging kriging() {
    String refusal = "Only the scheme kriging estimates its error, and suggests samples.";
    return curve.kriging().orElseThrow(() -> new IllegalArgumentException(refusal));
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
