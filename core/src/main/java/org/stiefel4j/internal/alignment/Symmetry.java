package org.stiefel4j.internal.alignment;

import java.io.Serializable;
import java.util.Collections;
import java.util.List;
import java.util.SplittableRandom;
import java.util.random.RandomGenerator;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Field;
import org.stiefel4j.internal.log.Solver;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * What is arbitrary in a frame: a group of p×p matrices G, for which X and X·G are two forms of one
 * point. Code elsewhere asks a symmetry what it needs to know, and never which one it is.
 */
public interface Symmetry extends Serializable {
  /** Returns the solver that finds the shortest geodesic over all the forms of the target. */
  Solver solver(Solver method);

  /** Returns the G for which Y·G is nearest to X in the Frobenius norm, given XᵀY. */
  MatrixBuffer nearestChange(Algebra algebra, MatrixBuffer overlaps);

  /** Returns the form of Y that is nearest to the reference in the Frobenius norm. */
  default Matrix nearest(Algebra algebra, Matrix reference, Matrix y) {
    MatrixBuffer overlaps = algebra.overlap(Sharing.view(reference), Sharing.view(y));
    return Sharing.freeze(algebra.times(Sharing.view(y), nearestChange(algebra, overlaps)));
  }

  /** Returns the one form of a frame that all its forms share. */
  Matrix standardForm(Algebra algebra, Matrix frame);

  /** Returns a tangent at X less the part that only changes its form. It may be the argument. */
  default MatrixBuffer horizontal(Algebra algebra, MatrixBuffer x, MatrixBuffer v) {
    return v;
  }

  /** Returns the sizes of the groups of p columns, within each of which a form may mix them. */
  default List<Integer> groups(int p) {
    return Collections.nCopies(p, 1);
  }

  /** Returns the dimension of the horizontal tangents of n×p frames over a field. */
  default int dimension(Field field, int n, int p) {
    int vertical = turnsColumns() ? groups(p).stream().mapToInt(field::turnDimension).sum() : 0;
    return field.width() * (n - p) * p + field.turnDimension(p) - vertical;
  }

  /** Returns the same symmetry of frames over a field. */
  default Symmetry over(Field field) {
    return this;
  }

  /** Tells whether the forms of a frame are a continuum, so that some tangents only change it. */
  default boolean turnsColumns() {
    return false;
  }

  /** Tells whether a column with the other sign is the same point; if not, nothing is arbitrary. */
  boolean flipsColumns();

  /** Tells whether a column may stand in another's place. */
  boolean movesColumns();

  /** Tells whether only the span counts, so that geodesics have a closed form. */
  default boolean ignoresBasis() {
    return false;
  }

  /** Returns the form of a centre that its frames agree on; its standard form settles the rest. */
  Matrix agreedForm(Algebra algebra, Matrix center, List<Matrix> frames);

  /** Returns a number that is the same for all the forms of a row vector, and else looks random. */
  double invariantOf(double[] row, RandomGenerator random);

  /**
   * Returns a number from 0 to 1 that is the same for all the forms of a frame, rounding aside, and
   * otherwise looks random. Unlike their overlaps, it depends on the coordinates.
   */
  default double key(Matrix frame) {
    double[] entries = Sharing.view(frame).data();
    int p = frame.columns();
    double[] probes = new double[p];
    SplittableRandom random = new SplittableRandom(1);
    for (int row = 0; row < entries.length; row += p) {
      double weight = random.nextDouble() - 0.5;
      for (int j = 0; j < p; j++) {
        probes[j] += weight * entries[row + j];
      }
    }
    return scrambled(invariantOf(probes, random));
  }

  /** Returns a number from 0 to 1 that looks unrelated to the given one. */
  static double scrambled(double value) {
    return 1009 * value - Math.floor(1009 * value);
  }

  /** Returns a value that no form's trace XᵀY·G exceeds, given XᵀY and its squared norm. */
  double greatestTrace(MatrixBuffer overlaps, double squaredNorm);

  /**
   * Returns Afsari's radius: frames within it of a centre have no other mean or median. It is half
   * the lesser of the injectivity radius and π/√curvature, and a symmetry shortens the former to
   * half the distance between two forms of a frame.
   */
  double uniqueRadius(double beta, int p);
}
