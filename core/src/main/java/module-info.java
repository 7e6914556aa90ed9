/** Frames, geodesics, logarithms and statistics on the Stiefel manifold. */
module org.stiefel4j.core {
  requires static org.jspecify;
  requires transitive org.stiefel4j.api;

  exports org.stiefel4j;
  exports org.stiefel4j.internal.alignment to
      org.stiefel4j.spark;
  exports org.stiefel4j.internal.bridge to
      org.stiefel4j.spark;
  exports org.stiefel4j.internal.dense to
      org.stiefel4j.spark;
  exports org.stiefel4j.internal.geometry to
      org.stiefel4j.spark;
  exports org.stiefel4j.internal.log to
      org.stiefel4j.spark;
  exports org.stiefel4j.internal.minimize to
      org.stiefel4j.spark;
  exports org.stiefel4j.internal.accumulators to
      org.stiefel4j.spark;
  exports org.stiefel4j.internal.samples to
      org.stiefel4j.spark;
  exports org.stiefel4j.internal.statistics to
      org.stiefel4j.spark;
}
