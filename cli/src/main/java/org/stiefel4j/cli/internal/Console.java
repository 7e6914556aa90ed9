package org.stiefel4j.cli.internal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.File;
import java.io.FileDescriptor;
import java.io.FileOutputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.io.PrintStream;
import java.nio.charset.Charset;
import java.util.List;
import java.util.Properties;
import java.util.function.Function;
import me.tongfei.progressbar.DelegatingProgressBarConsumer;
import me.tongfei.progressbar.ProgressBar;
import me.tongfei.progressbar.ProgressBarBuilder;
import me.tongfei.progressbar.ProgressBarStyle;
import org.stiefel4j.Progress;
import org.stiefel4j.io.MatrixFiles;
import org.stiefel4j.linalg.Lists;
import org.stiefel4j.linalg.Matrix;

/** The three streams: results go to out, and notes, progress and errors to err. */
public record Console(InputStream in, OutputStream out, PrintStream err, boolean isTerminal) {
  private static final int BAR_WIDTH = 78;

  /** Java 17 sets this, and only on a terminal; later versions always set its successor. */
  private static final String OLDER_ENCODING = "sun.stderr.encoding";

  @SuppressWarnings(
      "SystemConsoleNull") // Java 17 has no better test, and a wrong guess only draws a bar.
  public static Console system() {
    boolean windows = File.separatorChar == '\\';
    boolean terminal =
        System.getProperty(OLDER_ENCODING) != null
            || Boolean.getBoolean("stiefel.terminal")
            || (windows && System.console() != null);
    Charset charset = windows && terminal ? codePage(System.getProperties()) : UTF_8;
    return new Console(
        System.in,
        new PipeOutput(new FileOutputStream(FileDescriptor.out)),
        new PrintStream(new FileOutputStream(FileDescriptor.err), true, charset),
        terminal);
  }

  /** Returns the encoding of the terminal behind standard error. */
  static Charset codePage(Properties system) {
    String name = system.getProperty("stderr.encoding", system.getProperty(OLDER_ENCODING));
    return name != null && Charset.isSupported(name) ? Charset.forName(name) : UTF_8;
  }

  public void print(String line) throws IOException {
    out.write((line + "\n").getBytes(UTF_8));
  }

  /** Prints a number a line, each as the shortest text that reads back the same. */
  public void printColumn(double... numbers) throws IOException {
    MatrixFiles.writeCsv(out, Matrix.ofRowMajor(numbers.length, 1, numbers));
  }

  /** Prints one line; names from users' files cannot drive the terminal. */
  public void note(String line) {
    err.println(plain(line));
  }

  /** Prints a note about the input or the result. */
  public void remark(String text) {
    note("note: " + text);
  }

  /** Prints a note from a template with %s for each value. */
  public void remark(String template, Object... values) {
    remark(template.formatted(values));
  }

  public static String plain(String text) {
    return text.replaceAll("\\p{Cc}", " ");
  }

  /** Maps each item in turn, under a progress bar. */
  public <T, R> List<R> mapped(String task, List<T> items, Function<T, R> map) {
    return withProgress(
        task,
        progress ->
            Lists.tabulate(
                items.size(),
                i -> {
                  progress.update(i, items.size());
                  return map.apply(items.get(i));
                }));
  }

  /** Runs long work under a progress bar, if someone is watching. */
  public <T> T withProgress(String task, Function<Progress, T> work) {
    if (!isTerminal) {
      return work.apply((done, total) -> {});
    }
    ProgressBarBuilder builder =
        new ProgressBarBuilder()
            .setTaskName(task)
            .setStyle(ProgressBarStyle.ASCII)
            .setUpdateIntervalMillis(200)
            .continuousUpdate()
            .setConsumer(
                new DelegatingProgressBarConsumer(bar -> err.print("\r" + bar), BAR_WIDTH));
    try (ProgressBar bar = builder.build()) {
      return work.apply((done, total) -> advance(bar, done, total > 0 ? total : -1));
    } finally {
      clearProgress();
    }
  }

  /** Workers' reports may overtake each other, and a bar must not end on an earlier one. */
  private static synchronized void advance(ProgressBar bar, long done, long total) {
    if (total != bar.getMax() || done > bar.getCurrent()) {
      bar.maxHint(total).stepTo(done);
    }
  }

  public void clearProgress() {
    if (isTerminal) {
      err.print("\r" + " ".repeat(BAR_WIDTH) + "\r");
    }
  }
}
