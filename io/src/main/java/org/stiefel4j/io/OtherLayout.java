package org.stiefel4j.io;

import java.util.function.IntFunction;

/**
 * Another way to read the numbers of a file, for a caller who finds that the usual one gives no
 * frames.
 *
 * @param description how it differs, as a phrase such as "column by column"
 * @param advice what to pass or do to ask for it
 * @param departures the number of ways in which it departs from the usual reading
 * @param isSafe whether all that it leaves out is plainly no part of a frame, even a damaged one
 * @param reading gives up to so many of the matrices
 */
public record OtherLayout(
    String description,
    String advice,
    int departures,
    boolean isSafe,
    IntFunction<MatrixSet> reading) {
  /** Returns all the matrices. */
  public MatrixSet read() {
    return read(Integer.MAX_VALUE);
  }

  /** Returns up to so many of the matrices, to judge the layout by. */
  public MatrixSet read(int count) {
    return reading.apply(count);
  }
}
