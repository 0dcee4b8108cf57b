package dev.cutoff.files.sheet;

import static dev.cutoff.files.sheet.Archive.attribute;
import static dev.cutoff.files.sheet.Archive.nextChild;
import static dev.cutoff.files.sheet.Archive.skip;

import dev.cutoff.core.halt.internal.Halt;
import dev.cutoff.core.spec.Decimals;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import javax.xml.stream.XMLStreamException;
import javax.xml.stream.XMLStreamReader;

/** Reads the cells of an .xlsx file, by the texts, formats and settings that its sheets share. */
final class XlsxCells {
  /** How a character that XML cannot hold is written, such as a carriage return. */
  private static final Pattern ESCAPE = Pattern.compile("_x(\\p{XDigit}{4})_");

  private final Expansion expansion;
  private final List<Value> texts = new ArrayList<>();
  private final Map<String, String> formatCodes = new HashMap<>();
  private final List<NumberFormat> formats = new ArrayList<>();
  private boolean countsFrom1904;

  /** A program that cannot calculate asks for this, and writes a 0 for each formula. */
  private boolean calculatesOnOpening;

  XlsxCells(Expansion expansion) {
    this.expansion = expansion;
  }

  void noteSetting(XMLStreamReader xml) {
    countsFrom1904 |= attribute(xml, "date1904").matches("1|true");
    calculatesOnOpening |= attribute(xml, "fullCalcOnLoad").matches("1|true");
  }

  void noteStyle(XMLStreamReader xml) throws XMLStreamException {
    if (xml.getLocalName().equals("numFmt")) {
      expansion.add(4L * Expansion.HELD_CELL);
      formatCodes.put(attribute(xml, "numFmtId"), attribute(xml, "formatCode"));
    } else if (xml.getLocalName().equals("cellXfs")) {
      Map<String, NumberFormat> byId = new HashMap<>(Map.of("", NumberFormat.GENERAL));
      while (nextChild(xml)) {
        expansion.add(Expansion.HELD_CELL);
        formats.add(
            byId.computeIfAbsent(
                attribute(xml, "numFmtId"),
                id -> NumberFormat.of(Integer.parseInt(id), formatCodes.get(id))));
        skip(xml);
      }
    }
  }

  void noteText(XMLStreamReader xml) throws XMLStreamException {
    if (xml.getLocalName().equals("si")) {
      String text = richText(xml);
      Halt.check();
      expansion.add(3L * Expansion.HELD_CELL + 2L * text.length());
      texts.add(Value.of(text));
    }
  }

  /** Reads from a row's start tag to its end. */
  List<Value> row(XMLStreamReader xml, String sheet, int number) throws XMLStreamException {
    List<Value> values = new ArrayList<>();
    int column = -1;
    while (nextChild(xml)) {
      String reference = attribute(xml, "r");
      column = reference.isEmpty() ? column + 1 : columnIn(reference);
      Sizes.checkColumns(sheet, number, column + 1);
      Value.put(values, column, cell(xml));
    }
    return values;
  }

  private static int columnIn(String reference) {
    int column = 0;
    for (int index = 0;
        index < Math.min(4, reference.length()) && reference.charAt(index) >= 'A';
        index++) {
      column = column * 26 + Character.toUpperCase(reference.charAt(index)) - 'A' + 1;
    }
    return column - 1;
  }

  private Value cell(XMLStreamReader xml) throws XMLStreamException {
    String type = attribute(xml, "t");
    String style = attribute(xml, "s");
    boolean isFormula = false;
    String stored = null;
    while (nextChild(xml)) {
      switch (xml.getLocalName()) {
        case "v" -> stored = xml.getElementText();
        case "is" -> stored = richText(xml);
        default -> {
          isFormula |= xml.getLocalName().equals("f");
          skip(xml);
        }
      }
    }
    if (isFormula
        && (stored == null
            || (stored.isEmpty() && !type.equals("str"))
            || (calculatesOnOpening && stored.equals("0") && !type.equals("s")))) {
      return Value.UNCALCULATED;
    }
    return stored == null || stored.isEmpty() ? Value.EMPTY : value(type, style, stored);
  }

  private Value value(String type, String style, String stored) {
    return switch (type) {
      case "s" -> texts.get(Integer.parseInt(stored.strip()));
      case "inlineStr", "e" -> Value.of(stored);
      case "str" -> Value.of(unescaped(stored));
      case "b" -> Value.of(Boolean.toString(stored.matches("1|true")));
      case "d" -> Value.ofDate(stored);
      default -> {
        int format = style.isEmpty() ? 0 : Integer.parseInt(style);
        BigDecimal number = Decimals.parse(stored.strip());
        yield number == null
            ? Value.of(stored)
            : (format < formats.size() ? formats.get(format) : NumberFormat.GENERAL)
                .show(number, countsFrom1904);
      }
    };
  }

  /** The runs of a text, without any that only say how it is pronounced. */
  private static String richText(XMLStreamReader xml) throws XMLStreamException {
    StringBuilder text = new StringBuilder();
    for (int depth = 1; depth > 0; ) {
      if (!nextChild(xml)) {
        depth--;
      } else if (xml.getLocalName().equals("t")) {
        text.append(xml.getElementText());
      } else if (xml.getLocalName().equals("r")) {
        depth++;
      } else {
        skip(xml);
      }
    }
    return unescaped(text.toString());
  }

  private static String unescaped(String text) {
    return !text.contains("_x")
        ? text
        : ESCAPE
            .matcher(text)
            .replaceAll(
                escape ->
                    Matcher.quoteReplacement(
                        Character.toString(Integer.parseInt(escape.group(1), 16))));
  }
}
