package dev.cutoff.files.sheet;

import dev.cutoff.core.halt.internal.Halt;
import java.util.List;
import java.util.function.Predicate;

/** A sheet of a workbook that had to be parsed whole. */
record HeldSheet(String name, boolean isHidden, List<Row> rows) implements Sheet {
  @Override
  public void read(Predicate<Row> visitor) {
    for (Row row : rows) {
      Halt.check();
      if (!visitor.test(row)) {
        return;
      }
    }
  }
}
