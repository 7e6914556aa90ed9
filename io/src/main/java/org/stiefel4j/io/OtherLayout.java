package org.stiefel4j.io;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.io.internal.model.Contents;
import org.stiefel4j.io.internal.model.Layouts;
import org.stiefel4j.linalg.Matrix;

/**
 * Another way to read the numbers of a file, for a caller who finds that the usual one gives no
 * frames.
 */
public final class OtherLayout {
  private final Layouts.Proposal candidate;

  private final Layouts.@Nullable Proposal imaginary;

  OtherLayout(Layouts.Proposal candidate, Layouts.@Nullable Proposal imaginary) {
    this.imaginary = imaginary;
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

  /** Returns the first few matrices, or fewer if there are no more, to judge the layout by. */
  public List<Matrix> preview(int count) {
    return read(count).matrices();
  }

  /** Returns all the matrices. */
  public MatrixSet read() {
    return read(Integer.MAX_VALUE);
  }

  /** Returns up to so many of them, real or complex, without labels. */
  public MatrixSet read(int count) {
    return MatrixSet.read(cut(candidate, count), imaginary == null ? null : cut(imaginary, count));
  }

  private static Contents cut(Layouts.Proposal layout, int count) {
    Contents contents = layout.reading().apply(count);
    return count == Integer.MAX_VALUE ? contents : Contents.of(contents.matrices(), Labels.none());
  }
}
