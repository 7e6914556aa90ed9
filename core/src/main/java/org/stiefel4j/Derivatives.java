package org.stiefel4j;

import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.geometry.Differential;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/** The derivatives of the exponential and the logarithm, and transport, on callers' tangents. */
record Derivatives(Stiefel stiefel) {
  double inner(Tangent given, Tangent v) {
    Tangent u = own(given);
    return stiefel.space().inner(stiefel.frames().matrixOf(u.base()), u.entries(), v.entriesAt(u));
  }

  Tangent transport(Tangent tangent, Tangent direction) {
    return new Tangent(stiefel.exp(own(direction)), carried(tangent, direction), stiefel.space());
  }

  private Tangent own(Tangent v) {
    return v.over(stiefel.frames().field());
  }

  Tangent ofExp(Tangent given, Tangent change) {
    Tangent v = own(given);
    return new Tangent(stiefel.exp(v), differential(v).ofExp(change.entriesAt(v)), stiefel.space());
  }

  Tangent ofLog(Tangent given, Tangent move) {
    Tangent v = own(given);
    MatrixBuffer change =
        differential(v).ofLog(atEnd(own(move), stiefel.exp(v)), horizontalAlong(v));
    if (change == null) {
      throw new IllegalArgumentException(
          "The logarithm has no derivative there: the ends of the geodesic are conjugate.");
    }
    return new Tangent(v.base(), change);
  }

  /** Returns the entries of a tangent at the start of a geodesic once they have reached its end. */
  MatrixBuffer carried(Tangent tangent, Tangent given) {
    Tangent direction = own(given);
    MatrixBuffer w = tangent.entriesAt(direction);
    Matrix x = direction.base().stored();
    return stiefel.space().transport(x, direction.entries(), w, horizontalAlong(direction));
  }

  /** Takes a move at any form of the end; it changes form as its frame does. */
  private MatrixBuffer atEnd(Tangent move, Frame end) {
    stiefel.frames().sameShape(end.stored(), move.base().stored());
    stiefel.space().requireFit(end.stored());
    UnaryOperator<MatrixBuffer> turn =
        stiefel.space().toRepresentativeOf(end.stored(), move.base().stored());
    Frame base = stiefel.wrap(Sharing.freeze(turn.apply(move.base().entries())));
    return new Tangent(base, turn.apply(move.entries())).entriesAt(end, stiefel.space());
  }

  private @Nullable UnaryOperator<MatrixBuffer> horizontalAlong(Tangent v) {
    return stiefel
        .space()
        .horizontalAlong(v.base().stored(), v.entries(), Tangent.slack(stiefel.space(), v.base()));
  }

  private Differential differential(Tangent v) {
    return stiefel.space().differential(v.base().stored(), v.entries());
  }
}
