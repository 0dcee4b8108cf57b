package dev.cutoff.files.internal.guess;

import dev.cutoff.files.Role;
import dev.cutoff.files.internal.Cue;
import dev.cutoff.files.internal.Field;
import dev.cutoff.files.internal.Ticks;
import dev.cutoff.files.internal.cells.Directory;
import dev.cutoff.files.internal.cells.Places;
import dev.cutoff.files.internal.cells.Source;
import dev.cutoff.files.internal.cells.Split;
import dev.cutoff.files.internal.parse.Placements;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

/** Tells which columns lay down rules: minimum sizes, programmes and placements. */
final class RuleColumns {
  static final List<Field> PLACEMENT_FIELDS =
      List.of(
          Field.APPLICANT,
          Field.ID,
          Field.EMAIL,
          Field.NAME,
          Field.PROJECT,
          Field.PLACEMENT,
          Field.FIXED,
          Field.KIND);

  private RuleColumns() {}

  /** Call it first, so that none of them is taken for an id or a capacity. */
  static void findOfProjects(ColumnRoles columns) {
    // A remark counts here: "Students (min)" is a minimum, and "Min (GPA)" is none.
    columns.byContent(
        Role.MINIMUM,
        ColumnRoles.BY_HEADING,
        column ->
            Field.MINIMUM.is(columns.heading(column).replace('(', ' '))
                || (Field.MINIMUM.is(columns.heading(column))
                    && Cue.BLANK.in(columns.heading(column))));
    columns.byContent(
        Role.OPEN_TO, ColumnRoles.BY_HEADING, column -> Field.OPEN_TO.is(columns.heading(column)));
    columns.byContent(Role.FIXED, ColumnRoles.BY_HEADING, column -> isHeadedFixed(columns, column));
  }

  static void warnOfProjects(ColumnRoles columns) {
    for (int column :
        columns.header.free().filter(free -> !columns.sample().isEmpty(free)).toArray()) {
      String heading = columns.heading(column);
      if (soundsFixed(heading)) {
        columns.warnUnread(column, "it could name pre-assigned applicants", Role.FIXED);
      } else if (Field.MINIMUM.is(heading)
          || (Cue.LEAST.in(heading)
              && !Cue.MONEY.in(heading)
              && !Cue.SUPERVISOR.in(heading)
              && (Cue.CAPACITY.in(heading) || columns.sample().holdsNumbers(column)))) {
        columns.warnUnread(column, "it could be the fewest that a project runs with", Role.MINIMUM);
      } else if (Field.OPEN_TO.is(heading)
          || (Field.PROGRAMME.is(heading) && columns.body.others().haveHeading(Field.PROGRAMME))) {
        columns.warnUnread(
            column, "it could say to which programmes a project is open", Role.OPEN_TO);
      }
    }
  }

  /** Call it first, so that a pre-assigned project is never taken for a choice. */
  static void findOfApplicants(ColumnRoles columns, Directory projects, boolean needsProgramme) {
    // A first choice may say "leave blank if you already have a place".
    IntPredicate soundsFixed =
        column ->
            soundsFixed(columns.heading(column))
                && Places.stated(columns.heading(column)) == Places.NONE;
    IntPredicate isFixed =
        column ->
            isHeadedFixed(columns, column)
                || (soundsFixed.test(column)
                    && (!columns.sample().holdsNumbers(column) || isSparse(columns, column))
                    && columns.sample().names(column, projects));
    columns.byContent(Role.FIXED, "its heading speaks of a place agreed beforehand", isFixed);
    columns
        .header
        .free()
        .filter(column -> asksIfAgreed(columns, column))
        .forEach(column -> findAgreed(columns, column));
    for (int column : columns.header.free().filter(soundsFixed).toArray()) {
      if (!columns.sample().isEmpty(column)) {
        columns.warnUnread(column, "it could name a pre-assigned project", Role.FIXED);
      }
      columns.header.assign(column, Role.IGNORE, "it may speak of a place agreed beforehand");
    }
    if (needsProgramme) {
      columns.byHeading(Role.PROGRAMME, Field.PROGRAMME);
    }
  }

  private static boolean isSparse(ColumnRoles columns, int column) {
    return 2 * columns.sample().raw(column).size() < columns.sample().rows().size()
        && columns.sample().cells(column).anyMatch(cell -> !Ticks.isEither(cell));
  }

  /** Whether a column of ticks says of the first choice that it has been agreed. */
  private static boolean asksIfAgreed(ColumnRoles columns, int column) {
    String heading = columns.heading(column);
    return (Cue.AGREED.in(heading) || Cue.FIXED.in(heading))
        && (Places.stated(heading) == 1
            || (Places.stated(heading) == Places.NONE
                && Stream.of(Cue.SUPERVISOR, Cue.CHOICE, Cue.PROJECT, Cue.SETTLED)
                    .anyMatch(cue -> cue.in(heading))))
        && columns.sample().mostly(column, Ticks::isWord);
  }

  /** What applicants claim of themselves fixes nothing unasked. */
  private static void findAgreed(ColumnRoles columns, int column) {
    String heading = columns.heading(column);
    boolean ofFirst =
        Places.stated(heading) == 1
            || Places.stated(columns.heading(column - 1)) == 1
            || Cue.TOP.in(heading);
    if (ofFirst
        && !columns.header.has(Role.FIXED)
        && (Cue.SETTLED.in(heading) || (Cue.FIXED.in(heading) && !Cue.ADDRESSED.in(heading)))) {
      columns.assign(column, Role.FIXED, "a yes says that the first choice has been agreed");
    } else {
      columns.warnUnread(column, "a yes could mean a fixed place at the first choice", Role.FIXED);
      columns.header.assign(column, Role.IGNORE, "it may speak of a place agreed beforehand");
    }
  }

  static void findOfPlacements(ColumnRoles columns, Supplier<Directory> projects) {
    columns.byHeading(Role.APPLICANT, Field.APPLICANT, Field.ID, Field.EMAIL, Field.NAME);
    columns.byHeading(Role.PROJECT, Field.PROJECT, Field.PLACEMENT, Field.FIXED, Field.TITLE);
    columns.byHeading(Role.KIND, Field.KIND);
    // Under this heading may as well stand a tick or a date.
    columns.byContent(
        Role.DECLINED,
        ColumnRoles.BY_HEADING,
        column ->
            columns.header.normal(column).startsWith(Role.DECLINED.word())
                && (columns.sample().isEmpty(column)
                    || columns.sample().names(column, projects.get())));
    columns.byContent(
        Role.KIND,
        "its cells are kinds of placement",
        column ->
            columns.sample().cells(column).anyMatch(cell -> Placements.kind(cell).isPresent()));
    columns.require(Role.APPLICANT);
    columns.require(Role.PROJECT);
  }

  /** A table called "placements" may as well list the places on offer, or last year's result. */
  static boolean hasKinds(Source source) {
    return source.headings().stream().noneMatch(Field.CAPACITY::is)
        && (source.headings().stream().anyMatch(Role.KIND.word()::equalsIgnoreCase)
            || source.firstRows().stream()
                .flatMap(Split::cells)
                .anyMatch(cell -> Placements.kind(cell).isPresent()));
  }

  private static boolean soundsFixed(String heading) {
    return Field.FIXED.is(heading) || Cue.FIXED.in(heading);
  }

  /** A column of ticks says that there is such a place, but not which. */
  private static boolean isHeadedFixed(ColumnRoles columns, int column) {
    return Field.FIXED.is(columns.heading(column))
        && !columns.sample().mostly(column, Ticks::isWord);
  }
}
