package dev.cutoff.files.internal.parse;

import dev.cutoff.core.spec.Words;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.ListText;
import dev.cutoff.files.internal.Vocabulary;
import dev.cutoff.files.internal.cells.Body;
import dev.cutoff.files.internal.cells.Directory;
import dev.cutoff.files.sheet.Row;
import java.util.Arrays;
import java.util.List;

/** A column for the first choice, one for the second, and so on. Several ids in a cell tie. */
final class ChoiceColumns implements Shape {
  private final Body body;
  private final Directory listed;
  private final int[] columns;

  ChoiceColumns(Body body, Directory listed) {
    this.body = body;
    this.listed = listed;
    columns = body.header.columns(Role.CHOICE);
  }

  @Override
  public void read(Row row, int subject, Wishes wishes) {
    boolean gap = false;
    for (int choice = 0; choice < columns.length; choice++) {
      int column = columns[choice];
      if (row.isEmpty(column)) {
        gap = true;
        continue;
      }
      if (gap) {
        body.notice("gap", row, column, "An earlier choice is empty, so the later ones move up.");
      }
      gap = false;
      int known = listed.findExact(row, column);
      if (known >= 0) {
        wishes.add(subject, known, choice, row);
      } else if (isZeroForNone(row, choice)) {
        body.to(listed).nothing("0", row, column);
      } else {
        readUnusual(row, column, subject, choice, wishes);
      }
    }
  }

  /** Before a real choice, a 0 may as well show that the list counts projects from 0. */
  private boolean isZeroForNone(Row row, int choice) {
    return row.id(columns[choice]).equals("0")
        && listed.find("0") < 0
        && (Vocabulary.words(body.header.heading(columns[0])).indexOf("0") > 1
            || Arrays.stream(columns, choice, columns.length)
                .mapToObj(row::id)
                .allMatch(cell -> cell.equals("0") || Directory.meansNothing(cell)));
  }

  private void readUnusual(Row row, int column, int subject, int choice, Wishes wishes) {
    List<String> tied = ListText.tie(row.raw(column), item -> listed.findLabel(item) >= 0);
    if (tied.size() > 1 && tied.stream().allMatch(item -> listed.findLabel(item) >= 0)) {
      body.notice("tie", row, column, Words.quote(row.text(column)) + " is read as a tie.");
    } else {
      tied = List.of(row.id(column));
    }
    tied.forEach(
        item -> wishes.add(subject, body.to(listed).resolveChoice(item, row, column), choice, row));
  }
}
