package dev.cutoff.files.internal.parse;

import dev.cutoff.files.Role;
import dev.cutoff.files.internal.cells.Body;
import dev.cutoff.files.internal.cells.Directory;
import dev.cutoff.files.internal.cells.Header;
import dev.cutoff.files.sheet.Row;

/** One way to lay out preferences. Either side of the market may use any. */
interface Shape {
  /** Adds what one row says. The subject is the entry that the row's id column names. */
  void read(Row row, int subject, Wishes wishes);

  /** Whether a subject has one row, and not one for each wish. */
  default boolean isOneRowEach() {
    return true;
  }

  /** Checks what only the whole table can show. */
  default void finish(Wishes wishes, int owners) {}

  /**
   * The shape that the roles describe, for a table whose rows each rank entries of {@code listed}.
   */
  static Shape of(Body body, Directory listed) {
    Header header = body.header;
    if (header.has(Role.CHOICES)) {
      return new ListColumn(body, listed);
    }
    if (header.has(Role.GRID)) {
      return grid(body, listed, false);
    }
    if (!header.has(Role.CHOICE) && !header.has(Role.idOf(listed.table()))) {
      // A class list.
      return (row, subject, wishes) -> {};
    }
    return header.has(Role.CHOICE) ? new ChoiceColumns(body, listed) : new PairRows(body, listed);
  }

  /** With {@code columnsRank}, each column holds one list; otherwise each row does. */
  static Shape grid(Body body, Directory across, boolean columnsRank) {
    return body.header.holdsTicks()
        ? new Eligibility(body, across, columnsRank)
        : new GridShape(body, across, columnsRank);
  }
}
