package dev.cutoff.files.internal.cells;

import dev.cutoff.core.remark.Remark;
import dev.cutoff.core.remark.Remarks;
import dev.cutoff.core.spec.Table;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.Problem;
import dev.cutoff.files.ReadOptions;
import dev.cutoff.files.Role;
import dev.cutoff.files.sheet.Row;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The rows of data under a header, and the place to say what is wrong or assumed in them. */
public final class Body {
  private static final String UNCALCULATED =
      "The cell has a formula that was never calculated, so its value is missing. Open the workbook"
          + " in a spreadsheet program, recalculate it, and save it again.";

  public final Header header;
  public final ReadOptions options;

  private final Notes notes;
  private final Others others;
  private final Causes causes;
  private final Map<Directory, References> references = new HashMap<>();
  private @Nullable Table table;
  private boolean verbatim;
  private int width;
  private int[] unheaded = {};
  private boolean firstRow = true;
  private final Set<String> said = new HashSet<>();

  private @Nullable Boolean hashedIds;

  public Body(Header header, ReadOptions options, Notes notes, Others others) {
    this.header = header;
    this.options = options;
    this.notes = notes;
    this.others = others;
    causes = new Causes(header);
    Remarks.of(header.sheet.notices()).all().forEach(this::notice);
    header.sheet.warnings().forEach(warning -> warn(warning, 0, -1, warning));
  }

  /** The same rows, for a reading whose faults and notices go nowhere. */
  public Body quietly() {
    return new Body(header, options, new Notes(), others);
  }

  /** The same rows, for a reading that ends with {@link BadInput} at the first thing to note. */
  public Body onTrial() {
    Body trial = quietly();
    trial.verbatim = verbatim;
    trial.notes.refuseMore();
    return trial;
  }

  /** Lets no row be a comment, and every cell mean what it says. */
  public void takeVerbatim() {
    verbatim = true;
  }

  public boolean isVerbatim() {
    return verbatim;
  }

  /** Says which table of a market this is, so that advice can name its columns. */
  public void setTable(@Nullable Table which) {
    table = which;
  }

  /** For its cells that name these entries. */
  public References to(Directory entries) {
    return references.computeIfAbsent(entries, first -> new References(this, entries));
  }

  public Others others() {
    return others;
  }

  /** The rows above the headings that are not blank. */
  public List<Row> above() {
    List<Row> above = new ArrayList<>();
    header.sheet.read(
        row -> row.number() < header.row.number() && (row.isBlank() || above.add(row)));
    return above;
  }

  /** Says where the headings are, unless they are in the first row. */
  public void noteLayout() {
    if (header.isMissing()) {
      notice("There are no headings, so the first row is read like the others.");
    } else if (header.row.number() > 1) {
      String where =
          "The headings are in row " + header.row.number() + "; the rows above are not read";
      if (above().stream()
              .filter(row -> Split.filled(row) >= Math.max(3, header.width() - 1))
              .count()
          > 1) {
        warn(
            "above",
            0,
            -1,
            where
                + ", though they look like a table. Move them below the headings, or remove them.");
      } else {
        notice(where + ".");
      }
    }
  }

  /** Whether a row starts with "#", in a table whose ids do not. */
  boolean isComment(Row row) {
    if (!row.isComment() || verbatim) {
      return false;
    }
    if (hashedIds == null) {
      List<Row> first = new ArrayList<>();
      scan(next -> Split.filled(next) < 2 || (first.add(next) && first.size() < 20));
      hashedIds = !first.isEmpty() && first.stream().allMatch(next -> next.raw(0).startsWith("#"));
    }
    return !hashedIds || (Split.filled(row) == 1 && row.raw(0).contains(" "));
  }

  /**
   * Visits each row of data, and notes the rows that are none. Call it once.
   *
   * @param isEntry tells whether a last row called "Total" is data all the same
   */
  public void read(int idColumn, Predicate<Row> isEntry, Consumer<Row> action) {
    width = header.width();
    // A first column without a heading is a grid's ids, or an export's row numbers.
    unheaded =
        IntStream.range(1, width)
            .filter(
                column ->
                    !header.isMissing()
                        && header.heading(column).isEmpty()
                        && header.isFree(column))
            .toArray();
    checkFormulas(header.row);
    Row[] possibleTotal = new Row[1];
    scan(
        row -> {
          if (isComment(row)) {
            noteComment(row);
            return true;
          }
          if (possibleTotal[0] != null) {
            action.accept(possibleTotal[0]);
          }
          possibleTotal[0] = row.isTotal(idColumn) ? row : null;
          if (possibleTotal[0] == null && isData(row, idColumn)) {
            action.accept(row);
          }
          return true;
        });
    if (possibleTotal[0] != null && isEntry.test(possibleTotal[0])) {
      action.accept(possibleTotal[0]);
    } else if (possibleTotal[0] != null) {
      notice("total", possibleTotal[0], -1, "The last row is a total, and is not read.");
    }
    causes.find(table).forEach(notes::explain);
  }

  /** Visits the rows below the header that are not blank, until told to stop, and notes nothing. */
  public void scan(Predicate<Row> visitor) {
    header.sheet.read(row -> !header.isAbove(row) || row.isBlank() || visitor.test(row));
  }

  private void noteComment(Row row) {
    if (Split.filled(row) > 1) {
      warn(
          "comment",
          row.number(),
          -1,
          "The row starts with #, so it is read as a comment, though it has more cells. Remove the"
              + " #, or the row.");
    } else {
      notice("comment", row, -1, "This is a comment, and is not read.");
    }
  }

  private boolean isData(Row row, int idColumn) {
    if (row.first(0) == '`' && row.raw(0).startsWith("```")) {
      return false;
    }
    if (row.holds(idColumn, header.row.raw(idColumn))
        && !header.heading(idColumn).isEmpty()
        && width > 1
        && IntStream.range(0, width)
            .allMatch(column -> row.text(column).equals(header.heading(column)))) {
      if (Split.filled(row) > width) {
        fault(
            row,
            -1,
            "A second table starts here, with more columns. Put all the rows under one row of"
                + " headings.");
      }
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
    checkFormulas(row);
    for (int column : unheaded) {
      checkEmpty(row, column);
    }
    for (int column = width; column < row.width(); column++) {
      checkEmpty(row, column);
    }
    return true;
  }

  private void checkEmpty(Row row, int column) {
    if (!row.isEmpty(column)) {
      fault(
          row,
          column,
          Words.quote(row.text(column))
              + " stands under no heading. Give its column one of its own; or, if it is the rest of"
              + " a cell, put that cell in quotes.");
    }
  }

  private void checkFormulas(Row row) {
    for (int column = 0; row.isTyped() && column < row.width(); column++) {
      if (row.isUncalculated(column) && header.meaning(column).role() != Role.IGNORE) {
        add(row, column, UNCALCULATED, null);
      } else if (row.isUncalculated(column) && header.isFree(column)) {
        warn("formula " + column, row.number(), column, "The column is not read. " + UNCALCULATED);
      }
    }
  }

  public void fault(Row row, int column, CharSequence message) {
    fault(row, column, message, null);
  }

  /** A formula without its value has a fault of its own, and gets no other. */
  void fault(Row row, int column, CharSequence message, Causes.@Nullable Unknown unknown) {
    if (!row.isUncalculated(column) || header.meaning(column).role() == Role.IGNORE) {
      add(row, column, message, unknown);
    }
  }

  private void add(Row row, int column, CharSequence message, Causes.@Nullable Unknown unknown) {
    Problem problem =
        new Problem(header.sheet.name(), row.number(), header.label(column), Remark.of(message));
    notes.fault(problem);
    causes.add(problem, column, unknown);
  }

  public void fault(int row, String column, CharSequence message) {
    notes.fault(new Problem(header.sheet.name(), row, column, Remark.of(message)));
  }

  /** Notes something that could change the result. The row may be 0, and the column -1. */
  public void warn(String kind, int row, int column, CharSequence message) {
    notes.warn(
        kind, new Problem(header.sheet.name(), row, header.label(column), Remark.of(message)));
  }

  /** The same for what is only so for now, such as a default: a later edit can mend it. */
  public void warnOfState(String kind, int row, int column, CharSequence message) {
    notes.warnOfState(
        kind, new Problem(header.sheet.name(), row, header.label(column), Remark.of(message)));
  }

  /** Says that an empty cell has wiped nothing. A column that is not there needs no saying. */
  public void noteKept(int row, int column) {
    if (column >= 0) {
      notice(
          "kept " + column,
          row,
          header.label(column),
          "Nothing is given here, so the present value stays.");
    }
  }

  /** A notice about the whole table, shown once however often it is given. */
  public void notice(CharSequence message) {
    if (said.add(message.toString())) {
      notice(message.toString(), 0, "", message);
    }
  }

  public void notice(String kind, Row row, int column, CharSequence message) {
    notice(kind, row.number(), header.label(column), message);
  }

  public void notice(String kind, int row, String column, CharSequence message) {
    notes.notice(kind, new Problem(header.sheet.name(), row, column, Remark.of(message)));
  }
}
