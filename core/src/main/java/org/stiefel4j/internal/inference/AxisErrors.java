package org.stiefel4j.internal.inference;

import static java.util.Objects.requireNonNull;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.IntToDoubleFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.alignment.Symmetry;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.geometry.Blocks;
import org.stiefel4j.internal.geometry.Orthonormal;
import org.stiefel4j.internal.geometry.Tangents;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * How the leading principal axes of some observations would vary from one study to the next. A
 * replicate gives each independent unit's influence on them a random sign. "Principal axes" in
 * docs/algorithms.md gives the reasons for each step.
 *
 * <p>An error has a column for each leading axis, and a row for each of all the axes. If the
 * variables are scaled, further rows hold what lies outside those.
 */
public final class AxisErrors {
  private static final int PILOT = 200;

  /**
   * Two variances count as equal if the first-order turn between their axes has this root mean
   * square. Equal ones show a wider gap, and so a smaller turn, one time in twenty.
   */
  private static final double UNCLEAR = 0.204;

  private static final double MOST_LEVERAGE = 0.9;

  /**
   * The power of leverage that is made up for: a half suits Gaussian rows, and heavy tails need a
   * little more.
   */
  private static final double INFLATION = 0.62;

  private final Space space;
  private final Algebra algebra;
  private final int width;
  private final int columns;
  private final int[] units;
  private final double[] squares;
  private final MatrixBuffer axes;

  /** A column for each observation: its scores, and then a one. */
  private final MatrixBuffer scores;

  /** What makes up for each observation's leverage, and a row of its leading scores times that. */
  private final double[] inflations;

  private final MatrixBuffer loads;

  /** Each variable's shares of its variance, if the variables are scaled. */
  private final @Nullable MatrixBuffer shares;

  /** The part of each later axis's squares that is only the noise of single observations. */
  private final double noise;

  /** The squared loads of each leading axis, and what a replicate leaves of them on average. */
  private final double[] loaded;

  private final double[] usual;

  /** Whether each leading axis cannot be told from the next. */
  private final boolean[] unclear;

  /**
   * Takes a column for each observation, which it overwrites, and each one's unit, counted from
   * zero.
   */
  public AxisErrors(
      Space space, MatrixBuffer observations, int count, int[] units, boolean scaled) {
    this.space = space;
    this.units = units;
    algebra = space.algebra().inCoordinates();
    width = space.field().width();
    columns = count * width;
    Spectrum spectrum = Spectrum.of(space.algebra(), observations, scaled);
    squares = spectrum.squares();
    if (squares.length < columns) {
      throw Checks.refusal(
          "The observations vary along only %s axes, and %s were asked for.",
          squares.length / width, count);
    }
    axes = spectrum.axes();
    MatrixBuffer polar = Orthonormal.polar(space.algebra(), Buffers.columns(axes, 0, columns));
    Matrix leading = Orthonormal.computed(space.algebra(), requireNonNull(polar));
    axes.setBlock(0, 0, Sharing.view(Symmetry.withStandardSigns(space.algebra(), leading)));
    MatrixBuffer ones =
        Buffers.tabulate(width, observations.columns(), (i, j) -> i == j % width ? 1 : 0);
    scores = Buffers.stack(algebra.cross(space.algebra().weighted(axes), observations), ones);
    noise =
        Arrays.stream(squares).skip(columns).sum() / width / Math.max(1, units.length - 1 - count);
    inflations = inflations();
    loads = Buffers.scaleColumns(algebra.rows(scores, 0, columns), inflations).transposed();
    loaded = columnSquares(loads, 0, loads.rows(), row -> 1);
    Arrays.setAll(
        observations.data(),
        at -> observations.data()[at] * observations.data()[at] / (units.length - 1));
    shares = scaled ? observations : null;

    usual = new double[columns];
    unclear = pilot();
  }

  private double[] inflations() {
    IntToDoubleFunction scale =
        row -> 1 / Math.max(squares[row] / 2, Math.min(squares[row], gap(columns, row)));
    double[] own = columnSquares(scores, 0, columns, scale);
    double[] leverages = new double[Arrays.stream(units).max().orElseThrow() + 1];
    IntStream.range(0, units.length)
        .forEach(i -> leverages[units[i]] += 1.0 / units.length + own[i * width]);
    return Vectors.tabulate(
        own.length,
        i -> Math.pow(1 - Math.min(MOST_LEVERAGE, leverages[units[i / width]]), -INFLATION));
  }

  private static double[] columnSquares(
      MatrixBuffer a, int top, int end, IntToDoubleFunction weight) {
    double[] sums = new double[a.columns()];
    for (int i = top; i < end; i++) {
      double own = weight.applyAsDouble(i);
      for (int j = 0; j < sums.length; j++) {
        sums[j] += own * a.get(i, j) * a.get(i, j);
      }
    }
    return sums;
  }

  /** Its replicates are the same for every seed, so that no seed decides which axes are clear. */
  private boolean[] pilot() {
    int count = Arrays.stream(units).max().orElseThrow() + 1;
    double[] turns = new double[columns / width];
    for (double[] own : space.map(frame(), PILOT, r -> piloted(signs(count, r)))) {
      IntStream.range(0, columns).forEach(j -> usual[j] += own[j] / PILOT);
      IntStream.range(0, turns.length).forEach(j -> turns[j] += own[columns + j] / PILOT);
    }
    boolean[] found = new boolean[turns.length];
    for (int j = 0; j < turns.length; j++) {
      found[j] =
          (j + 1) * width < squares.length
              && !(Math.sqrt(turns[j]) < UNCLEAR * gap((j + 1) * width, j * width));
    }
    return found;
  }

  private double[] piloted(double[] signs) {
    MatrixBuffer moments = moments(signs);
    double[] left = left(moments);
    MatrixBuffer sizes = space.field().moduli(change(moments, signs));
    IntToDoubleFunction turn = j -> j + 1 < sizes.rows() ? Math.pow(sizes.get(j + 1, j), 2) : 0;
    return Vectors.tabulate(
        columns + columns / width, j -> j < columns ? left[j] : turn.applyAsDouble(j - columns));
  }

  public static double[] signs(int units, long seed) {
    SplittableRandom random = new SplittableRandom(seed);
    return Vectors.tabulate(units, unit -> (random.nextInt() & 2) - 1);
  }

  private MatrixBuffer moments(double[] signs) {
    MatrixBuffer signed = loads.copy();
    double[] data = signed.data();
    for (int i = 0, at = 0; i < units.length; i++) {
      for (int end = at + width * columns; at < end; at++) {
        data[at] *= signs[units[i]];
      }
    }
    return algebra.times(scores, signed);
  }

  /**
   * Returns how much of each axis's signed loads lies outside the fit, and so can meet the
   * residuals.
   */
  private double[] left(MatrixBuffer moments) {
    double[] fitted = columnSquares(moments, 0, columns, row -> 1 / squares[row]);
    double[] mean =
        columnSquares(moments, squares.length, moments.rows(), row -> 1.0 / units.length);
    return Vectors.tabulate(
        columns, j -> Math.max(1e-3 * loaded[j], loaded[j] - fitted[j] - mean[j]));
  }

  /** Returns the change in the covariance or correlation matrix, as it acts on the leading axes. */
  private MatrixBuffer change(MatrixBuffer moments, double[] signs) {
    MatrixBuffer change = algebra.rows(moments, 0, squares.length);
    if (shares == null) {
      return change;
    }
    double[] weights =
        Vectors.tabulate(inflations.length, i -> signs[units[i / width]] * inflations[i]);
    double[] growth = algebra.outer(Buffers.row(weights), shares).data();
    MatrixBuffer stretched = Buffers.withScaledRows(Buffers.columns(axes, 0, columns), growth);
    MatrixBuffer inside = algebra.cross(axes, stretched);
    Buffers.Entries shrinkage = (i, j) -> (squares[i] + squares[j]) / 2 * inside.get(i, j);
    change.add(-1, Buffers.tabulate(squares.length, columns, shrinkage));
    double[] halves = Arrays.stream(squares).limit(columns).map(square -> -square / 2).toArray();
    return axes.rows() == squares.length
        ? change
        : Buffers.stack(
            change, Buffers.scaleColumns(algebra.accumulate(stretched, -1, axes, inside), halves));
  }

  private double gap(int row, int column) {
    return squares[column]
        - (row < squares.length ? squares[row] : 0)
        + (row < columns ? 0 : noise);
  }

  /** Returns one replicate's error, given a sign for each unit. */
  public MatrixBuffer draw(double[] signs) {
    MatrixBuffer moments = moments(signs);
    double[] left = left(moments);
    MatrixBuffer error = change(moments, signs);
    MatrixBuffer sizes = space.field().moduli(error);
    Blocks groups = groups();
    for (int j = 0, group = 0; j < columns; j += width) {
      group += j == groups.start(group + 1) ? 1 : 0;

      for (int k = groups.start(group + 1); k < error.rows(); k += width) {
        double size = sizes.get(k / width, j / width);
        double first = size / gap(k, j) * (k < columns ? 1 : Math.sqrt(usual[j] / left[j]));
        // Between two axes, the first-order turn is half the sine of twice the true one.
        double clear = first < 0.5 ? Math.asin(2 * first) / 2 : Math.PI / 4;
        double turn = k == j + width && unclear[j / width] ? space.symmetry().widestAngle() : clear;
        for (int at = 0; at < width * width; at++) {
          double entry = size > 0 ? error.get(k + at / width, j + at % width) * turn / size : 0;
          error.set(k + at / width, j + at % width, entry);
          if (k < columns) {
            error.set(j + at % width, k + at / width, -entry);
          }
        }
      }
    }
    return error.setBlock(0, 0, groups.clearDiagonal(Buffers.top(error)));
  }

  private Blocks groups() {
    return space.symmetry().groups(space.field(), columns);
  }

  /** Returns an error's length, and then the angle by which each column leaves its place. */
  public double[] sizes(MatrixBuffer error) {
    double[] each = columnSquares(error, 0, error.rows(), row -> 1);
    return DoubleStream.concat(
            DoubleStream.of(Tangents.length(space.beta(), error) / space.field().stretch()),
            IntStream.range(0, columns / width).mapToDouble(j -> Math.sqrt(each[j * width])))
        .toArray();
  }

  /** Returns an error as a tangent at the frame. */
  public MatrixBuffer tangent(MatrixBuffer error) {
    MatrixBuffer inside = algebra.times(axes, algebra.rows(error, 0, squares.length));
    return error.rows() == squares.length
        ? inside
        : inside.add(1, algebra.rows(error, squares.length, axes.rows()));
  }

  public Matrix frame() {
    return Sharing.freeze(algebra.restricted(Buffers.columns(axes, 0, columns)));
  }

  /** Returns the variance along every axis that has any. */
  public double[] variances() {
    return Vectors.tabulate(squares.length / width, j -> squares[j * width] / (units.length - 1));
  }

  /** Returns the sizes of the blocks of leading axes that each stand clear of the next axis. */
  public int[] stableBlocks() {
    int[] ends =
        IntStream.range(0, unclear.length).filter(j -> !unclear[j]).map(j -> j + 1).toArray();
    return Vectors.indices(ends.length, b -> ends[b] - (b == 0 ? 0 : ends[b - 1]));
  }

  /** Tells whether the alignment keeps apart two axes that the observations do not. */
  public boolean isUnstable() {
    return Arrays.stream(groups().edges()).skip(1).anyMatch(end -> unclear[end / width - 1]);
  }
}
