package org.stiefel4j.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.fasterxml.jackson.databind.JsonNode;
import com.fasterxml.jackson.databind.ObjectMapper;
import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.EnabledIfEnvironmentVariable;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Unpacks the archive in a path with spaces, and runs the manual's examples from it. */
@DisabledOnOs(OS.WINDOWS)
class ArchiveIT {
  private static final Pattern COMMAND = Pattern.compile("(?m)^\\$ (.*)\\n((?:(?!\\$ ).*\\n)*)");
  private static final Pattern LINK = Pattern.compile("\\]\\(([\\w./-]*)(?:#([\\w-]+))?\\)");

  @TempDir static Path folder;
  private static Path home;

  @BeforeAll
  static void unpack() throws IOException {
    String name = "stiefel-" + System.getProperty("stiefel.version");
    Path parent = folder.resolve("my programs");
    try (ZipFile zip = new ZipFile("target/" + name + ".zip")) {
      for (ZipEntry entry : zip.stream().filter(item -> !item.isDirectory()).toList()) {
        Files.createDirectories(parent.resolve(entry.getName()).getParent());
        Files.copy(zip.getInputStream(entry), parent.resolve(entry.getName()));
      }
    }
    home = parent.resolve(name);
    assertThat(home.resolve("bin/stiefel").toFile().setExecutable(true)).isTrue();
    assertThat(home.resolve("stiefel").toFile().setExecutable(true)).isTrue();
  }

  private static String shell(String command) throws Exception {
    ProcessBuilder builder =
        new ProcessBuilder("bash", "-c", "set -o pipefail; " + command)
            .directory(home.toFile())
            .redirectErrorStream(true);
    builder.environment().remove("JAVA_TOOL_OPTIONS");
    builder.environment().put("XDG_CACHE_HOME", folder.resolve("cache").toString());
    builder
        .environment()
        .merge(
            "PATH", home.resolve("bin").toString(), (path, bin) -> bin + File.pathSeparator + path);
    Process process = builder.start();
    String output = new String(process.getInputStream().readAllBytes(), UTF_8);
    assertThat(process.waitFor()).as(command + "\n" + output).isZero();
    return output;
  }

  private static List<String> blocks(String page, String language) throws IOException {
    return Pattern.compile("(?s)```" + language + "\n(.*?)```")
        .matcher(Files.readString(home.resolve(page)))
        .results()
        .map(match -> match.group(1))
        .toList();
  }

  @Test
  void aUsersJarSuppliesTheExponentialOfSsafAndIsCaughtByCompare() throws Exception {
    Path services = Files.createDirectories(home.resolve("mine/META-INF/services"));
    Files.writeString(services.resolve("org.stiefel4j.linalg.BackendProvider"), "Mine");
    Files.writeString(
        home.resolve("Mine.java"),
        """
        import java.lang.reflect.Proxy;
        import org.stiefel4j.linalg.*;

        public class Mine implements BackendProvider {
          public String name() { return "mine"; }
          public int priority() { return 99; }
          public Backend create() {
            Backend sound = Backends.named("ojalgo");
            MatrixExponential slow = a -> sound.exponential().of(a.copy().scale(1 - 1e-9));
            return (Backend) Proxy.newProxyInstance(Mine.class.getClassLoader(), new Class<?>[] {Backend.class},
                (proxy, method, given) -> switch (method.getName()) {
                  case "name" -> "mine";
                  case "exponential" -> slow;
                  case "schur" -> given[0].toString().contains("96") ? null : method.invoke(sound, given);
                  default -> method.invoke(sound, given);
                });
          }
        }
        """);
    Path tools = Path.of(System.getProperty("java.home"), "bin");
    shell(
        "'%s/javac' -cp lib/stiefel.jar -d mine Mine.java && '%s/jar' cf mine.jar -C mine ."
            .formatted(tools, tools));
    Files.writeString(home.resolve("x.csv"), "1,0\n0,1\n0,0\n0,0\n");
    Files.writeString(home.resolve("y.csv"), "0.8,0\n0,0.96\n0.6,0\n0,0.28\n");
    String command =
        "STIEFEL_CLASSPATH=mine.jar stiefel compare x.csv y.csv --method ssaf --tolerance 1e-8";
    JsonNode report = new ObjectMapper().readTree(shell(command + " --json"));
    for (int row = 0; row < 4; row++) {
      boolean mine = report.at("/kernels/" + row + "/backend").asText().equals("mine");
      assertThat(report.at("/kernels/" + row + "/exponential").asDouble() > 1e-10).isEqualTo(mine);
    }
    // An exponential that is too slow by some share makes the geodesic longer by as much.
    assertThat(report.at("/results/0/backend").asText()).isEqualTo("mine");
    assertThat(
            report.at("/results/0/distance").asDouble()
                    / report.at("/results/1/distance").asDouble()
                - 1)
        .isBetween(0.9e-9, 1.1e-9);
    assertThat(shell(command)).contains("On mine, schur threw");
    assertThat(shell("! STIEFEL_CLASSPATH=none.jar stiefel backends"))
        .contains("none.jar, which does not exist");
  }

  /** An ellipsis in the manual stands for any text. */
  private static String pattern(String shown) {
    return Stream.of(shown.strip().split("…", -1))
        .map(Pattern::quote)
        .collect(Collectors.joining(".*", "(?s)", ""));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "README.md",
        "docs/start.md",
        "docs/commands.md",
        "docs/statistics.md",
        "docs/examples.md"
      })
  @Tag("extended")
  void theManualsCommandsPrintWhatItShows(String page) throws Exception {
    var commands = COMMAND.matcher(String.join("", blocks(page, "console"))).results().toList();
    assertThat(commands).isNotEmpty();
    for (var command : commands) {
      assertThat(shell(command.group(1)).strip())
          .as(command.group(1))
          .matches(pattern(command.group(2)));
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"README.md", "docs/library.md", "docs/statistics.md"})
  void theManualsJavaPrintsWhatItsCommentsSay(String page) throws Exception {
    String code = String.join("", blocks(page, "java"));
    Files.writeString(
        home.resolve("Manual.java"),
        "import java.nio.file.*; import java.util.*; import org.stiefel4j.*; import"
            + " org.stiefel4j.io.*; import org.stiefel4j.linalg.*;\n"
            + "class Manual { public static void main(String[] arguments) throws Exception {\n"
            + code
            + "}}");
    List<String> shown =
        Pattern.compile("println\\(.*\\); *// (.*)")
            .matcher(code)
            .results()
            .map(match -> match.group(1))
            .toList();
    assertThat(shown).isNotEmpty();
    assertThat(shell("java -Dfile.encoding=UTF-8 -cp lib/stiefel.jar Manual.java").lines().toList())
        .zipSatisfy(shown, (line, comment) -> assertThat(line).matches(pattern(comment)));
  }

  @Test
  void theManualsLinksLeadSomewhere() throws IOException {
    try (Stream<Path> files = Files.walk(home)) {
      for (Path page :
          files
              .filter(
                  file ->
                      file.toString().endsWith(".md") && !file.startsWith(home.resolve("licenses")))
              .toList()) {
        for (var link : LINK.matcher(Files.readString(page)).results().toList()) {
          Path target = link.group(1).isEmpty() ? page : page.resolveSibling(link.group(1));
          assertThat(target).as(page + link.group()).exists();
          if (link.group(2) != null) {
            assertThat(Files.readAllLines(target))
                .as(page + link.group())
                .filteredOn(line -> line.startsWith("#"))
                .map(
                    line ->
                        line.toLowerCase(Locale.ROOT)
                            .replaceAll("^#+ |[^\\w -]", "")
                            .replace(' ', '-'))
                .contains(link.group(2));
          }
        }
      }
    }
  }

  @Test
  void runsNativelyWhenTheHomeCannotBeWritten() throws Exception {
    // Nobody, not even root, can make a folder below a file.
    assertThat(
            shell(
                "unset XDG_CACHE_HOME; export HOME=\"$PWD/LICENSE\" TMPDIR=\"$PWD\""
                    + " STIEFEL_OPTS=-Duser.home=LICENSE; stiefel backends"))
        .contains("bundled OpenBLAS")
        .hasLineCount(4);
  }

  @Test
  void theJarAndTheArchiveCarryTheLicenceOfEachLibrary() throws IOException {
    List<String> texts;
    try (Stream<Path> files = Files.walk(home.resolve("licenses"));
        ZipFile jar = new ZipFile(home.resolve("lib/stiefel.jar").toFile())) {
      texts =
          files.filter(Files::isRegularFile).map(file -> home.relativize(file).toString()).toList();
      assertThat(texts).allMatch(name -> jar.getEntry("META-INF/" + name) != null);
      assertThat(jar.getInputStream(jar.getEntry("LICENSE")))
          .hasBinaryContent(Files.readAllBytes(home.resolve("LICENSE")));
      assertThat(jar.stream().map(ZipEntry::getName))
          .noneMatch(name -> name.matches(".*(msvcp|vcruntime|jlinenative).*"));
    }
    // The Apache licence is our own, and 0BSD asks for no notice. Native code has its own.
    assertThat(Files.readAllLines(home.resolve("licenses/THIRD-PARTY.txt")))
        .filteredOn(line -> line.contains(":") && !line.matches(" *\\((The )?(Apache|0BSD).*"))
        .isNotEmpty()
        .map(
            line ->
                line.contains(".netlib:")
                    ? "netlib"
                    : line.replaceAll(".*\\([^:(]+:([^:]+):.*", "$1"))
        .allMatch(name -> texts.stream().anyMatch(text -> text.contains("/" + name)));
    assertThat(String.join(" ", texts)).contains("openblas.txt", "gcc-runtime.txt", "lz4-java.txt");
  }

  @Test
  void aTerminalGetsAProgressBar() throws Exception {
    assertThat(
            shell(
                "STIEFEL_OPTS=-Dstiefel.terminal=true stiefel pairwise examples/digits.npy -o"
                    + " d.npy"))
        .contains("100%")
        .doesNotContain("Error", "Exception");
  }

  @Test
  void completionOffersCommandsAndValues() throws Exception {
    assertThat(
            shell(
                "source completion/stiefel.bash; COMP_LINE='stiefel distance --method z';"
                    + " COMP_WORDS=($COMP_LINE); COMP_CWORD=3; _complete_stiefel; echo"
                    + " ${COMPREPLY[*]}"))
        .contains("zimmermann-hueper")
        .doesNotContain("ssaf");
  }

  @Test
  void aFileLargerThanTheHeapGetsAdvice() throws Exception {
    shell("stiefel random --shape 1000000x6 -o large.npy");
    assertThat(shell("STIEFEL_OPTS=-Xmx40m stiefel distance large.npy large.npy; echo status $?"))
        .contains("48 MB", "-Xmx", "status 2")
        .hasLineCount(2);
  }

  @Test
  void anOutlineIsNoDistanceFromItsRestartedTurnedAndReversedCopy() throws Exception {
    shell(
        "(tail -n +40 examples/bean.csv; sed -n 2,39p examples/bean.csv) | awk -F, '{ line[NR] ="
            + " sprintf(\"%.9f %.9f\", 3 * $1 - 4 * $2 + 7, 4 * $1 + 3 * $2) } END { while (NR)"
            + " print line[NR--] }' > copy.txt");
    assertThat(shell("java -cp lib/stiefel.jar examples/Outlines.java examples/bean.csv copy.txt"))
        .startsWith("distance 0.0000;");
  }

  @Test
  void aNumberIsNeverTheNameOfAFolder() throws Exception {
    assertThat(
            shell(
                "mkdir 3; printf '1,0\\n"
                    + "0,1\\n"
                    + "' | stiefel interpolate - --shape 2x1 --times 0,9 --at 3"))
        .startsWith("0.866025");
  }

  @Test
  @Tag("extended")
  void manyThreadsInASmallHeapPrintOnlyTheirResult() throws Exception {
    shell("stiefel random --shape 300x60 --count 12 --seed 1 -o many.npy");
    assertThat(
            shell(
                    "STIEFEL_OPTS='-Xmx96m -XX:ActiveProcessorCount=32' stiefel pairwise many.npy |"
                        + " wc -l")
                .lines()
                .filter(line -> !line.startsWith("note: ")))
        .map(String::strip)
        .containsExactly("12");
  }

  @Test
  @EnabledIfEnvironmentVariable(named = "NEWER_JAVA_HOME", matches = ".+")
  void aJavaThatRestrictsNativeAccessPrintsNoWarning() throws Exception {
    for (String name : List.of("y.rds", "y.xlsx", "y.h5", "y-v73.mat")) {
      Files.copy(Path.of("../io/src/test/resources/faults", name), home.resolve(name));
    }
    String script =
        """
        set -e; exec >/dev/null; export JAVA_HOME=$NEWER_JAVA_HOME
        stiefel random --shape 300x60 --count 3 --seed 1 -o three.mat
        stiefel pairwise three.mat
        stiefel distance y.rds y.xlsx
        stiefel distance y.h5 y-v73.mat
        """;
    assertThat(shell(script).lines()).allMatch(line -> line.startsWith("note: "));
  }

  @Test
  @Tag("extended")
  void shortCellsCostLittleMoreThanTheirNumbers() throws Exception {
    shell(
        "(echo 1,0; echo 0,1; awk 'BEGIN { for (i = 0; i < 2000000; i++) print \"0,0\" }') >"
            + " short.csv");
    assertThat(shell("STIEFEL_OPTS=-Xmx160m stiefel distance short.csv short.csv"))
        .isEqualTo("0.0\n");
  }
}
