package dev.cutoff.files.internal.guess;

import dev.cutoff.files.CellText;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.Cue;
import dev.cutoff.files.internal.Field;
import dev.cutoff.files.internal.Headings;
import dev.cutoff.files.internal.cells.Split;
import dev.cutoff.files.sheet.Row;
import dev.cutoff.files.sheet.Sheet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/** The projects of a market that has only a grid, with a row of places beside its headings. */
record PlacesRow(String name, Row headings, Row places) implements Sheet {
  private static final int LONGEST_COUNT = 20;

  /** Looks through a table for a label such as "Places", followed by whole numbers alone. */
  static Optional<PlacesRow> in(Split split) {
    List<Row> labelled = new ArrayList<>();
    split.sheet().read(row -> !isLabelled(row) || !labelled.add(row));
    return labelled.stream()
        .flatMap(
            places ->
                split.content().stream()
                    .filter(
                        row ->
                            row.number() != places.number()
                                && split.isWide(row)
                                && counts(places).allMatch(column -> !row.text(column).isEmpty()))
                    .limit(1)
                    .map(headings -> new PlacesRow(split.sheet().name(), headings, places)))
        .findFirst();
  }

  private static boolean isLabelled(Row row) {
    int[] filled = IntStream.range(0, row.width()).filter(column -> !row.isEmpty(column)).toArray();
    return filled.length > 2
        && Arrays.stream(filled).skip(1).allMatch(column -> isCount(row, column))
        && !isCount(row, filled[0])
        && isLabel(row.id(filled[0]));
  }

  private static boolean isCount(Row row, int column) {
    return row.raw(column).length() < LONGEST_COUNT && row.id(column).matches("\\d+");
  }

  /** "Max Ng" is a person, so that more than one word must speak of places, or the only one. */
  private static boolean isLabel(String cell) {
    return Field.CAPACITY.is(cell)
        || (Cue.CAPACITY.in(cell.replaceFirst("^Max\\w* (?=\\p{Lu})", ""))
            && !Cue.MINIMUM.in(cell)
            && !cell.contains("@"));
  }

  private static IntStream counts(Row row) {
    return IntStream.range(0, row.width()).filter(column -> isCount(row, column));
  }

  @Override
  public void read(Predicate<Row> visitor) {
    int[] columns = counts(places).toArray();
    boolean more = visitor.test(Row.of(1, Role.PROJECT.word(), Role.CAPACITY.word()));
    for (int index = 0; more && index < columns.length; index++) {
      String heading = headings.id(columns[index]);
      String project =
          Headings.bracketed(heading).isEmpty() ? heading : Headings.bracketed(heading);
      more =
          visitor.test(
              Row.of(
                  Math.max(2, places.number()),
                  CellText.write(project),
                  places.id(columns[index])));
    }
  }
}
