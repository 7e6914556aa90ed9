package org.stiefel4j.io.internal.model;

import java.io.IOException;
import java.util.List;

/**
 * A variable in a file that holds several, or a part of one. Nothing is read until it is asked for.
 */
public sealed interface Node {
  /** A step that reads from the file. */
  interface Reading<T> {
    T get() throws IOException;
  }

  /** Numbers. A table has applied the reading options itself; an array has not. */
  record Leaf(Reading<Contents> reading, boolean isTable) implements Node {
    public static Leaf array(Reading<Contents> reading) {
      return new Leaf(reading, false);
    }
  }

  /** Something else, such as "text". */
  record Other(String kind) implements Node {}

  /** A struct, or a list, whose elements together are a collection. */
  record Group(Reading<List<Child>> children, boolean isList) implements Node {
    public static Group of(List<Child> children, boolean isList) {
      return new Group(() -> children, isList);
    }
  }

  /** A part of a group; an element with no name has an empty one. */
  record Child(String name, Node node) {}
}
