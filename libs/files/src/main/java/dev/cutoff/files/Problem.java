package dev.cutoff.files;

import dev.cutoff.core.remark.Remark;

/**
 * One thing wrong with the input.
 *
 * @param row as a spreadsheet numbers it; 0 for the file as a whole
 * @param column its heading; empty for the row as a whole
 */
public record Problem(String file, int row, String column, Remark remark) {
  public Problem(String file, int row, String column, String message) {
    this(file, row, column, Remark.of(message));
  }

  public String message() {
    return remark.toString();
  }

  /** The place, such as {@code projects.csv, row 3, column capacity}. */
  public String place() {
    return file + (row > 0 ? ", row " + row : "") + (column.isEmpty() ? "" : ", column " + column);
  }

  /** The place, and then the message. */
  public Remark placed() {
    return Remark.of(place() + ": ", remark);
  }

  @Override
  public String toString() {
    return placed().toString();
  }
}
