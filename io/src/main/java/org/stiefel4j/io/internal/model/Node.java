package org.stiefel4j.io.internal.model;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import org.stiefel4j.linalg.Lists;

/**
 * A variable in a file that holds several, or a part of one. Nothing is read until it is asked for.
 */
public sealed interface Node {
  /** A step that reads from the file. */
  interface Reading<T> {
    T get() throws IOException;
  }

  /** Runs a step where no IOException may be thrown; the public methods unwrap it again. */
  static <T> T unchecked(Reading<T> step) {
    try {
      return step.get();
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  /** Numbers. A table has applied the reading options itself; an array has not. */
  record Leaf(Reading<Contents> reading, boolean isTable) implements Node {
    public static Leaf array(Reading<Contents> reading) {
      return new Leaf(reading, false);
    }

    /** Returns an array that cannot be read, which matters only if it is asked for. */
    public static Leaf failing(Unreadable fault) {
      return array(
          () -> {
            throw fault;
          });
    }
  }

  /** Something else, such as "text". */
  record Other(String kind) implements Node {}

  /** A struct, or a list, whose elements together are a collection. */
  record Group(Reading<List<Child>> children, boolean isList) implements Node {
    public static Group of(List<Child> children, boolean isList) {
      return new Group(() -> children, isList);
    }

    public static Group ofElements(List<Node> elements) {
      return of(Lists.map(elements, one -> new Child("", one)), true);
    }
  }

  /** A part of a group; an element with no name has an empty one. */
  record Child(String name, Node node) {}
}
