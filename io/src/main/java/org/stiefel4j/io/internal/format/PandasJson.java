package org.stiefel4j.io.internal.format;

import com.fasterxml.jackson.core.JsonParser;
import com.fasterxml.jackson.core.JsonToken;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntFunction;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.io.internal.model.Hints;
import org.stiefel4j.io.internal.model.Limits;
import org.stiefel4j.io.internal.model.Numbers;
import org.stiefel4j.io.internal.text.Grid;
import org.stiefel4j.linalg.Lists;

/** A data frame as pandas writes it to JSON, in any orient that has names, as rows of cells. */
final class PandasJson {
  /** The heap that a name or a cell of text takes. */
  private static final int TEXT_BYTES = 150;

  private final JsonParser json;

  /** The keys of the records, if they have any, and those within each record. */
  private final List<String> outer = new ArrayList<>();

  private final List<String> inner = new ArrayList<>();
  private final Map<Integer, String> texts = new HashMap<>();
  private double[] numbers = {};
  private int size;
  private int records;
  private boolean recordsAreColumns;

  /** Whether the first field of each record is the name of its row. */
  private boolean indexed;

  private PandasJson(JsonParser json) {
    this.json = json;
  }

  /** Returns null if the JSON has another structure. */
  static @Nullable Grid read(JsonParser json, Hints hints) throws IOException {
    PandasJson table = new PandasJson(json);
    boolean fits =
        json.nextToken() == JsonToken.START_ARRAY ? table.readList() : table.readObject(hints);
    boolean isBlock = table.size > 0 && table.size == (long) table.records * table.inner.size();
    boolean isNamed = table.outer.isEmpty() || table.outer.size() == table.records;
    return fits && json.nextToken() == null && isBlock && isNamed ? table.grid() : null;
  }

  private boolean readObject(Hints hints) throws IOException {
    boolean nested = false;
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      String name = json.currentName();
      JsonToken start = json.nextToken();
      if (start == JsonToken.START_OBJECT && name.equals("schema")) {
        indexed = hasPrimaryKey();
      } else if (start == JsonToken.START_OBJECT) {
        nested = true;
        if (!(add(outer, name) && readRecord())) {
          return false;
        }
      } else if (start != JsonToken.START_ARRAY || !readPart(name)) {
        return false;
      }
    }
    recordsAreColumns = nested && areColumns(hints);
    return true;
  }

  /**
   * The orients "columns" and "index" look alike: a frame is tall, and rows are often only counted.
   */
  private boolean areColumns(Hints hints) {
    if (!hints.hasShape() && outer.size() != inner.size()) {
      return outer.size() < inner.size();
    }
    boolean outerCounts = outer.stream().allMatch(Numbers::isInteger);
    return outerCounts == inner.stream().allMatch(Numbers::isInteger)
        ? outer.size() >= hints.entries()
        : !outerCounts;
  }

  private boolean hasPrimaryKey() throws IOException {
    boolean found = false;
    while (json.nextToken() == JsonToken.FIELD_NAME) {
      found |= json.currentName().equals("primaryKey");
      json.nextToken();
      json.skipChildren();
    }
    return found;
  }

  private boolean readPart(String name) throws IOException {
    if (name.equals("data")) {
      return readList();
    }
    List<String> names = name.equals("columns") ? inner : outer;
    while (json.nextToken().isScalarValue() && (name.equals("columns") || name.equals("index"))) {
      add(names, json.getText());
    }
    return json.currentToken() == JsonToken.END_ARRAY && !names.isEmpty();
  }

  private boolean readList() throws IOException {
    while (json.nextToken().isStructStart()) {
      if ((json.currentToken() == JsonToken.START_ARRAY && inner.isEmpty()) || !readRecord()) {
        return false;
      }
    }
    return json.currentToken() == JsonToken.END_ARRAY;
  }

  private boolean readRecord() throws IOException {
    int field = 0;
    for (JsonToken token = json.nextToken(); !token.isStructEnd(); token = json.nextToken()) {
      if (token == JsonToken.FIELD_NAME) {
        String name = json.currentName();
        if (!(records == 0
            ? add(inner, name)
            : inner.size() > field && inner.get(field).equals(name))) {
          return false;
        }
      } else if (token.isScalarValue()) {
        addCell(token);
        field++;
      } else {
        return false;
      }
    }
    records++;
    return field == inner.size();
  }

  private static boolean add(List<String> names, String name) {
    Limits.requireHeap(TEXT_BYTES + 8.0 * names.size());
    return names.add(name);
  }

  private void addCell(JsonToken token) throws IOException {
    numbers = size == numbers.length ? Limits.grown(numbers) : numbers;
    if (token.isNumeric()) {
      numbers[size] = json.getDoubleValue();
    } else {
      Limits.requireHeap(TEXT_BYTES + 8.0 * texts.size());
      texts.put(size, json.getText());
    }
    size++;
  }

  private String cell(int row, int column) {
    int at = recordsAreColumns ? column * inner.size() + row : row * inner.size() + column;
    String text = texts.get(at);
    return text != null ? text : Numbers.label(numbers[at]);
  }

  private Grid grid() {
    List<String> headings = recordsAreColumns ? outer : inner;
    List<String> names = recordsAreColumns ? inner : outer;
    int shift = names.isEmpty() ? 0 : 1;
    IntFunction<String> heading =
        j -> j == 0 && (indexed || shift > 0) ? "" : headings.get(j - shift);
    IntFunction<IntFunction<String>> cells =
        i -> j -> j < shift ? names.get(i) : cell(i, j - shift);
    return new Grid.Headed(
        Lists.tabulate(headings.size() + shift, heading), size / headings.size(), cells);
  }
}
