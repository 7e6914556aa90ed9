package org.stiefel4j;

import java.util.ArrayList;
import java.util.List;
import java.util.NavigableMap;
import java.util.TreeMap;
import java.util.concurrent.atomic.LongAdder;
import java.util.function.IntFunction;
import java.util.function.LongConsumer;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Operation.Argument;
import org.stiefel4j.internal.concurrent.Gate;
import org.stiefel4j.internal.concurrent.Workers;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.dense.Vectors;
import org.stiefel4j.internal.geometry.Factors;
import org.stiefel4j.internal.geometry.Velocities;
import org.stiefel4j.internal.log.Request;
import org.stiefel4j.internal.log.Unsolved;
import org.stiefel4j.internal.samples.Manifold;
import org.stiefel4j.internal.samples.Space;
import org.stiefel4j.internal.tile.Tile;
import org.stiefel4j.internal.tile.Tiles;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.MatrixArray;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * One operation at work on some arrays. A worker copies a tile of steps, checks it, computes, and
 * writes the results. The steps that a check or a formula declines then go one by one through the
 * general methods, which word every fault.
 */
final class BatchRun {
  /**
   * Steps that have no formula are handed out up to this many at a time, so that threads seldom
   * meet.
   */
  private static final int LONGEST_RUN = 64;

  private final Stiefel stiefel;
  private final Operation operation;
  private final List<Input> inputs = new ArrayList<>();
  private final List<MatrixArray> results;
  private final int steps;

  /** Whether to tell of pairs that look flipped or swapped. */
  private final boolean judged;

  private final LongAdder unproved = new LongAdder();
  private final NavigableMap<Integer, RuntimeException> failures = new TreeMap<>();
  private final List<Note> notes = new ArrayList<>();
  private volatile @Nullable Step only;

  /** An argument with a matrix for each step, and the corrections that were worth a note. */
  private record Input(
      Argument kind, MatrixArray array, boolean checked, List<Correction> notable) {}

  /** Takes whether the arguments are frames and tangents already, and so need no check. */
  BatchRun(
      Stiefel settings,
      Operation operation,
      List<MatrixArray> given,
      boolean checked,
      List<MatrixArray> results) {
    stiefel = operation.isComplex(given) ? settings.complex() : settings;
    this.operation = operation;
    this.results = results;
    steps = Batches.steps(given);
    judged = operation.joins && !checked;
    if (operation.joins) {
      stiefel.requireMethod();
    }
    for (int k = 0; k < given.size(); k++) {
      MatrixArray array =
          given.get(k).count() == steps ? given.get(k) : given.get(k).select(steps, step -> 0);
      Argument kind = operation.arguments.get(k);
      boolean repeats = !checked && kind == Argument.FRAME && array.source().count() < steps;
      if (repeats) {
        FrameArray once = stiefel.rounding().frames(array.source());
        notes.addAll(once.notes);
        array = once.matrices().select(steps, array::placeOf);
      }
      inputs.add(new Input(kind, array, checked || repeats, new ArrayList<>(0)));
    }
  }

  /** Takes a way to make a step's result, which is used only for the steps that have one. */
  <T> Batch<T> run(Progress progress, IntFunction<T> result) {
    if (steps == 1) {
      // A caller's loop brings one step at a time, for which sharing out work would cost the most.
      Checks.notInterrupted();
      take(0);
      progress.update(1, 1);
    } else if (steps > 1) {
      share(progress);
    }
    for (Input input : inputs) {
      if (!input.notable.isEmpty()) {
        notes.addAll(Note.onCorrections(input.array.nameOf(0), input.notable, steps));
      }
    }
    Step step = only;
    if (judged) {
      List<Frame> xs = step == null ? frames(0) : List.of(step.x());
      notes.addAll(Note.onPairs(stiefel, xs, step == null ? frames(1) : List.of(step.y())));
    }
    notes.addAll(
        step == null || step.bounds.isEmpty() ? Note.onUnprovedPairs(unproved.sum()) : step.bounds);
    return new Batch<>(steps, result, failures, unproved.sum(), List.copyOf(notes));
  }

  private List<Frame> frames(int argument) {
    return new FrameArray(inputs.get(argument).array, stiefel.frames().mass());
  }

  private void share(Progress progress) {
    Space space = stiefel.space();
    MatrixArray first = inputs.get(0).array;
    int rows = space.field().width() * first.rows();
    int columns = space.field().width() * first.columns();
    Manifold manifold = isOrdinary() ? space.manifold(rows, columns) : null;
    Operation.Formula formula =
        manifold == null ? null : operation.formula.apply(manifold).orElse(null);
    LongConsumer report = done -> progress.update(done, steps);
    if (manifold == null || formula == null) {
      int length = Math.max(1, Math.min(LONGEST_RUN, steps / 16 / stiefel.threads()));
      Workers.Run task = (from, to) -> IntStream.range(from, to).forEach(this::take);
      space.workers().inRuns((long) rows * columns * columns, steps, length, report, task);
      return;
    }
    Tiles.Task task =
        (tiles, from) -> {
          Supplier<List<Tile>> work = () -> formula.of(read(manifold, tiles, from));
          List<Tile> found = Gate.formula(rows, columns, stiefel.threads(), work);
          IntStream.range(0, found.size()).forEach(k -> found.get(k).write(results.get(k), from));
          tiles.forDeclined(i -> take(from + i));
        };
    Tiles.forEach(space.workers(), first, size -> new Tiles(space.algebra(), size), report, task);
  }

  /**
   * Tells whether the arguments agree in everything, so that only single entries can be wrong with
   * them.
   */
  private boolean isOrdinary() {
    MatrixArray first = inputs.get(0).array;
    int blocked = stiefel.space().blocked();
    int p = first.columns();

    boolean fits = p >= 1 && p <= first.rows() && (blocked == 0 || blocked == p);
    boolean isPlain =
        stiefel.frames().mass() == null && stiefel.tolerance() >= Request.FORMULA_ACCURACY;
    return isPlain && fits && inputs.stream().allMatch(input -> areAlike(input.array, first));
  }

  static boolean areAlike(MatrixArray a, MatrixArray b) {
    boolean shaped = a.rows() == b.rows() && a.columns() == b.columns();
    return shaped && a.count() == b.count() && a.isComplex() == b.isComplex();
  }

  private TileArguments read(Manifold manifold, Tiles tiles, int from) {
    Object[] values = new Object[inputs.size()];
    for (int k = 0; k < values.length; k++) {
      Input input = inputs.get(k);
      MatrixArray source = input.array.source();
      Tile given =
          input.checked && source.count() == 1 && (k == 0 || operation.joins)
              ? tiles.repeat(Sharing.view(source.get(0).parts()))
              : tiles.read(input.array, from);
      values[k] =
          switch (input.kind) {
            case FRAME ->
                input.checked ? given : Factors.checked(given, Correction.SINGLE_PRECISION);
            case SPAN -> input.checked ? given : Factors.basis(given);
            case TANGENT -> Velocities.nearest((Tile) values[0], given, Rounding.LIMIT);
            default -> given;
          };
    }
    return new TileArguments(manifold, values);
  }

  private void take(int index) {
    Step step = new Step(stiefel, index, inputs.size(), steps == 1);
    only = steps == 1 ? step : null;
    for (int k = 0; k < inputs.size(); k++) {
      step.values[k] = checked(inputs.get(k), step);
    }
    if (inputs.size() > 1 && inputs.get(1).kind == Argument.FRAME) {
      stiefel.space().requireFit(step.x().columns());
      stiefel.frames().sameShape(step.x().stored(), step.y().stored());
    }
    try {
      List<DenseMatrix> found = operation.general.apply(step);
      for (int k = 0; k < found.size(); k++) {
        results.get(k).set(index, found.get(k));
      }
      unproved.add(step.unproved ? 1 : 0);
    } catch (Unsolved e) {
      fail(index, new Failures(stiefel).of(e));
    } catch (GeodesicException e) {
      fail(index, e);
    } catch (IllegalArgumentException e) {
      Input last = inputs.get(inputs.size() - 1);
      if (last.kind == Argument.MATRIX) {
        throw InputException.naming(last.array.nameOf(index), e);
      }
      fail(index, e);
    }
  }

  private Object checked(Input input, Step step) {
    DenseMatrix given = input.array.get(step.index);
    Frames frames = stiefel.frames();
    try {
      return switch (input.kind) {
        case FRAME ->
            frames.own(input.checked ? new Frame(given, frames.mass()) : corrected(input, given));
        case SPAN -> input.checked ? new Frame(given, frames.mass()) : stiefel.span(given);
        case TANGENT ->
            input.checked
                ? new Tangent(step.x(), given, null)
                : stiefel.rounding().tangent(step.x(), given);
        case MOVE -> stiefel.rounding().tangent(step.y(), given);
        case MATRIX, PARTIALS -> given;
      };
    } catch (IllegalArgumentException e) {
      throw InputException.naming(input.array.nameOf(step.index), e);
    }
  }

  private Frame corrected(Input input, DenseMatrix given) {
    Correction made = stiefel.rounding().frame(given);
    if (made.isNotableFor(given)) {
      synchronized (this) {
        input.notable.add(made);
      }
    }
    return made.frame();
  }

  private synchronized void fail(int index, RuntimeException cause) {
    failures.put(index, cause);
    for (MatrixArray result : results) {
      result.write(index, 1, Vectors.filled(result.size(), Double.NaN));
    }
  }
}
