package org.stiefel4j.cli.internal.report;

import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

/** The result of an experiment, ready for any of its three forms. */
public record Document(
    String title,
    String summary,
    List<Section> sections,
    List<Figure> figures,
    Map<String, Object> json) {
  String asText() {
    return Stream.concat(
            Stream.of(Section.wrapped(summary)), sections.stream().map(Section::asText))
        .collect(Collectors.joining("\n\n"));
  }
}
