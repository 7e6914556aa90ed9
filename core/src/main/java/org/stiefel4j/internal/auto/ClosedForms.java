package org.stiefel4j.internal.auto;

import org.stiefel4j.internal.log.Completion;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.log.ReducedSolution;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.linalg.MatrixBuffer;

/** The sphere, and the shapes whose completion to a rotation is unique. */
public final class ClosedForms {
  private ClosedForms() {}

  static boolean cover(Pair pair) {
    return pair.p() == 1 || pair.r() == 0 || (pair.r() == 1 && pair.beta() == 0.5);
  }

  static Solution solve(Pair pair) {
    if (pair.p() == 1 && pair.r() == 1) {
      double angle = Math.atan2(pair.target().get(1, 0), pair.target().get(0, 0));
      return ReducedSolution.shortest(pair, MatrixBuffer.wrap(2, 1, new double[] {0, angle}));
    }
    return ReducedSolution.shortest(pair, Completion.nearest(pair).velocity());
  }

  /** Returns the rotation, row by row, that completes a frame of St(3,2) by a cross product. */
  public static double[] spatialRotation(MatrixBuffer x) {
    double[] rotation = new double[9];
    for (int i = 0; i < 3; i++) {
      int j = (i + 1) % 3;
      int k = (i + 2) % 3;
      rotation[3 * i] = x.get(i, 0);
      rotation[3 * i + 1] = x.get(i, 1);
      rotation[3 * i + 2] = x.get(j, 0) * x.get(k, 1) - x.get(k, 0) * x.get(j, 1);
    }
    return rotation;
  }

  /** Returns the angle between two such rotations, which is the canonical distance. */
  public static double spatialAngle(double[] a, double[] b) {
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
}
