package dev.cutoff.files.internal.parse;

import dev.cutoff.core.spec.Table;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.cells.Body;
import dev.cutoff.files.internal.cells.Directory;
import dev.cutoff.files.internal.cells.Header;
import dev.cutoff.files.internal.cells.Numbers;
import dev.cutoff.files.sheet.Row;

/** A row for each pair, with a rank or a score. */
final class PairRows implements Shape {
  private final Body body;
  private final Directory listed;
  private final int idColumn;
  private final int valueColumn;
  private final boolean highIsGood;
  private final Numbers numbers;

  PairRows(Body body, Directory listed) {
    this.body = body;
    this.listed = listed;
    Header header = body.header;
    idColumn = header.column(Role.idOf(listed.table()));
    highIsGood = !header.has(Role.RANK);
    valueColumn =
        header.column(
            !highIsGood ? Role.RANK : listed.table() == Table.PROJECTS ? Role.RATING : Role.SCORE);
    numbers = new Numbers(body, highIsGood ? Numbers.Kind.SCORE : Numbers.Kind.RANK, valueColumn);
  }

  @Override
  public boolean isOneRowEach() {
    return false;
  }

  @Override
  public void read(Row row, int subject, Wishes wishes) {
    if (row.isEmpty(idColumn) && row.isEmpty(valueColumn)) {
      return;
    }
    int entry = listed.findExact(row, idColumn);
    if (entry < 0) {
      String id = row.id(idColumn);
      entry =
          Directory.meansNothing(id)
              ? body.to(listed).resolve(id, row, idColumn)
              : body.to(listed).resolveChoice(id, row, idColumn);
    }
    boolean isNumber = row.digits(valueColumn) >= 0;
    if (!isNumber && row.isEmpty(valueColumn)) {
      body.fault(
          row,
          valueColumn,
          "The cell is empty. Fill it in, or remove the row to leave the pair unranked.");
      return;
    }
    if (!isNumber && listed.table() == Table.APPLICANTS && Wishes.isNo(row.text(valueColumn))) {
      wishes.refuse(subject, entry, row);
      return;
    }
    double value = numbers.readForOrder(row, valueColumn);
    if (value <= 0) {
      body.notice(
          "zero",
          row,
          valueColumn,
          "A "
              + (highIsGood ? "score" : "rank")
              + " of 0 or less counts like any other number. To make a pair unacceptable, remove"
              + " its row.");
    }
    wishes.add(subject, entry, highIsGood ? -value : value, row);
  }
}
