package org.stiefel4j.cli.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Locale;
import org.jspecify.annotations.Nullable;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.cli.internal.output.Json;
import org.stiefel4j.io.AtomicFiles;
import picocli.CommandLine.Option;

/** The forms that a report can take. */
public final class ReportOptions {
  @Option(names = "--json", description = "Print one JSON object in place of the tables.")
  private boolean json;

  @Option(
      names = "--report",
      paramLabel = "FILE.html",
      description = "Also write one self-contained page, with plots.")
  private @Nullable Path page;

  public boolean hasPage() {
    return page != null;
  }

  public void requireWritable() throws IOException {
    if (page != null) {
      if (!page.toString().toLowerCase(Locale.ROOT).matches("(?s).*\\.html?")) {
        throw new IllegalArgumentException(
            "--report writes a web page, so end its name in .html; got " + page + ".");
      }
      AtomicFiles.requireWritable(page);
    }
  }

  /** Prints a part of the text at once. Under --json, that of a long run goes to standard error. */
  public void printEarly(Console console, String text, boolean isLong) {
    try {
      console.clearProgress();
      if (json) {
        text.lines().filter(line -> isLong).forEach(console::note);
      } else {
        console.print(text);
        console.out().flush();
      }
    } catch (IOException e) {
      throw new UncheckedIOException(e);
    }
  }

  public void write(Console console, Document document) throws IOException {
    if (!json) {
      console.print(document.asText());
    }
    finish(console, document);
  }

  /** Writes the forms that need the whole document. */
  public void finish(Console console, Document document) throws IOException {
    if (json) {
      Json.print(console, document.json());
    }
    if (page != null) {
      AtomicFiles.write(page, out -> out.write(HtmlPage.of(document).getBytes(UTF_8)));
    }
  }
}
