package org.stiefel4j.linalg;

/** A limit on a backend's own threads, which holds until it is closed. */
@FunctionalInterface
public interface ThreadLimit extends AutoCloseable {
  @Override
  void close();
}
