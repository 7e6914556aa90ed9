/** The way in for the command and for other languages. It is no part of the Java API. */
module org.stiefel4j.bindings {
  requires static org.jspecify;
  requires transitive org.stiefel4j.core;

  exports org.stiefel4j.bindings to
      org.stiefel4j.cli;
}
