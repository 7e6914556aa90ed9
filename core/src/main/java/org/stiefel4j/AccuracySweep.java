package org.stiefel4j;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.function.LongFunction;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.internal.log.Pair;
import org.stiefel4j.internal.precise.ConditioningCase;
import org.stiefel4j.internal.precise.DoubleDouble;
import org.stiefel4j.internal.precise.KernelErrors;
import org.stiefel4j.internal.precise.Reference;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/** Poses each operation under each hardship, and holds every backend's answer to the reference. */
record AccuracySweep(Metric metric, List<Backend> backends) {
  private static final List<String> OPERATIONS = List.of("exp", "log", "nearest", "angles", "mean");

  /** The first of these that a solve can meet is used. */
  private static final double[] TOLERANCES = {2e-15, 1e-14, 1e-13, 1e-12, 1e-11, 1e-10, 1e-9, 1e-8};

  private static final int MOST_UPDATES = 200;

  /** Beyond so many columns, a mean's reference would take most of the time. */
  private static final int WIDEST_MEAN = 16;

  private record Posed(String operation, ConditioningCase hardship, double parameter) {
    /** Frames near the cut locus have no single mean. */
    boolean isWanted() {
      return !operation.equals("mean")
          || (hardship != ConditioningCase.CUT_LOCUS
              && (hardship != ConditioningCase.COLUMNS || parameter <= WIDEST_MEAN));
    }
  }

  List<Accuracy.Measurement> run(Progress progress) {
    // A faulty backend must not pose the problems of the others.
    Predicate<Backend> isSound = one -> Collections.max(KernelErrors.of(one).values()) < 1e-12;
    Backend poser = backends.stream().filter(isSound).findFirst().orElse(backends.get(0));
    List<Posed> all = new ArrayList<>();
    for (String operation : OPERATIONS) {
      for (ConditioningCase hardship : ConditioningCase.values()) {
        hardship
            .parameters()
            .forEach(parameter -> all.add(new Posed(operation, hardship, parameter)));
      }
    }
    all.removeIf(posed -> !posed.isWanted());
    List<Accuracy.Measurement> found = new ArrayList<>();
    for (int i = 0; i < all.size(); i++) {
      found.addAll(measure(poser, all.get(i)));
      progress.update(i + 1L, all.size());
    }
    return List.copyOf(found);
  }

  private List<Accuracy.Measurement> measure(Backend poser, Posed posed) {
    Stiefel plain = Stiefel.create(poser).withMetric(metric).withMaxIterations(MOST_UPDATES);
    Matrix mass = posed.hardship.mass(plain.algebra(), posed.parameter);
    Stiefel stiefel = mass == null ? plain : plain.withMass(Mass.of(mass));
    List<MatrixBuffer> inputs = inputs(stiefel.space(), posed);
    List<Accuracy.Measurement> found = new ArrayList<>();
    double conditioning = Double.NaN;
    for (Backend backend : backends) {
      MatrixBuffer result =
          result(stiefel.withBackend(Accuracy.onTrial(backend)), posed.operation, inputs);
      DoubleDouble truth =
          result == null ? null : truth(stiefel, posed.operation, inputs, DoubleDouble::of, result);
      double error = Double.NaN;
      if (result != null && truth != null) {
        error = stiefel.frames().reference().error(result, truth) / truth.rounded().norm();
        DoubleDouble moved =
            Double.isNaN(conditioning)
                ? truth(stiefel, posed.operation, inputs, ConditioningCase::shaken, result)
                : null;
        if (moved != null) {
          // No result is better than its own rounding.
          double shift = moved.plus(-1, truth).rounded().norm() / truth.rounded().norm();
          conditioning = Math.max(Math.ulp(0.5) / 2, shift);
        }
      }
      String word = posed.hardship.word();
      found.add(
          new Accuracy.Measurement(
              backend.name(), posed.operation, word, posed.parameter, error, conditioning));
    }
    return found;
  }

  private static List<MatrixBuffer> inputs(Space space, Posed posed) {
    double limit = posed.operation.equals("angles") ? Math.PI / 2 : Math.PI;
    LongFunction<List<MatrixBuffer>> start =
        seed -> posed.hardship.start(space, posed.parameter, limit, seed);
    MatrixBuffer x = start.apply(7).get(0);
    LongFunction<MatrixBuffer> end =
        seed -> Sharing.view(space.exp(x.toMatrix(), start.apply(seed).get(1)));
    return switch (posed.operation) {
      case "exp" -> start.apply(7);
      case "nearest" -> List.of(posed.hardship.offManifold(space, posed.parameter));
      case "mean" -> List.of(x, end.apply(7), end.apply(8));
      default -> List.of(x, end.apply(7));
    };
  }

  /** The inputs are taken as they stand, since correcting them would be a step of its own. */
  private static @Nullable MatrixBuffer result(
      Stiefel stiefel, String operation, List<MatrixBuffer> inputs) {
    List<Frame> frames = Lists.map(inputs, one -> stiefel.wrap(one.toMatrix()));
    Frame x = frames.get(0);
    for (double tolerance : TOLERANCES) {
      Stiefel own = stiefel.withTolerance(tolerance);
      try {
        return switch (operation) {
          case "exp" -> own.exp(new Tangent(x, inputs.get(1))).entries();
          case "log" -> own.log(x, frames.get(1)).entries();
          case "nearest" -> own.nearestFrame(x.stored()).entries();
          case "angles" -> MatrixBuffer.wrap(1, x.columns(), own.principalAngles(x, frames.get(1)));
          default -> own.statistics().mean(frames).frame().entries();
        };
      } catch (CancellationException e) {
        throw e;
      } catch (RuntimeException e) {
        // The next tolerance may be within reach.
      }
    }
    return null;
  }

  private static @Nullable DoubleDouble truth(
      Stiefel stiefel,
      String operation,
      List<MatrixBuffer> inputs,
      Function<MatrixBuffer, DoubleDouble> read,
      MatrixBuffer result) {
    Reference reference = stiefel.frames().reference();
    IntFunction<DoubleDouble> frame = i -> reference.nearestFrame(read.apply(inputs.get(i)));
    DoubleDouble x = frame.apply(0);
    Stiefel spans = stiefel.withAlignment(Alignment.BASIS);
    return switch (operation) {
      case "exp" -> reference.exp(x, reference.tangent(x, read.apply(inputs.get(1)), false));
      case "log" -> reference.log(x, frame.apply(1), result);
      case "nearest" -> x;
      case "angles" ->
          spans
              .frames()
              .reference()
              .angles(
                  x,
                  frame.apply(1),
                  spans
                      .space()
                      .velocity(new Pair(inputs.get(0).toMatrix(), inputs.get(1).toMatrix())));
      default -> reference.mean(List.of(x, frame.apply(1), frame.apply(2)), result);
    };
  }
}
