package org.stiefel4j.bindings;

import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Frame;
import org.stiefel4j.Interpolant;
import org.stiefel4j.Tangent;

/** An interpolant or a regression, which is evaluated without being fitted again. */
public final class FittedCurve {
  private final Session session;
  private final Function<double[], Frame> value;
  private final @Nullable Interpolant interpolant;

  FittedCurve(Session session, Function<double[], Frame> value, @Nullable Interpolant interpolant) {
    this.session = session;
    this.value = value;
    this.interpolant = interpolant;
  }

  /** Gives the {@code frames} at each row of parameters. */
  public Reply at(Stack points) {
    return session.give("frames", call -> each(call, points, value));
  }

  /** Gives an interpolant's {@code velocities}: at each row, one for each parameter. */
  public Reply velocityAt(Stack points) {
    return session.give("velocities", call -> derivatives(call, points));
  }

  /** Gives the same for rotations, as rows of {@code angularVelocities}. */
  public Reply angularVelocityAt(Stack points) {
    return session.give(
        "angularVelocities",
        call ->
            Call.table(derivatives(call, points).stream().map(Tangent::angularVelocity).toList()));
  }

  private List<Tangent> derivatives(Call call, Stack points) {
    if (interpolant == null) {
      throw new IllegalArgumentException(
          "Only an interpolant has a velocity; a regression has its directions.");
    }
    return each(call, points, interpolant::derivativesAt).stream().flatMap(List::stream).toList();
  }

  private static <T> List<T> each(Call call, Stack points, Function<double[], T> map) {
    double[][] rows = points.numbers().toRows();
    return call.each(rows.length, i -> map.apply(rows[i]));
  }
}
