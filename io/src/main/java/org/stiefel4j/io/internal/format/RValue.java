package org.stiefel4j.io.internal.format;

import java.util.List;

/** A value of R's, with only what a matrix, a list or a data frame needs of it. */
final class RValue {
  static final RValue NULL = new RValue(0);

  final int type;
  double[] numbers = {};
  List<String> strings = List.of();

  /** The elements of a list, or the values of a pair list, whose tags are the strings. */
  List<RValue> items = List.of();

  RValue attributes = NULL;

  RValue(int type) {
    this.type = type;
  }

  RValue attribute(String name) {
    int at = attributes == null ? -1 : attributes.strings.indexOf(name);
    return at < 0 || at >= attributes.items.size() ? NULL : attributes.items.get(at);
  }

  boolean isNumeric() {
    return type == RStream.LOGICALS || type == RStream.INTEGERS || type == RStream.REALS;
  }

  boolean is(String className) {
    return attribute("class").strings.contains(className);
  }
}
