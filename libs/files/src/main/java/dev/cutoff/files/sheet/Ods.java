package dev.cutoff.files.sheet;

import static dev.cutoff.files.sheet.Archive.nextChild;
import static dev.cutoff.files.sheet.Archive.skip;

import dev.cutoff.core.halt.internal.Halt;
import dev.cutoff.core.spec.Decimals;
import dev.cutoff.files.InputFile;
import dev.cutoff.files.ReadOptions;
import java.io.IOException;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/**
 * The sheets of an OpenDocument spreadsheet. A few bytes of one can repeat a cell a billion times,
 * so its XML is streamed, and each repeat is counted before it is made.
 */
final class Ods {
  static final String CONTENT = "content.xml";

  private static final String MANIFEST = "META-INF/manifest.xml";
  private static final Pattern PADDED = Pattern.compile("[A-Za-z]{0,4}[-/]?\\d[-/\\d]*");

  private final InputFile file;
  private final Expansion expansion;
  private final Set<String> hiddenStyles = new HashSet<>();
  private final Map<String, Sheet> sheets = new LinkedHashMap<>();
  private String style = "";
  private boolean isSpreadsheet;

  private Ods(InputFile file, ReadOptions.Limits limits) {
    this.file = file;
    expansion = new Expansion(file, limits);
  }

  static Map<String, Sheet> open(InputFile file, Archive archive, ReadOptions.Limits limits)
      throws IOException, XMLStreamException {
    if (archive.has(MANIFEST)) {
      archive.read(
          MANIFEST,
          xml -> {
            if (xml.getLocalName().equals("encryption-data")) {
              throw Workbook.locked(file);
            }
          });
    }
    Ods ods = new Ods(file, limits);
    archive.read(CONTENT, ods::visit);
    if (!ods.isSpreadsheet) {
      throw Workbook.unreadable(file.name());
    }
    return ods.sheets;
  }

  private void visit(XMLStreamReader xml) throws XMLStreamException {
    switch (xml.getLocalName()) {
      case "spreadsheet" -> isSpreadsheet = true;
      case "style" -> style = Archive.attribute(xml, "name");
      case "table-properties" -> {
        if (Archive.attribute(xml, "display").equals("false")) {
          hiddenStyles.add(style);
        }
      }
      case "table" -> table(xml);
      case "dde-links", "tracked-changes" -> skip(xml);
      default -> {}
    }
  }

  private void table(XMLStreamReader xml) throws XMLStreamException {
    String title = Archive.attribute(xml, "name");
    String place = Workbook.place(file, title);
    boolean hidden = hiddenStyles.contains(Archive.attribute(xml, "style-name"));
    List<Row> rows = new ArrayList<>();
    List<Merge> merges = new ArrayList<>();
    int number = 1;
    // Rows may stand inside groups of rows.
    for (int depth = 1; depth > 0; ) {
      if (!nextChild(xml)) {
        depth--;
      } else if (xml.getLocalName().equals("table-row")) {
        int repeats = count(xml, "number-rows-repeated");
        List<Value> values = cells(xml, number, merges);
        if (!values.isEmpty()) {
          Halt.check();
          expansion.checkRows(place, (long) rows.size() + repeats);
          expansion.add(values, Expansion.HELD_CELL, repeats);
          for (int repeat = 0; repeat < repeats; repeat++) {
            rows.add(Value.row(number + repeat, values));
          }
        }
        number = Math.addExact(number, repeats);
      } else if (xml.getLocalName().equals("shapes")) {
        skip(xml);
      } else {
        depth++;
      }
    }
    if (sheets.put(title, MergedSheet.of(new HeldSheet(place, hidden, rows), merges)) != null) {
      throw Workbook.unreadable(place);
    }
  }

  /** Up to the last that is filled: empty ones run on to the edge of the sheet. */
  private List<Value> cells(XMLStreamReader xml, int row, List<Merge> merges)
      throws XMLStreamException {
    List<Value> values = new ArrayList<>();
    long column = 0;
    while (nextChild(xml)) {
      int repeats = count(xml, "number-columns-repeated");
      int down = count(xml, "number-rows-spanned") - 1;
      int across = count(xml, "number-columns-spanned") - 1;
      Value value = value(xml);
      if (!value.text().isEmpty()) {
        Sizes.checkColumns(file.name(), row, column + repeats + across);
        values.addAll(Collections.nCopies((int) column - values.size(), Value.EMPTY));
        for (int repeat = 0; repeat < repeats; repeat++) {
          if (down > 0 || across > 0) {
            merges.add(
                new Merge(row, Math.addExact(row, down), values.size(), values.size() + across));
          }
          values.add(value);
        }
      }
      column += repeats;
    }
    return values;
  }

  private Value value(XMLStreamReader xml) throws XMLStreamException {
    String type = "";
    for (int index = 0; index < xml.getAttributeCount(); index++) {
      // LibreOffice adds a second type, of its own, which alone tells an error.
      if (xml.getAttributeLocalName(index).equals("value-type") && !type.equals("error")) {
        type = xml.getAttributeValue(index);
      }
    }
    boolean isFormula = !Archive.attribute(xml, "formula").isEmpty();
    String number = Archive.attribute(xml, "value");
    String stored = Archive.attribute(xml, type.equals("date") ? "date-value" : type + "-value");
    List<String> lines = new ArrayList<>();
    while (nextChild(xml)) {
      if (xml.getLocalName().equals("p") || xml.getLocalName().equals("h")) {
        lines.add(paragraph(xml));
      } else {
        skip(xml);
      }
    }
    String shown = String.join("\n", lines);
    if (type.equals("error") || (isFormula && shown.matches("#[A-Z/0]+[!?]|#N/A|Err:\\d+"))) {
      return Value.ERROR;
    }
    if (!number.isEmpty() && List.of("float", "currency", "percentage").contains(type)) {
      BigDecimal value = Decimals.parse(number);
      return value == null
          ? Value.of(number)
          : number(Value.of(value), type.equals("float") ? shown : "");
    }
    if (isFormula && lines.isEmpty() && stored.isEmpty() && !type.equals("string")) {
      return Value.UNCALCULATED;
    }
    if (type.equals("date") && !stored.isEmpty()) {
      return Value.ofDate(stored);
    }
    return Value.of(stored.isEmpty() ? shown : stored);
  }

  /** An id keeps the zeros and the letters that its format adds. */
  private static Value number(Value stored, String shown) {
    return !shown.equals(stored.text())
            && PADDED.matcher(shown).matches()
            && shown.replaceAll("\\D", "").replaceFirst("^0+(?=.)", "").equals(stored.text())
        ? Value.ofId(shown)
        : stored;
  }

  private String paragraph(XMLStreamReader xml) throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    for (int depth = 1; depth > 0; ) {
      xml.next();
      if (xml.isEndElement()) {
        depth--;
      } else if (xml.isStartElement() && xml.getLocalName().equals("annotation")) {
        skip(xml);
      } else if (xml.isStartElement()) {
        depth++;
        switch (xml.getLocalName()) {
          case "s" -> {
            expansion.add((long) count(xml, "c") * Expansion.HELD_CELL);
            text.append(" ".repeat(count(xml, "c")));
          }
          case "tab" -> text.append('\t');
          case "line-break" -> text.append('\n');
          default -> {}
        }
      } else if (xml.hasText() && xml.getEventType() != XMLStreamReader.COMMENT) {
        text.append(xml.getText());
      }
    }
    return text.toString();
  }

  private static int count(XMLStreamReader xml, String attribute) {
    String value = Archive.attribute(xml, attribute);
    return value.isEmpty() ? 1 : Math.max(1, Integer.parseInt(value));
  }
}
