package org.stiefel4j.internal.interpolation;

import java.util.Arrays;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.geometry.Blocks;
import org.stiefel4j.internal.geometry.Orthonormal;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.internal.tile.Tile;
import org.stiefel4j.internal.tile.Tiles;
import org.stiefel4j.linalg.MatrixArray;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * Frames that are each in their representative nearest to the one before. Each is first aligned to
 * its neighbour as that was given, which needs no order, and the changes are then multiplied up.
 *
 * @param changes the G for which each frame is what was given times G
 * @param clarity how much better each step's worst group of columns fits its partner than any
 *     other, from 0 to 1
 */
public record Tracking(MatrixArray frames, MatrixArray changes, double[] clarity) {
  /** Rounding in a product of changes is removed after so many. */
  private static final int CORRECTED_EVERY = 64;

  /** Takes and gives matrices in the real form of their field. */
  public static Tracking through(Space space, MatrixArray given) {
    int p = given.columns();
    Blocks groups = space.symmetry().groups(space.field(), p);
    double[] clarity = new double[given.count()];
    boolean discrete = space.symmetry().turning(space.field(), p) == null;
    SignedOrders orders = discrete ? new SignedOrders(given.count(), p) : null;
    MatrixArray changes = space.workers().zeros(orders == null ? given.count() : 0, p, p, false);
    space.inTiles(
        given,
        (tiles, first) -> {
          Tile own = tiles.view(given, first);
          Tile overlaps =
              own.delayed(Sharing.view(given.get(Math.max(0, first - 1)).parts())).overlap(own);
          Tile steps = space.symmetry().nearestChanges(overlaps);
          tiles.forDeclined(
              i -> steps.set(i, space.symmetry().nearestChange(space.algebra(), overlaps.get(i))));
          tiles.readmit();
          System.arraycopy(
              clarity(groups, overlaps.times(steps)), 0, clarity, first, tiles.count());
          if (orders != null) {
            orders.set(first, steps);
          } else {
            steps.write(changes, first);
          }
        });
    clarity[0] = 1;
    if (orders != null) {
      orders.multiplyUp();
      return new Tracking(orders.applyTo(given), orders.matrices(), clarity);
    }
    multiplyUp(space.algebra().inCoordinates(), changes);
    MatrixArray frames = space.workers().zeros(given.count(), given.rows(), p, false);
    Tiles.Task align =
        (tiles, at) -> tiles.view(given, at).times(tiles.view(changes, at)).write(frames, at);
    space.inTiles(given, align);
    return new Tracking(frames, changes, clarity);
  }

  private static void multiplyUp(Algebra algebra, MatrixArray steps) {
    MatrixBuffer product = MatrixBuffer.identity(steps.rows(), steps.rows());
    steps.write(0, 1, product.data());
    for (int i = 1; i < steps.count(); i++) {
      product = algebra.times(Sharing.view(steps.get(i).parts()), product);
      if (i % CORRECTED_EVERY == 0) {
        product = Orthonormal.corrected(algebra, product);
      }
      steps.write(i, 1, product.data());
    }
  }

  private static double[] clarity(Blocks groups, Tile overlaps) {
    Tiles tiles = overlaps.tiles();
    double[][] rivals = new double[groups.count()][];
    Arrays.setAll(rivals, b -> new double[tiles.count()]);
    for (int at = 0; at < rivals.length * rivals.length; at++) {
      if (at % (rivals.length + 1) != 0) {
        double[] squares = squares(groups, overlaps, at / rivals.length, at % rivals.length);
        raise(rivals[at / rivals.length], squares);
        raise(rivals[at % rivals.length], squares);
      }
    }
    double share = 1.0 / tiles.algebra().field().width();
    double[] least = Vectors.filled(tiles.count(), 1);
    for (int b = 0; b < rivals.length; b++) {
      double[] rival = rivals[b];
      for (double[] squaredCosines : squaredCosines(groups, overlaps, b)) {
        for (int i = 0; i < least.length; i++) {
          least[i] = Math.min(least[i], Math.max(0, squaredCosines[i] - share * rival[i]));
        }
      }
    }
    return least;
  }

  private static double[][] squaredCosines(Blocks groups, Tile overlaps, int group) {
    int size = groups.size(group);
    if (size == 1) {
      return new double[][] {squares(groups, overlaps, group, group)};
    }
    Tile own = overlaps.block(groups.start(group), groups.start(group), size, size);
    return own.cross(own).eigen(false).values();
  }

  private static double[] squares(Blocks groups, Tile overlaps, int row, int column) {
    double[] sums = new double[overlaps.tiles().count()];
    for (int j = groups.start(row); j < groups.start(row + 1); j++) {
      for (int k = groups.start(column); k < groups.start(column + 1); k++) {
        double[] entries = overlaps.entry(j, k);
        for (int i = 0; i < sums.length; i++) {
          sums[i] += entries[i] * entries[i];
        }
      }
    }
    return sums;
  }

  private static void raise(double[] largest, double[] numbers) {
    for (int i = 0; i < largest.length; i++) {
      largest[i] = Math.max(largest[i], numbers[i]);
    }
  }
}
