package org.stiefel4j.linalg.internal;

import java.util.stream.IntStream;

/** Splits indices into equal ranges, and works on them in parallel. */
public final class Ranges {
  /** The work on one part, whose indices run from {@code from} up to {@code to}. */
  @FunctionalInterface
  public interface Task {
    void run(int part, int from, int to);
  }

  private Ranges() {}

  /** The ranges depend only on the arguments, so sums over them are the same on every machine. */
  public static void inParallel(int length, int parts, Task task) {
    IntStream.range(0, parts)
        .parallel()
        .forEach(
            part ->
                task.run(
                    part,
                    (int) ((long) part * length / parts),
                    (int) ((part + 1L) * length / parts)));
  }
}
