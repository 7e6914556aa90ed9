package org.stiefel4j.bindings;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Frame;
import org.stiefel4j.Note;
import org.stiefel4j.Tangent;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * What an operation gives back: named arrays, notes, the pairs that failed, or a fault. No
 * operation throws, since not every language can look inside an exception.
 */
public final class Reply {
  private final StringBuilder manifest = new StringBuilder();
  private final Map<String, Slices> values = new HashMap<>();
  private @Nullable Object fitted;

  /** An array as matrices that follow each other; complex ones have their parts interleaved. */
  private record Slices(List<Matrix> matrices, int width) {}

  Reply() {}

  /**
   * Returns a line for each thing that it holds, with tabs between the fields:
   *
   * <ul>
   *   <li>{@code value}, its name, its kind and its axes, such as {@code 3,64,5}. The kinds are
   *       real, complex, count, flag, and index, which counts from zero and is −1 for none;
   *   <li>{@code note}, its symptom, its value and its text;
   *   <li>{@code failure}, the indices of a pair and its reason;
   *   <li>{@code fault}, its kind, its symptom if it has one, and its text. The kinds are input,
   *       geodesic, convergence, memory, cancelled and internal.
   * </ul>
   */
  public String manifest() {
    return manifest.toString();
  }

  /** Returns the object that answers further questions, if the operation fitted one. */
  public @Nullable Object fitted() {
    return fitted;
  }

  /** Fills memory with a value's doubles from one on, in the order of {@link Stack#share}. */
  public void write(String name, long first, ByteBuffer memory) {
    DoubleBuffer out = memory.order(ByteOrder.nativeOrder()).asDoubleBuffer();
    List<Matrix> matrices = entries(name).matrices;
    int size = Sharing.view(matrices.get(0)).data().length;
    for (long at = first; out.hasRemaining(); at = first + out.position()) {
      int skipped = (int) (at % size);
      out.put(
          Sharing.view(matrices.get((int) (at / size))).data(),
          skipped,
          Math.min(size - skipped, out.remaining()));
    }
  }

  /** Returns a value's real or imaginary parts, column by column and then matrix by matrix. */
  public double[] byColumns(String name, boolean imaginary) {
    Slices own = entries(name);
    int rows = own.matrices.get(0).rows();
    int size = rows * own.matrices.get(0).columns() / own.width;
    double[] all = new double[Math.multiplyExact(size, own.matrices.size())];
    Arrays.setAll(
        all,
        at ->
            own.matrices
                .get(at / size)
                .get(at % rows, own.width * (at % size / rows) + (imaginary ? 1 : 0)));
    return all;
  }

  private Slices entries(String name) {
    return requireNonNull(values.get(name), name);
  }

  Reply line(Object... fields) {
    manifest
        .append(
            Stream.of(fields)
                .map(field -> String.valueOf(field).replace('\t', ' ').replace('\n', ' '))
                .collect(Collectors.joining("\t")))
        .append('\n');
    return this;
  }

  Reply notes(List<Note> notes) {
    notes.forEach(note -> line("note", note.symptom(), note.value(), note.text()));
    return this;
  }

  Reply fitting(Object model) {
    fitted = model;
    return this;
  }

  private Reply put(String name, String kind, String axes, List<Matrix> matrices) {
    values.put(name, new Slices(matrices, kind.equals("complex") ? 2 : 1));
    return line("value", name, kind, axes);
  }

  Reply number(String name, double value) {
    return scalar(name, "real", value);
  }

  Reply count(String name, long value) {
    return scalar(name, "count", (double) value);
  }

  Reply flag(String name, boolean value) {
    return scalar(name, "flag", value ? 1 : 0);
  }

  private Reply scalar(String name, String kind, double value) {
    return put(name, kind, "", List.of(Matrix.ofRows(new double[] {value})));
  }

  Reply numbers(String name, double[] all) {
    return vector(name, "real", Arrays.stream(all));
  }

  Reply indices(String name, int[] all) {
    return vector(name, "index", Arrays.stream(all).asDoubleStream());
  }

  Reply vector(String name, String kind, DoubleStream all) {
    Matrix row = Matrix.ofRows(all.toArray());
    return put(name, kind, Integer.toString(row.columns()), List.of(row));
  }

  Reply table(String name, String kind, Matrix table) {
    return put(name, kind, table.rows() + "," + table.columns(), List.of(table));
  }

  Reply frames(String name, List<Frame> frames) {
    boolean complex = frames.get(0).isComplex();
    return stack(name, complex, frames.stream().map(frame -> parts(frame, complex)).toList());
  }

  Reply tangents(String name, List<Tangent> tangents) {
    boolean complex = tangents.get(0).isComplex();
    return stack(name, complex, tangents.stream().map(tangent -> parts(tangent, complex)).toList());
  }

  Reply stack(String name, boolean complex, List<Matrix> parts) {
    return put(
        name,
        complex ? "complex" : "real",
        parts.size() + "," + parts.get(0).rows() + "," + parts.get(0).columns() / (complex ? 2 : 1),
        parts);
  }

  static Matrix parts(Frame frame, boolean complex) {
    return complex ? frame.complexMatrix().interleaved() : frame.matrix();
  }

  static Matrix parts(Tangent tangent, boolean complex) {
    return complex ? tangent.complexMatrix().interleaved() : tangent.matrix();
  }
}
