/** Matrix files in and out. */
module org.stiefel4j.io {
  requires static org.jspecify;
  requires ch.randelshofer.fastdoubleparser;
  requires com.fasterxml.jackson.core;
  requires de.siegmar.fastcsv;
  requires transitive org.stiefel4j.api;
  requires us.hebi.matlab.mat.mfl.core;

  exports org.stiefel4j.io;
  exports org.stiefel4j.io.internal to
      org.stiefel4j.cli;
}
