package org.stiefel4j.internal.interpolation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.DoubleStream;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Passes;
import org.stiefel4j.internal.dense.Pivots;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.SymmetricEigen;

/** Cubic radial basis functions with a linear part, which need no shape parameter. */
public final class RadialBasis implements Curve {
  private static final double NOISE = 1e-15;

  private final Algebra algebra;
  private final Box box;
  private final List<double[]> sites;
  private final Chart chart;

  /**
   * The system's eigenvectors, and the inverses of the eigenvalues that stand clear of rounding.
   */
  private final MatrixBuffer vectors;

  private final double[] inverses;

  /** Fits the samples at some places. */
  public RadialBasis(
      Space space, Sites all, List<Integer> places, List<Matrix> frames, LongConsumer progress) {
    algebra = space.algebra();
    box = all.box();
    sites = places.stream().map(all::point).map(box::toUnit).toList();
    int order = sites.size() + box.least().length + 1;
    MatrixBuffer system = MatrixBuffer.zeros(order, order);
    for (int i = 0; i < sites.size(); i++) {
      MatrixBuffer basis = basisAt(sites.get(i));
      system.setBlock(i, 0, basis).setBlock(0, i, basis.transposed());
    }
    int count = sites.size();
    MatrixBuffer linear = system.block(0, count, count, order - count);
    if (sites.stream().map(Matrix::ofRows).distinct().count() < count
        || !Double.isFinite(system.norm())
        || !Pivots.isPositive(algebra, algebra.cross(linear, linear), -1e3 * NOISE * count)) {
      throw new IllegalArgumentException(
          "The samples do not determine an interpolant: their parameters must be distinct, and must"
              + " not all lie on one line or plane.");
    }
    SymmetricEigen eigen = algebra.backend().symmetricEigen(system);
    vectors = eigen.vectors();
    double least = NOISE * Math.max(-eigen.values()[0], eigen.values()[order - 1]);
    inverses =
        Arrays.stream(eigen.values())
            .map(value -> Math.abs(value) > least ? 1 / value : 0)
            .toArray();
    chart = Chart.of(space, sites, places, places.stream().map(frames::get).toList(), progress);
  }

  /**
   * In factors, so that the rounding from close samples stays in the weights of their differences.
   */
  private MatrixBuffer solved(MatrixBuffer row) {
    return algebra.outer(Buffers.scaleColumns(algebra.times(row, vectors), inverses), vectors);
  }

  static double squaredGap(double[] first, double[] second) {
    return Passes.squaredGap(first, 0, second, 0, first.length);
  }

  private MatrixBuffer basisAt(double[] point) {
    DoubleStream radial =
        sites.stream().mapToDouble(site -> Math.pow(squaredGap(site, point), 1.5));
    double[] values =
        DoubleStream.concat(radial, DoubleStream.concat(DoubleStream.of(1), Arrays.stream(point)))
            .toArray();
    return MatrixBuffer.wrap(1, values.length, values);
  }

  @Override
  public Matrix at(double[] parameters) {
    return chart.at(solved(basisAt(box.toUnit(parameters))).data());
  }

  @Override
  public List<MatrixBuffer> derivatives(double[] parameters) {
    double[] point = box.toUnit(parameters);
    double[] weights = solved(basisAt(point)).data();
    List<MatrixBuffer> rates = new ArrayList<>();
    for (int j = 0; j < point.length; j++) {
      MatrixBuffer slopes = MatrixBuffer.zeros(1, inverses.length);
      for (int i = 0; i < sites.size(); i++) {
        slopes.set(
            0, i, 3 * Math.sqrt(squaredGap(sites.get(i), point)) * (point[j] - sites.get(i)[j]));
      }
      slopes.set(0, sites.size() + 1 + j, 1);
      rates.add(
          chart.rate(weights, solved(slopes).scale(1 / (box.most()[j] - box.least()[j])).data()));
    }
    return rates;
  }

  @Override
  public long unproved() {
    return chart.unproved();
  }
}
