package dev.cutoff.files;

/**
 * One thing wrong with the input.
 *
 * @param row as a spreadsheet numbers it; 0 for the file as a whole
 * @param column its heading; empty for the row as a whole
 */
public record Problem(String file, int row, String column, String message) {
  /** The place, such as {@code projects.csv, row 3, column capacity}. */
  public String place() {
    return file + (row > 0 ? ", row " + row : "") + (column.isEmpty() ? "" : ", column " + column);
  }

  @Override
  public String toString() {
    return place() + ": " + message;
  }
}
