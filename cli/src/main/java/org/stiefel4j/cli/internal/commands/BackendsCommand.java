package org.stiefel4j.cli.internal.commands;

import java.io.IOException;
import java.util.List;
import org.stiefel4j.cli.internal.Action;
import org.stiefel4j.cli.internal.Console;
import org.stiefel4j.cli.internal.output.Json;
import org.stiefel4j.cli.internal.report.Column;
import org.stiefel4j.cli.internal.report.Section;
import org.stiefel4j.linalg.Backends;
import org.stiefel4j.linalg.Lists;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

@Command(
    description = "List the backends, the default first, and what each runs on.",
    footer = {"", "Example:", "  stiefel backends --json"})
public final class BackendsCommand implements Action {
  @Option(names = "--json", description = "Print a list of objects.")
  private boolean json;

  @Override
  public int run(Console console) throws IOException {
    Section section =
        new Section(
            "",
            "",
            List.of(
                Column.text("name", "backend"),
                Column.text("version", "version"),
                Column.text("native", "native"),
                Column.text("description", "runs on")),
            Lists.map(
                Backends.available(),
                backend ->
                    Json.object(
                        "name",
                        backend.name(),
                        "version",
                        backend.version(),
                        "native",
                        backend.isNative(),
                        "description",
                        backend.description())));
    if (json) {
      Json.print(console, section.rows());
    } else {
      console.print(section.asText());
    }
    Backends.failures().forEach(console::note);
    return SUCCESS;
  }
}
