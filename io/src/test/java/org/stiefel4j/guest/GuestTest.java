package org.stiefel4j.guest;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import javax.xml.stream.XMLInputFactory;
import org.apache.commons.compress.compressors.bzip2.BZip2CompressorOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.stiefel4j.io.MatrixFiles;
import org.stiefel4j.io.MatrixFormatException;
import org.stiefel4j.io.ReadOptions;
import org.tukaani.xz.LZMA2Options;
import org.tukaani.xz.XZOutputStream;

/** What reading does to a program that has its own JVM, parser and output. */
class GuestTest {
  private static final List<String> CLASS_PATH =
      List.of(System.getProperty("java.class.path").split(File.pathSeparator));
  private static final String FAULTS = "src/test/resources/faults/";

  /** It reads standard input if it is given no file. */
  static final class Program {
    public static void main(String[] files) throws IOException {
      if (files.length == 0) {
        MatrixFiles.read(System.in, "input", ReadOptions.defaults());
      }
      for (String file : files) {
        try {
          System.out.println(MatrixFiles.read(Path.of(file)).rows());
        } catch (MatrixFormatException e) {
          System.out.println(e.getMessage());
        }
      }
    }
  }

  private static Process start(List<String> options, List<String> files) throws IOException {
    List<String> command = new ArrayList<>();
    command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
    command.add("-XX:TieredStopAtLevel=1");
    command.addAll(options);
    command.add(Program.class.getName());
    command.addAll(files);
    ProcessBuilder builder = new ProcessBuilder(command).redirectErrorStream(true);
    builder.environment().remove("JAVA_TOOL_OPTIONS");
    return builder.start();
  }

  private static List<String> output(List<String> options, List<String> files) throws IOException {
    return new String(start(options, files).getInputStream().readAllBytes(), UTF_8)
        .lines()
        .toList();
  }

  private static String path(Predicate<String> wanted) {
    return CLASS_PATH.stream().filter(wanted).collect(Collectors.joining(File.pathSeparator));
  }

  private static List<String> samples(Path folder) throws IOException {
    byte[] text = Files.readAllBytes(Path.of("src/test/resources/files/y.csv"));
    try (OutputStream xz =
            new XZOutputStream(Files.newOutputStream(folder.resolve("y.xz")), new LZMA2Options(0));
        OutputStream bzip2 =
            new BZip2CompressorOutputStream(Files.newOutputStream(folder.resolve("y.bz2")))) {
      xz.write(text);
      bzip2.write(text);
    }
    return List.of(
        FAULTS + "y.xlsx",
        FAULTS + "y.h5",
        FAULTS + "y-v73.mat",
        folder.resolve("y.xz").toString(),
        folder.resolve("y.bz2").toString());
  }

  @Test
  void readingPrintsNothing(@TempDir Path folder) throws IOException {
    assertThat(output(List.of("-cp", path(entry -> true)), samples(folder)))
        .containsExactly("6", "6", "6", "6", "6");
  }

  @Test
  void theDefaultXmlParserIsStillTheJdks() {
    assertThat(XMLInputFactory.newFactory()).hasSameClassAs(XMLInputFactory.newDefaultFactory());
  }

  @Test
  void onTheModulePathEachFormatWorksWithTheFlagThatItsErrorGives(@TempDir Path folder)
      throws IOException {
    Predicate<String> ofTests =
        Pattern.compile("test-classes|junit|assertj|opentest|apiguardian|bytebuddy|surefire")
            .asPredicate();
    List<String> options =
        List.of(
            "--module-path=" + path(ofTests.negate()),
            "--add-modules=org.stiefel4j.io",
            "--class-path=" + path(ofTests));
    List<String> files = samples(folder);
    List<String> lines = output(options, files);
    assertThat(lines).hasSameSizeAs(files).startsWith("6");
    for (int i = 1; i < files.size(); i++) {
      Matcher flag = Pattern.compile("(--add-modules) ([\\w.,]*\\w)").matcher(lines.get(i));
      assertThat(flag.find()).as(lines.get(i)).isTrue();
      List<String> mended = new ArrayList<>(options);
      mended.addAll(List.of(flag.group(1), flag.group(2)));
      assertThat(output(mended, List.of(files.get(i)))).containsExactly("6");
    }
  }

  @Test
  @DisabledOnOs(OS.WINDOWS)
  void aSignalLeavesNoCopyOfTheInputBehind(@TempDir Path folder) throws Exception {
    Process program =
        start(List.of("-Djava.io.tmpdir=" + folder, "-cp", path(entry -> true)), List.of());
    // This is more than a pipe holds, so the copy exists when it returns.
    program.getOutputStream().write(new byte[1 << 20]);
    assertThat(folder).isNotEmptyDirectory();
    program.toHandle().destroy();
    assertThat(program.waitFor()).isEqualTo(143);
    assertThat(folder).isEmptyDirectory();
  }
}
