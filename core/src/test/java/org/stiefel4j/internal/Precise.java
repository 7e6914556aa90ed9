package org.stiefel4j.internal;

import java.math.BigDecimal;
import java.math.MathContext;
import java.util.Arrays;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.geometry.Tangents;
import org.stiefel4j.linalg.MatrixBuffer;

/** Matrix arithmetic to 50 digits, as a truth that shares nothing with the library. */
public final class Precise {
  private static final MathContext DIGITS = new MathContext(50);

  private Precise() {}

  /** Sums the Taylor series, for a norm of at most about ten. */
  public static MatrixBuffer exp(MatrixBuffer a) {
    int n = a.rows();
    MatrixBuffer result = MatrixBuffer.zeros(n, n);
    BigDecimal[] entries =
        Arrays.stream(a.data())
            .mapToObj(entry -> new BigDecimal(entry, DIGITS))
            .toArray(BigDecimal[]::new);
    for (int column = 0; column < n; column++) {
      BigDecimal[] term = new BigDecimal[n];
      Arrays.fill(term, BigDecimal.ZERO);
      term[column] = BigDecimal.ONE;
      BigDecimal[] sum = term.clone();
      for (int k = 1; k < 60; k++) {
        BigDecimal[] next = new BigDecimal[n];
        for (int i = 0; i < n; i++) {
          BigDecimal dot = BigDecimal.ZERO;
          for (int j = 0; j < n; j++) {
            dot = dot.add(entries[i * n + j].multiply(term[j], DIGITS), DIGITS);
          }
          next[i] = dot.divide(BigDecimal.valueOf(k), DIGITS);
          sum[i] = sum[i].add(next[i], DIGITS);
        }
        term = next;
      }
      for (int i = 0; i < n; i++) {
        result.set(i, column, sum[i].doubleValue());
      }
    }
    return result;
  }

  /** Returns random coordinates [Ω; K] whose canonical generator has this widest angle. */
  public static MatrixBuffer velocity(Algebra algebra, int p, int r, double widest, long seed) {
    MatrixBuffer v = Tangents.projectCoordinates(Buffers.gaussian(p + r, p, Buffers.seeded(seed)));
    return v.scale(widest / algebra.backend().svd(Tangents.generator(0.5, v)).values()[0]);
  }
}
