package dev.cutoff.files.internal.guess;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.cutoff.core.remark.Remark;
import dev.cutoff.core.remark.Remedy.Setting;
import dev.cutoff.core.spec.Table;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.ReadOptions;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.Cue;
import dev.cutoff.files.internal.Field;
import dev.cutoff.files.internal.Headings;
import dev.cutoff.files.internal.Offer;
import dev.cutoff.files.internal.Spelling;
import dev.cutoff.files.internal.Ticks;
import dev.cutoff.files.internal.cells.Body;
import dev.cutoff.files.internal.cells.Directory;
import dev.cutoff.files.internal.cells.Header;
import dev.cutoff.files.internal.cells.Liking;
import dev.cutoff.files.internal.cells.Places;
import dev.cutoff.files.internal.cells.Scale;
import dev.cutoff.files.internal.cells.Split;
import dev.cutoff.files.internal.parse.GridShape;
import dev.cutoff.files.internal.parse.Wishes;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;

/**
 * Finds the columns of a grid, one for each entry of the other side, and which way its scale runs.
 */
final class GridSearch {
  private static final Pattern TICK_BARS =
      Pattern.compile("(?i)\\b(1|x|yes) ?(=|:|means|if|for|marks) ?(not|in|un)");

  private final ColumnRoles columns;
  private final Header header;
  private final Directory across;

  GridSearch(ColumnRoles columns, Directory across) {
    this.columns = columns;
    this.across = across;
    header = columns.header;
  }

  /** Whether there is a grid. Its columns then have their role. */
  boolean find() {
    int[] known = known();
    if (!header.has(Role.GRID) && (known.length == 0 || holdsIds(known))) {
      return false;
    }
    Set<String> questions = Arrays.stream(known).mapToObj(this::question).collect(toSet());
    // A column that belongs to the grid but names nothing must be a fault, not an extra column.
    int[] grid =
        header
            .free()
            .filter(
                column ->
                    Arrays.binarySearch(known, column) >= 0
                        || (known.length > 0 && belongs(column, known, questions)))
            .toArray();
    String direction = settleScale(grid.length > 0 ? grid : header.columns(Role.GRID));
    for (int column : grid) {
      header.assign(
          column,
          Role.GRID,
          "its heading names one of the " + across.table().plural() + "; " + direction);
    }
    return true;
  }

  /** Whether numbered columns that could be a grid of the first few entries cannot be one. */
  boolean isNumberedChoices() {
    int[] numbered =
        header.free().filter(column -> itemOrHeading(column).matches("\\d+")).toArray();
    List<String> numbers = Arrays.stream(numbered).mapToObj(this::itemOrHeading).toList();
    if (columns.body.options.cells() != null || !Headings.countUp(numbers)) {
      return false;
    }
    boolean listsOfIds =
        columns.sample().rows().stream()
            .map(
                row ->
                    Arrays.stream(numbered)
                        .mapToObj(row::id)
                        .filter(cell -> !cell.isEmpty())
                        .toList())
            .allMatch(
                list ->
                    Set.copyOf(list).size() == list.size()
                        && list.stream().allMatch(cell -> across.find(cell) >= 0));
    boolean beyondHeadings =
        Arrays.stream(numbered)
            .boxed()
            .flatMap(columns.sample()::cells)
            .anyMatch(cell -> !numbers.contains(cell));
    return listsOfIds
        && beyondHeadings
        && numbers.stream().anyMatch(number -> across.find(number) < 0);
  }

  private String itemOrHeading(int column) {
    String heading = header.row.id(column);
    return Headings.item(heading).isEmpty() ? heading : Headings.item(heading);
  }

  /** A heading that only mentions an entry, as "Comments - Tides" does, needs cells that fit. */
  private int[] known() {
    Set<Integer> plainly =
        header.free().map(column -> across.find(header.heading(column))).boxed().collect(toSet());
    return header
        .free()
        .filter(
            column -> {
              String heading = header.heading(column);
              int entry = GridShape.entryOf(heading, across);
              return entry >= 0
                  && (across.find(heading) >= 0
                      || across.find(Headings.bracketed(heading)) >= 0
                      || (!plainly.contains(entry)
                          && (columns.sample().isEmpty(column)
                              || columns.sample().mostly(column, GridSearch::isValue))));
            })
        .toArray();
  }

  static boolean isValue(String cell) {
    return Spelling.isNumber(cell)
        || Places.whole(cell) > 0
        || Wishes.isNo(cell)
        || Liking.of(cell) != Liking.UNKNOWN;
  }

  private boolean belongs(int column, int[] known, Set<String> questions) {
    String heading = header.heading(column);
    if (!question(column).isEmpty() && !questions.contains("")) {
      return questions.contains(question(column));
    }
    int last = known[known.length - 1];
    return (column > known[0] && column < last)
        || ((column == known[0] - 1 || column == last + 1) && holdsRanks(column))
        || (GridShape.entryOf(heading, across) < 0 && !across.suggestion(heading, "").isEmpty());
  }

  /** Whether a column beside the grid looks like more of it, and no other meaning claims it. */
  private boolean holdsRanks(int column) {
    String heading = header.heading(column);
    Predicate<String> isRank =
        cell ->
            Places.whole(cell) > 0
                || (cell.matches("[1-9]\\d{0,5}") && Integer.parseInt(cell) <= across.size());
    return columns.sample().cells(column).anyMatch(isRank)
        && columns.sample().cells(column).allMatch(isRank.or(Wishes::isNo))
        && !header.normal(column).matches("year.*|level|semester")
        && !Cue.MERIT.in(heading)
        && !Cue.RANK.in(heading)
        && Arrays.stream(Field.values()).noneMatch(field -> field.is(heading));
  }

  /** What stands before the entry in a heading, if anything. */
  private String question(int column) {
    String heading = header.heading(column);
    int end = Headings.bracketed(heading).isEmpty() ? heading.indexOf(" - ") : heading.indexOf('[');
    return end < 0
            || across.find(heading) >= 0
            || across.findLabel(heading.substring(0, end).strip()) >= 0
        ? ""
        : heading.substring(0, end + 1);
  }

  /** Under headings such as "Project 1", names in the cells mean that these are choice columns. */
  private boolean holdsIds(int[] known) {
    return Arrays.stream(known)
        .anyMatch(
            column ->
                columns
                    .sample()
                    .mostly(column, cell -> !isValue(cell) && across.findLabel(cell) >= 0));
  }

  /**
   * Takes the direction from a setting, an export's habit, the question or the captions around it.
   */
  private String settleScale(int[] grid) {
    Body body = columns.body;
    boolean numbers = Arrays.stream(grid).anyMatch(columns.sample()::holdsNumbers);
    String heading = header.heading(grid[0]);
    String question =
        question(grid[0]).isEmpty()
            ? ""
            : heading.substring(
                0, Math.max(heading.lastIndexOf(" - "), question(grid[0]).length()));
    List<String> captions =
        new ArrayList<>(List.of(question, header.heading(0), header.sheet.name(), remark(heading)));
    body.above().forEach(row -> captions.add(Split.cells(row).collect(joining(" "))));
    if (ofRankings()
        && body.options.cells() == null
        && saysWhoMayGo(captions)
        && holds(grid, Ticks::isEither)) {
      header.markTicks();
      return "it says who may go there";
    }
    if (!numbers && holds(grid, cell -> Liking.of(cell) != Liking.UNKNOWN)) {
      return "its words say how much each is wanted";
    }
    ReadOptions.Cells stated =
        header.scale() != null || !numbers
            ? header.scale()
            : captions.stream()
                .map(Scale::statedIn)
                .filter(Objects::nonNull)
                .findFirst()
                .orElse(null);
    if (stated == null && ofRankings() && holdsMarks(grid, captions)) {
      stated = ReadOptions.Cells.SCORES;
    }
    ReadOptions.Cells flagged = body.options.cells();
    ReadOptions.Cells scale = flagged != null ? flagged : stated;
    header.setScale(scale);
    if (stated != null && scale != stated) {
      body.warn(
          "scale",
          0,
          -1,
          "The file says that its grid holds "
              + Words.lower(stated)
              + ", but you said otherwise, and that counts.");
    } else if (scale == null && numbers && isDoubtful(question, captions, grid)) {
      body.warn(
          "scale",
          0,
          -1,
          Remark.of(
              "Nothing says clearly which end of the grid's scale is good, so 1 is read as the"
                  + " best.",
              Offer.of("Confirm that with %s.", Setting.CELLS.to(ReadOptions.Cells.RANKS)),
              Offer.of("If high is good, use %s.", Setting.CELLS.to(ReadOptions.Cells.SCORES))));
    }
    return (scale == ReadOptions.Cells.SCORES ? "high" : "low")
        + " is good"
        + (flagged != null ? ", as you said" : stated != null ? ", as the file says" : "");
  }

  /** What a heading says in parentheses after its entry, unless that is a part of its title. */
  private String remark(String heading) {
    return across.find(heading) >= 0 || !heading.endsWith(")")
        ? ""
        : heading.substring(heading.lastIndexOf('(') + 1);
  }

  /** Whether the captions speak of marks, and no list starts as ranks would. */
  private boolean holdsMarks(int[] grid, List<String> captions) {
    return captions.stream().anyMatch(Cue.MERIT::in)
        && captions.stream().noneMatch(Cue.LOW_MARK::in)
        && Arrays.stream(grid).anyMatch(columns.sample()::holdsNumbers)
        && Arrays.stream(grid)
            .allMatch(column -> columns.sample().values(column).allMatch(mark -> mark > 1));
  }

  private boolean ofRankings() {
    return columns.isOf(Table.RANKINGS);
  }

  private boolean holds(int[] grid, Predicate<String> test) {
    return Arrays.stream(grid).anyMatch(column -> !columns.sample().isEmpty(column))
        && Arrays.stream(grid)
            .allMatch(
                column ->
                    columns.sample().isEmpty(column) || columns.sample().mostly(column, test));
  }

  /** Whether the captions speak of being eligible, and a tick does not mean the opposite. */
  static boolean saysWhoMayGo(List<String> captions) {
    return captions.stream().anyMatch(Cue.ELIGIBLE::in)
        && captions.stream().noneMatch(TICK_BARS.asPredicate());
  }

  /** Lists that stop short show that they count from the best; full ones read as well backwards. */
  private boolean isDoubtful(String question, List<String> captions, int[] grid) {
    boolean allFull =
        columns.sample().rows().stream()
            .allMatch(row -> Arrays.stream(grid).noneMatch(column -> row.text(column).isEmpty()));
    return Scale.raisesDoubt(question) || (allFull && captions.stream().noneMatch(Cue.RANK::in));
  }
}
