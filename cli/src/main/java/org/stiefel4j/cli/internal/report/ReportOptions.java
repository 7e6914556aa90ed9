package org.stiefel4j.cli.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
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

  public void write(Console console, Document document) throws IOException {
    if (json) {
      Json.print(console, document.json());
    } else {
      console.print(document.asText());
    }
    if (page != null) {
      AtomicFiles.write(page, out -> out.write(HtmlPage.of(document).getBytes(UTF_8)));
    }
  }
}
