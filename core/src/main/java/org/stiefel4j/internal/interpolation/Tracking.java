package org.stiefel4j.internal.interpolation;

import static java.util.Objects.requireNonNull;

import java.util.List;
import java.util.NavigableMap;
import java.util.concurrent.ConcurrentSkipListMap;
import org.stiefel4j.internal.dense.Algebra;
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
  /** Takes and gives matrices in the real form of their field. */
  public static Tracking through(Space space, MatrixArray given) {
    int count = given.count();
    int p = given.columns();
    Tracking sweep =
        new Tracking(
            MatrixArray.zeros(count, given.rows(), p, false),
            MatrixArray.zeros(count, p, p, false),
            new double[count]);
    Blocks groups = space.symmetry().groups(space.field(), p);
    Algebra algebra = space.algebra().inCoordinates();
    NavigableMap<Integer, MatrixBuffer> carried = new ConcurrentSkipListMap<>();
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
              clarity(groups, overlaps.times(steps)), 0, sweep.clarity, first, tiles.count());
          if (first == 0) {
            steps.set(0, MatrixBuffer.identity(p, p));
          }
          Tile products = steps.runningProducts();
          products.write(sweep.changes, first);
          carried.put(first, products.get(tiles.count() - 1).copy());
        });
    sweep.clarity[0] = 1;
    // Each tile's product gives way to that of all the tiles before it.
    MatrixBuffer product = MatrixBuffer.identity(p, p);
    for (int first : List.copyOf(carried.keySet())) {
      MatrixBuffer next = algebra.times(requireNonNull(carried.put(first, product)), product);
      product = Orthonormal.corrected(algebra, next, Orthonormal.defect(algebra, next));
    }
    space.inTiles(
        given,
        (tiles, first) -> {
          Tile changes =
              tiles
                  .read(sweep.changes, first)
                  .times(tiles.repeat(requireNonNull(carried.get(first))));
          changes.write(sweep.changes, first);
          tiles.view(given, first).times(changes).write(sweep.frames, first);
        });
    return sweep;
  }

  private static double[] clarity(Blocks groups, Tile overlaps) {
    Tiles tiles = overlaps.tiles();
    int width = tiles.algebra().field().width();
    double[] least = tiles.each(i -> 1);
    for (int b = 0; b < groups.count(); b++) {
      double[] rival = new double[tiles.count()];
      for (int c = 0; c < groups.count(); c++) {
        if (c != b) {
          raise(rival, 1.0 / width, squares(groups, overlaps, b, c));
          raise(rival, 1.0 / width, squares(groups, overlaps, c, b));
        }
      }
      for (double[] squaredCosines : squaredCosines(groups, overlaps, b)) {
        for (int i = 0; i < least.length; i++) {
          least[i] = Math.min(least[i], Math.max(0, squaredCosines[i] - rival[i]));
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

  private static void raise(double[] largest, double factor, double[] numbers) {
    for (int i = 0; i < largest.length; i++) {
      largest[i] = Math.max(largest[i], factor * numbers[i]);
    }
  }
}
