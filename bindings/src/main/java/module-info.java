/** The way in for other languages. */
module org.stiefel4j.bindings {
  requires static org.jspecify;
  requires transitive org.stiefel4j.core;

  exports org.stiefel4j.bindings;
}
