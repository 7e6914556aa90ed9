package org.stiefel4j.internal.geometry;

import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Passes;

/**
 * An even function of the commutator ad: E ↦ AE − EA, for matrices E in the basis of A's planes.
 *
 * <p>The 2×2 block of E between two planes has a part that commutes with a quarter turn and a part
 * that anticommutes. On the first, ad is a quarter turn times the difference of the two angles; on
 * the second, times their sum. So the function costs no product.
 */
public final class Commutator {
  /** An even function of an angle 2x, given x with its sine and cosine. */
  @FunctionalInterface
  public interface Function {
    double at(double x, double sine, double cosine);
  }

  /** Below this x, a series is more accurate than a quotient of sines from addition formulas. */
  private static final double SMALL = 1e-3;

  /**
   * Two half turns make a pole of x·cot x. This near to it, any planes in their joint space give
   * the same rotation, so they are left where they are.
   */
  private static final double LEAST_SINE = 1e-11;

  private final double[] angles;
  private final MatrixBuffer atDifference;
  private final MatrixBuffer atSum;

  private Commutator(Algebra algebra, SkewSchur planes, Function function) {
    angles = planes.angles();
    int count = angles.length;
    double[] sines = Vectors.map(angles, angle -> Math.sin(angle / 2));
    double[] cosines = Vectors.map(angles, angle -> Math.cos(angle / 2));
    atDifference = algebra.buffer(count, count);
    atSum = algebra.buffer(count, count);
    double[] differences = atDifference.data();
    double[] sums = atSum.data();
    for (int i = 0; i < count; i++) {
      for (int j = 0; j <= i; j++) {
        double sc = sines[i] * cosines[j];
        double cs = cosines[i] * sines[j];
        double cc = cosines[i] * cosines[j];
        double ss = sines[i] * sines[j];
        differences[i * count + j] = function.at((angles[i] - angles[j]) / 2, sc - cs, cc + ss);
        // A skew E has no anticommuting part within one plane, so only its rounding would grow.
        sums[i * count + j] =
            i == j ? 1 : function.at((angles[i] + angles[j]) / 2, sc + cs, cc - ss);
        differences[j * count + i] = differences[i * count + j];
        sums[j * count + i] = sums[i * count + j];
      }
    }
  }

  /** Returns (ad/2)·cot(ad/2), the even part of the derivative of the logarithm. */
  public static Commutator cotangent(Algebra algebra, SkewSchur planes) {
    return new Commutator(
        algebra,
        planes,
        (x, sine, cosine) ->
            Math.abs(x) < SMALL
                ? 1 - x * x / 3 * (1 + x * x / 15)
                : Math.abs(sine) < LEAST_SINE ? 0 : Math.abs(x) * cosine / Math.abs(sine));
  }

  /** Returns sin(ad/2)/(ad/2), the derivative of the exponential as seen from half way. */
  public static Commutator sinc(Algebra algebra, SkewSchur planes) {
    Function sinc =
        (x, sine, cosine) -> Math.abs(x) < SMALL ? 1 - x * x / 6 * (1 - x * x / 20) : sine / x;
    return new Commutator(algebra, planes, sinc);
  }

  /** Returns, for each two planes, the mean of the function at their sum and their difference. */
  public MatrixBuffer means(Algebra algebra) {
    return Passes.combine(algebra.bufferLike(atSum), 0.5, atSum, 0.5, atDifference);
  }

  /** Overwrites a skew E with its image under the function plus {@code odd} times ad. */
  public MatrixBuffer apply(MatrixBuffer e, double odd) {
    int order = e.rows();
    int count = angles.length;
    double[] data = e.data();
    double[] differences = atDifference.data();
    double[] sums = atSum.data();
    for (int i = 0; i < order / 2; i++) {
      for (int j = 0, top = 2 * i * order; j < order / 2; j++, top += 2) {
        int bottom = top + order;
        double x = 0.5 * (data[top] + data[bottom + 1]);
        double y = 0.5 * (data[bottom] - data[top + 1]);
        double u = 0.5 * (data[top] - data[bottom + 1]);
        double v = 0.5 * (data[bottom] + data[top + 1]);
        double slow = odd * (angles[i] - angles[j]);
        double fast = odd * (angles[i] + angles[j]);
        double nextX = differences[i * count + j] * x - slow * y;
        double nextY = differences[i * count + j] * y + slow * x;
        double nextU = sums[i * count + j] * u - fast * v;
        double nextV = sums[i * count + j] * v + fast * u;
        data[top] = nextX + nextU;
        data[top + 1] = nextV - nextY;
        data[bottom] = nextV + nextY;
        data[bottom + 1] = nextX - nextU;
      }
      if (order % 2 == 1) {
        applyBesideAxis(e, i, odd);
      }
    }
    return e;
  }

  private void applyBesideAxis(MatrixBuffer e, int plane, double odd) {
    int axis = e.rows() - 1;
    double even = atSum.get(plane, axis / 2);
    double first = e.get(2 * plane, axis);
    double second = e.get(2 * plane + 1, axis);
    e.set(2 * plane, axis, even * first - odd * angles[plane] * second);
    e.set(2 * plane + 1, axis, even * second + odd * angles[plane] * first);
    e.set(axis, 2 * plane, -e.get(2 * plane, axis));
    e.set(axis, 2 * plane + 1, -e.get(2 * plane + 1, axis));
  }
}
