package org.stiefel4j;

import java.util.Arrays;
import java.util.List;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.internal.statistics.Components;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/** Principal components of frames, in the tangent space at their mean. */
public final class TangentPca {
  private final Stiefel stiefel;
  private final Center center;

  private final List<Tangent> directions;
  final Components components;

  TangentPca(Stiefel stiefel, Center center, Components components) {
    this.stiefel = stiefel;
    this.center = center;
    this.components = components;
    directions = Lists.map(components.directions(), v -> new Tangent(mean(), Sharing.view(v)));
  }

  static void requireComponents(Space space, List<Matrix> frames, int components) {
    int dimension = space.dimension(frames.get(0));
    if (frames.size() < 2 || dimension == 0) {
      throw new IllegalArgumentException(
          "Principal components need at least two frames, of two rows or more, and up to basis more"
              + " rows than columns.");
    }
    Checks.between(
        components, 1, Math.min(frames.size() - 1, dimension), "The number of components");
  }

  /** Returns the mean, in whose tangent space the components lie. */
  public Frame mean() {
    return center.frame();
  }

  /** Returns the mean with its report. */
  public Center center() {
    return center;
  }

  /** Returns the directions, orthonormal under the metric, in order of falling variance. */
  public List<Tangent> directions() {
    return directions;
  }

  /** Returns the variance along each direction, with one less than the count as divisor. */
  public double[] explainedVariance() {
    return components.variances();
  }

  /** Returns each direction's share of the total variance. */
  public double[] explainedVarianceRatio() {
    double total = components.totalSquares() / (scores().rows() - 1);
    return Vectors.map(explainedVariance(), variance -> total == 0 ? 0 : variance / total);
  }

  /** Returns the scores, with one row for each frame and one column for each direction. */
  public Matrix scores() {
    return components.scores();
  }

  /**
   * Returns the scores of any frame. For one of those analysed, they are its row of {@link
   * #scores}.
   *
   * @param frame a frame of the same shape
   */
  public double[] scoresOf(Frame frame) {
    Tangent log = stiefel.log(mean(), frame);
    return Vectors.of(directions, direction -> stiefel.inner(direction, log));
  }

  /**
   * Returns the frame with these leading scores; any that are left out are zero.
   *
   * @param scores one for each leading direction
   */
  public Frame frameAt(double... scores) {
    Checks.between(scores.length, 0, directions.size(), "The number of scores");
    MatrixBuffer velocity = stiefel.algebra().bufferLike(mean().entries());
    for (int j = 0; j < scores.length; j++) {
      velocity.add(Checks.finite(scores[j], "A score"), directions.get(j).entries());
    }
    return stiefel.exp(new Tangent(mean(), velocity));
  }

  @Override
  public String toString() {
    List<String> shares = Arrays.stream(explainedVarianceRatio()).mapToObj(Checks::figure).toList();
    return "components of " + scores().rows() + " frames, with shares of the variance " + shares;
  }
}
