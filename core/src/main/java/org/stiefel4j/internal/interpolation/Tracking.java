package org.stiefel4j.internal.interpolation;

import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.geometry.Blocks;
import org.stiefel4j.internal.geometry.Orthonormal;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.internal.tile.Tile;
import org.stiefel4j.internal.tile.Tiles;
import org.stiefel4j.linalg.MatrixArray;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Transpose;

/**
 * Frames that are each in their representative nearest to the one before. Each is first aligned to
 * its neighbour as that was given, which needs no order, and the changes are then multiplied up.
 *
 * @param changes the G for which each frame is what was given times G
 * @param clarity how much better each step's worst group of columns fits its partner than any
 *     other, from 0 to 1
 */
public record Tracking(MatrixArray frames, MatrixArray changes, double[] clarity) {
  /** A product of so many changes is made orthogonal again. */
  private static final int DRIFT = 16;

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
    space.inTiles(
        given,
        (tiles, first) -> {
          Tile before =
              first == 0
                  ? tiles.read(given.select(count, i -> Math.max(0, i - 1)), 0)
                  : tiles.read(given, first - 1);
          Tile overlaps = before.overlap(tiles.read(given, first));
          Tile steps = space.symmetry().nearestChanges(overlaps);
          tiles.forDeclined(
              i -> steps.set(i, space.symmetry().nearestChange(space.algebra(), overlaps.get(i))));
          tiles.readmit();
          steps.write(sweep.changes, first);
          System.arraycopy(
              clarity(groups, overlaps.times(steps)), 0, sweep.clarity, first, tiles.count());
        });
    sweep.clarity[0] = 1;
    multiplyUp(space.algebra().inCoordinates(), sweep.changes);
    space.inTiles(
        given,
        (tiles, first) ->
            tiles
                .read(given, first)
                .times(tiles.read(sweep.changes, first))
                .write(sweep.frames, first));
    return sweep;
  }

  private static void multiplyUp(Algebra algebra, MatrixArray changes) {
    int p = changes.rows();
    MatrixBuffer step = MatrixBuffer.zeros(p, p);
    MatrixBuffer product = MatrixBuffer.identity(p, p);
    MatrixBuffer spare = MatrixBuffer.zeros(p, p);
    changes.write(0, 1, product.data());
    for (int i = 1; i < changes.count(); i++) {
      changes.read(i, 1, step.data(), 0);
      MatrixBuffer next = algebra.multiply(Transpose.NEITHER, 1, step, product, 0, spare);
      spare = product;
      product =
          i % DRIFT == 0
              ? Orthonormal.corrected(algebra, next, Orthonormal.defect(algebra, next))
              : next;
      changes.write(i, 1, product.data());
    }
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
      Tile own = overlaps.block(groups.start(b), groups.start(b), groups.size(b), groups.size(b));
      for (double[] squaredCosines : own.cross(own).eigen(false).values()) {
        for (int i = 0; i < least.length; i++) {
          double lead = squaredCosines[i] > rival[i] ? squaredCosines[i] - rival[i] : 0;
          least[i] = lead < least[i] ? lead : least[i];
        }
      }
    }
    return least;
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
      largest[i] = factor * numbers[i] > largest[i] ? factor * numbers[i] : largest[i];
    }
  }
}
