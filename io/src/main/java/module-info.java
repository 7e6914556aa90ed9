/** Matrix files in and out. */
module org.stiefel4j.io {
  requires static org.jspecify;
  // Each of these is loaded only when its format is met, and may be left out.
  requires static io.jhdf;
  requires static org.apache.commons.compress;
  requires static org.tukaani.xz;
  requires ch.randelshofer.fastdoubleparser;
  requires com.fasterxml.jackson.core;
  requires com.github.albfernandez.juniversalchardet;
  requires de.siegmar.fastcsv;
  requires java.xml;
  requires transitive org.stiefel4j.api;

  exports org.stiefel4j.io;
}
