package dev.cutoff.files.internal.parse;

import dev.cutoff.core.remark.Remark;
import dev.cutoff.core.remark.Remedy;
import dev.cutoff.core.remark.Remedy.Setting;
import dev.cutoff.core.spec.Table;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.ReadOptions;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.Cue;
import dev.cutoff.files.internal.Examples;
import dev.cutoff.files.internal.Headings;
import dev.cutoff.files.internal.Offer;
import dev.cutoff.files.internal.cells.Body;
import dev.cutoff.files.internal.cells.Directory;
import dev.cutoff.files.internal.cells.Liking;
import dev.cutoff.files.internal.cells.Numbers;
import dev.cutoff.files.internal.cells.Places;
import dev.cutoff.files.internal.cells.Scale;
import dev.cutoff.files.sheet.Row;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

/** A column for each entry of the other side, with ranks or scores in the cells. */
public final class GridShape implements Shape {
  /** Bare numbers are taken for ranks if this share of the lists count 1, 2, 3 and so on. */
  private static final double CLEARLY_RANKS = 0.8;

  private static final String SAY_WHICH =
      "\"higher is better\" or \"lower is better\" in a row above each grid.";

  /** Such as "Points for Salt pans (high is good)". */
  private static final Pattern ASKING =
      Pattern.compile("(?i)([\\p{L} ]{3,40}?) (?:for|of|in) (\\p{L}[^(]*+)(?:\\(.*)?");

  private final Body body;
  private final Directory across;
  private final boolean columnsRank;
  private final int[] columns;
  private final int[] entries;
  private final boolean scores;
  private final Numbers numbers;
  private final GridWords words;
  private double highest;
  private boolean bareNumbers;
  private boolean zeros;
  private int rowsWithGaps;

  /** Whether the cells could just as well be ids under choice numbers. */
  private boolean couldBeChoices;

  /** With {@code columnsRank}, each column holds one list; otherwise each row does. */
  GridShape(Body body, Directory across, boolean columnsRank) {
    this.body = body;
    this.across = across;
    this.columnsRank = columnsRank;
    words = new GridWords(body);
    columns = body.header.columns(Role.GRID);
    entries = entriesOf(body, across, columnsRank);
    scores = body.header.scale() == ReadOptions.Cells.SCORES;
    numbers = new Numbers(body, scores ? Numbers.Kind.SCORE : Numbers.Kind.RANK, columns);
    List<String> items =
        Arrays.stream(columns)
            .mapToObj(body.header.row::id)
            .map(heading -> Cue.CHOICE.in(heading) ? Headings.item(heading) : heading)
            .toList();
    couldBeChoices = items.equals(List.of("1")) || Headings.countUp(items);
  }

  /** The entry of each column of a grid; negative after a fault. */
  static int[] entriesOf(Body body, Directory across, boolean columnsRank) {
    int[] columns = body.header.columns(Role.GRID);
    int[] entries = new int[columns.length];
    Set<Integer> seen = new HashSet<>();
    for (int index = 0; index < columns.length; index++) {
      String heading = body.header.row.id(columns[index]);
      entries[index] = entryOf(heading, across);
      if (across.isFormerNameIn(heading, entries[index])) {
        body.notice(
            "former",
            body.header.row,
            columns[index],
            "The heading is read as the "
                + across.table().singular()
                + " "
                + Words.quote(across.id(entries[index]))
                + ".");
      }
      if (entries[index] < 0) {
        body.to(across)
            .resolve(
                Headings.item(heading).isEmpty() ? heading : Headings.item(heading),
                body.header.row,
                columns[index]);
      } else if (!seen.add(entries[index])) {
        body.fault(
            body.header.row,
            columns[index],
            Remark.of(
                "Another column is for "
                    + Words.quote(across.id(entries[index]))
                    + " too. Remove one.",
                Offer.of(
                    "Or use %s.",
                    roleOf(columns[index], Role.IGNORE.word(), across, columnsRank))));
      }
    }

    return entries;
  }

  private static Remedy roleOf(int column, String role, Directory across, boolean columnsRank) {
    return Setting.COLUMN
        .to(role)
        .of(
            columnsRank || across.table() == Table.APPLICANTS ? Table.RANKINGS : Table.APPLICANTS,
            "#" + (column + 1));
  }

  /** The entry that a heading names: plainly, by its label, or after a question. Else negative. */
  public static int entryOf(String heading, Directory across) {
    int entry = across.find(heading);
    if (entry >= 0) {
      return entry;
    }
    if (!Headings.bracketed(heading).isEmpty()) {
      return across.findLabel(Headings.bracketed(heading));
    }
    if (!Examples.removedFrom(heading).equals(heading)) {
      return entryOf(Examples.removedFrom(heading), across);
    }
    // Both the question and the entry may hold a dash.
    for (int dash = heading.indexOf(" - ");
        dash >= 0 && entry < 0;
        dash = heading.indexOf(" - ", dash + 1)) {
      entry = across.find(heading.substring(dash + 3));
    }
    if (entry >= 0 || Places.stated(heading) != Places.NONE) {
      return entry;
    }
    entry = across.findLabel(heading);
    Matcher asking = ASKING.matcher(heading);
    return entry < 0
            && asking.matches()
            && (Cue.RANK.in(asking.group(1)) || Cue.RATING.in(asking.group(1)))
        ? across.find(asking.group(2).strip())
        : entry;
  }

  /** Only projects refuse. */
  private static boolean isRefusal(String text, Directory across, boolean columnsRank) {
    return Wishes.isNo(text) && (columnsRank || across.table() == Table.APPLICANTS);
  }

  @Override
  public void read(Row row, int subject, Wishes wishes) {
    rowsWithGaps += couldBeChoices && hasGap(row) ? 1 : 0;
    for (int index = 0; index < columns.length; index++) {
      String text = row.text(columns[index]);
      if (Directory.meansNothing(text)) {
        continue;
      }
      int owner = columnsRank ? entries[index] : subject;
      int target = columnsRank ? subject : entries[index];
      if (isRefusal(text, across, columnsRank)) {
        wishes.refuse(owner, target, row);
        continue;
      }
      int liking =
          columnsRank || across.table() != Table.PROJECTS ? Liking.UNKNOWN : words.read(text);
      if (liking != Liking.UNKNOWN) {
        wishes.add(liking == Liking.NOT_AT_ALL ? -1 : owner, target, -liking, row);
        continue;
      }
      if (across.table() == Table.PROJECTS
          && !columnsRank
          && text.chars().noneMatch(Character::isDigit)
          && Places.whole(text) == Places.NONE) {
        body.fault(
            row,
            columns[index],
            Words.quote(text)
                + " is not a number, nor words that are known, such as \"Very interested\","
                + " \"Interested\" and \"Not interested\". Replace it with one of those.");
        continue;
      }
      double value = numbers.readForOrder(row, columns[index]);
      highest = value > highest ? value : highest;
      bareNumbers = bareNumbers || Places.whole(text) == Places.NONE;
      couldBeChoices = couldBeChoices && across.find(text) >= 0;
      if (value < 0) {
        body.fault(
            row,
            columns[index],
            Words.quote(text)
                + " is negative. Leave the cell blank for a pair that is unacceptable.");
      } else if (value > 0) {
        wishes.add(owner, target, scores ? -value : value, row);
      } else if (value == 0 && !scores) {
        body.notice("zero", row, columns[index], "A rank of 0 is read as blank.");
        zeros = true;
      }
    }
  }

  @Override
  public void finish(Wishes wishes, int owners) {
    if (words.areUsed()) {
      words.explain(highest > 0);
      return;
    }
    body.notice(
        "Read as a grid with a column for each "
            + across.table().singular()
            + "; its cells are "
            + (scores
                ? "scores: high is good, and 0 or blank is unacceptable."
                : "ranks: low is good, and blank is unacceptable."));
    if (body.options.cells() == ReadOptions.Cells.SCORES
        && body.header.sharesScale()
        && highest > 1
        && wishes.shareCountingFromOne(owners) == 1) {
      body.warn(
          "both grids",
          0,
          -1,
          "Its lists count 1, 2, 3 as ranks do, but you said that grids hold scores, and that"
              + " counts for both. If the two differ, say nothing, and write "
              + SAY_WHICH);
    }
    if (body.options.cells() != null || !bareNumbers) {
      return;
    }
    // Choices fill a row from the left, and do not keep to the lowest ids.
    boolean scattered =
        couldBeChoices && 2 * rowsWithGaps > owners && wishes.shareCountingFromOne(owners) == 1;
    if (couldBeChoices && !scattered && body.header.scale() == null) {
      body.fault(
          0,
          "",
          Remark.of(
              "The headings 1, 2, 3 could be "
                  + across.table().plural()
                  + " or choice numbers. If they are choices, rename them to choice_1, choice_2 and"
                  + " so on.",
              Offer.of(
                  "For a grid, use %s.", Setting.CELLS.to((Object[]) ReadOptions.Cells.values())),
              Offer.of(
                  "For choices, use %s.",
                  IntStream.range(0, columns.length)
                      .mapToObj(
                          index ->
                              roleOf(columns[index], "choice_" + (index + 1), across, columnsRank))
                      .toArray(Remedy[]::new))));
    } else if (zeros
        || exceedsRanks(wishes, owners)
        || (body.header.scale() == null
            && (Scale.isOutOf(body.header.heading(columns[0]))
                || wishes.shareCountingFromOne(owners) < CLEARLY_RANKS))) {
      body.fault(
          0,
          "",
          Remark.of(
              "The numbers in this grid could be ranks or scores."
                  + (body.header.sharesScale() ? " Write " + SAY_WHICH : ""),
              Offer.of("Use %s if low is good.", Setting.CELLS.to(ReadOptions.Cells.RANKS)),
              Offer.of("Use %s if high is good.", Setting.CELLS.to(ReadOptions.Cells.SCORES))));
    }
  }

  /** Whatever a question seems to say, no rank is far beyond the number of entries. */
  private boolean exceedsRanks(Wishes wishes, int owners) {
    return !scores
        && !columnsRank
        && highest > Math.max(10, 2 * across.size())
        && wishes.shareCountingFromOne(owners) < CLEARLY_RANKS;
  }

  private boolean hasGap(Row row) {
    return IntStream.range(1, columns.length)
        .anyMatch(
            index -> row.text(columns[index - 1]).isEmpty() && !row.text(columns[index]).isEmpty());
  }
}
