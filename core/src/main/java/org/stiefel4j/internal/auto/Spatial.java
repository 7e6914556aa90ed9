package org.stiefel4j.internal.auto;

import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.Buffers;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.linalg.MatrixBuffer;

/** Geodesics on St(3,2) and St(3,3), which are rotations of space about one axis. */
public final class Spatial implements Solution {
  /** Nearer to a half turn, the axis is lost in the skew part and the general route takes over. */
  private static final double WIDEST_ANGLE = 3;

  private final Pair pair;
  private final MatrixBuffer start;
  private final MatrixBuffer generator;
  private final double angle;

  private Spatial(Pair pair, MatrixBuffer start, MatrixBuffer generator, double angle) {
    this.pair = pair;
    this.start = start;
    this.generator = generator;
    this.angle = angle;
  }

  /** Returns null if the pair is of another kind, or is not well inside a half turn. */
  static @Nullable Spatial solve(Pair pair) {
    if (pair.x().rows() != 3 || !(pair.p() == 3 || (pair.p() == 2 && pair.beta() == 0.5))) {
      return null;
    }
    MatrixBuffer start = completed(pair.x());
    MatrixBuffer end = completed(pair.y());
    double angle = angle(start, end);
    if (angle > WIDEST_ANGLE || determinant(start) * determinant(end) < 0) {
      return null;
    }
    MatrixBuffer turn = pair.algebra().cross(start, end);
    return new Spatial(
        pair, start, Buffers.mix(angle == 0 ? 1 : angle / Math.sin(angle), 0, turn, turn), angle);
  }

  /** Returns the frame as a square matrix, with a cross product for a missing third column. */
  public static MatrixBuffer completed(MatrixBuffer x) {
    if (x.columns() == 3) {
      return x;
    }
    MatrixBuffer rotation = MatrixBuffer.zeros(3, 3).setBlock(0, 0, x);
    for (int i = 0; i < 3; i++) {
      rotation.set(i, 2, cross(x, i));
    }
    return rotation;
  }

  /** Returns the angle between two rotations, which is the canonical distance. */
  public static double angle(MatrixBuffer first, MatrixBuffer second) {
    double[] a = first.data();
    double[] b = second.data();
    double trace = 0;
    double axis = 0;
    for (int i = 0; i < 3; i++) {
      int j = (i + 1) % 3;
      double twiceSine = 0;
      for (int row = 0; row < 9; row += 3) {
        trace += a[row + i] * b[row + i];
        twiceSine += a[row + i] * b[row + j] - a[row + j] * b[row + i];
      }
      axis += twiceSine * twiceSine;
    }
    return Math.atan2(Math.sqrt(axis), trace - 1);
  }

  private static double cross(MatrixBuffer x, int i) {
    return x.get((i + 1) % 3, 0) * x.get((i + 2) % 3, 1)
        - x.get((i + 2) % 3, 0) * x.get((i + 1) % 3, 1);
  }

  private static double determinant(MatrixBuffer x) {
    return cross(x, 0) * x.get(0, 2) + cross(x, 1) * x.get(1, 2) + cross(x, 2) * x.get(2, 2);
  }

  @Override
  public double length() {
    return Math.sqrt(2 * pair.beta()) * angle;
  }

  @Override
  public double lowerBound() {
    return length();
  }

  @Override
  public MatrixBuffer velocity() {
    return pair.algebra().times(start, generator.block(0, 0, 3, pair.p()));
  }

  @Override
  public double residual() {
    return Buffers.difference(
            pair.algebra().times(start, pair.algebra().exp(generator)).block(0, 0, 3, pair.p()),
            pair.y())
        .norm();
  }
}
