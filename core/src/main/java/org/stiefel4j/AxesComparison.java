package org.stiefel4j;

import java.util.List;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.linalg.Matrix;

/**
 * A test of whether groups have the same principal axes; get it from {@link
 * Observations#compareAxes}. The groups are in the order of their first rows.
 *
 * @param statistic the mean squared distance of the groups' frames from their mean, weighted by
 *     their sizes
 * @param pValue the chance of so large a statistic if the axes were the same
 * @param replicates the number of random replicates
 * @param groups the groups' labels, as text
 * @param axes each group's own axes, with their radii
 * @param frames the same axes, aligned with each other
 * @param distances the distance between the frames of every two groups
 * @param notes what a user should know about the result
 */
public record AxesComparison(
    double statistic,
    double pValue,
    int replicates,
    List<String> groups,
    List<PrincipalAxes> axes,
    List<Frame> frames,
    Matrix distances,
    List<Note> notes) {
  @Override
  public String toString() {
    return Checks.worded(
        "mean squared distance %.4g, p = %.3g from %d replicates", statistic, pValue, replicates);
  }
}
