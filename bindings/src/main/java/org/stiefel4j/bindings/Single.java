package org.stiefel4j.bindings;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Batch;
import org.stiefel4j.Correction;
import org.stiefel4j.Frame;
import org.stiefel4j.LogMethod;
import org.stiefel4j.Metric;
import org.stiefel4j.Note;
import org.stiefel4j.Retraction;
import org.stiefel4j.Rounding;
import org.stiefel4j.Stiefel;
import org.stiefel4j.Tangent;
import org.stiefel4j.linalg.ComplexMatrix;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixBuffer;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * One operation on one pair of matrices, prepared once and then run in one crossing, for a caller's
 * loop. It words no fault: a call that fails is made again through {@link Pairs} or {@link
 * AtFrames}.
 */
public final class Single {
  /** The outcomes of {@link #run}. */
  private static final int SILENT = 0;

  private static final int NOTED = 1;
  private static final int FAILED = 2;

  /** The terms of a call that is over before anyone could want to stop it. */
  private static final double BRIEF_WORK = 1 << 25;

  /** What a search costs for each cube of p: under the canonical metric, and under others. */
  private static final double CANONICAL_SEARCH = 200;

  private static final double OTHER_SEARCH = 50_000;

  private final Session session;
  private final String operation;
  private final int rows;
  private final int columns;
  private final boolean complex;
  private final List<Note> notes = new ArrayList<>();

  /** No frame outlives its call, so each call can take the last one's room. */
  private final MatrixBuffer[] inputs = new MatrixBuffer[2];

  private DoubleBuffer memory = DoubleBuffer.allocate(0);

  /**
   * Takes {@code distance}, {@code log}, {@code exp}, {@code project}, {@code gradient}, {@code
   * norm} or the name of a retraction, and the shape of both matrices.
   */
  public Single(Session session, String operation, int rows, int columns, boolean complex) {
    this.session = session;
    this.operation = operation;
    this.rows = rows;
    this.columns = columns;
    this.complex = complex;
  }

  /**
   * Takes memory for the two matrices and then the result, as {@link Stack#share} lays them out.
   */
  public void share(ByteBuffer bytes) {
    memory = bytes.order(ByteOrder.nativeOrder()).asDoubleBuffer();
    Arrays.setAll(inputs, i -> MatrixBuffer.zeros(rows, complex ? 2 * columns : columns));
  }

  /** Tells whether a call is too short to need a way to cancel it. */
  public boolean isBrief() {
    try {
      Stiefel stiefel = session.stiefel();
      boolean usual =
          stiefel.metric().equals(Metric.canonical()) && stiefel.method().equals(LogMethod.auto());
      boolean searches = operation.equals("distance") || operation.equals("log");
      double p = complex ? 2.0 * columns : columns;
      return p * p * (rows + p * (usual || !searches ? CANONICAL_SEARCH : OTHER_SEARCH))
          <= BRIEF_WORK;
    } catch (IllegalArgumentException e) {
      return true;
    }
  }

  /** Returns 0 for a result, 1 for one with {@link #notes}, and 2 for a call that failed. */
  public int run() {
    Matrix result = result(read(0), read(1));
    if (result == null) {
      return FAILED;
    }
    memory.put(2 * inputs[0].data().length, Sharing.view(result).data());
    return notes.isEmpty() ? SILENT : NOTED;
  }

  private Matrix read(int index) {
    memory.get(index * inputs[index].data().length, inputs[index].data());
    return Sharing.freeze(inputs[index]);
  }

  /** Returns the notes of the last call, as {@link Reply#manifest} does. */
  public String notes() {
    return new Reply().notes(notes).manifest();
  }

  /** Takes two real matrices column by column, and returns no numbers unless all went quietly. */
  double[] byColumns(double[] entries) {
    int size = rows * columns;
    Matrix result =
        isBrief()
            ? result(
                Matrix.ofColumnMajor(rows, columns, Arrays.copyOf(entries, size)),
                Matrix.ofColumnMajor(rows, columns, Arrays.copyOfRange(entries, size, 2 * size)))
            : null;
    return result == null || !notes.isEmpty() ? new double[0] : result.transposed().toRowMajor();
  }

  private @Nullable Matrix result(Matrix first, Matrix second) {
    notes.clear();
    try {
      Stiefel stiefel = session.stiefel();
      Frame x = frame(stiefel, first, "x");
      return switch (operation) {
        case "distance", "log" ->
            between(stiefel, List.of(x), List.of(frame(stiefel, second, "y")));
        case "project" ->
            parts(
                complex
                    ? stiefel.project(x, ComplexMatrix.ofInterleaved(second))
                    : stiefel.project(x, second));
        case "gradient" ->
            parts(
                complex
                    ? stiefel.gradient(x, ComplexMatrix.ofInterleaved(second))
                    : stiefel.gradient(x, second));
        case "exp" -> parts(stiefel.exp(tangent(stiefel, x, second)));
        case "norm" -> number(stiefel.norm(tangent(stiefel, x, second)));
        default -> parts(stiefel.retract(tangent(stiefel, x, second), Retraction.named(operation)));
      };
    } catch (RuntimeException | OutOfMemoryError e) {
      return null;
    }
  }

  private Matrix between(Stiefel stiefel, List<Frame> x, List<Frame> y) {
    Batch<?> batch =
        operation.equals("log") ? stiefel.batches().log(x, y) : stiefel.batches().distance(x, y);
    Object found = batch.results().get(0).orElseThrow();
    notes.addAll(Note.onPairs(stiefel, x, y));
    notes.addAll(Note.on(batch));
    return found instanceof Double distance ? number(distance) : parts(found);
  }

  private Frame frame(Stiefel stiefel, Matrix parts, String name) {
    Rounding rounding = stiefel.rounding();
    Correction taken =
        complex ? rounding.frame(ComplexMatrix.ofInterleaved(parts)) : rounding.frame(parts);
    if (taken.isCoarse() && Call.isNotable(taken, parts)) {
      notes.addAll(Note.onCorrections(name, List.of(taken), 1));
    }
    return taken.frame();
  }

  private Tangent tangent(Stiefel stiefel, Frame x, Matrix parts) {
    Rounding rounding = stiefel.rounding();
    return complex
        ? rounding.tangent(x, ComplexMatrix.ofInterleaved(parts))
        : rounding.tangent(x, parts);
  }

  private Matrix parts(Object value) {
    return Reply.parts(value, complex);
  }

  private static Matrix number(double value) {
    return Sharing.freeze(MatrixBuffer.wrap(1, 1, new double[] {value}));
  }
}
