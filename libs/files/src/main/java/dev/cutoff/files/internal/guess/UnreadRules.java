package dev.cutoff.files.internal.guess;

import dev.cutoff.core.spec.Table;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.Cue;
import dev.cutoff.files.internal.cells.Directory;
import dev.cutoff.files.sheet.Row;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Warns of columns that are not read, though they look like a rule about who may go where. */
final class UnreadRules {
  private final ColumnRoles columns;
  private final Table table;
  private final Function<Table, Directory> ids;

  UnreadRules(ColumnRoles columns, Table table, Function<Table, Directory> ids) {
    this.columns = columns;
    this.table = table;
    this.ids = ids;
  }

  /** The projects may name supervisors who have no table; they are null if they cannot be read. */
  void warn(@Nullable ColumnRoles projects) {
    for (int column :
        columns.header.free().filter(free -> !columns.sample().isEmpty(free)).toArray()) {
      String heading = columns.heading(column);
      Optional<Table> named =
          Stream.of(Table.APPLICANTS, Table.SUPERVISORS, Table.PROJECTS)
              .filter(
                  other ->
                      namesOthers(
                          column, other == Table.SUPERVISORS ? staff(projects) : ids.apply(other)))
              .findFirst();
      if (named.isPresent()) {
        columns.warnUnread(
            column,
            "it names "
                + named.get().plural()
                + ", so it could be a rule that the result will not keep",
            Role.IGNORE);
      } else if (Cue.TEAM.in(heading) && table != Table.SUPERVISORS) {
        columns.warnUnread(
            column,
            columns.header.has(Role.TEAM)
                ? "it could be about teams"
                : "it could be about teams, and everyone is placed alone",
            Role.IGNORE);
      } else if (Cue.REQUIREMENT.in(heading)) {
        columns.warnUnread(
            column, "it could be a requirement, which the result will not keep", Role.IGNORE);
      } else if (Cue.LEAST.in(heading) && table == Table.SUPERVISORS) {
        columns.warnUnread(
            column,
            "it could be the least that a supervisor must get, which the result will not keep",
            Cue.PROJECT.in(heading) || Cue.MONEY.in(heading) || Cue.MEASURE.in(heading)
                ? Role.IGNORE
                : Role.AT_LEAST);
      }
    }
  }

  private Directory staff(@Nullable ColumnRoles projects) {
    Directory staff = ids.apply(Table.SUPERVISORS);
    if (staff.size() > 0 || projects == null || table == Table.PROJECTS) {
      return staff;
    }
    Directory named = new Directory(Table.SUPERVISORS);
    Arrays.stream(projects.header.columns(Role.SUPERVISORS))
        .boxed()
        .flatMap(projects.sample()::cells)
        .filter(name -> named.findId(name) < 0)
        .forEachOrdered(name -> named.add(name, 0));
    return named;
  }

  /**
   * Whether most cells name entries that the rest of their row does not. A small number may be
   * anything.
   */
  private boolean namesOthers(int column, Directory entries) {
    boolean numbersCount =
        Cue.TEAM.in(columns.heading(column)) && Cue.IDENTIFIER.in(columns.heading(column));
    if (entries.size() == 0
        || !columns.sample().names(column, entries)
        || (!numbersCount && columns.sample().mostly(column, cell -> cell.matches("\\d{1,4}")))) {
      return false;
    }
    List<Row> filled =
        columns.sample().rows().stream().filter(row -> !row.text(column).isEmpty()).toList();
    return 2 * filled.stream().filter(row -> repeats(row, column, entries)).count()
        <= filled.size();
  }

  private boolean repeats(Row row, int column, Directory entries) {
    int named = entries.findLabel(row.id(column));
    return named >= 0
        && IntStream.range(0, columns.header.width())
            .filter(
                other ->
                    !columns.header.isFree(other)
                        && columns.header.meaning(other).role() != Role.IGNORE)
            .anyMatch(other -> entries.findLabel(row.id(other)) == named);
  }
}
