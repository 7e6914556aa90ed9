package org.stiefel4j.internal.samples;

import java.nio.DoubleBuffer;
import java.util.List;
import java.util.function.BinaryOperator;
import java.util.function.IntFunction;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.geometry.Velocities;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.tile.Tile;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixArray;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * Tangents at one frame, each as a row of numbers.
 *
 * @param flat the tangents, scaled so that the metric is Euclidean
 * @param weighted those times the mass, so that a product with the first gives inner products; it
 *     may be the same buffer
 */
public record TangentRows(MatrixBuffer flat, MatrixBuffer weighted) {
  private static TangentRows zeros(Space space, Matrix base, int count) {
    MatrixBuffer flat = MatrixBuffer.zeros(count, base.rows() * base.columns());
    return new TangentRows(flat, space.algebra().mass() == null ? flat : flat.copy());
  }

  public static TangentRows of(
      Space space, Matrix base, int count, IntFunction<MatrixBuffer> tangent) {
    TangentRows rows = zeros(space, base, count);
    space.forEach(base, count, i -> rows.set(space, base, i, tangent.apply(i)));
    return rows;
  }

  private void set(Space space, Matrix base, int row, MatrixBuffer tangent) {
    MatrixBuffer own = space.flattened(base, tangent);
    weighted.setBlock(row, 0, Buffers.row(space.algebra().weighted(own).data()));
    flat.setBlock(row, 0, Buffers.row(own.data()));
  }

  /** Takes the logarithms of some frames. */
  public static TangentRows ofLogarithms(Space given, Matrix base, List<Matrix> frames) {
    Manifold manifold = given.manifold(base);
    Space space = manifold.ofHorizontals();
    IntFunction<MatrixBuffer> general = i -> space.velocity(new Pair(base, frames.get(i)));
    BinaryOperator<Tile> formula =
        space.algebra().mass() == null ? manifold.logarithms().orElse(null) : null;
    if (formula == null) {
      return of(space, base, frames.size(), general);
    }
    TangentRows rows = zeros(space, base, frames.size());
    MatrixArray targets = MatrixArray.of(frames);
    MatrixArray into =
        MatrixArray.wrap(DoubleBuffer.wrap(rows.flat.data()), base.rows(), base.columns(), false);
    space.inTiles(
        targets,
        (tiles, first) -> {
          Tile x = tiles.repeat(Sharing.view(base));
          Tile logs = formula.apply(x, tiles.read(targets, first));
          (space.beta() == 1 ? logs : Velocities.of(x, logs).scaled(Math.sqrt(space.beta())))
              .write(into, first);
          tiles.forDeclined(i -> rows.set(space, base, first + i, general.apply(first + i)));
        });
    return rows;
  }
}
