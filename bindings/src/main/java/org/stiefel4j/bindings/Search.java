package org.stiefel4j.bindings;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.CancellationException;
import java.util.function.IntUnaryOperator;
import java.util.function.UnaryOperator;
import org.stiefel4j.Determinant;
import org.stiefel4j.Frame;
import org.stiefel4j.Minimization;
import org.stiefel4j.Minimum;
import org.stiefel4j.Objective;
import org.stiefel4j.Partials;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * A minimisation of another language's function, through memory that both sides see.
 *
 * <p>The memory has the point, then a second part of the same size, then the cost. Each part holds
 * the frames one after another, as {@link Stack#share} lays them out. The host is asked for one of:
 * 1, the cost, with the gradient in the second part; 2, the Hessian times the second part, in its
 * place; 3, the same for the preconditioner; 4, whether to stop at the point. It answers 0 to go
 * on, 1 to stop, and 2 if it has failed.
 */
public final class Search {
  private static final int COST = 1;
  private static final int HESSIAN = 2;
  private static final int PRECONDITIONER = 3;
  private static final int STEP = 4;
  private static final int FAILED = 2;

  private final Session session;
  private final List<Stack> starts = new ArrayList<>();
  private UnaryOperator<Minimization> options = UnaryOperator.identity();
  private DoubleBuffer memory = DoubleBuffer.allocate(0);
  private IntUnaryOperator host = question -> FAILED;

  /** Takes the options of the geometry. */
  public Search(Session session) {
    this.session = session;
  }

  /** Adds the start of one more frame. */
  public void add(Stack start) {
    starts.add(start);
  }

  /**
   * Takes the limits, with infinite seconds for none; a determinant, or no text to keep the
   * start's; and which further functions the host has.
   */
  public void set(
      double tolerance,
      double steps,
      double seconds,
      double count,
      String seed,
      String determinant,
      boolean hessian,
      boolean preconditioner,
      boolean callback) {
    options =
        plain -> {
          Minimization own = plain.withGradientTolerance(tolerance);
          own = own.withMaxSteps(Call.whole(steps, "The cap on steps"));
          own = own.withTimeLimit(Duration.ofNanos((long) (1e9 * seconds)));
          own = own.withStarts(Call.count(count, "starts"), Call.seed(seed));
          own = determinant.isEmpty() ? own : own.withDeterminant(Determinant.named(determinant));
          own = hessian ? own.withHessian(product(HESSIAN)) : own;
          own = preconditioner ? own.withPreconditioner(product(PRECONDITIONER)) : own;
          return callback ? own.withCallback(this::stops) : own;
        };
  }

  /** Takes the memory, and the function that answers each question on the calling thread. */
  public void connect(ByteBuffer bytes, IntUnaryOperator answers) {
    connect(bytes.order(ByteOrder.nativeOrder()).asDoubleBuffer(), answers);
  }

  void connect(DoubleBuffer numbers, IntUnaryOperator answers) {
    memory = numbers;
    host = answers;
  }

  /** Describes the minimum, and leaves its point in the memory. */
  public Reply run() {
    return session.run(
        call -> {
          Minimum found =
              options.apply(call.stiefel().minimization()).run(this::evaluate, frames(call));
          write(0, found.frames());
          call.reply()
              .put("cost", found.cost())
              .put("gradientNorm", found.gradientNorm())
              .put("steps", found.steps())
              .put("evaluations", found.evaluations())
              .put("converged", found.isConverged())
              .line("text", "reason", found.reason())
              .line("text", "message", found.message());
        });
  }

  /** Gives the relative {@code error} of the gradient at the start. */
  public Reply check() {
    return session.give(
        "error", call -> call.stiefel().minimization().checkGradient(this::evaluate, frames(call)));
  }

  private List<Frame> frames(Call call) {
    return Lists.map(starts, start -> call.frames(start).get(0));
  }

  private int half() {
    return memory.capacity() / 2;
  }

  private int ask(int question) {
    int answer = host.applyAsInt(question);
    if (answer == FAILED) {
      throw new CancellationException("The host's function failed.");
    }
    return answer;
  }

  private Objective.Evaluation evaluate(List<Frame> frames) {
    write(0, frames);
    ask(COST);
    return new Objective.Evaluation(memory.get(2 * half()), read(frames));
  }

  private <T> Minimization.Product<T> product(int question) {
    return (frames, parts) -> {
      write(0, frames);
      write(half(), parts);
      ask(question);
      return read(frames);
    };
  }

  private boolean stops(Minimum sofar) {
    write(0, sofar.frames());
    memory.put(2 * half(), sofar.cost());
    return ask(STEP) != 0;
  }

  private void write(int first, List<?> parts) {
    for (int j = 0, at = first; j < parts.size(); j++) {
      double[] entries = Sharing.view(Reply.parts(parts.get(j), starts.get(j).isComplex())).data();
      memory.put(at, entries);
      at += entries.length;
    }
  }

  private List<Partials> read(List<Frame> frames) {
    List<Partials> all = new ArrayList<>();
    int at = half();
    for (Frame x : frames) {
      MatrixBuffer parts =
          MatrixBuffer.zeros(x.rows(), x.isComplex() ? 2 * x.columns() : x.columns());
      memory.get(at, parts.data());
      at += parts.data().length;
      all.add(Partials.of(DenseMatrix.ofParts(Sharing.freeze(parts), x.isComplex())));
    }
    return all;
  }
}
