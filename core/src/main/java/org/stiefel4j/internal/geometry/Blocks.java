package org.stiefel4j.internal.geometry;

import java.util.Arrays;
import java.util.List;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.dense.Field;
import org.stiefel4j.internal.dense.Spectra;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.Svd;
import org.stiefel4j.linalg.internal.Passes;

/**
 * Consecutive groups of columns, each of which may be turned or reflected within its own span.
 *
 * @param edges the first column of each group, and then the number of columns
 */
public record Blocks(int[] edges) {
  /** Takes sizes that count entries of the field. */
  public static Blocks of(List<Integer> sizes, Field field) {
    int[] edges = new int[sizes.size() + 1];
    for (int b = 0; b < sizes.size(); b++) {
      edges[b + 1] = edges[b] + field.width() * sizes.get(b);
    }
    return new Blocks(edges);
  }

  public int count() {
    return edges.length - 1;
  }

  public int start(int block) {
    return edges[block];
  }

  public int size(int block) {
    return edges[block + 1] - edges[block];
  }

  /** Returns these groups and one more, which ends at the given column. */
  public Blocks extendedTo(int order) {
    int[] more = Arrays.copyOf(edges, edges.length + 1);
    more[edges.length] = order;
    return order == edges[count()] ? this : new Blocks(more);
  }

  /** Returns a copy of one diagonal block. */
  public MatrixBuffer diagonal(MatrixBuffer a, int block) {
    return a.block(edges[block], edges[block], size(block), size(block));
  }

  /** Returns a copy of one group's columns. */
  public MatrixBuffer columns(MatrixBuffer a, int block) {
    return Buffers.columns(a, edges[block], size(block));
  }

  /** Returns the squared norm of the block between each two groups. */
  public MatrixBuffer squaredNorms(MatrixBuffer a) {
    MatrixBuffer norms = MatrixBuffer.zeros(count(), count());
    for (int b = 0; b < count(); b++) {
      for (int i = edges[b], row = i * a.columns(); i < edges[b + 1]; i++, row += a.columns()) {
        for (int c = 0; c < count(); c++) {
          norms.data()[b * count() + c] +=
              Passes.dot(a.data(), a.data(), row + edges[c], row + edges[c + 1]);
        }
      }
    }
    return norms;
  }

  /** Clears, in place, what lies outside the diagonal blocks of the leading square. */
  public MatrixBuffer keepDiagonal(MatrixBuffer a) {
    for (int b = 0; b < count(); b++) {
      for (int i = edges[b], row = i * a.columns(); i < edges[b + 1]; i++, row += a.columns()) {
        Arrays.fill(a.data(), row, row + edges[b], 0);
        Arrays.fill(a.data(), row + edges[b + 1], row + a.columns(), 0);
      }
    }
    return a;
  }

  /** Clears, in place, the diagonal blocks of the leading square. */
  public MatrixBuffer clearDiagonal(MatrixBuffer a) {
    for (int b = 0; b < count() && edges[b] < a.columns(); b++) {
      for (int i = edges[b], row = i * a.columns(); i < edges[b + 1]; i++, row += a.columns()) {
        Arrays.fill(a.data(), row + edges[b], row + edges[b + 1], 0);
      }
    }
    return a;
  }

  /** Writes exp(Γ) − I for a block diagonal skew Γ. */
  public MatrixBuffer expMinusIdentity(Algebra algebra, MatrixBuffer turn, MatrixBuffer into) {
    Arrays.fill(into.data(), 0);
    for (int b = 0; b < count(); b++) {
      int at = edges[b];
      if (size(b) == 2) {
        double sine = Math.sin(turn.get(at + 1, at));
        double drop = -2 * Math.pow(Math.sin(turn.get(at + 1, at) / 2), 2);
        into.setBlock(at, at, MatrixBuffer.wrap(2, 2, new double[] {drop, -sine, sine, drop}));
      } else if (size(b) > 2) {
        MatrixBuffer own = diagonal(turn, b);
        into.setBlock(at, at, algebra.skewExpMinusIdentity(own, 1e-16 * own.norm()));
      }
    }
    return into;
  }

  /** Returns the block diagonal orthogonal G that maximises the trace of M·G. */
  public MatrixBuffer bestChange(Algebra algebra, MatrixBuffer m) {
    MatrixBuffer change = MatrixBuffer.zeros(m.rows(), m.rows());
    for (int b = 0; b < count(); b++) {
      change.setBlock(edges[b], edges[b], bestTurn(algebra, diagonal(m, b)));
    }
    return change;
  }

  private static MatrixBuffer bestTurn(Algebra algebra, MatrixBuffer block) {
    double[] m = block.data();
    if (block.rows() == 1) {
      return MatrixBuffer.wrap(1, 1, new double[] {m[0] < 0 ? -1 : 1});
    }
    if (block.rows() > 2) {
      Svd svd = Spectra.svd(algebra, block);
      return algebra.onHeap().outer(svd.v(), svd.u());
    }
    // A 2×2 matrix is a multiple of a rotation plus one of a reflection, and the larger wins.
    double turning = Math.hypot(m[0] + m[3], m[2] - m[1]);
    double mirroring = algebra.field() == Field.REAL ? Math.hypot(m[0] - m[3], m[1] + m[2]) : 0;
    if (mirroring > turning) {
      double[] mirror = {m[0] - m[3], m[1] + m[2], m[1] + m[2], m[3] - m[0]};
      return MatrixBuffer.wrap(2, 2, mirror).scale(1 / mirroring);
    }
    double[] turn = {m[0] + m[3], m[2] - m[1], m[1] - m[2], m[0] + m[3]};
    return turning < Double.MIN_NORMAL
        ? MatrixBuffer.identity(2, 2)
        : MatrixBuffer.wrap(2, 2, turn).scale(1 / turning);
  }
}
