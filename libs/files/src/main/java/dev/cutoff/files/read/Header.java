package dev.cutoff.files.read;

import dev.cutoff.core.spec.Words;
import dev.cutoff.files.BadInput;
import dev.cutoff.files.sheet.Row;
import dev.cutoff.files.sheet.Sheet;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToLongFunction;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The row of headings in a sheet, and which columns have been given a meaning. */
final class Header {
  /** Titles and export details may stand above the headings, up to this many rows. */
  private static final int SEARCHED_ROWS = 30;

  final Sheet sheet;
  final Row row;

  private final List<String> normal = new ArrayList<>();
  private final BitSet used = new BitSet();
  private final List<Field> sought = new ArrayList<>();

  private Header(Sheet sheet, Row row) {
    this.sheet = sheet;
    this.row = row;
    for (int column = 0; column < row.width(); column++) {
      // The corner of a grid names both sides: "Student \ Project".
      int corner = column == 0 ? Math.max(heading(0).indexOf('\\'), heading(0).indexOf('/')) : -1;
      normal.add(
          Headings.normal(corner > 0 ? heading(0).substring(0, corner) : heading(column))
              .replaceFirst("^(whatis)?your", ""));
    }
  }

  /**
   * Finds the delimiter and the row in which the most headings are understood.
   *
   * @param alsoKnown tells headings that are no field but belong here, such as {@code choice_2}
   */
  static Header find(Sheet file, List<Field> fields, Predicate<String> alsoKnown) {
    List<Header> candidates = new ArrayList<>();
    BadInput unreadable = null;
    for (Sheet reading : file.readings()) {
      int limit = candidates.size() + SEARCHED_ROWS;
      try {
        reading.read(
            row ->
                row.isBlank()
                    || (candidates.add(new Header(reading, row)) && candidates.size() < limit));
      } catch (BadInput notThisWay) {
        unreadable = unreadable == null ? notThisWay : unreadable;
      }
    }
    Header best = null;
    long bestScore = -1;
    for (Header candidate : candidates) {
      long score = candidate.score(fields, alsoKnown);
      if (score > bestScore) {
        best = candidate;
        bestScore = score;
      }
    }
    if (best == null) {
      throw unreadable != null
          ? unreadable
          : new BadInput(
              file.name(),
              "It is empty. It needs a row of headings, starting with "
                  + fields.get(0).plain()
                  + ".");
    }
    checkNoTableAbove(best, candidates, candidate -> candidate.score(fields, alsoKnown));
    return best;
  }

  /** Rows above the headings are not read, so they must not be a table of their own. */
  private static void checkNoTableAbove(
      Header chosen, List<Header> candidates, ToLongFunction<Header> score) {
    List<Header> above =
        candidates.stream()
            .filter(
                candidate ->
                    candidate.sheet.equals(chosen.sheet)
                        && candidate.row.number() < chosen.row.number())
            .toList();
    for (Header earlier : above.subList(0, Math.max(0, above.size() - 1))) {
      if (score.applyAsLong(earlier) > 1) {
        throw new BadInput(
            chosen.sheet.name(),
            chosen.row.number(),
            "A second table starts here, below the one in row "
                + earlier.row.number()
                + ". Put all the rows under one row of headings.");
      }
    }
  }

  private long score(List<Field> fields, Predicate<String> alsoKnown) {
    long named =
        fields.stream().filter(field -> !Collections.disjoint(field.headings(), normal)).count();
    // A row of data also names projects, but it starts with an id that is no heading.
    if (named == 0 && !heading(0).isEmpty()) {
      return 0;
    }
    return named
        + IntStream.range(0, row.width())
            .filter(column -> !heading(column).isEmpty() && alsoKnown.test(heading(column)))
            .count();
  }

  String heading(int column) {
    return row.text(column);
  }

  /** The column as messages name it: its heading, or its number if it has none. */
  String label(int column) {
    String heading = heading(column);
    return column < 0
        ? ""
        : heading.isEmpty()
            ? Integer.toString(column + 1)
            : heading.matches("\\w{1,40}") ? heading : Words.quote(heading);
  }

  /** The free column with this meaning, or -1. */
  int peek(Field field) {
    for (String heading : field.headings()) {
      int column = normal.indexOf(heading);
      if (column >= 0 && !used.get(column)) {
        if (normal.lastIndexOf(heading) != column) {
          throw new BadInput(
              sheet.name(),
              row.number(),
              "Two columns are headed " + Words.quote(heading(column)) + ". Rename or remove one.");
        }
        return column;
      }
    }
    return -1;
  }

  /** Claims the column of the first of these meanings that has one, or returns -1. */
  int take(Field... fields) {
    sought.add(fields[0]);
    for (Field field : fields) {
      int column = peek(field);
      if (column >= 0) {
        return use(column);
      }
    }
    return -1;
  }

  int use(int column) {
    used.set(column);
    return column;
  }

  /** The columns that have a heading and no meaning yet. */
  int[] free() {
    return IntStream.range(0, row.width())
        .filter(column -> !used.get(column) && !heading(column).isEmpty())
        .toArray();
  }

  /** The columns up to the last with a heading. */
  int width() {
    int width = row.width();
    while (width > 0 && heading(width - 1).isEmpty()) {
      width--;
    }
    return width;
  }

  /** The plain heading that a free column was probably meant to have, or null. */
  @Nullable String misspelt(int column) {
    return sought.stream()
        .filter(field -> Collections.disjoint(field.headings(), normal))
        .map(Field::plain)
        .filter(plain -> Headings.isNear(normal.get(column), plain))
        .findFirst()
        .orElse(
            Headings.isNear(normal.get(column).replaceAll("\\d", ""), "choice")
                    && normal.get(column).matches(".*\\d")
                ? "choice_" + normal.get(column).replaceAll("\\D", "")
                : null);
  }
}
