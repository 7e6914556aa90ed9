/** The rules that every backend passes. */
module org.stiefel4j.conformance {
  requires static org.jspecify;
  requires transitive org.junit.jupiter.api;
  requires transitive org.stiefel4j.core;

  exports org.stiefel4j.conformance;
}
