package org.stiefel4j.bindings;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.ConvergenceException;
import org.stiefel4j.GeodesicException;
import org.stiefel4j.InputException;
import org.stiefel4j.LogMethod;
import org.stiefel4j.Mass;
import org.stiefel4j.Metric;
import org.stiefel4j.Note;
import org.stiefel4j.Progress;
import org.stiefel4j.Stiefel;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.Parallel;
import org.stiefel4j.linalg.SparseMatrix;

/**
 * The options of one call, or of one fitted object. They are checked by the first operation, so
 * that a bad one comes back as a fault in its {@link Reply}.
 */
public final class Session {
  static {
    useExtraJars();
  }

  private static volatile @Nullable Stiefel defaults;

  private final List<UnaryOperator<Stiefel>> options = new ArrayList<>();
  private @Nullable Stiefel configured;
  private volatile long done;
  private volatile long total;

  /** Starts from the defaults. */
  public Session() {}

  /**
   * Lets backends be found in the jars of STIEFEL_CLASSPATH, which the library alone does not read.
   */
  public static void useExtraJars() {
    String path = System.getenv("STIEFEL_CLASSPATH");
    if (path != null) {
      System.setProperty("stiefel4j.classpath", path);
    }
  }

  /** Takes a name, or β as text. */
  public void metric(String name) {
    options.add(stiefel -> stiefel.withMetric(Metric.named(name)));
  }

  /** Takes a name, or sizes such as 2,2,1. */
  public void align(String name) {
    options.add(stiefel -> stiefel.withAlignmentNamed(name));
  }

  /** Takes a method's name. */
  public void method(String name) {
    options.add(stiefel -> stiefel.withMethod(LogMethod.named(name)));
  }

  /** Takes a backend's name. */
  public void backend(String name) {
    options.add(stiefel -> stiefel.withBackend(name));
  }

  /** Takes the endpoint error to accept. */
  public void tolerance(double tolerance) {
    options.add(stiefel -> stiefel.withTolerance(tolerance));
  }

  /** Takes the cap on updates. */
  public void maxIterations(double cap) {
    options.add(stiefel -> stiefel.withMaxIterations(Call.whole(cap, "The cap on iterations")));
  }

  /** Takes the cap on threads. */
  public void threads(double cap) {
    options.add(stiefel -> stiefel.withThreads(Call.count(cap, "threads")));
  }

  /** Takes one column of weights, or a square matrix. */
  public void mass(Stack entries) {
    weigh(
        () -> {
          Matrix dense = entries.numbers();
          return dense.columns() == 1 ? Mass.ofWeights(dense.toRowMajor()) : Mass.of(dense);
        });
  }

  /** Takes a row for each entry: its row and its column, from zero, and its value. */
  public void sparseMass(double rows, double columns, Stack triplets) {
    weigh(
        () -> {
          double[][] fields = triplets.numbers().transposed().toRows();
          int[] down = places(fields[0]);
          int[] across = places(fields[1]);
          return Mass.of(
              SparseMatrix.ofEntries((int) rows, (int) columns, down, across, fields[2]));
        });
  }

  private static int[] places(double[] numbers) {
    return Arrays.stream(numbers).mapToInt(place -> (int) place).toArray();
  }

  /** Takes a product with matrices of so many rows, each as its entries row by row. */
  public void operatorMass(double order, UnaryOperator<double[]> times) {
    UnaryOperator<Matrix> product =
        a -> Matrix.ofRowMajor(a.rows(), a.columns(), times.apply(a.toRowMajor()));
    weigh(() -> Mass.ofOperator((int) order, product));
  }

  private void weigh(Supplier<Mass> maker) {
    options.add(stiefel -> stiefel.withMass(maker.get()));
  }

  /**
   * Returns how much of the running operation is done, and of how much, or zero if that is unknown.
   */
  public long[] progress() {
    return new long[] {done, total};
  }

  /** Draws so many frames. A seed is text, since a double cannot hold every one. */
  public Reply random(double n, double p, double count, boolean complex, String seed) {
    return give(
        "frames",
        call -> {
          long start = Call.seed(seed);
          int rows = Call.count(n, "rows");
          int columns = Call.count(p, "columns");
          int wanted = Call.whole(count, "The count");
          return call.stiefel().randomFrames(rows, columns, wanted, complex, start).matrices();
        });
  }

  synchronized Stiefel stiefel() {
    if (configured == null) {
      Stiefel stiefel = Objects.requireNonNullElseGet(defaults, Stiefel::create);
      defaults = stiefel;
      for (UnaryOperator<Stiefel> option : options) {
        stiefel = option.apply(stiefel);
      }
      configured = stiefel;
    }
    return configured;
  }

  /** Runs an operation that gives one value. */
  Reply give(String name, Function<Call, Object> operation) {
    return run(call -> call.reply().put(name, operation.apply(call)));
  }

  Reply describe(Function<Call, Description> operation) {
    return run(call -> call.reply().put(operation.apply(call)));
  }

  Reply run(Consumer<Call> operation) {
    Progress progress =
        (now, all) -> {
          done = now;
          total = all;
        };
    progress.update(0, 0);
    try (var unused = Parallel.limit(stiefel().threads())) {
      Reply reply = new Reply();
      operation.accept(new Call(stiefel(), progress, reply));
      return reply;
    } catch (RuntimeException | OutOfMemoryError cause) {
      Note note = cause instanceof InputException known ? known.note() : null;
      String kind = kindOf(cause);
      Object text =
          note != null ? note.text() : kind.equals("internal") ? cause : cause.getMessage();
      return new Reply()
          .line("fault", kind, note == null ? "" : note.symptom(), String.valueOf(text));
    }
  }

  private static String kindOf(Throwable cause) {
    if (cause instanceof GeodesicException || cause instanceof ConvergenceException) {
      return cause instanceof GeodesicException ? "geodesic" : "convergence";
    }
    if (cause instanceof CancellationException) {
      return "cancelled";
    }
    return cause instanceof OutOfMemoryError || cause.getCause() instanceof OutOfMemoryError
        ? "memory"
        : cause instanceof IllegalArgumentException ? "input" : "internal";
  }
}
