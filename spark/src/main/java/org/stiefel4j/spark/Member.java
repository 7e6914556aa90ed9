package org.stiefel4j.spark;

import java.io.Serializable;
import java.util.List;
import java.util.SplittableRandom;
import org.apache.spark.sql.Row;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Matrix;

/** One frame of a table, checked, with its weight. It is no record, for Kryo's sake. */
final class Member implements Serializable {
  private static final long serialVersionUID = 1;

  final double[][] rows;
  final double weight;

  /** Orders the frames without regard to their rows or, under an alignment, their form. */
  final double key;

  Member(double[][] rows, double weight, double key) {
    this.rows = rows;
    this.weight = weight;
    this.key = key;
  }

  /** The centre that a frame is nearest to. */
  record Cell(int index, double distance) {
    static Cell of(Space space, List<Matrix> centers, Matrix frame) {
      Cell best = new Cell(0, Double.POSITIVE_INFINITY);
      for (int c = 0; c < centers.size(); c++) {
        if (space.lowerBound(centers.get(c), frame) < best.distance) {
          double distance = space.length(new Pair(centers.get(c), frame));
          best = distance < best.distance ? new Cell(c, distance) : best;
        }
      }
      return best;
    }
  }

  /** Takes a row of a frame and a weight. */
  static Member of(SentSettings settings, Row row) {
    if (!(row.get(1) instanceof Number weight)
        || !(weight.doubleValue() >= 0 && Double.isFinite(weight.doubleValue()))) {
      throw new IllegalArgumentException(
          "A weight is " + row.get(1) + ", but weights must be numbers, finite and not negative.");
    }
    Matrix frame = Cells.frame(settings.stiefel(), row.get(0)).matrix();
    return new Member(frame.toRows(), weight.doubleValue(), settings.space().symmetry().key(frame));
  }

  Matrix frame() {
    return Matrix.ofRows(rows);
  }

  /**
   * Returns a number that a table's rows sum to the same on each reading, whatever rounding does.
   */
  long fingerprint() {
    return new SplittableRandom(
            Float.floatToIntBits((float) key) * 31L + Float.floatToIntBits((float) weight))
        .nextLong();
  }
}
