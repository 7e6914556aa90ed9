package org.stiefel4j.internal.samples;

import java.util.List;
import java.util.function.IntConsumer;
import org.stiefel4j.internal.auto.Grassmann;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/** Some frames side by side, so that all their logarithms up to basis take two products. */
final class SpanPanel {
  private final int[] members;

  /** Each frame's transpose, one below the other. */
  private final MatrixBuffer stacked;

  SpanPanel(List<Matrix> frames, int[] members) {
    this.members = members;
    int n = frames.get(0).rows();
    int p = frames.get(0).columns();
    stacked = MatrixBuffer.zeros(members.length * p, n);
    double[] into = stacked.data();
    for (int k = 0; k < members.length; k++) {
      double[] from = Sharing.view(frames.get(members[k])).data();
      for (int j = 0; j < p; j++) {
        for (int i = 0, at = (k * p + j) * n; i < n; i++) {
          into[at + i] = from[i * p + j];
        }
      }
    }
  }

  /** Adds the logarithms to a sum, and leaves to the caller those too short for their cosines. */
  void addTo(
      LogSum sum,
      Grassmann formula,
      Algebra algebra,
      Matrix center,
      double[] weights,
      IntConsumer close) {
    int p = center.columns();
    MatrixBuffer blocks = algebra.times(stacked, algebra.weighted(Sharing.view(center)));
    MatrixBuffer overlaps = MatrixBuffer.zeros(p, p);
    double[] entries = blocks.data();
    for (int k = 0; k < members.length; k++) {
      int at = k * p * p;
      for (int i = 0; i < p; i++) {
        for (int j = 0; j < p; j++) {
          overlaps.data()[j * p + i] = entries[at + i * p + j];
        }
      }
      Grassmann.Reach reach = formula.reach(algebra, overlaps);
      double share = 0;
      if (reach.isClose()) {
        close.accept(members[k]);
      } else {
        share = sum.count(weights[members[k]], Math.sqrt(reach.energy() / algebra.field().width()));
      }
      for (int i = 0; i < p * p; i++) {
        entries[at + i] = share * reach.factor().data()[i];
      }
    }
    sum.addVelocity(1, algebra.cross(stacked, blocks).data());
  }
}
