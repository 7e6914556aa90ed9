package org.stiefel4j;

import java.util.List;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.samples.Backward;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * Exact reverse-mode derivatives; get them from {@link Stiefel#pullbacks}. Each takes a function's
 * partial derivatives in a result, and returns those in the arguments. A matrix that is no frame or
 * tangent stands for the nearest one. Under signs or modes, the choice is held.
 */
public final class Pullbacks {
  private final Stiefel stiefel;

  /**
   * The partial derivatives of a function of a mean.
   *
   * @param frames those in each frame
   * @param weights those in the weights, as one row
   */
  public record OfMean(List<Partials> frames, Matrix weights) {}

  Pullbacks(Stiefel stiefel) {
    this.stiefel = stiefel;
  }

  /**
   * Returns a loss's partial derivatives in the start and in the velocity of {@link Stiefel#exp}.
   *
   * @param v the velocity
   * @param inEnd the partial derivatives in exp(v)
   */
  public List<Partials> ofExp(Tangent v, Partials inEnd) {
    Stiefel own = stiefel.over(v.base());
    return wrapped(
        own, own.formula(v.base(), () -> backward(own, v).ofExp(finite(inEnd, v.base()))));
  }

  /**
   * Returns a loss's partial derivatives in the two frames of {@link Stiefel#log}.
   *
   * @param log the logarithm that was found
   * @param y the frame that it was aimed at
   * @param inLog the partial derivatives in the logarithm
   * @throws IllegalArgumentException if the frames are conjugate, where there is no derivative
   */
  public List<Partials> ofLog(Tangent log, Frame y, Partials inLog) {
    Stiefel own = stiefel.over(log.base(), y);
    Tangent v = log.over(own.frames().field());
    Matrix target = own.frames().pair(v.base(), y).to();
    return wrapped(
        own, own.formula(y, () -> backward(own, v).ofLog(target, finite(inLog, v.base()))));
  }

  /**
   * Returns a loss's partial derivatives in the frames and the weights of {@link Statistics#mean}.
   *
   * @param mean the mean that was found
   * @param frames its frames
   * @param weights one for each frame
   * @param inMean the partial derivatives in the mean
   * @throws IllegalArgumentException if the function depends on a basis or phases that are
   *     arbitrary
   */
  public OfMean ofMean(Frame mean, List<Frame> frames, double[] weights, Partials inMean) {
    Stiefel own = stiefel.over(frames).over(mean);
    Frame center = own.frames().own(mean);
    List<Matrix> matrices = own.frames().matricesOf(frames);
    own.frames().sameShape(center.stored(), matrices.get(0));
    Checks.exactly(weights.length, frames.size(), "The number of weights");
    Matrix x = center.stored();
    MatrixBuffer given = finite(inMean, center);
    List<MatrixBuffer> all =
        own.solving(() -> Backward.ofMean(own.space(), x, matrices, weights, given));
    return new OfMean(
        wrapped(own, all.subList(0, frames.size())), all.get(frames.size()).toMatrix());
  }

  private static MatrixBuffer finite(Partials partials, Frame at) {
    return Checks.finite(partials.at(at), at.field());
  }

  private static Backward backward(Stiefel own, Tangent v) {
    return new Backward(own.space(), own.frames().matrixOf(v.base()), v.entries());
  }

  private static List<Partials> wrapped(Stiefel own, List<MatrixBuffer> all) {
    return Lists.map(all, one -> new Partials(one, own.frames().field()));
  }
}
