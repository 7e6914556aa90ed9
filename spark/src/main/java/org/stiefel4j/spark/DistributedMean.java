package org.stiefel4j.spark;

import java.util.List;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.api.java.JavaSparkContext;
import org.apache.spark.broadcast.Broadcast;
import org.apache.spark.sql.Row;
import org.stiefel4j.ConvergenceException;
import org.stiefel4j.Frame;
import org.stiefel4j.GeodesicException;
import org.stiefel4j.Stiefel;
import org.stiefel4j.Tangent;
import org.stiefel4j.linalg.Matrix;

/** Karcher's iteration, in which the driver holds only the mean and sums of its shape. */
final class DistributedMean {
  private DistributedMean() {}

  static Frame of(Settings settings, JavaRDD<Row> frames) {
    Stiefel stiefel = settings.stiefel();
    Frame mean = start(settings, frames);
    for (int updates = 0; ; updates++) {
      Tangent step = stiefel.project(mean, meanLog(settings, frames, mean));
      double norm = stiefel.norm(step);
      if (norm <= stiefel.tolerance()) {
        return stiefel.exp(step);
      }
      if (updates == stiefel.maxIterations()) {
        throw new ConvergenceException("The mean", updates, norm);
      }
      mean = stiefel.exp(step);
    }
  }

  /** Returns the projected arithmetic mean, or the first frame if that is undefined or cut off. */
  private static Frame start(Settings settings, JavaRDD<Row> frames) {
    Stiefel stiefel = settings.stiefel();
    Sum sum =
        Sum.over(
            frames.map(
                row ->
                    new Sum()
                        .add(Cells.frame(settings.stiefel(), row.get(0)).matrix().toBuffer(), 1)));
    if (sum.count() == 0) {
      throw new IllegalArgumentException("The collection is empty.");
    }
    Frame first = Cells.frame(stiefel, frames.first().get(0));
    try {
      return stiefel.connect(first, stiefel.nearestFrame(sum.total().toMatrix())).end();
    } catch (IllegalArgumentException | GeodesicException e) {
      return first;
    }
  }

  private static Matrix meanLog(Settings settings, JavaRDD<Row> frames, Frame mean) {
    Broadcast<double[][]> center =
        JavaSparkContext.fromSparkContext(frames.context()).broadcast(mean.matrix().toRows());
    try {
      Sum logs =
          Sum.over(
              frames.mapPartitions(
                  rows -> {
                    Stiefel stiefel = settings.stiefel();
                    // The logarithms must be more accurate than the gradient that is summed from
                    // them.
                    Stiefel finer =
                        stiefel.withTolerance(
                            Math.max(
                                stiefel.tolerance() / 10, Math.min(stiefel.tolerance(), 1e-12)));
                    Frame base = stiefel.frame(Matrix.ofRows(center.value()));
                    Sum sum = new Sum();
                    rows.forEachRemaining(
                        row ->
                            sum.add(
                                finer
                                    .log(base, Cells.frame(stiefel, row.get(0)))
                                    .matrix()
                                    .toBuffer(),
                                1));
                    return List.of(sum).iterator();
                  }));
      return logs.total().scale(1.0 / (double) logs.count()).toMatrix();
    } finally {
      center.destroy();
    }
  }
}
