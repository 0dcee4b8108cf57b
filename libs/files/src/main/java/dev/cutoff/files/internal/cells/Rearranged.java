package dev.cutoff.files.internal.cells;

import dev.cutoff.core.remark.Remarks;
import dev.cutoff.files.sheet.Row;
import dev.cutoff.files.sheet.Sheet;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.Predicate;

/**
 * A part of a sheet, or its cells in another arrangement. Its rows keep their numbers, so that a
 * fault names the place in the file.
 *
 * @param rows visits the rows until told to stop
 */
public record Rearranged(
    Sheet base, char delimiter, Consumer<Predicate<Row>> rows, List<String> moreWarnings)
    implements Sheet {

  public Rearranged(Sheet base, Consumer<Predicate<Row>> rows) {
    this(base, base.delimiter(), rows, List.of());
  }

  /** With rows that are all at hand. They are split for good. */
  public static Rearranged of(Sheet base, List<Row> rows, List<String> warnings) {
    return new Rearranged(
        base,
        (char) 0,
        visitor -> {
          for (Row row : rows) {
            if (!visitor.test(row)) {
              return;
            }
          }
        },
        warnings);
  }

  @Override
  public String name() {
    return base.name();
  }

  @Override
  public void read(Predicate<Row> visitor) {
    rows.accept(visitor);
  }

  @Override
  public List<String> notices() {
    return base.notices();
  }

  @Override
  public List<String> warnings() {
    return Remarks.of(base.warnings()).plus(moreWarnings);
  }
}
