package dev.cutoff.files.internal.cells;

import dev.cutoff.files.BadInput;
import dev.cutoff.files.CellText;
import dev.cutoff.files.sheet.Row;
import dev.cutoff.files.sheet.Sheet;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** One way to split a sheet into cells, with its first rows that are not blank. */
public record Split(Sheet sheet, List<Row> rows) {
  /** Titles and export details may stand above the headings, up to this many rows. */
  private static final int ROWS = 30;

  /** No guess needs more of a cell, and so none costs more for an essay. */
  private static final int LONGEST = 1_000;

  /** A cell's start and its end, where a question names its row. */
  static String shortened(String cell) {
    return cell.length() <= LONGEST
        ? cell
        : cell.substring(0, LONGEST - 200) + cell.substring(cell.length() - 200);
  }

  /** Every way that gives a row; none for an empty sheet. */
  public static List<Split> of(Sheet file) {
    List<Split> splits = new ArrayList<>();
    BadInput unreadable = null;
    for (Sheet reading : file.readings()) {
      List<Row> rows = new ArrayList<>();
      try {
        reading.read(
            row -> row.isBlank() || (rows.add(row.map(Split::shortened)) && rows.size() < ROWS));
      } catch (BadInput notThisWay) {
        unreadable = unreadable == null ? notThisWay : unreadable;
      }
      if (!rows.isEmpty()) {
        splits.add(new Split(reading, rows));
      }
    }
    if (splits.isEmpty() && unreadable != null) {
      throw unreadable;
    }
    boolean unsplit =
        splits.stream().flatMap(split -> split.content().stream()).allMatch(row -> filled(row) < 2);
    return unsplit && file.delimiter() == ',' && unreadable == null
        ? of(new SpacedSheet(file))
        : splits;
  }

  /** The one that looks most like a table, whatever its words are. */
  public static Split likeliest(List<Split> splits) {
    return Collections.max(splits, Comparator.comparingInt(Split::regularity));
  }

  /** The ways to read it as titles, if nothing but spaces could have parted it. */
  public List<Sheet> withTitles() {
    return sheet instanceof SpacedSheet spaced ? spaced.withTitles() : List.of();
  }

  public static int filled(Row row) {
    return (int) IntStream.range(0, row.width()).filter(column -> !row.isEmpty(column)).count();
  }

  public static Stream<String> cells(Row row) {
    return IntStream.range(0, row.width()).mapToObj(row::id);
  }

  /** The rows that are no comments. */
  public List<Row> content() {
    return rows.stream()
        .filter(row -> !CellText.isComment(row.raw(0)) || row.raw(0).equals("#"))
        .toList();
  }

  /** Whether a row has about as many cells as any, which a title has not. */
  public boolean isWide(Row row) {
    return filled(row) >= 2
        && 2 * filled(row) > content().stream().mapToInt(Split::filled).max().orElse(0);
  }

  /** Where the table starts, with its headings if it has any. */
  public Row firstWide() {
    return content().stream().filter(this::isWide).findFirst().orElse(rows.get(0));
  }

  public List<Row> below(Row top) {
    return content().stream().filter(row -> row.number() > top.number()).toList();
  }

  private int regularity() {
    int width = firstWide().width();
    return content().stream()
        .mapToInt(row -> filled(row) < 2 ? 0 : row.width() == width ? 3 : 2)
        .sum();
  }
}
