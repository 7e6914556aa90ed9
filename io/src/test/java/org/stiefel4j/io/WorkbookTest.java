package org.stiefel4j.io;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.zip.ZipEntry;
import java.util.zip.ZipOutputStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.stiefel4j.linalg.Matrix;

/** The ways in which different programs spell the same sheet. */
class WorkbookTest {
  private static final String BOOK =
      "<x:workbook xmlns:x='urn:x' xmlns:r='urn:r'><x:sheets><x:sheet name='Modes' sheetId='7'"
          + " r:id='b'/></x:sheets></x:workbook>";
  private static final String PARTS =
      "<Relationships><Relationship Id='a' Type='t/sharedStrings' Target='text.xml'/>"
          + "<Relationship Id='b' Type='t/worksheet' Target='/xl/Sheet.xml'/></Relationships>";
  private static final String TEXT =
      "<sst><si><t>name</t></si><si><r><t>fi</t></r><r><t>rst</t></r><rPh><t>no</t></rPh></si>"
          + "</sst>";
  private static final String SHEET =
      """
      <worksheet><sheetData>
        <row r='3'><c r='AA3' t='s'><v>0</v></c><c t='str'><v>x</v></c><c t='str'><v>y</v></c></row>
        <row r='4'/>
        <row r='5'><c r='AA5' t='s'><v>1</v></c><c r='AB5'><f>3/5</f><v>0.6</v></c>
          <c r='AC5'><v>8E-1</v></c><c r='AD5' s='1'/></row>
        <row><c r='AA6' t='inlineStr'><is><t>a &amp; é</t></is></c><c><v>1</v></c><c><v>0</v></c></row>
      </sheetData></worksheet>
      """;

  private static ByteArrayInputStream archive(String book, String sheet, String encoding)
      throws IOException {
    ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    try (ZipOutputStream zip = new ZipOutputStream(bytes)) {
      for (var part :
          Map.of(
                  "xl/workbook.xml", book,
                  "xl/_rels/workbook.xml.rels", PARTS,
                  "xl/text.xml", TEXT,
                  "xl/sheet.xml", sheet)
              .entrySet()) {
        zip.putNextEntry(new ZipEntry(part.getKey()));
        zip.write(part.getValue().getBytes(encoding));
      }
    }
    return new ByteArrayInputStream(bytes.toByteArray());
  }

  private static MatrixSet read(String sheet, String encoding) throws IOException {
    return MatrixFiles.readSet(
        archive(BOOK, sheet, encoding), "book", ReadOptions.defaults().withShape(2, 1));
  }

  @Test
  void oneOfSeveralTablesIsNeverChosenByAGuess() throws IOException {
    String two = BOOK.replace("</x:sheets>", "<x:sheet name='Copy' r:id='b'/></x:sheets>");
    ReadOptions plain = ReadOptions.defaults();
    assertThatThrownBy(() -> MatrixFiles.readSheet(archive(two, SHEET, "UTF-8"), "book", plain))
        .hasMessageContainingAll("Modes, Copy", "FILE:NAME");
    assertThat(
            MatrixFiles.readSheet(archive(two, SHEET, "UTF-8"), "book", plain.withVariable("Copy"))
                .sheet()
                .header())
        .containsExactly("name", "x", "y");
  }

  @ParameterizedTest
  @ValueSource(strings = {"UTF-8", "UTF-16"})
  void textRunsFormulasAndUnnumberedCellsAreRead(String encoding) throws IOException {
    MatrixSet set = read(SHEET, encoding);
    assertThat(set.matrices())
        .containsExactly(Matrix.ofRows(new double[][] {{0.6}, {0.8}}), Matrix.identity(2, 1));
    assertThat(List.of(set.labels().row(0), set.labels().row(1)))
        .containsExactly(List.of("first"), List.of("a & é"));
  }

  @Test
  void anEntityIsNeverExpanded() {
    String sheet = "<!DOCTYPE worksheet [<!ENTITY six '0.6'>]>" + SHEET.replace("0.6", "&six;");
    assertThatThrownBy(() -> read(sheet, "UTF-8")).hasMessageContaining("damaged Excel workbook");
  }
}
