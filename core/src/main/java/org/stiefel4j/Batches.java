package org.stiefel4j;

import static java.util.Objects.requireNonNull;
import static org.stiefel4j.Operation.Argument.FRAME;

import java.util.List;
import java.util.function.BiFunction;
import java.util.function.Function;
import java.util.stream.Stream;
import org.stiefel4j.internal.alignment.Resemblance;
import org.stiefel4j.internal.concurrent.Workers;
import org.stiefel4j.internal.dense.Checks;
import org.stiefel4j.internal.dense.Field;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.MatrixArray;

/**
 * Operations on many pairs at once, on all cores; get it from {@link Stiefel#batches}.
 *
 * <p>Two lists of equal length go pair by pair, and a list of one is paired with each of the other.
 * Any other lengths, or shapes that differ, get an {@link IllegalArgumentException}.
 */
public final class Batches {
  private final Stiefel stiefel;
  private final Progress progress;

  Batches(Stiefel stiefel, Progress progress) {
    this.stiefel = stiefel;
    this.progress = progress;
  }

  /**
   * Reports the pairs that are done.
   *
   * @param progress what hears the reports
   */
  public Batches withProgress(Progress progress) {
    return new Batches(stiefel, requireNonNull(progress));
  }

  /**
   * Runs an operation straight from some memory into other memory, with no object for each step.
   * Frames and tangents are checked as {@link Rounding} checks them, and a bad one is refused by
   * its name. A step that fails gets NaN.
   *
   * @param operation what to do
   * @param arguments an array for each argument, with a matrix for each step or one for all
   * @param results an array for each result, like those of {@link Operation#resultsLike}, with a
   *     matrix for each step and no memory in common with an argument
   * @return the failures, the notes for {@link Note#on(Batch)}, and a view of the first result
   */
  public Batch<DenseMatrix> apply(
      Operation operation, List<MatrixArray> arguments, List<MatrixArray> results) {
    List<MatrixArray> likes = operation.resultsLike(arguments);
    for (int k = 0; k < likes.size(); k++) {
      MatrixArray wanted = likes.get(k).select(steps(arguments), i -> 0);
      if (results.size() != likes.size() || !BatchRun.areAlike(results.get(k), wanted)) {
        throw Checks.refusal(
            "The operation needs %s results of %s; got %s.", likes.size(), wanted, results);
      }
    }
    return new BatchRun(stiefel, operation, arguments, false, results)
        .run(progress, results.get(0)::get);
  }

  /**
   * Returns {@link Stiefel#distance} for each pair.
   *
   * @param xs the first frame of each pair, or one for all
   * @param ys the second frame of each pair, or one for all
   */
  public Batch<Double> distance(List<Frame> xs, List<Frame> ys) {
    return run("distance", arraysOf(xs, ys), (i, found) -> found.parts().get(0, 0));
  }

  /**
   * Returns {@link Stiefel#log} for each pair.
   *
   * @param xs the first frame of each pair, or one for all
   * @param ys the second frame of each pair, or one for all
   */
  public Batch<Tangent> log(List<Frame> xs, List<Frame> ys) {
    List<Frame> bases = xs instanceof FrameArray ? xs : List.copyOf(xs);
    BiFunction<Integer, DenseMatrix, Tangent> atBase =
        (i, v) -> new Tangent(bases.get(i % bases.size()).over(Field.of(v.isComplex())), v, null);
    return run("log", arraysOf(bases, ys), atBase);
  }

  /**
   * Returns {@link Stiefel#connect} for each pair.
   *
   * @param xs the first frame of each pair, or one for all
   * @param ys the second frame of each pair, or one for all
   */
  public Batch<Geodesic> connect(List<Frame> xs, List<Frame> ys) {
    List<MatrixArray> given = arraysOf(xs, ys);
    Geodesic[] found = new Geodesic[steps(given)];
    Function<Step, List<DenseMatrix>> connect =
        step -> {
          found[step.index] = step.stiefel.connect(step.x(), step.y());
          step.unproved = !found[step.index].report().provedShortest();
          return List.of();
        };
    Operation operation = new Operation(List.of(), connect, FRAME, FRAME).joining();
    return new BatchRun(stiefel, operation, given, true, List.of()).run(progress, i -> found[i]);
  }

  /**
   * Returns {@link Stiefel#align} for each pair.
   *
   * @param references the frame to come near in each pair, or one for all
   * @param ys the frame to change in each pair, or one for all
   * @param alignment what is arbitrary in a frame
   */
  public Batch<Frame> align(List<Frame> references, List<Frame> ys, Alignment alignment) {
    return new Batches(stiefel.withAlignment(alignment), progress).align(references, ys);
  }

  /**
   * Returns {@link Stiefel#align(Frame, Frame)} for each pair.
   *
   * @param references the frame to come near in each pair, or one for all
   * @param ys the frame to change in each pair, or one for all
   */
  public Batch<Frame> align(List<Frame> references, List<Frame> ys) {
    return run(
        "align", arraysOf(references, ys), (i, found) -> new Frame(found, stiefel.frames().mass()));
  }

  /**
   * Returns {@link Stiefel#change} for each pair.
   *
   * @param references the frame to come near in each pair, or one for all
   * @param ys the frame to change in each pair, or one for all
   */
  public Batch<Frame> change(List<Frame> references, List<Frame> ys) {
    return run("change", arraysOf(references, ys), (i, found) -> new Frame(found, null));
  }

  /**
   * Returns {@link Stiefel#principalAngles} for each pair; the two lists may differ in rank.
   *
   * @param xs the first frame of each pair, or one for all
   * @param ys the second frame of each pair, or one for all
   */
  public Batch<double[]> principalAngles(List<Frame> xs, List<Frame> ys) {
    List<MatrixArray> given = arraysOf(xs, ys);
    stiefel.over(xs.get(0), ys.get(0)).frames().sameRows(xs.get(0), ys.get(0));
    return run("angles", given, (i, found) -> found.parts().toRowMajor());
  }

  /**
   * Returns {@link Stiefel#exp} for each tangent.
   *
   * @param velocities tangents, each at its own frame
   */
  public Batch<Frame> exp(List<Tangent> velocities) {
    MatrixArray bases = stiefel.frames().arrayOf(Lists.map(velocities, Tangent::base));
    MatrixArray entries = MatrixArray.of(Lists.map(velocities, Tangent::dense));
    return run(
        "exp", List.of(bases, entries), (i, found) -> new Frame(found, stiefel.frames().mass()));
  }

  /**
   * Returns the alignments that these pairs seem to need and that are not in use: {@code SIGNS} if
   * columns look flipped, and {@code MODES} if they look swapped. It looks at up to 300 pairs.
   *
   * @param xs the first frame of each pair, or one for all
   * @param ys the second frame of each pair, or one for all
   */
  public List<Alignment> missingAlignments(List<Frame> xs, List<Frame> ys) {
    Resemblance seen = stiefel.over(xs).over(ys).frames().resemblance(xs, ys);
    return Stream.of(Alignment.SIGNS, Alignment.MODES)
        .filter(one -> one == Alignment.SIGNS ? seen.lacksSigns() : seen.lacksModes())
        .toList();
  }

  /**
   * Returns the number of pairs that two lists of these lengths make.
   *
   * @param first the length of one list
   * @param second the length of the other, which is the same unless either is one
   */
  public static int pairCount(int first, int second) {
    if (first != second && first != 1 && second != 1) {
      String text = "The collections have %s and %s frames, but they must be equally many, or one.";
      String remedy = "For every distance between them, use pairwise.";
      throw new InputException(Symptom.UNEQUAL_COUNTS, text.formatted(first, second), remedy);
    }
    return Math.max(first, second);
  }

  /**
   * Returns the number of steps over arrays that each have as many matrices, or one.
   *
   * @param arrays at least one array
   */
  public static int steps(List<MatrixArray> arrays) {
    int steps = 1;
    for (MatrixArray array : arrays) {
      steps = array.count() == 0 || steps == 0 ? 0 : pairCount(steps, array.count());
    }
    return steps;
  }

  private List<MatrixArray> arraysOf(List<Frame> xs, List<Frame> ys) {
    return List.of(stiefel.frames().arrayOf(xs), stiefel.frames().arrayOf(ys));
  }

  private <T> Batch<T> run(
      String name, List<MatrixArray> given, BiFunction<Integer, DenseMatrix, T> typed) {
    Operation operation = Operation.named(name);
    MatrixArray like = operation.resultsLike(given).get(0);
    Workers workers = stiefel.space().workers();
    MatrixArray found = workers.zeros(steps(given), like.rows(), like.columns(), like.isComplex());
    return new BatchRun(stiefel, operation, given, true, List.of(found))
        .run(progress, i -> typed.apply(i, found.get(i)));
  }
}
