package org.stiefel4j.cli.internal.report;

import java.util.Locale;
import java.util.Map;
import org.stiefel4j.cli.internal.Console;

/**
 * A column of a table: its JSON key, its heading, and the format of its numbers.
 *
 * @param group the heading that it shares with its neighbours, or nothing
 */
public record Column(String key, String heading, String format, String group) {
  public Column(String key, String heading, String format) {
    this(key, heading, format, "");
  }

  public boolean hasValue(Map<String, Object> row) {
    return row.get(key) != null && !(row.get(key) instanceof Double number && number.isNaN());
  }

  public static Column text(String key, String heading) {
    return new Column(key, heading, "");
  }

  boolean isNumeric() {
    return !format.isEmpty();
  }

  String cell(Map<String, Object> row) {
    Object value = row.get(key);
    if (value == null || !hasValue(row)) {
      return isNumeric() ? "-" : "";
    }
    if (value instanceof Boolean flag) {
      return flag ? "yes" : "no";
    }
    return isNumeric()
        ? String.format(Locale.ROOT, format, value)
        : Console.plain(value.toString());
  }
}
