package org.stiefel4j.io.internal.format;

import static javax.xml.stream.XMLStreamConstants.START_ELEMENT;

import java.io.IOException;
import java.io.InputStream;
import java.time.LocalDate;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.Consumer;
import java.util.zip.ZipEntry;
import java.util.zip.ZipFile;
import javax.xml.stream.XMLInputFactory;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;
import org.stiefel4j.io.internal.model.Dates;
import org.stiefel4j.io.internal.model.Numbers;
import org.stiefel4j.io.internal.text.Row;

/**
 * The sheets of an Excel workbook, as rows of text. It is read with the JDK's own parser, because
 * the libraries for this format bring another, which becomes the default of the whole program.
 */
final class Workbook {
  private static final int MOST_COLUMNS = 1 << 14;

  /** The numbers of the Western, East Asian and Thai date formats, which a file need not define. */
  private static final String BUILT_IN_DATES = "1[4-7]|22|2[7-9]|3[01456]|5[0-8]|7[12347]|81";

  private static final Set<String> VALUES = Set.of("v", "t");
  private static final String STYLES = "xl/styles.xml";

  /** A sheet's name, and the part of the archive that holds it. */
  record Worksheet(String name, String part) {}

  /** Hears of an element that has just started, and may read on to its end. */
  private interface Elements {
    void visit(String name, XMLStreamReader xml) throws XMLStreamException;
  }

  private final ZipFile zip;
  final List<Worksheet> sheets = new ArrayList<>();
  private final List<String> sharedText = new ArrayList<>();

  /**
   * The styles that show a number as a date, if dates are wanted, and the day that they count from.
   */
  private final BitSet dateStyles = new BitSet();

  private LocalDate epoch = LocalDate.of(1899, 12, 30);

  Workbook(ZipFile zip, boolean withDates) throws IOException {
    this.zip = zip;
    if (withDates && zip.getEntry(STYLES) != null) {
      findDateStyles();
    }
    Map<String, String> parts = new HashMap<>();
    List<String> textParts = new ArrayList<>();
    scan(
        "xl/_rels/workbook.xml.rels",
        (name, xml) -> {
          String target = attribute(xml, "Target");
          String part = target.startsWith("/") ? target.substring(1) : "xl/" + target;
          parts.put(attribute(xml, "Id"), part);
          if (attribute(xml, "Type").endsWith("/sharedStrings") && zip.getEntry(part) != null) {
            textParts.add(part);
          }
        });
    scan(
        "xl/workbook.xml",
        (name, xml) -> {
          if (name.equals("workbookPr") && attribute(xml, "date1904").matches("1|true")) {
            epoch = LocalDate.of(1904, 1, 1);
          } else if (name.equals("sheet")) {
            String part = parts.getOrDefault(attribute(xml, "id"), "");
            sheets.add(new Worksheet(attribute(xml, "name"), part));
          }
        });
    for (String part : textParts) {
      scan(
          part,
          (name, xml) -> {
            if (name.equals("si")) {
              sharedText.add(content(xml));
            }
          });
    }
  }

  private void findDateStyles() throws IOException {
    Set<String> formats = new HashSet<>();
    int[] style = {-1};
    scan(
        STYLES,
        (name, xml) -> {
          if (name.equals("numFmt") && showsDate(attribute(xml, "formatCode"))) {
            formats.add(attribute(xml, "numFmtId"));
          } else if (name.equals("cellXfs")) {
            style[0] = 0;
          } else if (name.equals("xf") && style[0] >= 0) {
            String format = attribute(xml, "numFmtId");
            dateStyles.set(style[0]++, formats.contains(format) || format.matches(BUILT_IN_DATES));
          }
        });
  }

  private static boolean showsDate(String code) {
    return code.replaceAll("\"[^\"]*\"|\\[[^]]*]|\\\\.", "").matches("(?is).*[dy].*");
  }

  /** Visits the rows that have a cell with something in it, each from column A. */
  void forEachRow(Worksheet sheet, Consumer<Row> visitor) throws IOException {
    int[] line = {0};
    scan(
        sheet.part(),
        (name, xml) -> {
          if (name.equals("row")) {
            String number = attribute(xml, "r");
            line[0] = number.isEmpty() ? line[0] + 1 : Integer.parseInt(number);
            Row row = Row.of(line[0], cells(xml));
            if (row.width() > 0) {
              visitor.accept(row);
            }
          }
        });
  }

  /** A formula gives the value that was saved with it; none is ever evaluated. */
  private List<String> cells(XMLStreamReader xml) throws XMLStreamException {
    List<String> cells = new ArrayList<>();
    while (xml.nextTag() == START_ELEMENT) {
      boolean isCell = xml.getLocalName().equals("c");
      String place = attribute(xml, "r");
      boolean shared = attribute(xml, "t").equals("s");
      String style = attribute(xml, "s");
      boolean isStyled = !style.isEmpty() && attribute(xml, "t").matches("n?");
      boolean date = isStyled && dateStyles.get(Integer.parseInt(style));
      String stored = content(xml);
      String value =
          date && Numbers.isNumber(stored) ? Dates.after(epoch, Numbers.parse(stored)) : stored;
      if (isCell) {
        int column = place.isEmpty() ? cells.size() : columnOf(place);
        cells.addAll(Collections.nCopies(Math.max(0, column + 1 - cells.size()), ""));
        shared &= !value.isBlank();
        cells.set(column, shared ? sharedText.get(Integer.parseInt(value.strip())) : value);
      }
    }
    return cells;
  }

  private static int columnOf(String place) throws XMLStreamException {
    int column = 0;
    for (int i = 0; i < place.length() && Character.isLetter(place.charAt(i)); i++) {
      column = 26 * column + Character.toUpperCase(place.charAt(i)) - 'A' + 1;
      if (column > MOST_COLUMNS) {
        throw new XMLStreamException("No sheet has a cell " + place + ".");
      }
    }
    return column - 1;
  }

  /** Reads to the end of an element, and joins its values and runs of text, less phonetic ones. */
  private static String content(XMLStreamReader xml) throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    boolean phonetic = false;
    for (int depth = 1; depth > 0; ) {
      if (xml.next() == START_ELEMENT && !phonetic && VALUES.contains(xml.getLocalName())) {
        text.append(xml.getElementText());
      } else if (xml.isStartElement() || xml.isEndElement()) {
        depth += xml.isStartElement() ? 1 : -1;
        phonetic ^= xml.getLocalName().equals("rPh");
      }
    }
    return text.toString();
  }

  private static String attribute(XMLStreamReader xml, String name) {
    return Objects.toString(xml.getAttributeValue(null, name), "");
  }

  private void scan(String part, Elements elements) throws IOException {
    Optional<? extends ZipEntry> found =
        zip.stream().filter(one -> one.getName().equalsIgnoreCase(part)).findFirst();
    ZipEntry entry = found.orElseThrow(() -> new IOException("It has no part '" + part + "'."));
    XMLInputFactory factory = XMLInputFactory.newDefaultFactory();
    factory.setProperty(XMLInputFactory.SUPPORT_DTD, false);
    try (InputStream bytes = zip.getInputStream(entry)) {
      XMLStreamReader xml = factory.createXMLStreamReader(bytes);
      while (xml.hasNext()) {
        if (xml.next() == START_ELEMENT) {
          elements.visit(xml.getLocalName(), xml);
        }
      }
    } catch (XMLStreamException e) {
      throw new IOException(e);
    }
  }
}
