/** Matrices and the linear algebra backend interface. */
module org.stiefel4j.api {
  requires static org.jspecify;

  exports org.stiefel4j.linalg;
  exports org.stiefel4j.linalg.internal to
      org.stiefel4j.bindings,
      org.stiefel4j.core,
      org.stiefel4j.io;

  uses org.stiefel4j.linalg.BackendProvider;
}
