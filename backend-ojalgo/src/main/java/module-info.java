/** The backend on ojAlgo. */
module org.stiefel4j.backend.ojalgo {
  requires static org.jspecify;
  requires ojalgo;
  requires org.stiefel4j.api;

  provides org.stiefel4j.linalg.BackendProvider with
      org.stiefel4j.backend.ojalgo.OjalgoProvider;
}
