package dev.cutoff.files.internal.guess;

import dev.cutoff.files.BadInput;
import dev.cutoff.files.CellText;
import dev.cutoff.files.internal.Cue;
import dev.cutoff.files.internal.Field;
import dev.cutoff.files.internal.Headings;
import dev.cutoff.files.internal.ListText;
import dev.cutoff.files.internal.Spelling;
import dev.cutoff.files.internal.cells.Header;
import dev.cutoff.files.internal.cells.Places;
import dev.cutoff.files.internal.cells.Split;
import dev.cutoff.files.sheet.Row;
import dev.cutoff.files.sheet.Sheet;
import java.util.Collections;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Finds how a sheet is split into cells, and its row of headings if it has one. */
public final class HeaderSearch {
  /** One known heading may be a title; two are a row of headings. */
  private static final int CONVINCING = 2;

  private final List<Field> fields;
  private final Predicate<String> alsoKnown;
  private final Predicate<String> isListed;
  private Predicate<String> isEntry = cell -> false;

  /**
   * Prepares the search for one kind of table.
   *
   * @param alsoKnown tells headings that are no field but belong here, such as {@code choice_2}
   * @param isListed tells the ids of another table, which this one's cells or headings may hold
   */
  public HeaderSearch(List<Field> fields, Predicate<String> alsoKnown, Predicate<String> isListed) {
    this.fields = fields;
    this.alsoKnown = alsoKnown;
    this.isListed = isListed;
  }

  /** Tells the table's own ids, which show where a single column starts. */
  HeaderSearch knowing(Predicate<String> ids) {
    isEntry = ids;
    return this;
  }

  public Header find(Sheet file) {
    List<Split> splits = Split.of(file);
    if (splits.isEmpty()) {
      throw new BadInput(
          file.name(),
          "It is empty. It needs a row of headings, starting with " + fields.get(0).plain() + ".");
    }
    return splits.stream()
        .flatMap(split -> Exports.header(split).stream())
        .findFirst()
        .or(() -> withoutCorner(Split.likeliest(splits)))
        .or(() -> byWords(splits))
        .orElseGet(() -> byLayout(Split.likeliest(splits)));
  }

  /** The row in which the most headings are understood. */
  private Optional<Header> byWords(List<Split> splits) {
    Split bestSplit = splits.get(0);
    Header best = null;
    long bestScore = CONVINCING - 1;
    for (Split split : splits) {
      for (Row row : split.rows()) {
        Header candidate = new Header(split.sheet(), row);
        long score = score(candidate);
        boolean isRemark =
            CellText.isComment(row.raw(0)) && row.width() < split.firstWide().width();
        if (score > bestScore
            && !isRemark
            && (namesIds(candidate) || !listsLikeThoseBelow(row, split))) {
          best = candidate;
          bestScore = score;
          bestSplit = split;
        }
      }
    }
    if (best != null) {
      checkNoTableAbove(best, bestSplit);
    }
    return Optional.ofNullable(best);
  }

  /** R gives the column of row names no heading, and not even an empty one. */
  private Optional<Header> withoutCorner(Split split) {
    Row first = split.firstWide();
    List<Row> below = split.below(first);
    boolean isShort =
        !below.isEmpty() && below.stream().allMatch(row -> row.width() == first.width() + 1);
    boolean namesRows =
        isShort
            && (Split.cells(first).allMatch(alsoKnown)
                || (split.sheet().delimiter() == ' '
                    && Headings.countUp(below.stream().map(row -> row.id(0)).toList())));
    return namesRows
        ? Optional.of(
            new Header(
                split.sheet(),
                Row.of(
                    first.number(),
                    Stream.concat(Stream.of(""), Split.cells(first)).toArray(String[]::new))))
        : Optional.empty();
  }

  /** Above a single column may stand a caption and a heading, or nothing. */
  private Header ofOneColumn(Split split) {
    Row heading = Row.of(0, "");
    for (Row row : split.content()) {
      String cell = row.text(0);
      if (isEntry.test(cell)
          || (heading.number() > 0
              && fields.stream().noneMatch(field -> field.is(cell))
              && !Cue.PROJECT.in(cell))) {
        break;
      }
      heading = row;
      if (fields.stream().anyMatch(field -> field.is(cell))) {
        break;
      }
    }
    return new Header(split.sheet(), heading);
  }

  private Header byLayout(Split split) {
    if (fields.contains(Field.CAPACITY)
        && split.content().stream()
            .allMatch(row -> Split.filled(row) == 1 && !row.text(0).isEmpty())) {
      return ofOneColumn(split);
    }
    Row first = split.firstWide();
    Header header = new Header(split.sheet(), first);
    if (fields.stream().anyMatch(field -> field.is(first.text(0))) || !isData(first, split)) {
      return header;
    }
    int[] width = {0};
    split
        .sheet()
        .read(
            row -> {
              width[0] = Math.max(width[0], CellText.isComment(row.raw(0)) ? 0 : row.width());
              return true;
            });
    return new Header(
        split.sheet(), Row.of(0, Collections.nCopies(width[0], "").toArray(String[]::new)));
  }

  /** Whether a row is of one kind with the rows below it. */
  private boolean isData(Row row, Split split) {
    List<Row> below = split.below(row);
    boolean numbersInStep =
        IntStream.range(0, row.width())
            .anyMatch(
                column ->
                    Spelling.isNumber(row.text(column))
                        && below.stream()
                            .map(next -> next.text(column))
                            .allMatch(cell -> cell.isEmpty() || Spelling.isNumber(cell)));
    List<String> rest = Split.cells(row).skip(1).filter(cell -> !cell.isEmpty()).toList();
    boolean isGrid =
        rest.stream().anyMatch(isListed)
            && below.stream()
                .flatMap(next -> Split.cells(next).skip(1))
                .anyMatch(cell -> cell.equals("1") && !isListed.test(cell));
    // Numbers that count up head a grid or the choices, unless the row starts like the others.
    boolean countsUp =
        rest.size() > 1 && Headings.countUp(rest.stream().filter(Spelling::isNumber).toList());
    boolean startsAlike =
        row.text(0).matches("(?s).*\\d.*")
            && !below.isEmpty()
            && pattern(row.text(0)).equals(pattern(below.get(0).text(0)));
    return startsAlike
        || listsLikeThoseBelow(row, split)
        || (numbersInStep && !countsUp && !isGrid);
  }

  private static String pattern(String cell) {
    return cell.replaceAll("\\d+", "0");
  }

  /** A grid's headings name projects too, but the cells below them do not. */
  private boolean listsLikeThoseBelow(Row row, Split split) {
    Predicate<String> lists =
        cell ->
            !Spelling.isNumber(cell)
                && Places.whole(cell) == Places.NONE
                && ListText.split(cell, isListed).stream().anyMatch(isListed);
    return IntStream.range(1, row.width())
        .anyMatch(
            column ->
                lists.test(row.id(column))
                    && split.below(row).stream().anyMatch(next -> lists.test(next.id(column))));
  }

  private boolean namesIds(Header candidate) {
    return Stream.of(Field.APPLICANT, Field.PROJECT, Field.ID, Field.NAME, Field.EMAIL)
        .anyMatch(candidate::has);
  }

  /** Rows above the headings are not read, so they must not be a table of their own. */
  private void checkNoTableAbove(Header chosen, Split split) {
    List<Row> above =
        split.rows().stream().filter(row -> row.number() < chosen.row.number()).toList();
    for (Row earlier : above.subList(0, Math.max(0, above.size() - 1))) {
      if (score(new Header(split.sheet(), earlier)) >= CONVINCING) {
        throw new BadInput(
            chosen.sheet.name(),
            chosen.row.number(),
            "A second table starts here, below the one in row "
                + earlier.number()
                + ". Put all the rows under one row of headings.");
      }
    }
  }

  private long score(Header candidate) {
    long named = fields.stream().filter(candidate::has).count();
    // A row of data also names projects, but it starts with an id that is no heading.
    if (named == 0 && !candidate.heading(0).isEmpty()) {
      return 0;
    }
    return named + candidate.free().mapToObj(candidate::heading).filter(alsoKnown).count();
  }
}
