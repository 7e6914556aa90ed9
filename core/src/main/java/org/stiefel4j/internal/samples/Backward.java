package org.stiefel4j.internal.samples;

import java.util.List;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.geometry.Differential;
import org.stiefel4j.internal.iterative.Gmres;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Passes;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * Carries partial derivatives back through one geodesic. Those in its start need no solve: turning
 * the whole space turns the start, the velocity and the end alike.
 */
public final class Backward {
  private static final double MEAN_ACCURACY = 1e-9;

  private final Space space;
  private final Algebra algebra;
  private final Matrix x;
  private final MatrixBuffer v;
  private final MatrixBuffer end;
  private final Differential differential;

  public Backward(Space space, Matrix x, MatrixBuffer v) {
    this.space = space;
    algebra = space.algebra();
    this.x = x;
    this.v = v;
    differential = space.differential(x, v);
    end = differential.end();
  }

  /** Takes the partial derivatives in the end, and returns those in the start and the velocity. */
  public List<MatrixBuffer> ofExp(MatrixBuffer inEnd) {
    MatrixBuffer inVelocity = differential.pullExp(inEnd);
    return List.of(inStart(inEnd, inVelocity), inVelocity);
  }

  /** Takes those in the logarithm of y, and returns those in the start and in y. */
  public List<MatrixBuffer> ofLog(Matrix y, MatrixBuffer inLog) {
    MatrixBuffer inEnd = inEnd(inLog);
    return List.of(inStart(inEnd, inLog).scale(-1), inFormOf(y, inEnd));
  }

  private MatrixBuffer inFormOf(Matrix y, MatrixBuffer inEnd) {
    return algebra.outer(
        inEnd, space.symmetry().nearestChange(algebra, algebra.overlap(end, Sharing.view(y))));
  }

  private MatrixBuffer inEnd(MatrixBuffer inLog) {
    MatrixBuffer found = differential.pullLog(inLog, space.horizontalAlong(x, v, 1));
    if (found == null) {
      throw new IllegalArgumentException(
          "The logarithm has no derivative there: the ends of the geodesic are conjugate.");
    }
    return found;
  }

  private MatrixBuffer inStart(MatrixBuffer inEnd, MatrixBuffer inVelocity) {
    return atStart(turn(inEnd, end).add(-1, turn(inVelocity, v)));
  }

  private MatrixBuffer atStart(MatrixBuffer turn) {
    MatrixBuffer start = Sharing.view(x);
    return algebra.restricted(
        algebra.accumulate(turn, -0.5, algebra.weighted(start), algebra.cross(start, turn)));
  }

  /** Returns what a turn of the space gains through one matrix, as seen at the start. */
  private MatrixBuffer turn(MatrixBuffer partials, MatrixBuffer a) {
    MatrixBuffer weighted = algebra.weighted(a);
    MatrixBuffer start = Sharing.view(x);
    MatrixBuffer gain = algebra.times(partials, algebra.cross(weighted, start));
    return algebra.accumulate(gain, -1, weighted, algebra.cross(partials, start));
  }

  /**
   * Takes the partial derivatives in a mean, whose weighted logarithms sum to zero. It returns
   * those in each frame, and then a row of those in the weights.
   */
  public static List<MatrixBuffer> ofMean(
      Space space, Matrix mean, List<Matrix> frames, double[] weights, MatrixBuffer inMean) {
    space.symmetry().requireInvariant(space.algebra(), mean, inMean, "The function of the mean");
    double total = Vectors.sum(weights);
    double[] shares = Vectors.map(weights, weight -> weight / total);
    Space fine = space.finer();
    IntFunction<Backward> way =
        i -> new Backward(space, mean, fine.velocity(new Pair(mean, frames.get(i))));
    List<Backward> each = space.map(mean, shares.length, way);
    UnaryOperator<MatrixBuffer> hessian =
        pull -> {
          // The turns through the velocities are left out, since those sum to zero.
          List<MatrixBuffer> turns =
              space.map(mean, shares.length, i -> each.get(i).turnAtEnd(pull));
          MatrixBuffer sum = Passes.combine(space.algebra().bufferLike(pull), shares, turns);
          return space.cotangent(mean, each.get(0).atStart(sum));
        };
    MatrixBuffer wanted = space.cotangent(mean, inMean);
    // A function that no move of the mean changes leaves only rounding to solve for.
    MatrixBuffer pull =
        wanted.norm() <= 1e-14 * inMean.norm()
            ? wanted.scale(0)
            : Gmres.solve(hessian, space.cotangent(mean, wanted), MEAN_ACCURACY);
    if (pull == null) {
      throw new IllegalArgumentException(
          "The mean has no derivative there: its variance is flat in some direction.");
    }
    IntFunction<MatrixBuffer> inFrame =
        i -> each.get(i).inFormOf(frames.get(i), each.get(i).inEnd(pull)).scale(shares[i]);
    double[] inWeights = Vectors.of(each, one -> pull.dot(one.v) / total / space.field().width());
    List<MatrixBuffer> all = space.map(mean, shares.length, inFrame);
    all.add(Buffers.row(inWeights));
    return all;
  }

  private MatrixBuffer turnAtEnd(MatrixBuffer inLog) {
    return turn(inEnd(inLog), end);
  }
}
