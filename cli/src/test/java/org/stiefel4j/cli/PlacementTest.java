package org.stiefel4j.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.stiefel4j.io.MatrixFiles;
import org.stiefel4j.io.MatrixFormatException;
import org.stiefel4j.io.MatrixSet;
import org.stiefel4j.io.ReadOptions;
import org.stiefel4j.linalg.Matrix;

/** No number is dropped, shifted or scrambled in silence. */
class PlacementTest {
  private static final String FILES = "../io/src/test/resources/placement/";

  @TempDir Path folder;

  /** Runs a command line in which @ stands for the samples' folder, and ~ for the test's own. */
  private Run run(String line) {
    return Run.typed(line.replace("~", folder + "/"), FILES);
  }

  private void write(String name, String text) throws IOException {
    Files.createDirectories(folder.resolve(name).getParent());
    Files.writeString(folder.resolve(name), text);
  }

  @ParameterizedTest
  @CsvSource({
    "@appended-columns.h5 @X.csv,1e-12",
    "@maxshape.h5 @frames.npy,1e-12",
    "@packed.nc:eof @X.csv,1e-4",
    "@hash-labels.csv @frames.npy --shape 3x2,1e-12",
    "@by-columns.csv @rotations.npy --shape 3x3,1e-12",
    "@by-columns.csv @rotations.npy --shape 3x3 --by-columns,1e-12",
    "@dates.xlsx @frames.npy --shape 3x2,1e-12",
    "@pandas.json @X.csv,1e-9",
    "@named-array.rds @frames.npy,1e-12",
    "@rows-a.csv @rows-b.csv,1e-12",
    "@shapes-max.csv @shapes-tip.csv --normalize --orthonormalize --align modes,1e-12"
  })
  void twoFilesHoldTheSameFrames(String arguments, double tolerance) throws IOException {
    assertThat(run("distance " + arguments).matrix().norm()).isLessThan(tolerance);
  }

  @ParameterizedTest
  @CsvSource(
      delimiter = '|',
      value = {
        "distance @rows-a.csv @rows-b.csv|matched by name",
        "pairwise @by-columns.csv --shape 3x3|column by column",
        "pairwise @empty-row.csv --shape 3x2|line 4",
        "pairwise @empty-row.csv --shape 3x2 --skip-invalid|frame 3",
        "pairwise @hash-row.csv --shape 3x2 --skip-invalid|frame 3",
        "pairwise @first-row.csv --shape 3x2 --skip-invalid|frame 1 (s0)",
        "mean @order --weights 1,2,3,4,5|U_0.05.csv, U_0.1.csv, U_0.15.csv, U_0.2.csv, U_0.25.csv"
      })
  void aNoteSaysWhatWasDone(String line, String words) {
    Run run = run(line);
    run.succeeded();
    assertThat(run.err()).contains(words);
  }

  @ParameterizedTest
  @CsvSource({
    "pairwise @first-row.csv --shape 3x2,line 2",
    "pairwise @hash-row.csv --shape 3x2,line 4",
    "distance @unscaled-column.csv @unscaled-column.csv,--normalize",
    "mean @dictionary.xz,96 MiB"
  })
  void aRefusalNamesItsCause(String line, String words) {
    run(line).failed(2, words);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "?", ".", "-", "\\N", "missing", "#####", "#NV", "--", "*", "n.d.", "k.A.", "nil", "%"
      })
  void aRowIsDataWhateverMarksItAsMissing(String mark) throws IOException {
    for (String separator : List.of(",", ";", "\t")) {
      for (int place = 1; place <= 4; place++) {
        List<String> lines = new ArrayList<>(List.of("x y", "0.6 0.8", "0.8 0.6", "1.0 0.0"));
        lines.add(place, mark + " " + mark);
        write("t.csv", String.join("\n", lines).replace(" ", separator) + "\n\n# a remark\n");
        if (separator.equals("\t") && mark.equals("%")) {
          continue; // That is a true comment.
        }
        run("mean ~t.csv --shape 2x1").failed(2, "line " + (place + 1));
        assertThat(
                run("mean ~t.csv --shape 2x1 --skip-invalid --json")
                    .json()
                    .get("skipped")
                    .toString())
            .isEqualTo("[" + (place - 1) + "]");
      }
    }
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "T_-10 T_-2.5 T_-1e-1 T_0 T_1e-3 T_0.05 T_0.1 T_2 T_1e1",
        "run-1 run-2 run-10",
        "2023-12-31 2024-01-02 2024-01-11",
        "v1.2.9 v1.2.10 v1.10.1"
      })
  void namesSortByTheirNumbers(String names) throws IOException {
    for (String name : names.split(" ")) {
      write("set/" + name + ".csv", "1\n0\n");
    }
    assertThat(run("pairwise ~set --json").json().get("rows"))
        .extracting(name -> name.asText().replace(".csv", ""))
        .containsExactly(names.split(" "));
  }

  @Test
  void rowsAreComparedWithinAFolderAndAcrossFiles() throws IOException {
    write("set/a.csv", "north,0.6\neast,0.8\n");
    write("set/b.csv", "east,0.8\nnorth,0.6\n");
    write("other.csv", "up,0.6\neast,0.8\n");
    assertThat(run("pairwise ~set --json").json().at("/distances/0/1").asDouble()).isZero();
    run("distance ~set/a.csv ~other.csv").failed(2, "other names", "'north'", "--ignore-row-names");
    assertThat(run("distance ~set/a.csv ~other.csv --ignore-row-names").number()).isZero();
    assertThat(
            run("pairwise ~set --ignore-row-names --json").json().at("/distances/0/1").asDouble())
        .isCloseTo(Math.acos(0.96), within(1e-12));
    write("upper.csv", "East.,0.8\nNORTH,0.6\n");
    assertThat(run("distance ~set/a.csv ~upper.csv").number()).isZero();
  }

  @Test
  void columnsWithTheSameHeadingsAreMatchedByName() throws IOException {
    write("set/a.csv", "PC1,PC2\n0.6,0.8\n0.8,-0.6\n0,0\n");
    write("set/b.csv", "pc2,pc1\n0.8,0.6\n-0.6,0.8\n0,0\n");
    Run matched = run("distance ~set/a.csv ~set/b.csv");
    assertThat(matched.number()).isZero();
    assertThat(matched.err()).contains("matched by name");
    assertThat(run("pairwise ~set --json").json().at("/distances/0/1").asDouble()).isZero();
    assertThat(run("distance ~set/a.csv ~set/b.csv --ignore-row-names").number()).isGreaterThan(1);
    write("first.csv", "id,x,y,z\ns1,0.6,0.8,0\ns2,0,0.6,0.8\n");
    write("second.csv", "z,x,y,id\n0,0.6,0.8,s1\n0.8,0,0.6,s2\n");
    assertThat(run("distance ~first.csv ~second.csv --shape 3x1").matrix().norm()).isZero();
    write("other.csv", "b,a\n0.6,0.8\n0.8,-0.6\n0,0\n");
    assertThat(run("distance ~set/a.csv ~other.csv").number()).isZero();
  }

  @Test
  void aFileThatCannotBeReadKeepsItsPlace() throws IOException {
    write("set/1.csv", "0.6\n0.8\n");
    write("set/2.csv", "nan\nnan\n");
    write("set/3.csv", "0.8\n0.6\n");
    write("printed.txt", "[[[0.6] [0.8]]\n [[nan] [nan]]\n [[0.8] [0.6]]]\n");
    for (String set : List.of("~set", "~set/1.csv ~set/2.csv ~set/3.csv", "~printed.txt")) {
      assertThat(run("mean " + set + " --skip-invalid --json").json().get("skipped").toString())
          .isEqualTo("[1]");
    }
  }

  @Test
  void collectionsAndLabelsAreAsTheyWereMeant() throws IOException {
    assertThat(
            run("pairwise @columns.npy --columns 1:2 --align basis --json")
                .json()
                .at("/distances/0/1")
                .asDouble())
        .isCloseTo(0.2606728410, within(1e-9));
    for (String set : List.of("bases.h5", "runs.h5", "runs.h5:*.U")) {
      assertThat(run("pairwise @" + set + " --json").json().at("/distances/1/2").asDouble())
          .isCloseTo(0.1118033989, within(1e-9));
    }
    assertThat(run("pairwise @fits.rds --align signs --json").json().get("rows").toString())
        .isEqualTo("[\"a\",\"b\"]");
    assertThat(run("pairwise @hash-labels.csv --shape 3x2 --json").json().at("/rows/4").asText())
        .isEqualTo("#5");
    for (String set : List.of("dates.xlsx --shape 3x2", "dates.rds --shape 2x1")) {
      assertThat(run("pairwise @" + set + " --json").json().at("/rows/0").asText())
          .isEqualTo("2024-01-11");
    }
    assertThat(MatrixFiles.read(Path.of(FILES, "fill.h5")).toRowMajor())
        .containsExactly(3, 1, 1, 1, 1);
    assertThat(read("octave.h5", "rom.U").toRowMajor()).containsExactly(1, 0, 0, 1, 0, 0);
    assertThat(MatrixFiles.read(Path.of(FILES, "mass.rds")).toRowMajor())
        .containsExactly(1, 0, 0, 0, 1, 0, 0, 0, 1);
  }

  private static Matrix read(String file, String variable) throws IOException {
    return MatrixFiles.read(Path.of(FILES, file), ReadOptions.defaults().withVariable(variable));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "dge",
        "dgC",
        "dgT",
        "dgR",
        "dsy",
        "dsp",
        "dsC",
        "dsT",
        "dsR",
        "dpo",
        "dtr",
        "dtp",
        "dtC",
        "unit",
        "ddi",
        "identity",
        "ngC",
        "lgC",
        "p"
      })
  void eachClassOfMatrixIsReadAsRShowsIt(String name) throws IOException {
    assertThat(read("matrix-classes.rds", "stored." + name))
        .isEqualTo(read("matrix-classes.rds", "shown." + name));
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "{'u':{'0':0.6,'1':0.8,'2':0.0},'v':{'0':0.0,'1':0.0,'2':1.0}}",
        "{'0':{'u':0.6,'v':0.0},'1':{'u':0.8,'v':0.0},'2':{'u':0.0,'v':1.0}}",
        "[{'u':0.6,'v':0.0},{'u':0.8,'v':0.0},{'u':0.0,'v':1.0}]",
        "{'columns':[0,1],'index':[0,1,2],'data':[[0.6,0.0],[0.8,0.0],[0.0,1.0]]}",
        "{'schema':{'fields':[],'primaryKey':['index']},'data':[{'index':0,'u':0.6,'v':0.0},{'index':1,'u':0.8,'v':0.0},{'index':2,'u':0.0,'v':1.0}]}",
        "[[0.6,0.0],[0.8,0.0],[0.0,1.0]]"
      })
  void eachOrientOfPandasIsRead(String json) throws IOException {
    write("frame.json", json.replace('\'', '"'));
    assertThat(MatrixFiles.read(folder.resolve("frame.json")).toRowMajor())
        .containsExactly(0.6, 0, 0.8, 0, 0, 1);
  }

  @ParameterizedTest
  @ValueSource(
      strings = {
        "../files/y.npy",
        "../faults/v4.mat",
        "../faults/y-v73.mat",
        "../faults/y.h5",
        "../faults/y.rds",
        "../faults/y.xlsx",
        "../faults/one-percent.mtx",
        "../faults/out.json",
        "../faults/numpy-print.txt",
        "pandas.json",
        "frames.npy",
        "bases.h5",
        "X.csv"
      })
  void everyOptionOfReadingIsObeyedNotedOrRefused(String name) throws IOException {
    ReadOptions plain = ReadOptions.defaults();
    Path file = Path.of(FILES, name);
    List<Matrix> usual = MatrixFiles.readSet(file, plain).matrices();
    for (ReadOptions options :
        List.of(
            plain.withDelimiter('|'),
            plain.withEncoding(StandardCharsets.UTF_16BE),
            plain.withSkippedLines(2),
            plain.withLabelColumns(2),
            plain.withColumns("2", "2"),
            plain.withEntriesByColumns(true),
            plain.withShape(2, 1),
            plain.withVariable("absent"))) {
      Object outcome;
      try {
        MatrixSet set = MatrixFiles.readSet(file, options);
        outcome = set.unusedOptions().isEmpty() ? set.matrices() : set.unusedOptions();
      } catch (MatrixFormatException e) {
        outcome = e.getMessage();
      }
      assertThat(outcome).isNotEqualTo(usual);
    }
  }

  @Test
  void anOptionThatServesNoFileGetsOneNote() {
    Run served = run("distance @X.csv @appended-columns.h5 --delimiter ,");
    assertThat(served.number()).isLessThan(1e-12);
    assertThat(served.err()).doesNotContain("--delimiter");
    for (String line : List.of("distance @frames.npy @maxshape.h5", "mean @frames.npy")) {
      for (String option :
          List.of("--delimiter ,", "--skip-lines 1", "--label-columns 1", "--encoding cp1252")) {
        Run idle = run(line + " " + option);
        assertThat(idle.succeeded()).isEqualTo(run(line).succeeded());
        assertThat(idle.err()).containsOnlyOnce(option.split(" ")[0] + " does not apply");
      }
    }
  }
}
