package dev.cutoff.files.read;

import dev.cutoff.core.spec.Words;
import dev.cutoff.files.BadInput;
import dev.cutoff.files.CellText;
import dev.cutoff.files.Problem;
import dev.cutoff.files.ReadOptions;
import dev.cutoff.files.sheet.Row;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The rows of data under a header, and the place to say what is wrong or assumed in them. */
final class Body {
  final Header header;
  final ReadOptions options;

  private final Notes notes;
  private final int width;
  private final int[] unheaded;
  private boolean firstRow = true;
  private final Set<String> said = new HashSet<>();
  private final List<String> missing = new ArrayList<>();

  Body(Header header, ReadOptions options, Notes notes) {
    this.header = header;
    this.options = options;
    this.notes = notes;
    width = header.width();
    // A first column without a heading is a grid's ids, or an export's row numbers.
    unheaded =
        IntStream.range(1, width).filter(column -> header.heading(column).isEmpty()).toArray();
    header.sheet.notices().forEach(this::notice);
    if (header.row.number() > 1) {
      notice("The headings are in row " + header.row.number() + "; the rows above are not read.");
    }
  }

  /**
   * Claims a column that may be absent, and says so if it has another heading than the plain one.
   */
  int optional(Field... fields) {
    int column = header.take(fields);
    String heading = header.heading(column);
    Field meaning = fields[0] == Field.PLACEMENT ? Field.PROJECT : fields[0];
    if (column >= 0
        && (heading.contains("(") || !Headings.normal(heading).equals(meaning.plain()))) {
      notice(
          "The column "
              + Words.quote(heading)
              + " is read as "
              + meaning.plain()
              + (meaning == Field.SCORE
                  ? ": high is good."
                  : meaning == Field.RANK ? ": low is good." : "."));
      checkUnusualHeading(meaning, column);
    }
    return column;
  }

  private void checkUnusualHeading(Field meaning, int column) {
    String heading = header.heading(column);
    boolean isAmount =
        List.of(Field.CAPACITY, Field.COST, Field.BUDGET, Field.MAXIMUM).contains(meaning);
    if (isAmount && Headings.statesScale(heading)) {
      fault(
          header.row,
          column,
          "The heading says that the numbers are scaled. Write them in full, and remove the"
              + " remark.");
    } else if (isAmount
        && header.peek(meaning) >= 0
        && !Headings.normal(heading).equals(meaning.plain())) {
      fault(
          header.row,
          column,
          "This or "
              + Words.quote(header.heading(header.peek(meaning)))
              + " could be the "
              + meaning.plain()
              + ". Head the right one "
              + Words.quote(meaning.plain())
              + ".");
    } else if (meaning == Field.SCORE
        ? Headings.saysLowIsGood(heading)
        : meaning == Field.RANK && Headings.saysHighIsGood(heading)) {
      fault(
          header.row,
          column,
          "The heading contradicts itself. Use \"rank\" if low is good, or \"score\" if high is"
              + " good.");
    }
  }

  int required(Field... fields) {
    int column = optional(fields);
    if (column < 0) {
      lacks("a column " + Words.quote(fields[0].plain()));
    }
    return column;
  }

  void lacks(String what) {
    missing.add(what);
  }

  /** Ends the reading of the header: stops if a column is missing, and names those left over. */
  void closeHeader() {
    if (!missing.isEmpty()) {
      List<String> found =
          IntStream.range(0, width)
              .mapToObj(header::heading)
              .filter(heading -> !heading.isEmpty())
              .map(Words::quote)
              .toList();
      throw new BadInput(
          header.sheet.name(),
          header.row.number(),
          "It needs "
              + Words.list(missing)
              + ", but its headings are "
              + Words.list(found)
              + ". Add or rename a column.");
    }
    List<String> ignored = new ArrayList<>();
    for (int column : header.free()) {
      String meant = header.misspelt(column);
      if (meant == null) {
        ignored.add(Words.quote(header.heading(column)));
      } else {
        fault(
            header.row,
            column,
            "The heading is nearly "
                + Words.quote(meant)
                + ". Rename it to that, or to something quite different.");
      }
    }
    if (!ignored.isEmpty()) {
      notice(
          "Not read: the column" + (ignored.size() == 1 ? " " : "s ") + Words.list(ignored) + ".");
    }
  }

  /** Visits each row of data, and notes the rows that are none. Call it once. */
  void read(int idColumn, Consumer<Row> action) {
    Row[] possibleTotal = new Row[1];
    scan(
        row -> {
          if (possibleTotal[0] != null) {
            action.accept(possibleTotal[0]);
          }
          possibleTotal[0] = CellText.isTotal(row.raw(idColumn)) ? row : null;
          if (possibleTotal[0] == null && isData(row, idColumn)) {
            action.accept(row);
          }
          return true;
        });
    if (possibleTotal[0] != null) {
      notice("total", possibleTotal[0], -1, "The last row is a total, and is not read.");
    }
  }

  /** Visits the rows below the header that are not blank, until told to stop, and notes nothing. */
  void scan(Predicate<Row> visitor) {
    header.sheet.read(
        row -> row.number() <= header.row.number() || row.isBlank() || visitor.test(row));
  }

  private boolean isData(Row row, int idColumn) {
    if (row.raw(0).startsWith("```")) {
      return false;
    }
    if (!header.heading(idColumn).isEmpty()
        && row.raw(idColumn).equals(header.row.raw(idColumn))
        && width > 1
        && IntStream.range(0, width)
            .allMatch(column -> row.text(column).equals(header.heading(column)))) {
      notice("header", row, -1, "The headings stand here again, and are not read.");
      return false;
    }
    if (firstRow
        && row.text(idColumn).isEmpty()
        && IntStream.range(0, row.width())
            .allMatch(
                column ->
                    row.text(column).matches("\\P{L}?|[(\\[]\\D*[)\\]]|[A-Z]{3}")
                        && !row.text(column).matches("\\d"))) {
      notice("units", row, -1, "This is a row of units, and is not read.");
      return false;
    }
    firstRow = false;
    for (int column : unheaded) {
      checkEmpty(row, column);
    }
    for (int column = width; column < row.width(); column++) {
      checkEmpty(row, column);
    }
    return true;
  }

  private void checkEmpty(Row row, int column) {
    if (!row.text(column).isEmpty()) {
      fault(
          row,
          column,
          Words.quote(row.text(column))
              + " stands under no heading. Give its column one of its own; or, if it is the rest of"
              + " a cell, put that cell in quotes.");
    }
  }

  void fault(Row row, int column, String message) {
    fault(row.number(), header.label(column), message);
  }

  void fault(int row, String column, String message) {
    notes.fault(new Problem(header.sheet.name(), row, column, message));
  }

  /** A notice about the whole table, shown once however often it is given. */
  void notice(String message) {
    if (said.add(message)) {
      notice(message, 0, "", message);
    }
  }

  void notice(String kind, Row row, int column, String message) {
    notice(kind, row.number(), header.label(column), message);
  }

  void notice(String kind, int row, String column, String message) {
    notes.notice(kind, new Problem(header.sheet.name(), row, column, message));
  }
}
