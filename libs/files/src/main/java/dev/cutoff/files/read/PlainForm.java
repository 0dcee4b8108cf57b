package dev.cutoff.files.read;

import dev.cutoff.core.spec.Table;
import dev.cutoff.files.BadInput;
import dev.cutoff.files.Role;
import dev.cutoff.files.sheet.Row;
import dev.cutoff.files.sheet.Sheet;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

/** Knows the plain form by its first row alone, so that a large market costs no search. */
final class PlainForm {
  private PlainForm() {}

  /** The header with every role given, if the first row is plain throughout. */
  static Optional<Header> header(Table table, Sheet sheet) {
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
      Optional<Role> role =
          table == Table.APPLICANTS && heading.equals("choice_" + (choices + 1))
              ? Optional.of(Role.CHOICE)
              : Stream.concat(required(table).stream(), optional(table).stream())
                  .filter(
                      plain ->
                          plain != Role.CHOICE
                              && plain.word().equals(heading)
                              && !header.has(plain))
                  .findFirst();
      if (role.isEmpty()) {
        return Optional.empty();
      }
      header.assign(
          column, role.get(), role.get() == Role.CHOICE ? ++choices : 0, Columns.BY_HEADING);
    }
    return required(table).stream().allMatch(header::has) ? Optional.of(header) : Optional.empty();
  }

  private static List<Role> required(Table table) {
    return switch (table) {
      case APPLICANTS -> List.of(Role.APPLICANT, Role.CHOICE);
      case PROJECTS -> List.of(Role.PROJECT, Role.CAPACITY);
      case RANKINGS -> List.of(Role.PROJECT, Role.APPLICANT, Role.RANK);
      case SUPERVISORS -> List.of(Role.SUPERVISOR, Role.BUDGET);
      case LIMITS -> List.of(Role.LIMIT, Role.MAXIMUM, Role.PROJECTS);
      case PLACEMENTS -> List.of(Role.APPLICANT, Role.PROJECT, Role.KIND);
    };
  }

  private static List<Role> optional(Table table) {
    return switch (table) {
      case APPLICANTS -> List.of(Role.NAME, Role.EMAIL, Role.SCORE, Role.PROGRAMME, Role.STATEMENT);
      case PROJECTS ->
          List.of(
              Role.TITLE,
              Role.COST,
              Role.SUPERVISORS,
              Role.MINIMUM,
              Role.OPEN_TO,
              Role.DESCRIPTION,
              Role.URL);
      case PLACEMENTS -> List.of(Role.DECLINED);
      default -> List.of();
    };
  }
}
