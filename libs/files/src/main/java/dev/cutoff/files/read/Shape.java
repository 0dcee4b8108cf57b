package dev.cutoff.files.read;

import dev.cutoff.files.sheet.Row;
import org.jspecify.annotations.Nullable;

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

  /** Whether a heading belongs to some shape, for finding the row of headings. */
  static boolean knows(String heading, Directory listed) {
    return Headings.rankInPhrase(heading) > 0
        || Headings.rank(heading) > 0
        || GridShape.entryOf(heading, listed) >= 0;
  }

  /** The shape of a table whose rows each rank entries of {@code listed}; null if it has none. */
  static @Nullable Shape detect(Body body, Directory listed) {
    Shape shape = ChoiceColumns.named(body, listed);
    shape = shape != null ? shape : PairRows.detect(body, listed);
    shape = shape != null ? shape : GridShape.detect(body, listed, false);
    shape = shape != null ? shape : ChoiceColumns.numbered(body, listed);
    return shape != null ? shape : ListColumn.detect(body, listed);
  }
}
