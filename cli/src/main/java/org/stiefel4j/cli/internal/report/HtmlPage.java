package org.stiefel4j.cli.internal.report;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.util.function.Function;
import java.util.stream.Collectors;

/** A report as one page that loads nothing and runs nothing. */
final class HtmlPage {
  private static final String HEAD =
      """
      <!DOCTYPE html>
      <html lang="en">
      <meta charset="utf-8">
      <meta name="viewport" content="width=device-width, initial-scale=1">
      <meta http-equiv="Content-Security-Policy" content="default-src 'none'; style-src 'unsafe-inline'">
      <style>
      body { font: 15px/1.45 system-ui, sans-serif; color: #1c2330; max-width: 72rem; margin: 2rem auto; padding: 0 1rem; }
      h2 { font-size: 1.1rem; margin-top: 2rem; overflow-wrap: anywhere; }
      .figures { display: grid; grid-template-columns: repeat(auto-fill, minmax(min(30rem, 100%), 1fr)); gap: 1rem; }
      figure { margin: 0; }
      figcaption { font-weight: 600; overflow-wrap: anywhere; }
      svg { width: 100%; height: auto; }
      .table { overflow-x: auto; }
      table { border-collapse: collapse; font-variant-numeric: tabular-nums; }
      th, td { padding: .2rem .7rem; text-align: left; border-bottom: 1px solid #dde2ea; }
      .number { text-align: right; }
      .group { text-align: center; border-bottom: 2px solid #8792a6; border-inline: .8rem solid #fff; }
      p { white-space: pre-line; }
      tbody tr:hover { background: #f2f5fa; }
      </style>
      """;

  private HtmlPage() {}

  static String of(Document document) throws IOException {
    StringBuilder page =
        new StringBuilder(HEAD)
            .append(element("title", document.title()))
            .append(element("h1", document.title()))
            .append(element("p", document.summary()));
    page.append("<div class=\"figures\">\n");
    for (Figure figure : document.figures()) {
      if (!figure.lines().isEmpty()) {
        String svg = new String(Pictures.render(LineCharts.of(figure, false), "svg"), UTF_8);
        page.append("<figure>")
            .append(element("figcaption", figure.title()))
            .append(svg.substring(svg.indexOf("<svg")))
            .append("</figure>\n");
      }
    }
    page.append("</div>\n");
    for (Section section : document.sections()) {
      page.append(element("h2", section.title()))
          .append("<div class=\"table\"><table>\n<thead>")
          .append(groupRow(section))
          .append(row(section, "th", Column::heading))
          .append("</thead><tbody>\n");
      section.rows().forEach(row -> page.append(row(section, "td", column -> column.cell(row))));
      page.append("</tbody></table></div>\n")
          .append(section.note().isEmpty() ? "" : element("p", section.note()));
    }
    return page.append("</html>\n").toString();
  }

  private static String groupRow(Section section) {
    return section.groups().isEmpty()
        ? ""
        : section.groups().stream()
            .map(
                group ->
                    "<th colspan=\""
                        + (group.to() - group.from())
                        + (group.heading().isEmpty() ? "\">" : "\" class=\"group\">")
                        + escaped(group.heading())
                        + "</th>")
            .collect(Collectors.joining("", "<tr>", "</tr>\n"));
  }

  private static String row(Section section, String tag, Function<Column, String> text) {
    return section.columns().stream()
        .map(
            column ->
                "<"
                    + tag
                    + (column.isNumeric() ? " class=\"number\">" : ">")
                    + escaped(text.apply(column))
                    + "</"
                    + tag
                    + ">")
        .collect(Collectors.joining("", "<tr>", "</tr>\n"));
  }

  private static String element(String tag, String text) {
    return "<" + tag + ">" + escaped(text) + "</" + tag + ">\n";
  }

  private static String escaped(String text) {
    return text.replace("&", "&amp;")
        .replace("<", "&lt;")
        .replace(">", "&gt;")
        .replace("\"", "&quot;");
  }
}
