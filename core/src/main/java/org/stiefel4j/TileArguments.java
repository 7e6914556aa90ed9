package org.stiefel4j;

import org.stiefel4j.internal.alignment.Symmetry;
import org.stiefel4j.internal.geometry.Velocities;
import org.stiefel4j.internal.samples.Manifold;
import org.stiefel4j.internal.tile.Tile;

/** The checked arguments of a tile of steps, as the formulas take them. */
record TileArguments(Manifold manifold, Object[] values) {
  Tile x() {
    return (Tile) values[0];
  }

  Tile y() {
    return (Tile) values[1];
  }

  Velocities tangent(int argument) {
    return (Velocities) values[argument];
  }

  double beta() {
    return manifold.space().beta();
  }

  Tile row(double[] numbers) {
    return x().tiles().row(numbers);
  }

  Symmetry symmetry() {
    return manifold.space().symmetry();
  }

  /** Multiplies the part of tangents that lies in their frames' spans by a power of β. */
  Tile raised(Tile v, double power) {
    return Velocities.of(x(), v).scaled(Math.pow(beta(), power));
  }
}
