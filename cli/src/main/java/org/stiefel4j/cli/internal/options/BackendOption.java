package org.stiefel4j.cli.internal.options;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.Stiefel;
import org.stiefel4j.linalg.Backend;
import org.stiefel4j.linalg.Backends;
import picocli.CommandLine.Option;

/** The choice of backend. */
public class BackendOption {
  @Option(
      names = "--backend",
      paramLabel = "NAME",
      completionCandidates = Choices.BackendNames.class,
      description = "${COMPLETION-CANDIDATES} (default: netlib).")
  private @Nullable String backend;

  public Stiefel stiefel() {
    return backend == null ? Stiefel.create() : Stiefel.create(Backends.named(backend));
  }

  /** Returns the chosen backend, or all of them. */
  public List<Backend> backends() {
    return backend == null ? Backends.available() : List.of(Backends.named(backend));
  }
}
