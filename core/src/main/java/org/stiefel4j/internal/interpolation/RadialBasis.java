package org.stiefel4j.internal.interpolation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.LongConsumer;
import java.util.stream.DoubleStream;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.LinearAlgebraException;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/** Cubic radial basis functions with a linear part, which need no shape parameter. */
public final class RadialBasis implements Curve {
  private final Algebra algebra;
  private final Box box;
  private final List<double[]> sites;
  private final Chart chart;
  private final MatrixBuffer inverse;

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
    try {
      inverse = algebra.inverse(system);
    } catch (LinearAlgebraException e) {
      throw new IllegalArgumentException(
          "The samples do not determine an interpolant: their parameters must be distinct, and must"
              + " not all lie on one line or plane.",
          e);
    }
    chart = Chart.of(space, sites, places, places.stream().map(frames::get).toList(), progress);
  }

  public static double squaredGap(double[] first, double[] second) {
    double sum = 0;
    for (int i = 0; i < first.length; i++) {
      sum += (first[i] - second[i]) * (first[i] - second[i]);
    }
    return sum;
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
    return chart.at(algebra.times(basisAt(box.toUnit(parameters)), inverse).data());
  }

  @Override
  public List<MatrixBuffer> derivatives(double[] parameters) {
    double[] point = box.toUnit(parameters);
    double[] weights = algebra.times(basisAt(point), inverse).data();
    List<MatrixBuffer> rates = new ArrayList<>();
    for (int j = 0; j < point.length; j++) {
      MatrixBuffer slopes = MatrixBuffer.zeros(1, inverse.rows());
      for (int i = 0; i < sites.size(); i++) {
        slopes.set(
            0, i, 3 * Math.sqrt(squaredGap(sites.get(i), point)) * (point[j] - sites.get(i)[j]));
      }
      slopes.set(0, sites.size() + 1 + j, 1);
      rates.add(
          chart.rate(
              weights,
              algebra.times(slopes, inverse).scale(1 / (box.most()[j] - box.least()[j])).data()));
    }
    return rates;
  }

  @Override
  public long unproved() {
    return chart.unproved();
  }
}
