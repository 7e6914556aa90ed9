package org.stiefel4j.internal.alignment;

import static java.util.Objects.requireNonNull;

import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Determinants;
import org.stiefel4j.linalg.MatrixBuffer;

/**
 * Estimates and lower bounds for the squared canonical distance to Y·P, from A = XᵀY·P alone.
 *
 * <p>The energy of a completion W is 2∫ h(t)/t dt over [0, 1], with h = log det((1 + t)I) − log
 * det(I + tW). For each t, the least h over all completions has a closed form, in det(I + tA) and
 * the singular values of (A + tI)(I + tA)⁻¹. The manual derives it.
 */
record DeterminantScores(Algebra algebra, MatrixBuffer overlaps) {
  /** The one t at which h ranks choices most like their distances; it is tuned on real bases. */
  private static final double TYPICAL = 0.45;

  /** The positive nodes and their weights in Gauss-Legendre rules of order 2, 6 and 16. */
  private static final double[][] NODES = {
    {0.577350269189626},
    {0.238619186083197, 0.661209386466264, 0.932469514203152},
    {
      0.0950125098376374, 0.281603550779259, 0.458016777657227, 0.617876244402644,
      0.755404408355003, 0.865631202387832, 0.944575023073233, 0.98940093499165
    }
  };

  private static final double[][] WEIGHTS = {
    {1},
    {0.467913934572691, 0.360761573048139, 0.17132449237917},
    {
      0.189450610455069, 0.182603415044924, 0.169156519395003, 0.149595988816577,
      0.124628971255534, 0.0951585116824928, 0.0622535239386479, 0.0271524594117541
    }
  };

  /** A singular value near zero comes from its square, and so has only half its digits. */
  private static final double ROUNDING = 1e-6;

  /** Returns a score whose differences between good choices are near those of the truth. */
  double estimate(SignedPermutation choice) {
    MatrixBuffer a = choice.applyTo(overlaps);
    return 2 / TYPICAL * least(a, algebra.cross(a, a), TYPICAL);
  }

  /**
   * Returns a lower bound, made tighter until it reaches the goal or cannot. In b = 4t/(1 + t)²
   * every derivative of the integrand is positive, so Gauss's rule falls short of the integral.
   */
  double lowerBound(SignedPermutation choice, double goal) {
    MatrixBuffer a = choice.applyTo(overlaps);
    MatrixBuffer gram = algebra.cross(a, a);
    double lowerBound = 0;
    for (int rule = 0; rule < NODES.length && lowerBound < goal; rule++) {
      lowerBound = -ROUNDING * a.rows();
      for (int k = 0; k < NODES[rule].length; k++) {
        double x = NODES[rule][k];
        lowerBound += 4 * WEIGHTS[rule][k] / (1 - x * x) * least(a, gram, (1 - x) / (1 + x));
      }
    }
    return lowerBound;
  }

  /** Returns (I + tA)⁻¹. */
  MatrixBuffer resolvent(SignedPermutation choice, double t) {
    MatrixBuffer shifted = choice.applyTo(overlaps).scale(t).addToDiagonal(1);
    MatrixBuffer root = requireNonNull(algebra.whitening(algebra.cross(shifted, shifted)));
    return algebra.cross(root, algebra.outer(root, shifted));
  }

  /** Returns the least h(t) over the completions of A. */
  private double least(MatrixBuffer a, MatrixBuffer gram, double t) {
    int p = a.rows();
    MatrixBuffer square = Buffers.mix(0, 2 * t, a, algebra.bufferLike(a)).add(t * t, gram);
    MatrixBuffer root = requireNonNull(algebra.whitening(square.addToDiagonal(1)));
    MatrixBuffer sines = gram.copy().addToDiagonal(-1).scale(t * t - 1);
    double[] deficits = algebra.eigenvalues(algebra.fromBasis(root, sines));
    // A completion is a rotation, which makes the smallest singular value count as negative here.
    boolean reversed = Determinants.isNegative(a.copy().addToDiagonal(t));
    double sum = 0;
    double product = 1;
    for (int i = 0; i < p; i++) {
      double value = Math.sqrt(Math.max(0, 1 - deficits[i])) * (reversed && i == p - 1 ? -1 : 1);
      product *= (1 + t) * (1 + t) * root.get(i, i) / (1 + t * value);
      if (product > 1e100 || i == p - 1) {
        sum += Math.log(product);
        product = 1;
      }
    }
    return sum;
  }
}
