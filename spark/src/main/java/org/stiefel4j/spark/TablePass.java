package org.stiefel4j.spark;

import java.io.Serializable;
import java.util.List;
import java.util.SplittableRandom;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.log.Unsolved;
import org.stiefel4j.internal.samples.LogSum;
import org.stiefel4j.internal.samples.Loss;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Matrix;

/** What one pass over a table's frames finds, from one partition or from all. */
final class TablePass implements Serializable {
  private static final long serialVersionUID = 1;

  final LogSum[] pulls;
  long fingerprint;
  double cost;

  /** The frame whose lot is largest so far, of those that would add to the cost. */
  @Nullable Member drawn;

  private double lot;

  /** A frame that has no geodesic to a centre. */
  @Nullable Member unjoined;

  /** Takes no loss if only distances are wanted. */
  TablePass(int centers, @Nullable Loss loss, boolean proving) {
    pulls =
        loss == null
            ? new LogSum[0]
            : Stream.generate(() -> new LogSum(loss, proving))
                .limit(centers)
                .toArray(LogSum[]::new);
  }

  void add(Space space, List<Matrix> centers, Member member, double share, long seed) {
    fingerprint += member.fingerprint();
    Matrix frame = member.frame();
    try {
      if (pulls.length > 0) {
        int cell = centers.size() == 1 ? 0 : Member.Cell.of(space, centers, frame).index();
        pulls[cell].add(share, frame, space.log(centers.get(cell), frame));
      } else {
        double distance = Member.Cell.of(space, centers, frame).distance();
        double own = distance > Loss.COINCIDENT ? share * distance * distance : 0;
        cost += own;
        // The largest weight over an exponential variate falls to each frame in proportion to its
        // weight.
        offer(member, own / new SplittableRandom(seed ^ member.fingerprint()).nextExponential());
      }
    } catch (Unsolved e) {
      unjoined = member;
    }
  }

  private void offer(@Nullable Member member, double itsLot) {
    if (itsLot > lot) {
      drawn = member;
      lot = itsLot;
    }
  }

  TablePass merge(TablePass other) {
    for (int c = 0; c < pulls.length; c++) {
      pulls[c].merge(other.pulls[c]);
    }
    fingerprint += other.fingerprint;
    cost += other.cost;
    offer(other.drawn, other.lot);
    unjoined = unjoined == null ? other.unjoined : unjoined;
    return this;
  }
}
