package dev.cutoff.files.internal.parse;

import dev.cutoff.core.spec.Words;
import dev.cutoff.files.CellText;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.ListText;
import dev.cutoff.files.internal.cells.Body;
import dev.cutoff.files.internal.cells.Directory;
import dev.cutoff.files.internal.cells.ListCells;
import dev.cutoff.files.sheet.Row;
import java.util.Arrays;
import java.util.List;

/** One cell that lists all the choices in order, as a form's ranking question saves them. */
final class ListColumn implements Shape {

  private final Body body;
  private final Directory listed;
  private final int column;

  ListColumn(Body body, Directory listed) {
    this.body = body;
    this.listed = listed;
    column = body.header.column(Role.CHOICES);
  }

  @Override
  public void read(Row row, int subject, Wishes wishes) {
    if (ListCells.isNumberedOutOfOrder(row.raw(column))) {
      body.fault(
          row,
          column,
          "The numbers in "
              + Words.quote(row.text(column))
              + " are not in order. List the best first.");
    }
    int place = 0;
    for (String item :
        ListText.split(
            row.raw(column),
            text -> tied(text).stream().allMatch(id -> listed.findLabel(id) >= 0))) {
      for (String id : tied(item)) {
        wishes.add(subject, body.to(listed).resolveChoice(id, row, column), place, row);
      }
      place++;
    }
  }

  /** The ids in an item such as {@code reef = solar}. */
  private List<String> tied(String item) {
    return listed.find(item) >= 0 || item.indexOf('=') < 1
        ? List.of(item)
        : Arrays.stream(item.split("=", -1)).map(CellText::readId).toList();
  }
}
