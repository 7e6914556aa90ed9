package org.stiefel4j.bindings;

import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Batch;
import org.stiefel4j.Batches;
import org.stiefel4j.LogMethod;
import org.stiefel4j.Metric;
import org.stiefel4j.Note;
import org.stiefel4j.Operation;
import org.stiefel4j.Stiefel;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.MatrixArray;

/**
 * One {@link Operation} on some stacks, of which a single call is the case of one step. It may be
 * run again when the shared memory holds other numbers, as a caller's loop does.
 */
public final class BatchCall {
  /** The terms of a call that is over before anyone could want to stop it. */
  private static final double BRIEF_WORK = 1 << 25;

  /** What a step costs for each cube of p: with no search, and with one under each metric. */
  private static final double NO_SEARCH = 100;

  private static final double CANONICAL_SEARCH = 200;

  private static final double OTHER_SEARCH = 50_000;

  /**
   * These keep their other results when a step fails, and the rest report the failure as their
   * fault.
   */
  private static final Set<String> KEEPING = Set.of("distance", "log", "exp", "distanceGradient");

  private final Session session;
  private final String name;
  private final String choice;
  private final List<Stack> arguments = new ArrayList<>();
  private final List<MatrixArray> given = new ArrayList<>();
  private final List<MatrixArray> results = new ArrayList<>();
  private @Nullable Operation operation;
  private Reply last = new Reply();

  /** Takes the name of the operation, and that of its retraction or determinant if it has one. */
  public BatchCall(Session session, String name, String choice) {
    this.session = session;
    this.name = name;
    this.choice = choice;
  }

  /** Adds the next argument. */
  public void add(Stack argument) {
    arguments.add(argument);
  }

  /**
   * Adds shared memory for the next result. Without any, the results are the values of the reply.
   */
  public void into(Stack result) {
    results.add(result);
  }

  private Operation operation() {
    if (operation == null) {
      operation = Operation.named(name, choice);
    }
    return operation;
  }

  /** Gives a text for each result: real or complex, and then the axes of one step. */
  public Reply layout() {
    return session.run(
        call -> {
          List<MatrixArray> likes = operation().resultsLike(List.copyOf(arguments));
          for (int k = 0; k < likes.size(); k++) {
            call.reply().line("text", k, Reply.kindOf(likes.get(k)) + axesOf(likes.get(k)));
          }
        });
  }

  private String axesOf(MatrixArray like) {
    return (operation().axes() == 2 ? "," + like.rows() : "")
        + (operation().axes() >= 1 ? "," + like.columns() : "");
  }

  /** Tells whether the call is too short to need a way to cancel it. */
  public boolean isBrief() {
    Stiefel stiefel = session.stiefel();
    Stack first = arguments.get(0);
    boolean usual =
        stiefel.metric().equals(Metric.canonical()) && stiefel.method().equals(LogMethod.auto());
    boolean searches = name.matches("distance.*|log.*|flatten");
    double p = (double) first.size() / first.rows();
    double cube = !searches ? NO_SEARCH : usual ? CANONICAL_SEARCH : OTHER_SEARCH;
    int steps = arguments.stream().mapToInt(Stack::steps).max().orElseThrow();
    return !name.equals("transport") && steps * p * p * (first.rows() + p * cube) <= BRIEF_WORK;
  }

  /** Runs it, and tells in the same crossing whether the {@link #reply} has nothing to say. */
  public boolean runQuietly() {
    if (given.isEmpty()) {
      arguments.forEach(Stack::reuseRoom);
    }
    return run().isEmpty();
  }

  /** Returns the reply of the last run. */
  public Reply reply() {
    return last;
  }

  /** Runs it. Results that have no shared memory are named {@code x} and {@code y}. */
  public Reply run() {
    last = session.run(this::apply);
    return last;
  }

  private void apply(Call call) {
    for (int k = given.size(); k < arguments.size(); k++) {
      given.add(arguments.get(k).inSteps());
    }
    List<MatrixArray> found = results.isEmpty() ? allocated() : results;
    Batch<?> batch = call.batches().apply(operation(), given, found);
    if (!batch.failures().isEmpty() && !KEEPING.contains(name)) {
      throw batch.failures().get(0).cause();
    }
    call.reply().notes(Note.on(batch)).failures(batch);
    for (int k = 0; k < found.size() && results.isEmpty(); k++) {
      MatrixArray own = found.get(k);
      MatrixArray laid = operation().axes() == 1 ? table(own) : own;
      call.reply().put(k == 0 ? "x" : "y", Reply.kindOf(own), own.count() + axesOf(own), laid);
    }
  }

  /** Joins the steps' rows into one matrix, which R and MATLAB then read column by column. */
  private static MatrixArray table(MatrixArray rows) {
    double[] entries = new double[rows.count() * rows.size()];
    rows.read(0, rows.count(), entries, 0);
    return rows.count() == 0
        ? rows
        : MatrixArray.wrap(DoubleBuffer.wrap(entries), rows.count(), rows.columns(), false);
  }

  private List<MatrixArray> allocated() {
    int steps = Batches.steps(given);
    UnaryOperator<MatrixArray> room =
        like -> MatrixArray.zeros(steps, like.rows(), like.columns(), like.isComplex());
    return Lists.map(operation().resultsLike(given), room);
  }
}
