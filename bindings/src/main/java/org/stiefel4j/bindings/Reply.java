package org.stiefel4j.bindings;

import static java.util.Objects.requireNonNull;

import java.nio.ByteBuffer;
import java.nio.ByteOrder;
import java.nio.DoubleBuffer;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Frame;
import org.stiefel4j.Note;
import org.stiefel4j.Partials;
import org.stiefel4j.Tangent;
import org.stiefel4j.linalg.DenseMatrix;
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
   *   <li>{@code text}, its name and its words;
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
    for (int i = 0; i < fields.length; i++) {
      manifest.append(String.valueOf(fields[i]).replace('\t', ' ').replace('\n', ' '));
      manifest.append(i + 1 < fields.length ? '\t' : '\n');
    }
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

  /** Adds a result's values, and then those that have two names under their second. */
  Reply put(Description result) {
    result
        .values()
        .forEach((key, value) -> put(result.packageNames().getOrDefault(key, key), value));
    result
        .packageNames()
        .keySet()
        .forEach(key -> put(key, requireNonNull(result.values().get(key))));
    return notes(result.notes());
  }

  /** Adds a vector for each number that such results have, with NaN for those that are missing. */
  void putEach(Description like, List<Optional<Description>> all) {
    boolean whole = all.stream().allMatch(Optional::isPresent);
    for (Map.Entry<String, Object> own : like.values().entrySet()) {
      if (!(own.getValue() instanceof String)) {
        Function<Description, Double> number =
            one -> numberOf(requireNonNull(one.values().get(own.getKey())));
        put(
            like.packageNames().getOrDefault(own.getKey(), own.getKey()),
            whole || own.getValue() instanceof Boolean ? kindOf(own.getValue()) : "real",
            all.stream().mapToDouble(one -> one.map(number).orElse(Double.NaN)).toArray());
      }
    }
  }

  /** Takes what a {@link Description} may hold. A frame is a stack of one. */
  Reply put(String name, Object value) {
    if (value instanceof Frame frame) {
      return put(name, List.of(frame));
    }
    if (value instanceof List<?> list) {
      boolean complex = dense(list.get(0)).isComplex();
      return stack(name, complex, list.stream().map(one -> parts(one, complex)).toList());
    }
    if (value instanceof Description.Indices indices) {
      return put(name, "index", indices.places());
    }
    return put(name, kindOf(value), value);
  }

  private static String kindOf(Object value) {
    boolean whole = value instanceof Integer || value instanceof Long || value instanceof int[];
    return value instanceof Boolean || value instanceof boolean[]
        ? "flag"
        : whole ? "count" : "real";
  }

  private static double numberOf(Object value) {
    return value instanceof Boolean flag ? (flag ? 1 : 0) : ((Number) value).doubleValue();
  }

  /** Takes a number, a vector or a table. */
  private Reply put(String name, String kind, Object value) {
    if (value instanceof int[][] rows) {
      return put(
          name, kind, Matrix.ofRows(Stream.of(rows).map(Reply::doubles).toArray(double[][]::new)));
    }
    if (value instanceof Matrix table) {
      return put(name, kind, table.rows() + "," + table.columns(), List.of(table));
    }
    if (value instanceof boolean[] flags) {
      return put(name, kind, IntStream.range(0, flags.length).map(i -> flags[i] ? 1 : 0).toArray());
    }
    Object vector = value instanceof int[] whole ? doubles(whole) : value;
    return vector instanceof double[] all
        ? put(name, kind, Integer.toString(all.length), List.of(Matrix.ofRows(all)))
        : put(name, kind, "", List.of(Matrix.ofRows(new double[] {numberOf(value)})));
  }

  private static double[] doubles(int[] whole) {
    return Arrays.stream(whole).asDoubleStream().toArray();
  }

  private Reply put(String name, String kind, String axes, List<Matrix> matrices) {
    values.put(name, new Slices(matrices, kind.equals("complex") ? 2 : 1));
    return line("value", name, kind, axes);
  }

  Reply stack(String name, boolean complex, List<Matrix> parts) {
    return put(
        name,
        complex ? "complex" : "real",
        parts.size() + "," + parts.get(0).rows() + "," + parts.get(0).columns() / (complex ? 2 : 1),
        parts);
  }

  /** Returns the entries of a frame or a tangent; if they are complex, with their parts in turn. */
  static Matrix parts(Object value, boolean complex) {
    return complex ? dense(value).toComplex().parts() : dense(value).parts();
  }

  private static DenseMatrix dense(Object value) {
    return value instanceof Frame frame
        ? frame.dense()
        : value instanceof Partials own
            ? own.dense()
            : value instanceof Tangent v ? v.dense() : (DenseMatrix) value;
  }
}
