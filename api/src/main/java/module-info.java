/** Matrices and the linear algebra backend interface. */
module org.stiefel4j.api {
  requires static org.jspecify;

  exports org.stiefel4j.linalg;
  exports org.stiefel4j.linalg.internal to
      org.stiefel4j.cli,
      org.stiefel4j.core,
      org.stiefel4j.io,
      org.stiefel4j.backend.ejml,
      org.stiefel4j.backend.netlib,
      org.stiefel4j.backend.ojalgo;

  uses org.stiefel4j.linalg.BackendProvider;
}
