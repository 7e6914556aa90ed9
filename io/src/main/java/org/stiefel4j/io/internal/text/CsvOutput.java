package org.stiefel4j.io.internal.text;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedWriter;
import java.io.IOException;
import java.io.OutputStream;
import java.io.OutputStreamWriter;
import java.io.Writer;
import java.util.List;
import java.util.regex.Pattern;
import org.stiefel4j.io.Labels;
import org.stiefel4j.io.internal.model.ComplexText;
import org.stiefel4j.io.internal.model.Numbers;
import org.stiefel4j.linalg.DenseMatrix;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;

/** Writes CSV whose numbers read back exactly and whose labels no spreadsheet will evaluate. */
public final class CsvOutput {
  private static final Pattern FORMULA = Pattern.compile("'*+\\s*+[=+\\-@].*", Pattern.DOTALL);
  private static final Pattern PLAIN = Pattern.compile("[^\",;|\\t\\r\\n#%/ ][^\",;|\\t\\r\\n#%]*");

  private CsvOutput() {}

  /** Writes a header only if there are headings. */
  public static void write(
      OutputStream out, DenseMatrix matrix, List<String> headings, Labels labels)
      throws IOException {
    Writer writer = new BufferedWriter(new OutputStreamWriter(out, UTF_8), 1 << 16);
    if (!headings.isEmpty()) {
      List<String> header = Lists.map(Lists.concat(labels.names(), headings), CsvOutput::cell);
      writer.write(String.join(",", header) + "\n");
    }
    Matrix values = matrix.parts();
    boolean complex = matrix.isComplex();
    StringBuilder line = new StringBuilder();
    for (int i = 0; i < values.rows(); i++) {
      line.setLength(0);
      labels.row(i).forEach(label -> line.append(cell(label)).append(','));
      for (int j = 0; j < values.columns(); j += complex ? 2 : 1) {
        double x = values.get(i, j);
        line.append(j == 0 ? "" : ",");
        line.append(complex ? ComplexText.format(x, values.get(i, j + 1)) : Numbers.format(x));
      }
      writer.append(line.append('\n'));
    }
    writer.flush();
  }

  private static String cell(String label) {
    String text = needsGuard(label) ? "'" + label : label;
    boolean isPlain = text.isEmpty() || PLAIN.matcher(text).matches();
    return isPlain ? text : '"' + text.replace("\"", "\"\"") + '"';
  }

  /** A plain number such as −1 is no formula, and stays as it is. */
  private static boolean needsGuard(String label) {
    return FORMULA.matcher(label).matches() && Double.isNaN(Numbers.parse(label));
  }

  /** Undoes the apostrophe that keeps a label from being a formula. */
  public static String unguarded(String cell) {
    return cell.startsWith("'") && needsGuard(cell.substring(1)) ? cell.substring(1) : cell;
  }
}
