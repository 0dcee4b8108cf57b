package dev.cutoff.files.internal.cells;

import static java.util.Objects.requireNonNull;

import dev.cutoff.core.spec.Ids;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.ReadOptions;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.Field;
import dev.cutoff.files.internal.Headings;
import dev.cutoff.files.sheet.Row;
import dev.cutoff.files.sheet.Sheet;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.concurrent.ConcurrentHashMap;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** The row of headings in a sheet, and what each column has been found to mean. */
public final class Header {
  private static final Pattern YOUR = Pattern.compile("^(whatis)?your");

  public final Sheet sheet;

  /** For a table without headings, an empty row with the number 0. */
  public final Row row;

  private final SortedMap<Integer, Meaning> meanings = new TreeMap<>();

  /** Parsers ask for these in every row, and the rankings' may do so on another thread. */
  private final Map<Role, int[]> byRole = new ConcurrentHashMap<>();

  private final Set<Integer> notData = new HashSet<>();
  private final List<String> normal = new ArrayList<>();
  private ReadOptions.@Nullable Cells scale;
  private boolean holdsTicks;
  private boolean sharesScale;
  private @Nullable Integer places;

  /** The place orders the columns of one role. */
  public record Meaning(Role role, int place, String why) {
    public static final String BY_CORRECTION = "you said so";

    public boolean isCorrected() {
      return why.equals(BY_CORRECTION);
    }
  }

  public Header(Sheet sheet, Row row) {
    this.sheet = sheet;
    this.row = row;
    for (int column = 0; column < row.width(); column++) {
      // The corner of a grid names both sides: "Student \ Project".
      int corner = column == 0 ? Math.max(heading(0).indexOf('\\'), heading(0).indexOf('/')) : -1;
      String whole =
          Headings.normal(corner > 0 ? heading(0).substring(0, corner) : heading(column));
      normal.add(YOUR.matcher(whole).replaceFirst(""));
    }
  }

  public boolean isMissing() {
    return row.number() == 0;
  }

  public String heading(int column) {
    return row.text(column);
  }

  /** The heading as the vocabulary would spell it. */
  public String normal(int column) {
    return column >= 0 && column < normal.size() ? normal.get(column) : "";
  }

  public boolean has(Field field) {
    return !Collections.disjoint(field.headings(), normal);
  }

  /** The column as messages name it: its heading, or its number if it has none. */
  public String label(int column) {
    String heading = heading(column);
    return column < 0
        ? ""
        : heading.isEmpty()
            ? Integer.toString(column + 1)
            : heading.matches("\\w{1,40}") ? heading : Words.quote(heading);
  }

  /** The same in a sentence. */
  public String quoted(int column) {
    return heading(column).isEmpty() ? label(column) : Words.quote(heading(column));
  }

  public void assign(int column, Role role, String why) {
    assign(column, role, 0, why);
  }

  public void assign(int column, Role role, int place, String why) {
    meanings.put(column, new Meaning(role, place, why));
    byRole.clear();
  }

  /** The column with this role, or -1. */
  public int column(Role role) {
    int[] columns = columns(role);
    return columns.length == 0 ? -1 : columns[0];
  }

  public boolean has(Role role) {
    return column(role) >= 0;
  }

  /** The columns with this role, by their places and then from the left. */
  public int[] columns(Role role) {
    return byRole.computeIfAbsent(role, this::sorted).clone();
  }

  private int[] sorted(Role role) {
    return meanings.entrySet().stream()
        .filter(entry -> entry.getValue().role() == role)
        .sorted(Comparator.comparingInt(entry -> entry.getValue().place()))
        .mapToInt(Map.Entry::getKey)
        .toArray();
  }

  public int place(int column) {
    return requireNonNull(meanings.get(column)).place();
  }

  public boolean isFree(int column) {
    return !meanings.containsKey(column);
  }

  /** The columns that have no meaning yet, except those that lack the heading that others have. */
  public IntStream free() {
    return Arrays.stream(
        IntStream.range(0, row.width())
            .filter(column -> isFree(column) && (isMissing() || !heading(column).isEmpty()))
            .toArray());
  }

  /** The columns up to the last with a heading or a meaning. */
  public int width() {
    int width = row.width();
    while (width > 0 && !isMissing() && heading(width - 1).isEmpty()) {
      width--;
    }
    return meanings.isEmpty() ? width : Math.max(width, meanings.lastKey() + 1);
  }

  /** Marks a row below the headings as more of them. */
  public void skip(Row more) {
    notData.add(more.number());
  }

  public boolean isAbove(Row other) {
    return other.number() > row.number()
        && (notData.isEmpty() || !notData.contains(other.number()));
  }

  /** What a grid's cells hold, if that has been settled. */
  public ReadOptions.@Nullable Cells scale() {
    return scale;
  }

  public void setScale(ReadOptions.@Nullable Cells settled) {
    scale = settled;
  }

  /** Whether a grid says who may go where, and ranks nobody. */
  public boolean holdsTicks() {
    return holdsTicks;
  }

  public void markTicks() {
    holdsTicks = true;
  }

  /** Whether what was said of the cells of a grid holds for another table's too. */
  public boolean sharesScale() {
    return sharesScale;
  }

  public void markSharedScale() {
    sharesScale = true;
  }

  /** The places of a project whose row gives none, if the table says. */
  public @Nullable Integer places() {
    return places;
  }

  public void setPlaces(int stated) {
    places = stated;
  }

  /** The column as a correction names it: by its heading if that is unique, and easy to type. */
  public String name(int column) {
    return heading(column).matches("[^\"$`\\\\!#]{1,40}") && headed(heading(column)).length == 1
        ? heading(column)
        : "#" + (column + 1);
  }

  /** The columns with this heading, however it is spelt. */
  public int[] headed(String heading) {
    String key = Ids.key(heading);
    return IntStream.range(0, row.width())
        .filter(column -> Ids.key(heading(column)).equals(key))
        .toArray();
  }

  public Meaning meaning(int column) {
    return meanings.getOrDefault(
        column, new Meaning(Role.IGNORE, 0, "no role fits its heading and cells"));
  }
}
