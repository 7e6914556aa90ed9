package org.stiefel4j.io.internal;

import java.io.IOException;
import org.stiefel4j.io.internal.model.Node;
import org.stiefel4j.io.internal.model.Unreadable;

/** The libraries that are loaded only when their format is met, and that a program may exclude. */
enum Library {
  HDF5("HDF5", "io.jhdf:jhdf", "io.jhdf,org.slf4j,org.apache.commons.lang3"),
  BZIP2("bzip2", "org.apache.commons:commons-compress", "org.apache.commons.compress"),
  XZ("xz", "org.tukaani:xz", "org.tukaani.xz");

  private final String format;
  private final String artifact;
  private final String module;

  Library(String format, String artifact, String module) {
    this.format = format;
    this.artifact = artifact;
    this.module = module;
  }

  /** Runs a step that needs this library, and says how to get it if it is missing. */
  <T> T serving(Node.Reading<T> reading) throws IOException {
    try {
      return reading.get();
    } catch (NoClassDefFoundError | IllegalAccessError e) {
      String flag = "--add-modules " + module;
      String way =
          Library.class.getModule().isNamed()
              ? "Put it on the module path, and give java the flag " + flag
              : "Add it";
      String need = "is in the " + format + " format, which needs the library " + artifact;
      throw new Unreadable(need + ". " + way + ", or save the file in another format.", e);
    }
  }
}
