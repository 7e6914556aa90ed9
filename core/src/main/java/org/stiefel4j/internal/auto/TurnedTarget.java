package org.stiefel4j.internal.auto;

import org.stiefel4j.internal.completion.CanonicalSearch;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.geometry.Blocks;
import org.stiefel4j.internal.geometry.Orthonormal;
import org.stiefel4j.internal.geometry.Reduction;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.log.ReducedSolution;
import org.stiefel4j.internal.log.Request;
import org.stiefel4j.internal.log.Verdict;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/** A reduction of X and Y that serves for Y·G, whose coordinates are the target. */
record TurnedTarget(Reduction basis, Matrix change, Matrix target) implements Reduction {
  /** Returns the geodesic that a search found, as one to the form of the target that it reaches. */
  static ReducedSolution solution(
      Request request, Blocks blocks, Reduction basis, CanonicalSearch.Found found) {
    Algebra plain = request.algebra().inCoordinates();
    MatrixBuffer change =
        plain.restricted(
            blocks.keepDiagonal(plain.cross(basis.coordinates(), Sharing.view(found.target()))));
    change = Orthonormal.corrected(plain, change);
    Matrix target = Sharing.freeze(plain.times(basis.coordinates(), change));
    TurnedTarget turned = new TurnedTarget(basis, Sharing.freeze(change), target);
    Pair pair = request.pair();
    Matrix end = Sharing.freeze(plain.times(pair.y(), change));
    Request about = request.about(new Pair(pair.from(), end), null);
    return new ReducedSolution(about, turned, found.velocity(), Verdict.OPEN, 0, null);
  }

  @Override
  public MatrixBuffer coordinates() {
    return Sharing.view(target);
  }

  @Override
  public MatrixBuffer lift(MatrixBuffer c) {
    return basis.lift(c);
  }

  @Override
  public double grassmannDistance() {
    return basis.grassmannDistance();
  }

  @Override
  public boolean isFaithfulTo(MatrixBuffer velocity) {
    return basis.isFaithfulTo(velocity);
  }
}
