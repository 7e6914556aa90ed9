package org.stiefel4j.internal.samples;

import java.util.List;
import java.util.function.DoubleFunction;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.dense.Algebra;
import org.stiefel4j.internal.dense.Angles;
import org.stiefel4j.internal.geometry.Flow;
import org.stiefel4j.internal.geometry.Logarithms;
import org.stiefel4j.internal.geometry.PrincipalAngles;
import org.stiefel4j.internal.tile.Tile;
import org.stiefel4j.internal.tile.Tiles;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * Unit vectors, or lines if their signs are arbitrary. They move as spans of one column do, but
 * reach up to a half turn.
 */
final class Sphere extends Spans {
  private final boolean anySign;

  Sphere(Space space, boolean anySign) {
    super(space, anySign ? SearchPlan.OF_SPANS : SearchPlan.GENERAL);
    this.anySign = anySign;
  }

  /**
   * The sines and the angles of a tile of pairs, and Y − XM if the sines were measured from that.
   */
  private record Arcs(@Nullable Tile normal, double[] sines, double[] angles) {}

  private Arcs arcs(Tile overlaps, @Nullable Tile normal) {
    Tiles tiles = overlaps.tiles();
    double[] given = overlaps.entry(0, 0);
    double[] sines = normal == null ? new double[tiles.count()] : normal.dot(normal.weighted());
    double[] cosines = new double[sines.length];
    for (int i = 0; i < sines.length; i++) {
      cosines[i] = anySign ? Math.abs(given[i]) : given[i];
      sines[i] = normal == null ? (1 - given[i]) * (1 + given[i]) : sines[i];
      // Towards the opposite point, the direction is lost in rounding.
      boolean rough = normal == null || cosines[i] < 0;
      if (!(sines[i] > (rough ? PrincipalAngles.CLOSE : PrincipalAngles.COINCIDENT))) {
        tiles.decline(i);
      }
    }
    for (int i = 0; i < sines.length; i++) {
      sines[i] = Math.sqrt(sines[i]);
    }
    return new Arcs(normal, sines, Angles.of(sines, cosines));
  }

  private Arcs arcs(Tile x, Tile y, Tile overlaps) {
    boolean close = x.tiles().largest(overlaps.squares()) > 1 - 2 * PrincipalAngles.CLOSE;
    return arcs(overlaps, close ? y.copy().accumulate(-1, x, overlaps) : null);
  }

  @Override
  public DoubleFunction<Matrix> geodesic(Matrix x, MatrixBuffer v) {
    Algebra algebra = space.algebra();
    double speed = algebra.norm(v);
    return time -> {
      Flow.requireReach(speed, time);
      MatrixBuffer end =
          x.toBuffer().scale(Math.cos(speed * time)).add(time * Angles.sinc(speed * time), v);
      return speed * time == 0 ? x : Sharing.freeze(end.scale(1 / algebra.norm(end)));
    };
  }

  @Override
  Logarithms log(Tile x, Tile y) {
    Tile overlaps = x.overlap(y);
    Arcs arcs = arcs(x, y, overlaps);
    double[] cosines = overlaps.entry(0, 0);
    double[] gains = new double[arcs.sines.length];
    for (int i = 0; i < gains.length; i++) {
      gains[i] = (anySign && cosines[i] < 0 ? -1 : 1) * arcs.angles[i] / arcs.sines[i];
    }
    return new Logarithms(x, y, overlaps, arcs.normal, x.tiles().row(gains), arcs.angles);
  }

  @Override
  double[] distance(Tile x, Tile y) {
    return arcs(x, y, x.overlap(y)).angles;
  }

  @Override
  double[] distance(Tile overlaps) {
    return arcs(overlaps, null).angles;
  }

  @Override
  ListedSamples samples(List<Matrix> frames, int[] places, double[] weights) {
    return anySign
        ? super.samples(frames, places, weights)
        : new SpanSamples(this, frames, places, weights, false);
  }
}
