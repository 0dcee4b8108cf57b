package dev.cutoff.files.internal.guess;

import dev.cutoff.core.spec.Table;
import dev.cutoff.core.spec.internal.Column;
import dev.cutoff.core.spec.internal.Columns;
import dev.cutoff.files.BadInput;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.cells.Header;
import dev.cutoff.files.internal.parse.PlainCells;
import dev.cutoff.files.sheet.Row;
import dev.cutoff.files.sheet.Sheet;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Predicate;

/** Knows the plain form by its first row alone, so that a large market costs no search. */
public final class PlainForm {
  private PlainForm() {}

  /** The header with every role given, if the first row is plain throughout. */
  public static Optional<Header> header(Table table, Sheet sheet) {
    return header(table, sheet, heading -> false);
  }

  /**
   * The same beside attributes. They are left without a role, as are rules, whose cells must first
   * be seen to fit.
   */
  static Optional<Header> header(Table table, Sheet sheet, Predicate<String> isAttribute) {
    List<Row> first = new ArrayList<>();
    try {
      sheet.read(row -> !first.add(row));
    } catch (BadInput notCommas) {
      return Optional.empty();
    }
    if (first.isEmpty()) {
      return Optional.empty();
    }
    Header header = new Header(sheet, first.get(0));
    int choices = 0;
    for (int column = 0; column < header.row.width(); column++) {
      String heading = header.heading(column);
      if (Columns.of(table).all().stream()
          .anyMatch(known -> known.isRule() && known.heading().equals(heading))) {
        continue;
      }
      Optional<Role> role =
          table == Table.APPLICANTS && heading.equals("choice_" + (choices + 1))
              ? Optional.of(Role.CHOICE)
              : Columns.of(table).all().stream()
                  .map(PlainCells::roleOf)
                  // A column "unit" may as well name departments.
                  .filter(
                      plain ->
                          plain != Role.CHOICE
                              && plain != Role.UNIT
                              && plain.word().equals(heading)
                              && !header.has(plain))
                  .findFirst();
      if (role.isEmpty() && Role.of(table).contains(Role.ATTRIBUTE) && isAttribute.test(heading)) {
        continue;
      }
      if (role.isEmpty()) {
        return Optional.empty();
      }
      header.assign(
          column, role.get(), role.get() == Role.CHOICE ? ++choices : 0, ColumnRoles.BY_HEADING);
    }
    return Columns.of(table).all().stream()
                .filter(Column::isRequired)
                .map(PlainCells::roleOf)
                .allMatch(header::has)
            && (table != Table.LIMITS || (header.has(Role.MAXIMUM) && header.has(Role.PROJECTS)))
        ? Optional.of(header)
        : Optional.empty();
  }
}
