package org.stiefel4j.spark;

import java.io.Serializable;
import org.apache.spark.api.java.JavaRDD;
import org.stiefel4j.linalg.MatrixBuffer;

/** A running sum of matrices of one shape, with their count; it travels from the executors. */
final class Sum implements Serializable {
  private static final long serialVersionUID = 1;

  private int rows;
  private int columns;
  private double[] entries = {};
  private long count;

  /** Adds a matrix that stands for the given number of items. */
  Sum add(MatrixBuffer term, long items) {
    if (count == 0) {
      rows = term.rows();
      columns = term.columns();
      entries = new double[term.data().length];
    }
    total().add(1, term);
    count += items;
    return this;
  }

  static Sum over(JavaRDD<Sum> parts) {
    return parts.treeAggregate(new Sum(), Sum::merge, Sum::merge);
  }

  Sum merge(Sum other) {
    return other.count == 0 ? this : add(other.total(), other.count);
  }

  MatrixBuffer total() {
    return MatrixBuffer.wrap(rows, columns, entries);
  }

  long count() {
    return count;
  }
}
