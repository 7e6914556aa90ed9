package org.stiefel4j.bindings;

import java.util.List;
import java.util.function.BiFunction;
import org.stiefel4j.Geodesic;

/** Geodesics that have been found, and can be followed without another search. */
public final class Paths {
  private final Session session;
  private final List<Geodesic> geodesics;

  Paths(Session session, List<Geodesic> geodesics) {
    this.session = session;
    this.geodesics = geodesics;
  }

  /** Gives the {@code velocities} at the start. */
  public Reply velocity() {
    return session.run(
        call ->
            call.reply()
                .tangents(
                    "velocities", call.each(geodesics.size(), i -> geodesics.get(i).velocity())));
  }

  /** Gives each geodesic's {@code frames} at all the times. */
  public Reply at(Stack times) {
    return session.run(call -> call.reply().frames("frames", along(call, times, Geodesic::at)));
  }

  /** Gives each geodesic's {@code velocities} at all the times. */
  public Reply velocityAt(Stack times) {
    return session.run(
        call -> call.reply().tangents("velocities", along(call, times, Geodesic::velocityAt)));
  }

  private <T> List<T> along(Call call, Stack times, BiFunction<Geodesic, Double, T> value) {
    double[] all = times.numbers().toRowMajor();
    return call.each(
        Math.multiplyExact(geodesics.size(), all.length),
        i -> value.apply(geodesics.get(i / all.length), all[i % all.length]));
  }
}
