package org.stiefel4j.cli.internal.input;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import org.stiefel4j.Rounding;
import org.stiefel4j.io.MatrixFormatException;
import org.stiefel4j.io.MatrixSet;
import org.stiefel4j.io.ReadOptions;

/**
 * Reads one command's files, which share their options. An option goes to those that have a use for
 * it, and rows that are named are brought into the order of the first file that names them.
 */
final class FrameFiles {

  private final Sources sources;
  private final FrameCheck check;
  private final InputOptions options;

  /** For each option, the refusals of the files that had no use for it. */
  private final Map<String, List<String>> refusals = new TreeMap<>();

  private int count;
  private List<String> rowNames = List.of();
  private String namer = "";

  FrameFiles(Sources sources, FrameCheck check, InputOptions options) {
    this.sources = sources;
    this.check = check;
    this.options = options;
  }

  private interface ReadAttempt<T> {
    T without(Set<String> refused) throws IOException;
  }

  FrameFile read(String argument, boolean hasCompany) throws IOException {
    boolean mayRetry = hasCompany && Sources.isRepeatable(argument);
    FrameFile file =
        sparing(
            mayRetry,
            refused ->
                mayRetry && options.cutsFiles()
                    ? cutOrWhole(argument, refused)
                    : checked(argument, options.reading(refused)));
    if (rowNames.isEmpty()) {
      rowNames = file.set().rowNames();
      namer = Sources.nameOf(argument);
    }
    return file;
  }

  /** Reads matrices that are no frames, such as velocities. */
  MatrixSet matrices(String argument) throws IOException {
    return sparing(
        Sources.isRepeatable(argument), refused -> matched(argument, options.reading(refused)));
  }

  void requireOptionsUsed() {
    for (List<String> messages : refusals.values()) {
      if (messages.size() == count) {
        throw new IllegalArgumentException(messages.get(0));
      }
    }
  }

  private <T> T sparing(boolean mayRetry, ReadAttempt<T> reading) throws IOException {
    count++;
    Set<String> refused = new HashSet<>();
    while (true) {
      try {
        return reading.without(refused);
      } catch (MatrixFormatException e) {
        Optional<String> useless = e.uselessOption();
        if (!mayRetry || useless.isEmpty() || !refused.add(useless.get())) {
          throw e;
        }
        refusals
            .computeIfAbsent(useless.get(), option -> new ArrayList<>())
            .add(String.valueOf(e.getMessage()));
      }
    }
  }

  /** An option that cuts rows or columns is not forced on a file that it damages. */
  private FrameFile cutOrWhole(String argument, Set<String> refused) throws IOException {
    FrameFile cut;
    try {
      cut = checked(argument, options.reading(refused));
    } catch (MatrixFormatException e) {
      if (e.uselessOption().isPresent()) {
        throw e;
      }
      return whole(argument, refused, Double.POSITIVE_INFINITY).orElseThrow(() -> e);
    }
    return cut.worstError() <= FrameCheck.ROUNDING
        ? cut
        : whole(argument, refused, cut.worstError()).orElse(cut);
  }

  private Optional<FrameFile> whole(String argument, Set<String> refused, double errorIfCut)
      throws IOException {
    try {
      return Optional.of(checked(argument, options.readingWhole(refused)))
          .filter(
              file ->
                  file.worstError() <= Rounding.LIMIT
                      && 10 * file.worstError() + FrameCheck.ROUNDING < errorIfCut)
          .map(
              file ->
                  file.noting(
                      argument
                          + " is orthonormal as it stands, so none of its rows or columns was left"
                          + " out."));
    } catch (MatrixFormatException e) {
      return Optional.empty();
    }
  }

  private FrameFile checked(String argument, ReadOptions reading) throws IOException {
    return FrameFile.of(
        matched(argument, reading), Sources.nameOf(argument), check, options.skipsInvalid());
  }

  private MatrixSet matched(String argument, ReadOptions reading) throws IOException {
    return sources
        .read(argument, reading)
        .withRowsMatched(Sources.nameOf(argument), rowNames, namer);
  }
}
