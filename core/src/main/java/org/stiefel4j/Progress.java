package org.stiefel4j;

/** Hears how far a long call has come. It may be called from several threads at once. */
@FunctionalInterface
public interface Progress {
  /** Takes the units of work done, and their total, which is zero if it is not known. */
  void update(long done, long total);
}
