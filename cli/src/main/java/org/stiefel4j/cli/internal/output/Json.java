package org.stiefel4j.cli.internal.output;

import com.fasterxml.jackson.core.JsonFactory;
import com.fasterxml.jackson.core.JsonGenerator;
import com.fasterxml.jackson.core.StreamWriteFeature;
import java.io.IOException;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.Stream;
import org.stiefel4j.Frame;
import org.stiefel4j.Tangent;
import org.stiefel4j.bindings.Description;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.io.Labels;
import org.stiefel4j.io.MatrixSet;
import org.stiefel4j.linalg.ComplexMatrix;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;

/**
 * Writes maps, lists, matrices and scalars as JSON; NaN becomes null, and a complex array an object
 * of re and im.
 */
public final class Json {
  private Json() {}

  /** Returns an ordered, mutable map of alternating keys and values. */
  public static Map<String, Object> object(Object... entries) {
    Map<String, Object> object = new LinkedHashMap<>();
    for (int i = 0; i < entries.length; i += 2) {
      object.put((String) entries[i], entries[i + 1]);
    }
    return object;
  }

  public static void print(Console console, Object value) throws IOException {
    JsonFactory factory =
        JsonFactory.builder()
            .disable(StreamWriteFeature.AUTO_CLOSE_TARGET)
            .enable(StreamWriteFeature.USE_FAST_DOUBLE_WRITER)
            .build();
    try (JsonGenerator json = factory.createGenerator(console.out())) {
      write(json, value);
    }
    console.print("");
  }

  /**
   * Returns matrices of modes by cells as nested arrays on their grid; one matrix, if asked, as
   * itself.
   */
  static Object onGrid(MatrixSet modes, List<Integer> grid, boolean single) {
    Function<Function<ComplexMatrix, Matrix>, Object> part =
        taken -> {
          List<?> all =
              Lists.map(
                  modes.complexMatrices(),
                  one ->
                      Stream.of(taken.apply(one).toRows()).map(row -> nested(row, grid)).toList());
          return single ? all.get(0) : all;
        };
    return modes.isComplex()
        ? object("re", part.apply(ComplexMatrix::real), "im", part.apply(ComplexMatrix::imaginary))
        : part.apply(ComplexMatrix::real);
  }

  private static Object nested(double[] cells, List<Integer> axes) {
    int step = cells.length / axes.get(0);
    return axes.size() == 1
        ? cells
        : Lists.tabulate(
            axes.get(0),
            i ->
                nested(
                    Arrays.copyOfRange(cells, i * step, (i + 1) * step),
                    axes.subList(1, axes.size())));
  }

  /** Returns frames and tangents as one set, and anything else as it is. */
  private static Object gathered(Object value) {
    if (!(value instanceof List<?> list) || list.isEmpty()) {
      return value;
    }
    if (list.get(0) instanceof Tangent) {
      return MatrixSet.of(Lists.map(list, v -> ((Tangent) v).dense()), Labels.none());
    }
    return list.get(0) instanceof Frame
        ? MatrixSet.of(Lists.map(Lists.map(list, Frame.class::cast), Frame::dense))
        : value;
  }

  private static void write(JsonGenerator json, Object given) throws IOException {
    Object value = gathered(given);
    if (value instanceof Map<?, ?> map) {
      json.writeStartObject();
      for (Map.Entry<?, ?> entry : map.entrySet()) {
        json.writeFieldName(entry.getKey().toString());
        write(json, entry.getValue());
      }
      json.writeEndObject();
    } else if (value instanceof Description.Indices indices) {
      write(json, indices.places());
    } else if (value instanceof int[][] rows) {
      write(json, List.of(rows));
    } else if (value instanceof boolean[] flags) {
      write(json, Lists.tabulate(flags.length, i -> flags[i]));
    } else if (value instanceof int[] numbers) {
      json.writeArray(numbers, 0, numbers.length);
    } else if (value instanceof List<?> list) {
      json.writeStartArray();
      for (Object item : list) {
        write(json, item);
      }
      json.writeEndArray();
    } else if (value instanceof Frame frame) {
      write(json, frame.isComplex() ? frame.complexMatrix() : frame.matrix());
    } else if (value instanceof MatrixSet set) {
      write(json, set.isComplex() ? parts(set.complexMatrices()) : set.matrices());
    } else if (value instanceof ComplexMatrix matrix) {
      write(json, object("re", matrix.real(), "im", matrix.imaginary()));
    } else if (value instanceof Matrix matrix) {
      write(json, List.of(matrix.toRows()));
    } else if (value instanceof double[] numbers) {
      write(json, Arrays.stream(numbers).boxed().toList());
    } else if (value instanceof Double number && !Double.isFinite(number)) {
      json.writeNull();
    } else {
      json.writeObject(value);
    }
  }

  private static Map<String, Object> parts(List<ComplexMatrix> matrices) {
    return object(
        "re",
        Lists.map(matrices, ComplexMatrix::real),
        "im",
        Lists.map(matrices, ComplexMatrix::imaginary));
  }
}
