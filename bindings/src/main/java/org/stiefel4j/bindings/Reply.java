package org.stiefel4j.bindings;

import static java.util.Objects.requireNonNull;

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
import org.stiefel4j.Batch;
import org.stiefel4j.DenseValue;
import org.stiefel4j.Frame;
import org.stiefel4j.FrameArray;
import org.stiefel4j.Note;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;
import org.stiefel4j.linalg.MatrixArray;
import org.stiefel4j.linalg.Parallel;
import org.stiefel4j.linalg.internal.Sharing;

/**
 * What an operation gives back: named arrays, notes, the pairs that failed, or a fault. No
 * operation throws, since not every language can look inside an exception.
 */
public final class Reply {
  /** The numbers of small matrices that are copied at once. */
  private static final int RUN = 1 << 12;

  private static final int PART = 1 << 17;

  private final StringBuilder manifest = new StringBuilder();
  private final Map<String, MatrixArray> values = new HashMap<>();

  /** The cap of the call that made it, which holds for copying its values too. */
  private final int threads = Parallel.threads();

  private int lines;
  private @Nullable Object fitted;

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

  /** Returns a stack in the shape of a value, for the caller to share memory with. */
  public Stack roomFor(String name) {
    MatrixArray value = entries(name);
    return new Stack(name, value.rows(), value.columns(), value.count(), value.isComplex());
  }

  /** Copies a value into such a stack. */
  public void write(String name, Stack memory) {
    inRuns(entries(name), memory::write);
  }

  /** Returns a value's real or imaginary parts, column by column and then matrix by matrix. */
  public double[] byColumns(String name, boolean imaginary) {
    MatrixArray value = entries(name);
    int rows = value.rows();
    int width = value.isComplex() ? 2 : 1;
    int stride = width * value.columns();
    double[] all = new double[Math.multiplyExact(rows * value.columns(), value.count())];
    inRuns(
        value,
        (first, length, run) -> {
          for (int k = 0, to = first * rows * value.columns(); k < length; k++) {
            for (int j = imaginary ? 1 : 0; j < stride; j += width) {
              for (int i = 0, from = k * rows * stride + j; i < rows; i++, from += stride) {
                all[to++] = run[from];
              }
            }
          }
        });
    return all;
  }

  private interface Run {
    void of(int first, int length, double[] entries);
  }

  /** Copying is bound by the first touch of fresh memory, which the cores can share. */
  private void inRuns(MatrixArray value, Run task) {
    int most = Math.max(1, RUN / Math.max(1, value.size()));
    int parts = (int) Math.min(value.count(), 1 + (long) value.count() * value.size() / PART);
    Parallel.Task copy =
        (part, from, to) -> {
          double[] run = new double[most == 1 ? 0 : Math.min(most, to - from) * value.size()];
          for (int first = from; first < to; first += most) {
            if (most == 1) {
              task.of(first, 1, Sharing.view(value.get(first).parts()).data());
            } else {
              value.read(first, Math.min(most, to - first), run, 0);
              task.of(first, Math.min(most, to - first), run);
            }
          }
        };
    Parallel.inRanges(value.count(), parts, threads, copy);
  }

  private MatrixArray entries(String name) {
    return requireNonNull(values.get(name), name);
  }

  boolean isEmpty() {
    return lines == 0;
  }

  boolean isOneValue() {
    return lines == 1 && values.size() == 1;
  }

  Reply failures(Batch<?> batch) {
    for (Batch.Failure one : batch.failures()) {
      line("failure", one.index(), String.valueOf(one.cause().getMessage()));
    }
    return this;
  }

  Reply line(Object... fields) {
    lines++;
    List<String> words =
        Lists.map(Arrays.asList(fields), one -> String.valueOf(one).replace('\t', ' '));
    manifest.append(String.join("\t", words).replace('\n', ' ')).append('\n');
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
    Map<String, String> names = result.packageNames();
    result.values().forEach((key, value) -> put(names.getOrDefault(key, key), value));
    names.keySet().forEach(key -> put(key, requireNonNull(result.values().get(key))));
    return notes(result.notes());
  }

  /** Adds a vector for each number that such results have, with NaN for those that are missing. */
  void putEach(Description like, List<Optional<Description>> all) {
    boolean whole = all.stream().allMatch(Optional::isPresent);
    for (Map.Entry<String, Object> own : like.values().entrySet()) {
      if (!(own.getValue() instanceof String)) {
        Function<Description, Double> number =
            one -> numberOf(requireNonNull(one.values().get(own.getKey())));
        String kind = whole || own.getValue() instanceof Boolean ? kindOf(own.getValue()) : "real";
        double[] numbers =
            all.stream().mapToDouble(one -> one.map(number).orElse(Double.NaN)).toArray();
        put(like.packageNames().getOrDefault(own.getKey(), own.getKey()), kind, numbers);
      }
    }
  }

  /** Takes what a {@link Description} may hold. A frame is a stack of one. */
  Reply put(String name, Object value) {
    if (value instanceof Frame frame) {
      return put(name, List.of(frame));
    }
    if (value instanceof FrameArray array) {
      return put(name, array.matrices());
    }
    if (value instanceof List<?> list) {
      return put(name, MatrixArray.of(Lists.map(list, Reply::dense)));
    }
    if (value instanceof MatrixArray array) {
      return put(
          name, kindOf(array), array.count() + "," + array.rows() + "," + array.columns(), array);
    }
    return value instanceof Description.Indices indices
        ? put(name, "index", indices.places())
        : put(name, kindOf(value), value);
  }

  static String kindOf(Object value) {
    if (value instanceof MatrixArray array) {
      return array.isComplex() ? "complex" : "real";
    }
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
      return put(name, kind, table.rows() + "," + table.columns(), MatrixArray.of(List.of(table)));
    }
    if (value instanceof boolean[] flags) {
      return put(name, kind, IntStream.range(0, flags.length).map(i -> flags[i] ? 1 : 0).toArray());
    }
    Object vector = value instanceof int[] whole ? doubles(whole) : value;
    double[] numbers = vector instanceof double[] all ? all : new double[] {numberOf(value)};
    String axes = vector instanceof double[] ? Integer.toString(numbers.length) : "";
    return put(name, kind, axes, MatrixArray.wrap(DoubleBuffer.wrap(numbers), 1, 1, false));
  }

  private static double[] doubles(int[] whole) {
    return Arrays.stream(whole).asDoubleStream().toArray();
  }

  Reply put(String name, String kind, String axes, MatrixArray matrices) {
    values.put(name, matrices);
    return line("value", name, kind, axes);
  }

  /** Returns the entries of a frame or a tangent; if they are complex, with their parts in turn. */
  static Matrix parts(Object value, boolean complex) {
    return complex ? dense(value).toComplex().parts() : dense(value).parts();
  }

  private static DenseMatrix dense(Object value) {
    return value instanceof DenseValue own ? own.dense() : (DenseMatrix) value;
  }
}
