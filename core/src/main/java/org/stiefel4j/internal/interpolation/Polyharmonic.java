package org.stiefel4j.internal.interpolation;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Parallel;
import org.stiefel4j.linalg.SymmetricEigen;

/**
 * The weights that interpolate numbers at scattered sites by radial functions with no shape
 * parameter: the power 2m + 1 of the distance, with the polynomials of degree m.
 */
final class Polyharmonic implements Weights {
  private static final double NOISE = 1e-15;

  /** The least mean square of a polynomial over the sites that stands clear of rounding. */
  static final double DETERMINED = 1e3 * NOISE;

  /** From this order on, the system may take a second to solve. */
  private static final int LONG_ORDER = 1000;

  /**
   * The matrices of the system's size that are held while it is solved, and the order at which
   * LAPACK's workspace outgrows an array.
   */
  private static final int COPIES = 6;

  private static final int MOST_ORDER = 30_000;

  private final Algebra algebra;
  private final List<double[]> sites;
  private final int degree;

  /**
   * The system's eigenvectors, and the inverses of the eigenvalues that stand clear of rounding.
   */
  private final MatrixBuffer vectors;

  private final double[] inverses;

  /** Takes sites of about unit size that {@link #determine} the polynomials of a degree. */
  Polyharmonic(Algebra algebra, List<double[]> sites, int degree) {
    this.algebra = algebra;
    this.sites = sites;
    this.degree = degree;
    int order = sites.size() + termCount(sites.get(0).length, degree);
    MatrixBuffer system = MatrixBuffer.zeros(order, order);
    for (int i = 0; i < sites.size(); i++) {
      Checks.notInterrupted();
      MatrixBuffer basis = basisAt(sites.get(i));
      system.setBlock(i, 0, basis).setBlock(0, i, basis.transposed());
    }
    Supplier<SymmetricEigen> solve = () -> algebra.realEigen(system);
    SymmetricEigen eigen = order < LONG_ORDER ? solve.get() : Parallel.abandonable(solve);
    vectors = eigen.vectors();
    double least = NOISE * Math.max(-eigen.values()[0], eigen.values()[order - 1]);
    inverses = Vectors.map(eigen.values(), value -> Math.abs(value) > least ? 1 / value : 0);
  }

  /** Tells whether every polynomial with unit coefficients has this mean square over the sites. */
  static boolean determine(Algebra algebra, List<double[]> sites, int degree, double least) {
    MatrixBuffer terms =
        Buffers.ofRows(Lists.map(sites, site -> terms(site, degree).toArray())).toBuffer();
    return Double.isFinite(terms.norm())
        && algebra.isPositive(algebra.cross(terms, terms), -least * sites.size());
  }

  /** Refuses more sites than one system can hold. */
  static void requireRoom(int count) {
    double entries = (double) Runtime.getRuntime().maxMemory() / COPIES / Double.BYTES;
    long most = Math.min(MOST_ORDER, (long) Math.sqrt(entries));
    if (count > most) {
      throw Checks.refusal(
          "The schemes rbf and kriging solve one system for all %s samples, and have room for %s."
              + " Use the scheme local.",
          count, most);
    }
  }

  /**
   * Returns the weights by which the other sites predict one (Rippa 1999), or null if the system is
   * too near to singular for that.
   */
  @Override
  public double @Nullable [] weightsWithout(int site) {
    MatrixBuffer unit = MatrixBuffer.zeros(1, inverses.length);
    unit.set(0, site, 1);
    double[] weights = solved(unit);
    double own = weights[site];
    if (Arrays.stream(inverses).anyMatch(inverse -> inverse == 0) || !(Math.abs(own) > 1e-6)) {
      return null;
    }
    weights[site] = 0;
    return Vectors.scale(weights, -1 / own);
  }

  static int termCount(int dimension, int degree) {
    return (int) terms(new double[dimension], degree).count();
  }

  /** Returns the monomials, by rising degree. */
  private static DoubleStream terms(double[] point, int degree) {
    return IntStream.rangeClosed(0, degree)
        .boxed()
        .flatMapToDouble(own -> monomials(point, 0, own));
  }

  private static DoubleStream monomials(double[] point, int first, int degree) {
    return degree == 0
        ? DoubleStream.of(1)
        : IntStream.range(first, point.length)
            .boxed()
            .flatMapToDouble(j -> monomials(point, j, degree - 1).map(rest -> point[j] * rest));
  }

  private MatrixBuffer basisAt(double[] point) {
    DoubleStream radial =
        sites.stream().mapToDouble(site -> Math.pow(Vectors.squaredGap(site, point), degree + 0.5));
    double[] values = DoubleStream.concat(radial, terms(point, degree)).toArray();
    return Buffers.row(values);
  }

  /**
   * In factors, so that the rounding from close samples stays in the weights of their differences.
   */
  private double[] solved(MatrixBuffer row) {
    MatrixBuffer all =
        algebra.outer(Buffers.scaleColumns(algebra.times(row, vectors), inverses), vectors);
    return Arrays.copyOf(all.data(), sites.size());
  }

  @Override
  public double[] weights(double[] point) {
    return solved(basisAt(point));
  }

  /** Returns the derivatives of the weights in one coordinate, for degree one. */
  @Override
  public double[] slopes(double[] point, int axis) {
    MatrixBuffer slopes = MatrixBuffer.zeros(1, inverses.length);
    for (int i = 0; i < sites.size(); i++) {
      double[] site = sites.get(i);
      slopes.set(0, i, 3 * Math.sqrt(Vectors.squaredGap(site, point)) * (point[axis] - site[axis]));
    }
    slopes.set(0, sites.size() + 1 + axis, 1);
    return solved(slopes);
  }
}
