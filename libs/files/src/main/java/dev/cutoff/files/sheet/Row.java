package dev.cutoff.files.sheet;

import static java.util.Objects.requireNonNull;

import dev.cutoff.core.collect.IdIndex;
import dev.cutoff.files.CellText;
import java.util.Arrays;
import java.util.BitSet;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;

/** One row of cells. Any column may be asked for; one that is not there is empty. */
public final class Row {
  /** So many always fit an int. */
  static final int MOST_DIGITS = 9;

  private static final @Nullable String[] NONE_YET = {};

  private final int number;
  private final int width;
  private final @Nullable Line line;
  private final @Nullable BitSet numeric;

  /** Those of a line are filled in as they are asked for. */
  private @Nullable String[] cells;

  Row(int number, String[] cells, @Nullable BitSet numeric) {
    this.number = number;
    this.cells = cells;
    this.numeric = numeric;
    width = cells.length;
    line = null;
  }

  Row(int number, Line line) {
    this.number = number;
    this.line = line;
    width = line.width();
    cells = NONE_YET;
    numeric = null;
  }

  /** A row of text. */
  public static Row of(int number, String... cells) {
    return new Row(number, cells.clone(), null);
  }

  /** As a spreadsheet numbers it, from 1. */
  public int number() {
    return number;
  }

  public int width() {
    return width;
  }

  public String raw(int column) {
    if (!has(column)) {
      return "";
    }
    if (cells.length == 0) {
      cells = new String[width];
    }
    String cell = cells[column];
    if (cell == null) {
      cell = requireNonNull(line).cell(column);
      cells[column] = cell;
    }
    return cell;
  }

  public String text(int column) {
    return has(column) ? CellText.read(raw(column)) : "";
  }

  public String id(int column) {
    return has(column) ? CellText.readId(raw(column)) : "";
  }

  /** Whether a workbook holds the cell as a number, whose point is then a decimal point. */
  public boolean isNumeric(int column) {
    return numeric != null && numeric.get(column);
  }

  public boolean isBlank() {
    for (int column = 0; column < width; column++) {
      if (!isEmpty(column)) {
        return false;
      }
    }
    return true;
  }

  // The questions below are asked of millions of cells, so a line answers them from its bytes.

  /** Whether the cell's {@link #text} is empty. */
  public boolean isEmpty(int column) {
    char first = first(column);
    return (first <= ' ' || first > '~') && text(column).isEmpty();
  }

  /** The first character of the {@link #raw} cell; 0 if there is none. */
  public char first(int column) {
    if (line != null && has(column)) {
      return line.first(column);
    }
    return raw(column).isEmpty() ? 0 : raw(column).charAt(0);
  }

  /** Whether the {@link #raw} cell is this text. */
  public boolean holds(int column, String text) {
    return (line != null && has(column)) ? line.holds(column, text) : raw(column).equals(text);
  }

  /** The value of a {@link #raw} cell that is one to nine digits; otherwise -1. */
  public int digits(int column) {
    if (line != null && has(column)) {
      return line.digits(column);
    }
    String cell = raw(column);
    for (int index = 0; index < cell.length(); index++) {
      if (cell.charAt(index) < '0' || cell.charAt(index) > '9') {
        return -1;
      }
    }
    return cell.isEmpty() || cell.length() > MOST_DIGITS ? -1 : Integer.parseInt(cell);
  }

  /** The number that the cell's {@link #id} has in an index, or -1. */
  public int findIn(IdIndex ids, int column) {
    return line != null && has(column) && line.isTidyId(column)
        ? line.findIn(ids, column)
        : ids.find(id(column));
  }

  /** Whether the cell is a formula that a workbook holds without its value. */
  public boolean isUncalculated(int column) {
    return numeric != null && raw(column).equals(CellText.UNCALCULATED);
  }

  /** Whether it is a row of a workbook. */
  public boolean isTyped() {
    return numeric != null;
  }

  /** A row of this one's cells, each changed as given. */
  public Row map(UnaryOperator<String> change) {
    String[] changed = new String[width];
    Arrays.setAll(changed, column -> change.apply(raw(column)));
    return new Row(number, changed, numeric);
  }

  /** Whether it starts as a remark does. */
  public boolean isComment() {
    return CellText.mayStartComment(first(0)) && CellText.isComment(raw(0));
  }

  /** Whether the cell would make a last row a total. */
  public boolean isTotal(int column) {
    return CellText.mayStartTotal(first(column)) && CellText.isTotal(raw(column));
  }

  private boolean has(int column) {
    return column >= 0 && column < width;
  }
}
