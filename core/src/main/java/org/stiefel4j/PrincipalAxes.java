package org.stiefel4j;

import java.util.Arrays;
import java.util.List;
import java.util.function.IntToDoubleFunction;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.inference.AxisErrors;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.internal.statistics.MeanBootstrap;
import org.stiefel4j.linalg.Lists;

/**
 * The leading principal axes of a table, and how sure they are; get it from {@link
 * Observations#principalAxes}.
 */
public final class PrincipalAxes {
  private final Frame frame;
  private final double[] variances;
  private final double level;
  private final double[] radii;
  private final int[] blocks;
  private final boolean unstable;

  /** Takes each replicate's length, and then the angles of its columns. */
  PrincipalAxes(Stiefel stiefel, AxisErrors errors, double level, List<double[]> sizes) {
    frame = stiefel.wrap(errors.frame());
    variances = errors.variances();
    this.level = level;
    blocks = errors.stableBlocks();
    unstable = errors.isUnstable();
    Space space = stiefel.space();
    IntToDoubleFunction most =
        j -> j == 0 ? space.diameter(frame.stored()) : space.symmetry().widestAngle();
    double[] quantiles =
        Vectors.tabulate(frame.columns() + 1, j -> MeanBootstrap.quantile(sizes, j, level));
    radii = Vectors.tabulate(quantiles.length, j -> Math.min(quantiles[j], most.applyAsDouble(j)));
  }

  /** Returns the axes as columns, by falling variance. The largest entry of each is positive. */
  public Frame frame() {
    return frame;
  }

  /** Returns the variance along each axis. */
  public double[] variances() {
    return Arrays.copyOf(variances, frame.columns());
  }

  /** Returns each axis's share of all the variance. */
  public double[] explainedVarianceRatio() {
    double total = Vectors.sum(variances);
    return Vectors.map(variances(), variance -> variance / total);
  }

  /** Returns the chance with which each radius is meant to hold the truth. */
  public double level() {
    return level;
  }

  /** Returns the distance from the frame within which the true axes lie. */
  public double radius() {
    return radii[0];
  }

  /**
   * Returns, for each axis by itself, the angle in radians within which the true one lies. Within a
   * block or a basis, it is the angle that the axis leaves its span by.
   */
  public double[] columnRadii() {
    return Arrays.copyOfRange(radii, 1, radii.length);
  }

  /**
   * Returns the sizes of the blocks of leading axes whose spans are stable. Axes whose variances
   * are too close to tell apart share a block, and those that cannot be told from a later axis are
   * in none.
   */
  public int[] stableBlocks() {
    return blocks.clone();
  }

  List<Note> notesOn(String place) {
    int stable = Arrays.stream(blocks).sum();
    if (unstable && stable == frame.columns()) {
      String sizes = String.join(",", Lists.map(blocks, String::valueOf));
      String text = place + "some variances are too close to tell their axes apart.";
      return List.of(new Note(Symptom.ROTATED_GROUPS, text, sizes));
    }
    String text = "%saxis %s cannot be told from the next, since their variances are close. %s";
    String way = "Take more axes" + (stable > 0 ? ", or only " + stable + "." : ".");
    return Note.when(
        unstable, Symptom.CLOSE_VARIANCES, text.formatted(place, frame.columns(), way));
  }

  @Override
  public String toString() {
    return Confidence.worded(level, radii) + "; stable blocks " + Arrays.toString(blocks);
  }
}
