package org.stiefel4j;

import java.util.Arrays;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.stiefel4j.linalg.LinearAlgebraException;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/** Cubic radial basis functions with a linear part, which need no shape parameter. */
final class RadialBasis {
  private final Stiefel stiefel;
  private final Box box;
  private final Frame base;
  private final List<double[]> sites;
  private final List<Spokes.Spoke> logs;
  private final MatrixBuffer inverse;

  RadialBasis(Stiefel stiefel, Box box, Matrix parameters, List<Frame> frames, Frame base) {
    if (parameters.rows() != frames.size()) {
      throw new IllegalArgumentException(
          "There are "
              + parameters.rows()
              + " rows of parameters for "
              + frames.size()
              + " frames.");
    }
    this.stiefel = stiefel;
    this.box = box;
    this.base = base;
    sites = Arrays.stream(parameters.toRows()).map(box::toUnit).toList();
    int order = sites.size() + parameters.columns() + 1;
    MatrixBuffer system = MatrixBuffer.zeros(order, order);
    for (int i = 0; i < sites.size(); i++) {
      MatrixBuffer basis = basisAt(sites.get(i));
      system.setBlock(i, 0, basis).setBlock(0, i, basis.transposed());
    }
    try {
      inverse = stiefel.algebra().inverse(system);
    } catch (LinearAlgebraException e) {
      throw new IllegalArgumentException(
          "The samples do not determine an interpolant: their parameters must be distinct, and must"
              + " not all lie on one line or plane.",
          e);
    }
    logs = new Spokes(stiefel, frames).from(base);
  }

  private MatrixBuffer basisAt(double[] point) {
    DoubleStream radial =
        sites.stream()
            .mapToDouble(
                site ->
                    Math.pow(
                        IntStream.range(0, site.length)
                            .mapToDouble(i -> (site[i] - point[i]) * (site[i] - point[i]))
                            .sum(),
                        1.5));
    double[] values =
        DoubleStream.concat(radial, DoubleStream.concat(DoubleStream.of(1), Arrays.stream(point)))
            .toArray();
    return MatrixBuffer.wrap(1, values.length, values);
  }

  Frame at(double[] parameters) {
    double[] weights =
        Arrays.copyOf(
            stiefel.algebra().times(basisAt(box.toUnit(parameters)), inverse).data(), sites.size());
    return stiefel.exp(new Tangent(base, Spokes.sum(logs, weights)));
  }
}
