package dev.cutoff.files.internal.cells;

import dev.cutoff.core.halt.internal.Halt;
import dev.cutoff.core.spec.Ids;
import dev.cutoff.files.CellText;
import dev.cutoff.files.internal.ListText;
import dev.cutoff.files.internal.Spelling;
import dev.cutoff.files.internal.Ticks;
import dev.cutoff.files.sheet.Row;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Enough of a table's cells to tell what its columns hold. */
public final class Sample {
  private static final int SIZE = 200;

  /** A column of essays shows what it is in far fewer cells. */
  private static final int MOST_TEXT = 20_000;

  /** A longer cell with a few names in it is prose, and no list. */
  private static final int SHORT = 200;

  private final Body body;
  private final Map<Directory, Map<Integer, long[]>> namedIn = new HashMap<>();
  private final List<Row> rows = new ArrayList<>();
  private final List<List<String>> filled = new ArrayList<>();

  /** Reads on until every column has shown enough, so that a late cell in a sparse one is seen. */
  public Sample(Body body) {
    this.body = body;
    int width = body.header.width();
    IntStream.range(0, width).forEach(column -> filled.add(new ArrayList<>()));
    int[] room = new int[width];
    Arrays.fill(room, MOST_TEXT);
    body.scan(
        row -> {
          boolean wantsMore = false;
          boolean isEntry = isEntry(row);
          if (isEntry && rows.size() < SIZE) {
            rows.add(row.map(Split::shortened));
          }
          for (int column = 0; column < width; column++) {
            if (isEntry && room[column] > 0 && !Directory.meansNothing(row.text(column))) {
              String cell = Split.shortened(row.raw(column));
              filled.get(column).add(cell);
              room[column] -= Math.max(cell.length(), MOST_TEXT / SIZE);
            }
            wantsMore |= room[column] > 0;
          }
          return wantsMore || rows.size() < SIZE;
        });
  }

  private boolean isEntry(Row row) {
    boolean repeatsHeadings =
        row.raw(0).equals(body.header.row.raw(0)) && row.raw(1).equals(body.header.row.raw(1));
    return !repeatsHeadings
        && !body.isComment(row)
        && !(CellText.isTotal(row.raw(0)) && rows.size() > 1);
  }

  public Header header() {
    return body.header;
  }

  public List<Row> rows() {
    return rows;
  }

  /** The first cells that say something, as they were typed. */
  public List<String> raw(int column) {
    return column >= 0 && column < filled.size() ? filled.get(column) : List.of();
  }

  public Stream<String> cells(int column) {
    return raw(column).stream().map(CellText::readId);
  }

  public boolean isEmpty(int column) {
    return raw(column).isEmpty();
  }

  /** Whether half or more of the cells pass, which leaves room for slips. */
  public boolean mostly(int column, Predicate<String> test) {
    return !isEmpty(column) && 2 * cells(column).filter(test).count() >= raw(column).size();
  }

  public boolean holdsNumbers(int column) {
    return mostly(column, cell -> Spelling.isNumber(cell) || cell.equals(CellText.UNCALCULATED));
  }

  public boolean holdsCounts(int column) {
    return !isEmpty(column)
        && cells(column)
            .allMatch(
                cell ->
                    cell.matches("\\d{1,9}|" + CellText.UNCALCULATED)
                        || Numbers.meansNoLimit(cell));
  }

  /** The numbers, of which only the rough size matters. */
  public DoubleStream values(int column) {
    return cells(column)
        .map(cell -> Spelling.of(cell, true))
        .flatMap(
            number ->
                Stream.ofNullable(
                    number.withPoint() != null ? number.withPoint() : number.withComma()))
        .mapToDouble(BigDecimal::doubleValue);
  }

  /** Whether the cells mostly name entries, alone or in lists. */
  public boolean names(int column, Directory entries) {
    long naming = counts(column, entries).filter(count -> count > 0).count();
    // A 0 may stand for no choice, unless the column only has ticks.
    long zeros =
        cells(column).allMatch(Ticks::isEither) || entries.find("0") >= 0
            ? 0
            : cells(column).filter("0"::equals).count();
    return naming > 0 && 2 * naming >= raw(column).size() - zeros;
  }

  /** Whether the cells mostly name several entries each. */
  public boolean lists(int column, Directory entries) {
    return 2 * counts(column, entries).filter(count -> count > 1).count() > raw(column).size();
  }

  public boolean namesAny(int column, Directory entries) {
    return counts(column, entries).anyMatch(count -> count > 0);
  }

  private LongStream counts(int column, Directory entries) {
    return Arrays.stream(
        namedIn
            .computeIfAbsent(entries, first -> new HashMap<>())
            .computeIfAbsent(
                column,
                first -> raw(column).stream().mapToLong(cell -> named(cell, entries)).toArray()));
  }

  /** How many entries a cell lists. */
  public static long named(String cell, Directory entries) {
    Halt.check();
    Predicate<String> isKnown = item -> entries.findLabel(item) >= 0;
    List<String> items = ListText.split(Split.shortened(cell), isKnown);
    long known = items.stream().filter(isKnown).count();
    return cell.length() > SHORT && 2 * known < items.size() ? 0 : known;
  }

  /** Whether the rows mostly differ here. Some people send a form twice. */
  public boolean varies(int column) {
    return 2
            * rows.stream()
                .map(row -> Ids.key(row.id(column)))
                .filter(key -> !key.isEmpty())
                .distinct()
                .count()
        > rows.size();
  }

  /** Whether every row of the whole table has a value of its own. */
  public boolean isUnique(int column) {
    Set<String> seen = new HashSet<>(Set.of(""));
    boolean[] unique = {true};
    body.scan(
        row -> {
          unique[0] = !isEntry(row) || seen.add(Ids.key(row.id(column)));
          return unique[0];
        });
    return unique[0];
  }
}
