package org.stiefel4j.io;

import org.stiefel4j.io.internal.model.Layouts;

/**
 * Another way to read the numbers of a file, for a caller who finds that the usual one gives no
 * frames.
 */
public final class OtherLayout {
  private final Layouts.Proposal candidate;

  OtherLayout(Layouts.Proposal candidate) {
    this.candidate = candidate;
  }

  /** Returns how it differs, as a phrase such as "column by column". */
  public String description() {
    return candidate.description();
  }

  /** Returns what to pass or do to ask for it. */
  public String advice() {
    return candidate.advice();
  }

  /** Returns the number of ways in which it departs from the usual reading. */
  public int departures() {
    return candidate.departures();
  }

  /**
   * Tells whether all that it leaves out is plainly no part of a frame, not even of a damaged one.
   */
  public boolean isSafe() {
    return candidate.safe();
  }

  /** Returns all the matrices. */
  public MatrixSet read() {
    return read(Integer.MAX_VALUE);
  }

  /** Returns up to so many of the matrices, to judge the layout by. */
  public MatrixSet read(int count) {
    return MatrixSet.read(candidate.reading().apply(count));
  }
}
