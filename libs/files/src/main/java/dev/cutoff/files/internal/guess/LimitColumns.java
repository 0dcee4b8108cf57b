package dev.cutoff.files.internal.guess;

import dev.cutoff.files.Role;
import dev.cutoff.files.internal.Cue;
import dev.cutoff.files.internal.Field;
import dev.cutoff.files.internal.cells.Directory;
import dev.cutoff.files.internal.cells.Sample;
import dev.cutoff.files.internal.parse.LimitsTable;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;

/** Tells what the columns of the limits are. */
final class LimitColumns {
  static final List<Field> FIELDS =
      List.of(Field.LIMIT, Field.ID, Field.NAME, Field.MAXIMUM, Field.MEMBERS);

  private LimitColumns() {}

  static void find(ColumnRoles columns, Supplier<Directory> projects) {
    Sample sample = columns.sample();
    IntPredicate namesProjects =
        column -> !sample.holdsNumbers(column) && sample.names(column, projects.get());
    columns.byHeading(Role.LIMIT, Field.LIMIT, Field.ID, Field.NAME);
    columns.byHeading(Role.MAXIMUM, Field.MAXIMUM);
    columns.byHeading(Role.PROJECTS, Field.MEMBERS);
    columns.byContent(Role.PROJECTS, "it names projects", namesProjects);
    columns.byContent(
        Role.MAXIMUM,
        "its heading speaks of places, and its cells are numbers",
        column ->
            Cue.CAPACITY.in(columns.heading(column))
                && !Cue.MINIMUM.in(columns.heading(column))
                && sample.holdsNumbers(column));
    columns.byContent(
        Role.LIMIT, "it stands first", column -> column == 0 && !sample.holdsNumbers(column));
    columns.require(Role.LIMIT);
    if (!columns.header.has(Role.MINIMUM)) {
      columns.require(Role.MAXIMUM);
    }
    if (!LimitsTable.countsAllByDefault(columns.header)) {
      columns.require(Role.PROJECTS);
    }
    columns
        .header
        .free()
        .filter(namesProjects)
        .forEach(column -> columns.warnUnread(column, "it names projects", Role.PROJECTS));
  }
}
