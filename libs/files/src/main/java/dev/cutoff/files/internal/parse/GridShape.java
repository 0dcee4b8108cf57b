package dev.cutoff.files.internal.parse;

import dev.cutoff.core.remark.Remark;
import dev.cutoff.core.remark.Remedy;
import dev.cutoff.core.remark.Remedy.Setting;
import dev.cutoff.core.spec.Table;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.ReadOptions;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.Cue;
import dev.cutoff.files.internal.Headings;
import dev.cutoff.files.internal.cells.Body;
import dev.cutoff.files.internal.cells.Directory;
import dev.cutoff.files.internal.cells.Numbers;
import dev.cutoff.files.internal.cells.Places;
import dev.cutoff.files.internal.cells.Scale;
import dev.cutoff.files.sheet.Row;
import java.util.Arrays;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;

/** A column for each entry of the other side, with ranks or scores in the cells. */
public final class GridShape implements Shape {
  /** Bare numbers are taken for ranks if this share of the lists count 1, 2, 3 and so on. */
  private static final double CLEARLY_RANKS = 0.8;

  private final Body body;
  private final Directory across;
  private final boolean columnsRank;
  private final int[] columns;
  private final int[] entries;
  private final boolean scores;
  private final Numbers numbers;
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
    columns = body.header.columns(Role.GRID);
    entries = new int[columns.length];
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
        across.resolve(
            Headings.item(heading).isEmpty() ? heading : Headings.item(heading),
            body,
            body.header.row,
            columns[index]);
      } else if (!seen.add(entries[index])) {
        body.fault(
            body.header.row,
            columns[index],
            Remark.of(
                "Another column is for "
                    + Words.quote(across.id(entries[index]))
                    + " too. Remove one, or use ",
                roleOf(index, Role.IGNORE.word()),
                "."));
      }
    }
    scores = body.header.scale() == ReadOptions.Cells.SCORES;
    numbers = new Numbers(body, scores ? Numbers.Kind.SCORE : Numbers.Kind.RANK, columns);
    List<String> items =
        Arrays.stream(columns)
            .mapToObj(body.header.row::id)
            .map(heading -> Cue.CHOICE.in(heading) ? Headings.item(heading) : heading)
            .toList();
    couldBeChoices = items.equals(List.of("1")) || Headings.countUp(items);
    body.notice(
        "Read as a grid with a column for each "
            + across.table().singular()
            + "; its cells are "
            + (scores
                ? "scores: high is good, and 0 or blank is unacceptable."
                : "ranks: low is good, and blank is unacceptable."));
  }

  private Remedy roleOf(int index, String role) {
    return Setting.COLUMN
        .to(role)
        .of(
            columnsRank || across.table() == Table.APPLICANTS ? Table.RANKINGS : Table.APPLICANTS,
            "#" + (columns[index] + 1));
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
    // Both the question and the entry may hold a dash.
    for (int dash = heading.indexOf(" - ");
        dash >= 0 && entry < 0;
        dash = heading.indexOf(" - ", dash + 1)) {
      entry = across.find(heading.substring(dash + 3));
    }
    return entry >= 0 || Places.stated(heading) != Places.NONE ? entry : across.findLabel(heading);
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
      double value = numbers.readForOrder(row, columns[index]);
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
                  + " or choice numbers. For a grid, use ",
              Setting.CELLS.to((Object[]) ReadOptions.Cells.values()),
              "; for choices, rename them to choice_1, choice_2 and so on, or use ",
              roleOf(0, "choice_1"),
              " and so on."));
    } else if (zeros
        || (body.header.scale() == null
            && (Scale.isOutOf(body.header.heading(columns[0]))
                || wishes.shareCountingFromOne(owners) < CLEARLY_RANKS))) {
      body.fault(
          0,
          "",
          Remark.of(
              "The numbers in this grid could be ranks or scores. Use ",
              Setting.CELLS.to(ReadOptions.Cells.RANKS),
              " if low is good, or ",
              Setting.CELLS.to(ReadOptions.Cells.SCORES),
              " if high is good."));
    }
  }

  private boolean hasGap(Row row) {
    return IntStream.range(1, columns.length)
        .anyMatch(
            index -> row.text(columns[index - 1]).isEmpty() && !row.text(columns[index]).isEmpty());
  }
}
