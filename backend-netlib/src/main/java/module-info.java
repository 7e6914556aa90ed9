/** The backend on netlib and a bundled OpenBLAS. */
module org.stiefel4j.backend.netlib {
  requires static org.jspecify;
  // LAPACK's argument types live in a jar that has only the name of its file.
  requires static arpack.combined.all;
  requires dev.ludovic.netlib.blas;
  requires dev.ludovic.netlib.lapack;
  requires java.logging;
  requires org.stiefel4j.api;

  provides org.stiefel4j.linalg.BackendProvider with
      org.stiefel4j.backend.netlib.NetlibProvider;
}
