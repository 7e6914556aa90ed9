package org.stiefel4j;

/** Hears how far a long call has come. It may be called from several threads at once. */
@FunctionalInterface
public interface Progress {
  /**
   * Takes one report.
   *
   * @param done the steps that are finished
   * @param total all the steps, or zero if that is unknown
   */
  void update(long done, long total);
}
