package dev.cutoff.cli.markets;

import dev.cutoff.files.read.Reading;
import java.util.ArrayList;
import java.util.List;

/** A reading as text: for each file or sheet, a table of its columns. */
final class ReadingLines {
  private static final int LONGEST_HEADING = 44;

  private ReadingLines() {}

  static List<String> of(Reading reading) {
    List<String> lines = new ArrayList<>();
    for (Reading.OfTable table : reading.tables()) {
      lines.add(
          table.source()
              + ": "
              + (table.table() == null ? "not read" : table.table().plural())
              + " ("
              + table.why()
              + ")");
      int width =
          Math.max(
              "heading".length(),
              table.columns().stream()
                  .mapToInt(column -> shortened(column.heading()).length())
                  .max()
                  .orElse(0));
      String form = "  %6s  %-" + width + "s  %-19s  %s";
      if (!table.columns().isEmpty()) {
        lines.add(form.formatted("column", "heading", "role", "why"));
      }
      for (Reading.OfColumn column : table.columns()) {
        lines.add(
            form.formatted(
                column.number(), shortened(column.heading()), column.roleWord(), column.why()));
      }
      lines.add("");
    }
    return lines;
  }

  /** The columns of one question differ at the end, so the middle goes. */
  private static String shortened(String heading) {
    int half = (LONGEST_HEADING - "...".length()) / 2;
    return heading.length() <= LONGEST_HEADING
        ? heading
        : heading.substring(0, half) + "..." + heading.substring(heading.length() - half);
  }
}
