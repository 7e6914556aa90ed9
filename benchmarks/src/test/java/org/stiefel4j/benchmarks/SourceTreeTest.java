package org.stiefel4j.benchmarks;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Rules for the source of all the modules, held here because this one is built last. */
class SourceTreeTest {
  private static final Pattern TYPE =
      Pattern.compile("(?m)^ *(?:[a-z]+ )*(?:class|record|interface|enum) ([A-Z]\\w*)");

  private static List<Path> sources() throws IOException {
    try (Stream<Path> files = Files.walk(Path.of(".."))) {
      return files
          .filter(
              file ->
                  file.toString()
                      .replace('\\', '/')
                      .matches("\\.\\./[\\w-]+/src/main/java/org/.*\\.java"))
          .toList();
    }
  }

  @Test
  void noTwoClassesShareAName() throws IOException {
    List<String> names = new ArrayList<>();
    for (Path file : sources()) {
      TYPE.matcher(Files.readString(file)).results().forEach(type -> names.add(type.group(1)));
    }
    // Batch.Failure and DistanceMatrix.Failure are both released.
    assertThat(names.remove("Failure")).isTrue();
    assertThat(names).hasSizeGreaterThan(200).doesNotHaveDuplicates();
  }

  @Test
  void eachInternalPackageIsSmallAndSaysWhatBelongsInIt() throws IOException {
    assertThat(
            sources().stream()
                .filter(file -> file.toString().contains("internal"))
                .collect(Collectors.groupingBy(Path::getParent, Collectors.counting())))
        .isNotEmpty()
        .allSatisfy(
            (folder, files) -> {
              assertThat(files).as(folder.toString()).isLessThanOrEqualTo(22);
              assertThat(folder.resolve("package-info.java")).content().startsWith("/**");
            });
  }
}
