package org.stiefel4j.internal.auto;

import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.log.Evidence;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.log.Request;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/** Geodesics on St(3,2) and St(3,3), which are rotations of space about one axis. */
public final class Spatial implements Solution {
  /** Nearer to a half turn, the axis is lost in the skew part and the general route takes over. */
  private static final double WIDEST_ANGLE = 3;

  private final Request request;
  private final Matrix start;
  private final Matrix generator;
  private final double angle;

  private Spatial(Request request, MatrixBuffer start, MatrixBuffer generator, double angle) {
    this.request = request;
    this.start = Sharing.freeze(start);
    this.generator = Sharing.freeze(generator);
    this.angle = angle;
  }

  /** Returns null if the pair is of another kind, or is not well inside a half turn. */
  static @Nullable Spatial solve(Request request) {
    Pair pair = request.pair();
    if (pair.x().rows() != 3
        || request.algebra().mass() != null
        || !(pair.p() == 3 || (pair.p() == 2 && request.beta() == 0.5))) {
      return null;
    }
    MatrixBuffer start = completed(pair.x());
    MatrixBuffer end = completed(pair.y());
    double angle = angle(start, end);
    if (angle > WIDEST_ANGLE || determinant(start) * determinant(end) < 0) {
      return null;
    }
    MatrixBuffer turn = request.algebra().cross(start, end);
    return new Spatial(
        request,
        start,
        Buffers.mix(angle == 0 ? 1 : angle / Math.sin(angle), 0, turn, turn),
        angle);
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
  private static double angle(MatrixBuffer first, MatrixBuffer second) {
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

  public static double determinant(MatrixBuffer x) {
    return cross(x, 0) * x.get(0, 2) + cross(x, 1) * x.get(1, 2) + cross(x, 2) * x.get(2, 2);
  }

  @Override
  public double length() {
    return Math.sqrt(2 * request.beta()) * angle;
  }

  @Override
  public MatrixBuffer velocity() {
    return carried(Sharing.view(generator));
  }

  @Override
  public Matrix coordinates() {
    return Sharing.freeze(Sharing.view(generator).block(0, 0, 3, request.pair().p()));
  }

  @Override
  public double widestAngle() {
    return angle;
  }

  @Override
  public boolean provedShortest() {
    return true;
  }

  @Override
  public Evidence evidence() {
    MatrixBuffer end = carried(request.algebra().exp(Sharing.view(generator)));
    return new Evidence(end.add(-1, request.pair().y()).norm(), length(), true);
  }

  private MatrixBuffer carried(MatrixBuffer square) {
    return request.algebra().times(Sharing.view(start), square.block(0, 0, 3, request.pair().p()));
  }
}
