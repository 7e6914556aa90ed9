package org.stiefel4j.cli.internal.options;

import java.util.Iterator;
import java.util.List;
import org.stiefel4j.LogMethod;

/** The values that help and shell completion offer. */
public final class Choices {
  private Choices() {}

  /** The names of the bundled backends. */
  public static final class BackendNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return List.of("ejml", "ojalgo", "netlib").iterator();
    }
  }

  /** The names of the methods. */
  public static final class MethodNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return LogMethod.all().stream().map(LogMethod::name).iterator();
    }
  }

  /** The metrics that have names. */
  public static final class MetricNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return List.of("canonical", "euclidean").iterator();
    }
  }

  /** The alignments. */
  public static final class AlignmentNames implements Iterable<String> {
    @Override
    public Iterator<String> iterator() {
      return List.of("signs", "phases", "modes", "basis").iterator();
    }
  }
}
