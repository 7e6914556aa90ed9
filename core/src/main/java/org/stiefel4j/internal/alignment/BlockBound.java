package org.stiefel4j.internal.alignment;

import java.util.Arrays;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Angles;
import org.stiefel4j.internal.dense.Assignment;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.geometry.Blocks;
import org.stiefel4j.internal.log.Convexity;
import org.stiefel4j.internal.log.Request;
import org.stiefel4j.internal.log.Solution;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * Lower bounds on the distance to every representative of a target whose groups of columns may
 * turn.
 */
record BlockBound(Request request, BlockSymmetry symmetry, MatrixBuffer overlaps) {
  /**
   * Tells whether a geodesic that turns no group is so narrow, or so short, that no other
   * representative is nearer. The first is convexity. For the second, two representatives within √β
   * of X are joined by a turn that is a shortest geodesic, along which the distance from X is
   * convex.
   */
  boolean settles(double widestAngle, double length) {
    return request.beta() >= 0.5
        ? widestAngle <= Math.PI / (symmetry.anyOrder ? 4 : 2)
        : length < Math.sqrt(request.beta());
  }

  /** Returns the best bound, which a geodesic adds to only if it turns no group. */
  double lowerBound(Solution found) {
    MatrixBuffer velocity = Sharing.view(found.coordinates());
    if (symmetry.blocks(velocity.columns()).keepDiagonal(Buffers.top(velocity)).norm()
        > 10 * request.tolerance()) {
      return Math.sqrt(ofOverlaps());
    }
    if (settles(found.widestAngle(), found.length())) {
      return Double.POSITIVE_INFINITY;
    }
    double energy = found.length() * found.length();
    double fall = greatestFall(velocity);
    return Math.sqrt(fall <= 0 ? energy : Math.max(energy - fall, ofOverlaps()));
  }

  /** The energy lies above its tangent plane, whose fall is a sum over the blocks. */
  private double greatestFall(MatrixBuffer velocity) {
    Algebra algebra = request.algebra().inCoordinates();
    Convexity.Support plane = Convexity.support(algebra, request.beta(), velocity);
    if (plane == null) {
      return Double.POSITIVE_INFINITY;
    }
    MatrixBuffer slopes = plane.slopes();
    double[] normal = plane.normal();
    if (symmetry.anyOrder) {
      double gain =
          Buffers.trace(algebra.times(slopes, symmetry.nearestChange(algebra, slopes)))
              - Buffers.trace(slopes);
      return gain + (normal.length == 0 ? 0 : Convexity.greatestFall(normal, false));
    }
    Blocks blocks = symmetry.blocks(velocity.columns());
    DoubleStream own =
        IntStream.range(0, blocks.count())
            .mapToObj(b -> algebra.eigenvalues(Buffers.sym(blocks.diagonal(slopes, b))))
            .flatMapToDouble(Arrays::stream);
    return Convexity.greatestFall(DoubleStream.concat(own, Arrays.stream(normal)).toArray(), false);
  }

  /**
   * No eigenvalue of the symmetric part of a block is above its singular value of the same rank.
   */
  private double ofOverlaps() {
    Algebra algebra = request.algebra().inCoordinates();
    Blocks blocks = symmetry.blocks(overlaps.rows());

    double inside = 0;
    if (symmetry.anyOrder) {
      MatrixBuffer moduli = algebra.field().moduli(overlaps);
      Buffers.Entries cost = (i, j) -> 2 * squaredAngle(moduli.get(i, j) * moduli.get(i, j));
      int[] sources = Assignment.cheapest(moduli.rows(), cost);
      inside = Vectors.sum(sources.length, j -> cost.at(j, sources[j]));
    } else {
      for (int b = 0; b < blocks.count(); b++) {
        inside += squaredAngles(algebra, blocks.diagonal(overlaps, b));
      }
    }
    double scale = Math.min(1, 2 * request.beta());
    return scale * inside / 2 + (1 - scale / 2) * squaredAngles(algebra, overlaps);
  }

  private static double squaredAngles(Algebra algebra, MatrixBuffer cosines) {
    return Arrays.stream(algebra.eigenvalues(algebra.cross(cosines, cosines)))
        .map(BlockBound::squaredAngle)
        .sum();
  }

  /** Rounding must not overstate an angle. */
  private static double squaredAngle(double squaredCosine) {
    return Math.pow(Angles.acos(Math.sqrt(Math.max(0, squaredCosine) + 1e-13)), 2);
  }
}
