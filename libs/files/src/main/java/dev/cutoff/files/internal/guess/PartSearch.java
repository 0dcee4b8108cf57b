package dev.cutoff.files.internal.guess;

import dev.cutoff.core.spec.Table;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.Cue;
import dev.cutoff.files.internal.Field;
import dev.cutoff.files.internal.cells.Directory;
import dev.cutoff.files.internal.cells.Source;
import dev.cutoff.files.internal.parse.Current;
import java.util.function.Predicate;
import java.util.stream.Stream;

/**
 * Tells tables that are only a part of a market, and so lack the others as evidence. It finds
 * nothing unless they are merged.
 */
record PartSearch(TableSearch search, Current current) {

  /** These would otherwise pass for projects, or for applicants' choices and replace them. */
  void findBeforeProjects() {
    pick(
        Table.PLACEMENTS,
        "it has kinds of placement",
        source ->
            has(source, Field.APPLICANT)
                && has(source, Field.PROJECT)
                && has(source, Field.KIND)
                && !has(source, Field.RANK)
                && RuleColumns.hasKinds(source));
    pick(
        Table.RANKINGS,
        "each row starts with a project or a supervisor, and names applicants",
        source ->
            (startsWith(source, Cue.PROJECT) || startsWith(source, Cue.SUPERVISOR))
                && !source.isCalled(Cue.APPLICANT)
                && (!source.isCalled(Cue.CHOICE) || source.isCalled(Cue.SUPERVISOR))
                && (source.isCalled(Cue.RANK)
                    || has(source, Field.RANK)
                    || has(source, Field.SCORE)
                    || TableSearch.numbersChoices(source))
                && TableSearch.namesAny(source, current.directory(Table.APPLICANTS)));
    pick(
        Table.SUPERVISORS,
        "it lists supervisors",
        source ->
            (startsWith(source, Cue.SUPERVISOR) || source.isCalled(Cue.SUPERVISOR))
                && !source.isCalled(Cue.PROJECT)
                && !TableSearch.isStaffGrid(source)
                && !TableSearch.numbersChoices(source)
                && source.headings().stream()
                    .noneMatch(heading -> Cue.PROJECT.in(heading) || Field.APPLICANT.is(heading)));
  }

  /** Projects without places. */
  void findProjects() {
    pick(
        Table.PROJECTS,
        "it lists projects",
        source ->
            (source.isCalled(Cue.PROJECT)
                    || source.headings().stream()
                        .anyMatch(
                            heading ->
                                Field.PROJECT.is(heading)
                                    || (Field.TITLE.is(heading) && !Field.NAME.is(heading))))
                && !startsWith(source, Cue.APPLICANT)
                && !source.isCalled(Cue.APPLICANT)
                && !source.isCalled(Cue.CHOICE)
                && !TableSearch.numbersChoices(source)
                && Stream.of(
                        Field.APPLICANT,
                        Field.EMAIL,
                        Field.TIMESTAMP,
                        Field.FAMILY_NAME,
                        Field.LIMIT)
                    .noneMatch(field -> has(source, field)));
  }

  /** A class list, which has no choices. */
  void findPeople() {
    pick(
        Table.APPLICANTS,
        "it lists people",
        source ->
            !startsWith(source, Cue.SUPERVISOR)
                && !source.isCalled(Cue.SUPERVISOR)
                && !TableSearch.saysWhoMayGoWhere(source)
                && !TableSearch.isStaffGrid(source)
                && !has(source, Field.BUDGET)
                && !has(source, Field.PROJECT)
                && (source.isCalled(Cue.APPLICANT)
                    || Stream.of(Field.APPLICANT, Field.EMAIL, Field.NAME, Field.FAMILY_NAME)
                        .anyMatch(field -> has(source, field))));
  }

  void findTeam(ColumnRoles projects) {
    Directory staff = current.directory(Table.SUPERVISORS);
    projects.byContent(
        Role.SUPERVISORS,
        "it names supervisors",
        column ->
            staff.size() > 0
                && !projects.sample().holdsNumbers(column)
                && projects.sample().names(column, staff));
  }

  /**
   * A column of the present ids is the id, whatever its heading. A small number may match by
   * chance.
   */
  static void findPresentIds(ColumnRoles columns, Table table, Current current) {
    if (table == Table.APPLICANTS || table == Table.PROJECTS || table == Table.SUPERVISORS) {
      Directory present = current.directory(table);
      Role role = Role.idOf(table);
      if (columns
          .header
          .free()
          .noneMatch(column -> columns.header.normal(column).equals(role.word()))) {
        columns.byContent(
            role,
            "its cells are ids of present " + table.plural(),
            column ->
                columns
                    .sample()
                    .mostly(
                        column, cell -> !cell.matches("\\d{1,4}") && present.findId(cell) >= 0));
      }
    }
  }

  private void pick(Table table, String why, Predicate<Source> fits) {
    if (current.merging()) {
      search.pick(table, why, source -> fits.test(source) ? 1 : 0);
    }
  }

  private static boolean has(Source source, Field field) {
    return source.headings().stream().anyMatch(field::is);
  }

  private static boolean startsWith(Source source, Cue cue) {
    return source.headings().stream().limit(1).anyMatch(cue::in);
  }
}
