package org.stiefel4j.io;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.util.List;

/**
 * The target of {@code io/fuzz}: any bytes must give a value or a {@link MatrixFormatException}.
 */
public final class ReaderFuzzer {
  private static final List<ReadOptions> OPTIONS =
      List.of(
          ReadOptions.defaults(),
          ReadOptions.defaults().withShape(6, 2),
          ReadOptions.defaults().withShape(2, 1).withColumns("2", "3").keepingGaps(),
          ReadOptions.defaults().allowingComplex().onGrid(),
          ReadOptions.defaults().withRotations("wxyz"),
          ReadOptions.defaults().allowingComplex().keepingSparse(),
          ReadOptions.defaults().asList().withVariable("C{2}"));

  private ReaderFuzzer() {}

  public static void fuzzerTestOneInput(byte[] bytes) throws IOException {
    for (ReadOptions options : OPTIONS) {
      try {
        MatrixFiles.readSet(new ByteArrayInputStream(bytes), "input", options)
            .otherLayouts()
            .forEach(layout -> layout.read(2));
      } catch (MatrixFormatException e) {
        continue;
      }
    }
    try {
      MatrixFiles.readSheet(new ByteArrayInputStream(bytes), "input", ReadOptions.defaults())
          .sheet()
          .splitAtBlanks()
          .header();
    } catch (MatrixFormatException e) {
      return;
    }
  }
}
