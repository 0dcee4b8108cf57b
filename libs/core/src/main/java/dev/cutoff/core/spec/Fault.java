package dev.cutoff.core.spec;

/**
 * One thing wrong with a market. A reader turns the position into a file and row, or a field path.
 *
 * @param entry the index in the table's list
 * @param item the index in the field's list, or {@link #WHOLE_FIELD}
 * @param message names the value and the fix
 */
public record Fault(Table table, int entry, String field, int item, String message) {
  public static final int WHOLE_FIELD = -1;

  /** The position as a path, such as {@code applicants[3].choices[0]}. */
  public String path() {
    return table.plural() + "[" + entry + "]." + fieldPath();
  }

  /** The position inside the entry, such as {@code choices[0]}. */
  public String fieldPath() {
    return item == WHOLE_FIELD ? field : field + "[" + item + "]";
  }
}
