package org.stiefel4j.internal.inference;

import java.util.Arrays;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Spectra;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.SymmetricEigen;
import org.stiefel4j.linalg.internal.Passes;

/**
 * The principal axes of some observations, in the real form of their field.
 *
 * @param axes all that have any variance
 * @param squares the sum of the squared scores along each real column of those, descending
 */
record Spectrum(MatrixBuffer axes, double[] squares) {
  /** An axis with less than this share of the first one's variance is rounding. */
  private static final double NEGLIGIBLE = 1e-13;

  /** Overwrites the observations. */
  static Spectrum of(Algebra algebra, MatrixBuffer observations, boolean scaled) {
    centre(observations, algebra.field().width(), scaled);
    MatrixBuffer factor = observations;
    if (observations.rows() <= observations.columns()) {
      Spectrum plain = leading(algebra, algebra.outer(observations, observations));
      if (algebra.mass() == null) {
        return plain;
      }
      factor = Buffers.scaleColumns(plain.axes, Vectors.map(plain.squares, Math::sqrt));
    }
    Spectrum dual = leading(algebra, algebra.overlap(factor, factor));
    double[] inverses = Vectors.map(dual.squares, square -> 1 / Math.sqrt(square));
    return new Spectrum(
        Buffers.scaleColumns(algebra.times(factor, dual.axes), inverses), dual.squares);
  }

  private static Spectrum leading(Algebra algebra, MatrixBuffer gram) {
    double size = gram.maxAbs();
    if (!(size > 0 && Double.isFinite(size))) {
      throw new IllegalArgumentException(
          "The observations are all equal, or too large or small to be squared.");
    }
    SymmetricEigen eigen = Spectra.overField(algebra.inCoordinates(), gram.scale(-1 / size));
    double[] all = Vectors.map(eigen.values(), value -> -size * value);
    double[] squares =
        Arrays.stream(all).takeWhile(square -> square > NEGLIGIBLE * all[0]).toArray();
    int count = squares.length - squares.length % algebra.field().width();
    return new Spectrum(
        eigen.vectors().block(0, 0, gram.rows(), count), Arrays.copyOf(squares, count));
  }

  /** Counting from the first observation keeps a constant variable at zero. */
  private static void centre(MatrixBuffer observations, int width, boolean scaled) {
    double[] data = observations.data();
    int length = observations.columns();
    int count = length / width;
    for (int start = 0; start < data.length; start += length) {
      for (int first = start; first < start + width; first++) {
        double origin = data[first];
        double sum = 0;
        for (int at = first; at < start + length; at += width) {
          sum += data[at] - origin;
        }
        for (int at = first; at < start + length; at += width) {
          data[at] = data[at] - origin - sum / count;
        }
      }
      double deviation =
          scaled ? Math.sqrt(Passes.dot(data, data, start, start + length) / (count - 1)) : 1;
      if (!(deviation > 0)) {
        throw new IllegalArgumentException(
            "Variable " + (start / length / width + 1) + " is constant, so it cannot be scaled.");
      }
      for (int at = start; scaled && at < start + length; at++) {
        data[at] /= deviation;
      }
    }
  }
}
