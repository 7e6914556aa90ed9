package org.stiefel4j.spark;

import java.io.Serializable;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;

/**
 * Makes one row of a basis for the normal part from the same rows of X and Y, by stages b ← (b −
 * xC)·S. The loops are plain so that every pass, on any executor, gets the same bits for a row.
 */
record RowMap(List<RowMap.Stage> stages) implements Serializable {
  /** Noise, if any, is added before S and gives a singular normal part full rank. */
  record Stage(double[][] projection, double noise, double[][] mixing) implements Serializable {}

  RowMap then(Stage stage) {
    return new RowMap(Stream.concat(stages.stream(), Stream.of(stage)).toList());
  }

  double[] apply(long index, double[] x, double[] y) {
    double[] b = y;
    for (Stage stage : stages) {
      double[] rest = addProduct(b.clone(), -1, x, stage.projection());
      if (stage.noise() > 0) {
        SplittableRandom random = new SplittableRandom(index).split();
        for (int j = 0; j < rest.length; j++) {
          rest[j] += stage.noise() * (2 * random.nextDouble() - 1);
        }
      }
      b = addProduct(new double[rest.length], 1, rest, stage.mixing());
    }
    return b;
  }

  static double[] addProduct(double[] sum, double sign, double[] row, double[][] matrix) {
    for (int k = 0; k < row.length; k++) {
      double factor = sign * row[k];
      for (int j = 0; j < sum.length; j++) {
        sum[j] += factor * matrix[k][j];
      }
    }
    return sum;
  }
}
