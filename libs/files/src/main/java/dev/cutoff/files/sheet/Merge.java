package dev.cutoff.files.sheet;

import org.apache.poi.ss.util.CellRangeAddress;

/** Cells merged into one, with rows counted from 1 and columns from 0. Both ends belong to it. */
record Merge(int top, int bottom, int left, int right) {
  static Merge of(CellRangeAddress range) {
    return new Merge(
        range.getFirstRow() + 1,
        range.getLastRow() + 1,
        range.getFirstColumn(),
        range.getLastColumn());
  }

  /** As a spreadsheet names it, such as {@code C2:C4}. */
  String range() {
    return letters(left) + top + ":" + letters(right) + bottom;
  }

  private static String letters(int column) {
    return (column < 26 ? "" : letters(column / 26 - 1)) + (char) ('A' + column % 26);
  }
}
