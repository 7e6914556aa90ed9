package org.stiefel4j.internal.distances;

import java.util.List;
import java.util.function.IntConsumer;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * A number for each pair from two lists of frames, found block by block on all cores.
 *
 * @param rows the same list as the columns, for a symmetric table in which each pair is found once
 */
@SuppressWarnings("ReferenceEquality")
record Table(List<Matrix> rows, List<Matrix> columns) {
  /**
   * Fills the block with a given corner. On the diagonal of a symmetric table, it gets one list
   * twice.
   */
  interface Filler {
    MatrixBuffer block(List<Matrix> xs, List<Matrix> ys, int top, int left);
  }

  Matrix filled(Space space, int side, Filler filler) {
    MatrixBuffer table = MatrixBuffer.zeros(rows.size(), columns.size());
    int across = (columns.size() + side - 1) / side;
    IntConsumer task =
        index -> {
          int top = index / across * side;
          int left = index % across * side;
          if (rows != columns || top <= left) {
            List<Matrix> xs = rows.subList(top, Math.min(rows.size(), top + side));
            List<Matrix> others = columns.subList(left, Math.min(columns.size(), left + side));
            List<Matrix> ys = rows == columns && top == left ? xs : others;
            MatrixBuffer block = filler.block(xs, ys, top, left);
            table.setBlock(top, left, block);
            if (rows == columns && top < left) {
              table.setBlock(left, top, block.transposed());
            }
          }
        };
    Matrix first = rows.get(0);
    long work = (long) first.rows() * first.columns() * first.columns() * side * side;
    int count = (rows.size() + side - 1) / side * across;
    space.workers().forEach(work, count, task);
    return Sharing.freeze(table);
  }
}
