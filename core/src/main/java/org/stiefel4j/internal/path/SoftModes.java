package org.stiefel4j.internal.path;

import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Spectra;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.SymmetricEigen;
import org.stiefel4j.linalg.Transpose;

/**
 * The bends of a Euclidean path that cost far less than they would in a flat space. A mixture of
 * columns that turns by nearly π can bow out almost for free, into any direction that the frames
 * leave empty.
 *
 * @param bow the column sin(πt), scaled to have unit energy in a flat space
 * @param mixtures the soft mixtures of columns, with their curvatures as shares of the flat one
 * @param directions the directions, with the share of the path that lies along each
 */
record SoftModes(MatrixBuffer bow, SymmetricEigen mixtures, SymmetricEigen directions) {
  /** The share of the flat curvature below which a mixture is soft. */
  private static final double SOFT = 0.5;

  /** The curvature that a direction gains from being occupied all the way; the value is tuned. */
  private static final double OCCUPIED = 0.2;

  /** The curvatures are only estimates, so none is believed below this and a share of the slope. */
  private static final double LEAST_CURVATURE = 1e-3;

  private static final double SHARE_OF_SLOPE = 0.1;

  /** Returns null if no bend is soft. The result is in no workspace. */
  static @Nullable SoftModes of(Algebra algebra, Lobatto rule, List<PathNode> nodes) {
    int order = nodes.get(0).frame.rows();
    int p = nodes.get(0).frame.columns();
    MatrixBuffer bow = MatrixBuffer.zeros(rule.count(), 1);
    MatrixBuffer curvature = MatrixBuffer.identity(p, p);
    MatrixBuffer occupancy = MatrixBuffer.zeros(order, order);
    for (int k = 1; k + 1 < rule.count(); k++) {
      double sine = Math.sqrt(2) * Math.sin(Math.PI * rule.times[k]);
      MatrixBuffer frame = nodes.get(k).frame;
      bow.set(k, 0, sine / Math.PI);
      curvature.add(-bow.get(k, 0) * bow.get(k, 0), nodes.get(k).tension);
      algebra.multiply(Transpose.RIGHT, rule.weights[k] * sine * sine, frame, frame, 1, occupancy);
    }
    SymmetricEigen all = Spectra.quickest(algebra.onHeap(), curvature);
    double[] soft = Arrays.stream(all.values()).filter(value -> value < SOFT).toArray();
    SymmetricEigen mixtures = new SymmetricEigen(soft, all.vectors().block(0, 0, p, soft.length));
    return soft.length == 0
        ? null
        : new SoftModes(bow, mixtures, Spectra.quickest(algebra.onHeap(), occupancy));
  }

  /**
   * Adds to a field how much further than an ordinary bend these yield to a force, on a path whose
   * gradient has the given norm.
   */
  void addYield(Algebra algebra, MatrixBuffer force, double slope, MatrixBuffer field) {
    try (var unused = algebra.scope()) {
      MatrixBuffer rows = directions.vectors();
      MatrixBuffer columns = mixtures.vectors();
      MatrixBuffer pull = algebra.cross(bow, force);
      MatrixBuffer asFrame = MatrixBuffer.wrap(rows.rows(), columns.rows(), pull.data());
      MatrixBuffer modes = algebra.cross(rows, algebra.times(asFrame, columns));
      scale(modes.data(), LEAST_CURVATURE + SHARE_OF_SLOPE * slope);
      algebra.multiply(Transpose.RIGHT, 1, algebra.times(rows, modes), columns, 0, asFrame);
      algebra.accumulate(field, 1, bow, pull);
    }
  }

  private void scale(double[] modes, double floor) {
    double[] curvatures = mixtures.values();
    for (int i = 0; i < directions.values().length; i++) {
      double added = floor + OCCUPIED * Math.abs(directions.values()[i]);
      double ordinary = 1 / (SOFT + added);
      for (int j = 0; j < curvatures.length; j++) {
        modes[i * curvatures.length + j] *=
            Math.max(0, 1 / (Math.abs(curvatures[j]) + added) - ordinary);
      }
    }
  }
}
