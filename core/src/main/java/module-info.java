/** Frames, geodesics, logarithms and statistics on the Stiefel manifold. */
module org.stiefel4j.core {
  requires static org.jspecify;
  requires transitive org.stiefel4j.api;

  exports org.stiefel4j;
  exports org.stiefel4j.internal to
      org.stiefel4j.cli;
}
