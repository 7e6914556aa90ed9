package org.stiefel4j.cli.internal;

import java.io.IOException;

/** One command, whose fields picocli fills from the arguments. */
public interface Action {
  int SUCCESS = 0;
  int BAD_INPUT = 2;
  int NO_GEODESIC = 3;

  /** Returns the exit status. */
  int run(Console console) throws IOException;
}
