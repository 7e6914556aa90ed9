package org.stiefel4j.bindings;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.Function;
import java.util.function.Supplier;
import org.stiefel4j.Frame;
import org.stiefel4j.Geodesic;
import org.stiefel4j.Stiefel;
import org.stiefel4j.Tangent;

/** Geodesics that have been found, and can be followed without another search. */
public record Paths(Session session, List<Route> routes) {

  record Route(
      Supplier<Tangent> velocity, DoubleFunction<Frame> at, DoubleFunction<Tangent> velocityAt) {
    static Route of(Geodesic found) {
      return new Route(found::velocity, found::at, found::velocityAt);
    }

    static Route along(Stiefel stiefel, Tangent v) {
      return new Route(
          () -> v,
          time -> stiefel.exp(v.times(time)),
          time -> stiefel.expDerivative(v.times(time), v));
    }
  }

  /** Gives the {@code velocities} at the start. */
  public Reply velocity() {
    return session.give(
        "velocities", call -> call.each(routes.size(), i -> routes.get(i).velocity.get()));
  }

  /** Gives each geodesic's {@code frames} at all the times. */
  public Reply at(Stack times) {
    return session.give("frames", call -> along(call, times, Route::at));
  }

  /** Gives each geodesic's {@code velocities} at all the times. */
  public Reply velocityAt(Stack times) {
    return session.give("velocities", call -> along(call, times, Route::velocityAt));
  }

  private <T> List<T> along(Call call, Stack times, Function<Route, DoubleFunction<T>> value) {
    double[] all = times.numbers().toRowMajor();
    return call.each(
        Math.multiplyExact(routes.size(), all.length),
        i -> value.apply(routes.get(i / all.length)).apply(all[i % all.length]));
  }
}
