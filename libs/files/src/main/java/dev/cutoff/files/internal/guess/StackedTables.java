package dev.cutoff.files.internal.guess;

import static java.util.stream.Collectors.joining;

import dev.cutoff.files.BadInput;
import dev.cutoff.files.internal.Cue;
import dev.cutoff.files.internal.Field;
import dev.cutoff.files.internal.Spelling;
import dev.cutoff.files.internal.cells.Places;
import dev.cutoff.files.internal.cells.Rearranged;
import dev.cutoff.files.internal.cells.Source;
import dev.cutoff.files.internal.cells.Split;
import dev.cutoff.files.sheet.Row;
import dev.cutoff.files.sheet.Sheet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Finds several tables that stand below each other in one file or sheet. */
final class StackedTables {
  private static final int MOST_TABLES = 12;

  /** Where a table's caption or headings start. */
  private record Start(int row, String caption, Row headings) {}

  private final List<Start> starts = new ArrayList<>();
  private @Nullable Row caption;
  private int previous;
  private boolean afterGap = true;

  private StackedTables() {}

  /** A source for each table; none if there are not several. */
  static List<Source> in(Source whole) {
    Split split = whole.split().orElse(null);
    StackedTables stacked = new StackedTables();
    try {
      if (split != null) {
        split.sheet().read(stacked::visit);
      }
    } catch (BadInput toBeReportedByItsTable) {
      return List.of();
    }
    List<Start> starts = stacked.starts;
    return split == null || starts.size() < 2 || starts.size() > MOST_TABLES
        ? List.of()
        : IntStream.range(0, starts.size())
            .mapToObj(
                index ->
                    part(
                        whole,
                        split.sheet(),
                        starts.get(index),
                        index == 0 ? 0 : starts.get(index).row,
                        index + 1 < starts.size() ? starts.get(index + 1).row : Integer.MAX_VALUE))
            .toList();
  }

  private static Source part(Source whole, Sheet sheet, Start start, int from, int end) {
    Sheet rows =
        new Rearranged(
            sheet,
            visitor ->
                sheet.read(
                    row -> row.number() < from || (row.number() < end && visitor.test(row))));
    return new Source(
        whole.place
            + ", "
            + (start.caption.isEmpty() ? "table in row " + start.row : start.caption),
        List.of(start.caption),
        () -> rows);
  }

  private boolean visit(Row row) {
    // A workbook leaves its blank rows out.
    afterGap |= row.number() > previous + 1 || row.isBlank();
    previous = row.number();
    int filled = Split.filled(row);
    if (filled == 1
        && (afterGap
            || Stream.of(Cue.PROJECT, Cue.APPLICANT, Cue.SUPERVISOR, Cue.CHOICE)
                .anyMatch(cue -> row.first(0) != 0 && cue.in(row.text(0))))) {
      caption = caption == null ? row : caption;
    } else if (filled > 0) {
      if ((afterGap || caption != null) && headsATable(row)) {
        starts.add(
            new Start(
                caption == null ? row.number() : caption.number(),
                caption == null ? "" : Split.cells(caption).collect(joining()),
                row));
      }
      caption = null;
      afterGap = false;
    }
    return starts.size() <= MOST_TABLES;
  }

  /** The same table may go on under its headings again, with more columns or fewer. */
  private boolean headsATable(Row row) {
    List<String> cells = Split.cells(row).filter(cell -> !cell.isEmpty()).toList();
    long known =
        cells.stream()
            .filter(
                cell ->
                    Arrays.stream(Field.values()).anyMatch(field -> field.is(cell))
                        || Places.stated(cell) != Places.NONE
                        || Cue.CAPACITY.in(cell)
                        || Cue.MONEY.in(cell))
            .count();
    return known >= (caption == null ? 2 : 1)
        && (caption != null || cells.stream().noneMatch(Spelling::isNumber))
        && starts.stream()
            .noneMatch(
                start ->
                    start.headings.text(0).equals(row.text(0))
                        && start.headings.text(1).equals(row.text(1)));
  }
}
