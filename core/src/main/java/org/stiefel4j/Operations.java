package org.stiefel4j;

import static org.stiefel4j.Operation.Argument.FRAME;
import static org.stiefel4j.Operation.Argument.MATRIX;
import static org.stiefel4j.Operation.Argument.MOVE;
import static org.stiefel4j.Operation.Argument.PARTIALS;
import static org.stiefel4j.Operation.Argument.SPAN;
import static org.stiefel4j.Operation.Argument.TANGENT;

import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.stiefel4j.Operation.Argument;
import org.stiefel4j.Operation.Result;
import org.stiefel4j.internal.dense.Buffers;
import org.stiefel4j.internal.geometry.Factors;
import org.stiefel4j.internal.geometry.PrincipalAngles;
import org.stiefel4j.internal.samples.Manifold;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * The one table of operations. Each says how it takes one step in general, and perhaps how it takes
 * a tile of ordinary ones.
 */
final class Operations {
  private Operations() {}

  static Operation named(String name, String choice) {
    return switch (name) {
      case "frame" -> matrices(s -> s.x(), FRAME).tiled(TileArguments::x);
      case "nearestFrame" -> nearestFrame(Determinant.named(choice));
      case "gramSchmidt" ->
          matrices(s -> s.stiefel.checking(s.matrix(0), Frames::gramSchmidt), MATRIX)
              .tiled(t -> Factors.gramSchmidt(t.x()));
      case "project" ->
          matrices(Step::projected, FRAME, MATRIX).tiled(t -> t.manifold().project(t.x(), t.y()));
      case "gradient" ->
          matrices(s -> s.stiefel.gradient(s.x(), s.matrix(1)), FRAME, MATRIX)
              .tiled(t -> t.raised(t.manifold().project(t.x(), t.y()), -1));
      case "inner" ->
          numbers(s -> s.stiefel.inner(s.tangent(1), s.tangent(2)), FRAME, TANGENT, TANGENT)
              .tiled(t -> t.row(t.tangent(1).inner(t.beta(), t.tangent(2))));
      case "norm" ->
          numbers(s -> s.stiefel.norm(s.tangent(1)), FRAME, TANGENT)
              .tiled(t -> t.row(t.tangent(1).norms(t.beta())));
      case "exp" ->
          matrices(s -> s.stiefel.exp(s.tangent(1)), FRAME, TANGENT)
              .tiled(t -> Factors.computed(t.manifold().exp(t.tangent(1))));
      case "retract" -> retract(Retraction.named(choice));
      case "inverseRetract" -> inverseRetract(Retraction.named(choice));
      case "transport" ->
          matrices(s -> s.stiefel.transport(s.tangent(1), s.tangent(2)), FRAME, TANGENT, TANGENT)
              .tiledIf(
                  Manifold::transport,
                  (carry, t) -> List.of(carry.apply(t.tangent(1), t.tangent(2))));
      case "angles" ->
          of(Result.ANGLES, s -> row(s.stiefel.principalAngles(s.x(), s.y())), SPAN, SPAN)
              .tiled(t -> PrincipalAngles.ascending(t.x(), t.y()));
      case "align" ->
          matrices(s -> s.stiefel.align(s.x(), s.y()), FRAME, FRAME)
              .tiled(t -> t.symmetry().nearest(t.x(), t.y()));
      case "change" ->
          of(Result.CHANGE, s -> s.stiefel.change(s.x(), s.y()).dense(), FRAME, FRAME)
              .tiled(t -> t.symmetry().nearestChanges(t.x().overlap(t.y())).asFrame());
      default -> withLogarithms(name);
    };
  }

  private static Operation withLogarithms(String name) {
    return switch (name) {
      case "distance" ->
          numbers(Step::distance, FRAME, FRAME)
              .joining()
              .tiledIf(
                  Manifold::distances, (length, t) -> List.of(t.row(length.apply(t.x(), t.y()))));
      case "log" ->
          matrices(Step::log, FRAME, FRAME)
              .joining()
              .tiledIf(Manifold::logarithms, (log, t) -> List.of(log.apply(t.x(), t.y())));
      case "distanceGradient" ->
          both(Operations::distanceGradients, FRAME, FRAME)
              .joining()
              .tiledIf(Manifold::distanceGradients, (both, t) -> both.apply(t.x(), t.y()));
      case "flatten" ->
          matrices(s -> s.stiefel.frames().flattened(s.log(), 0.5), FRAME, FRAME)
              .joining()
              .tiledIf(
                  Manifold::logarithms,
                  (log, t) -> List.of(t.raised(log.apply(t.x(), t.y()), 0.5)));
      case "unflatten" ->
          matrices(
              s -> s.stiefel.exp(s.stiefel.frames().flattened(s.projected(), -0.5)), FRAME, MATRIX);
      default -> derivative(name);
    };
  }

  private static Operation derivative(String name) {
    return switch (name) {
      case "expDerivative" ->
          matrices(
              s -> s.stiefel.expDerivative(s.tangent(1), s.tangent(2)), FRAME, TANGENT, TANGENT);
      case "logDerivative" ->
          matrices(
              s -> s.stiefel.logDerivative(s.stiefel.log(s.x(), s.y()), s.tangent(2)),
              FRAME,
              FRAME,
              MOVE);
      case "expPullback" ->
          both(
              s -> s.stiefel.pullbacks().ofExp(s.tangent(1), s.partials(2)),
              FRAME,
              TANGENT,
              PARTIALS);
      case "logPullback" ->
          both(
              s -> s.stiefel.pullbacks().ofLog(s.tangent(2), s.y(), s.partials(3)),
              FRAME,
              FRAME,
              TANGENT,
              PARTIALS);
      default -> throw new IllegalArgumentException("There is no operation '" + name + "'.");
    };
  }

  private static Operation nearestFrame(Determinant sign) {
    Operation general = matrices(s -> s.stiefel.nearestFrame(s.matrix(0), sign), MATRIX);
    return sign == Determinant.ANY ? general.tiled(t -> Factors.polar(t.x())) : general;
  }

  private static Operation retract(Retraction retraction) {
    Operation general = matrices(s -> s.stiefel.retract(s.tangent(1), retraction), FRAME, TANGENT);
    return switch (retraction) {
      case QR -> general.tiled(t -> Factors.gramSchmidt(t.tangent(1).v().add(1, t.x())));
      case POLAR -> general.tiled(t -> Factors.polar(t.tangent(1).v().add(1, t.x())));
      case CAYLEY -> general;
    };
  }

  private static Operation inverseRetract(Retraction retraction) {
    return matrices(s -> s.stiefel.inverseRetract(s.x(), s.y(), retraction), FRAME, FRAME);
  }

  private static Operation matrices(Function<Step, DenseValue> general, Argument... arguments) {
    return of(Result.MATRIX, s -> general.apply(s).dense(), arguments);
  }

  private static Operation of(
      Result result, Function<Step, DenseMatrix> general, Argument... arguments) {
    return new Operation(List.of(result), s -> List.of(general.apply(s)), arguments);
  }

  private static Operation both(
      Function<Step, List<? extends DenseValue>> general, Argument... arguments) {
    Function<Step, List<DenseMatrix>> dense = s -> Lists.map(general.apply(s), DenseValue::dense);
    return new Operation(List.of(Result.MATRIX, Result.MATRIX), dense, arguments);
  }

  private static Matrix row(double... numbers) {
    return Sharing.freeze(Buffers.row(numbers));
  }

  private static Operation numbers(ToDoubleFunction<Step> general, Argument... arguments) {
    return of(Result.NUMBER, s -> row(general.applyAsDouble(s)), arguments);
  }

  private static List<Gradient> distanceGradients(Step s) {
    return List.of(s.stiefel.partials(s.log().times(-2)), s.stiefel.distanceGradient(s.y(), s.x()));
  }
}
