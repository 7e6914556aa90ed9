/** The backend on ojAlgo. */
module org.stiefel4j.backend.ojalgo {
  requires static org.jspecify;
  requires transitive ojalgo;
  requires transitive org.stiefel4j.api;

  exports org.stiefel4j.backend.ojalgo;

  provides org.stiefel4j.linalg.BackendProvider with
      org.stiefel4j.backend.ojalgo.OjalgoProvider;
}
