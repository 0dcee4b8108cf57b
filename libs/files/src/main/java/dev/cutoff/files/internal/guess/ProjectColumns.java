package dev.cutoff.files.internal.guess;

import dev.cutoff.files.Role;
import dev.cutoff.files.internal.Cue;
import dev.cutoff.files.internal.Field;
import dev.cutoff.files.internal.cells.Header;
import dev.cutoff.files.internal.cells.Sample;
import dev.cutoff.files.internal.cells.Source;
import dev.cutoff.files.sheet.Row;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells what the columns of the projects are. */
final class ProjectColumns {
  static final List<Field> FIELDS =
      List.of(Field.PROJECT, Field.ID, Field.TITLE, Field.CAPACITY, Field.COST, Field.TEAM);

  private final ColumnRoles columns;
  private final Header header;

  ProjectColumns(ColumnRoles columns) {
    this.columns = columns;
    header = columns.header;
  }

  /**
   * All that needs no knowledge of the supervisors. The argument tells what other tables mention.
   */
  void find(Predicate<String> isCited) {
    RuleColumns.findOfProjects(columns);
    findTeam();
    findSupervisorCapacity();
    findId(isCited);
    columns.byHeading(Role.TITLE, Field.TITLE);
    columns.byHeading(Role.COST, Field.COST);
    columns.byHeading(Role.OTHER_ID, Field.ID);
    columns.byHeading(Role.CAPACITY, Field.CAPACITY);
    columns.byContent(
        Role.CAPACITY,
        "its heading speaks of places, and its cells are numbers",
        this::couldBeCapacity);
    columns.byContent(
        Role.CAPACITY,
        "its heading speaks of the most places",
        column -> couldBeCapacity(column) && header.normal(column).contains("max"));
    if (!header.has(Role.CAPACITY)
        && columns.byContent(
                Role.CAPACITY, "it is the only column of whole numbers", this::isUnexplainedCount)
            >= 0
        && !header.isMissing()) {
      columns.warnGuessed(
          header.column(Role.CAPACITY),
          Role.CAPACITY,
          "It is read as the capacity only because no other column could be.");
    }
    columns.require(Role.PROJECT);
    columns.require(Role.CAPACITY);
  }

  /** The rest, once the supervisors' table is known; null if there is none. */
  void link(@Nullable Source supervisors) {
    if (supervisors != null) {
      columns.byContent(
          Role.SUPERVISORS,
          "it names supervisors",
          column ->
              (!columns.sample().holdsNumbers(column) || Cue.SUPERVISOR.in(header.heading(column)))
                  && columns
                      .sample()
                      .mostly(
                          column,
                          cell -> Source.pieces(cell).anyMatch(supervisors::startsRowWith)));
    }

    findAddresses();
    columns.byHeadingIfAny(Role.DESCRIPTION, Field.DESCRIPTION);
    columns.byHeadingIfAny(Role.URL, Field.URL);
    RuleColumns.warnOfProjects(columns);
    boolean staffed = supervisors != null || header.has(Role.SUPERVISOR_CAPACITY);
    for (int column : header.free().toArray()) {
      String heading = header.heading(column);
      if (!columns.sample().holdsNumbers(column)) {
        if (staffed && Cue.SUPERVISOR.in(heading) && !header.has(Role.SUPERVISORS)) {
          columns.warnUnread(column, "it could name supervisors", Role.SUPERVISORS);
        }
      } else if (Cue.MONEY.in(heading)
          && (Cue.SUPERVISOR.in(heading) || (staffed && !header.has(Role.COST)))) {
        columns.warnUnread(column, "it could be money", Role.COST);
      } else if (Cue.CAPACITY.in(heading)
          || Cue.MINIMUM.in(heading)
          || header.isMissing()
          || isPerSupervisor(column)) {
        columns.warnUnread(
            column,
            "it could bound the number of places",
            isPerSupervisor(column) ? Role.SUPERVISOR_CAPACITY : Role.CAPACITY);
      }
    }
  }

  /** One column of lists, or "Supervisor 1", "Supervisor 2" and "Co-supervisor". */
  private void findTeam() {
    columns.byHeading(Role.SUPERVISORS, Field.TEAM);
    header
        .free()
        .filter(
            column ->
                header.normal(column).matches("(co|first|second|third|main|lead)?supervisors?\\d*"))
        .forEach(
            column -> {
              header.assign(column, Role.SUPERVISORS, 1, ColumnRoles.BY_HEADING);
              columns.body.notice(
                  "The column " + header.quoted(column) + " is read as supervisors.");
            });
  }

  private void findSupervisorCapacity() {
    IntPredicate isCap =
        column -> {
          String heading = header.heading(column);
          return (Cue.SUPERVISOR.in(heading)
                  ? Cue.CAPACITY.in(heading) || Cue.OVERALL.in(heading)
                  : ((Cue.CAPACITY.in(heading) && Cue.OVERALL.in(heading))
                          || Cue.ACROSS.in(heading))
                      && isPerSupervisor(column))
              && !Cue.MONEY.in(heading)
              && !Cue.MINIMUM.in(heading)
              && (columns.sample().holdsNumbers(column) || columns.sample().holdsCounts(column))
              && (header.has(Role.CAPACITY)
                  || header.free().anyMatch(other -> other != column && isUnexplainedCount(other)));
        };
    if (columns.byContent(
            Role.SUPERVISOR_CAPACITY, "its heading speaks of a supervisor's places", isCap)
        < 0) {
      return;
    }
    columns.byContent(
        Role.SUPERVISORS,
        "its heading speaks of a supervisor",
        column ->
            Cue.SUPERVISOR.in(header.heading(column)) && !Cue.EMAIL.in(header.heading(column)));
    columns.require(Role.SUPERVISORS);
  }

  private void findId(Predicate<String> isCited) {
    int title = columns.peek(Field.TITLE);
    int named = columns.byHeading(Role.PROJECT, Field.PROJECT, Field.ID);
    Sample sample = columns.sample();
    IntPredicate cited = column -> sample.cells(column).anyMatch(isCited);
    IntPredicate couldIdentify =
        column ->
            column != title
                && !Field.ID.is(header.heading(column))
                && !couldBeCapacity(column)
                && !Cue.MONEY.in(header.heading(column))
                && !Cue.SUPERVISOR.in(header.heading(column))
                && sample.isUnique(column);
    if (named >= 0) {
      if (header.free().anyMatch(couldIdentify)
          && !cited.test(named)
          && !cited.test(title)
          && columns.peek(Field.ID) < 0) {
        columns.byContent(
            Role.OTHER_ID,
            "other tables cite it",
            couldIdentify.and(column -> sample.mostly(column, isCited)));
      }
      return;
    }
    // Where the choices are whole titles, the titles are the ids, whatever else there is.
    OptionalInt other =
        title >= 0 && sample.cells(title).anyMatch(columns.body.others()::haveCell)
            ? OptionalInt.empty()
            : header.free().filter(couldIdentify.and(cited)).findFirst();
    if (other.isPresent()) {
      columns.assign(
          other.getAsInt(), Role.PROJECT, "its cells all differ, and other tables cite them");
    } else if (columns.byHeading(Role.PROJECT, Field.TITLE) < 0
        && header.isFree(0)
        && (header.isMissing() || couldIdentify.test(0))) {
      columns.assign(0, Role.PROJECT, "it stands first");
    }
  }

  private boolean couldBeCapacity(int column) {
    String heading = header.heading(column);
    return Cue.CAPACITY.in(heading)
        && !Cue.MINIMUM.in(heading)
        && !Cue.MONEY.in(heading)
        && columns.sample().holdsNumbers(column);
  }

  private boolean isUnexplainedCount(int column) {
    String heading = header.heading(column);
    return couldBeCapacity(column)
        || (columns.sample().holdsCounts(column)
            && Stream.of(Cue.MINIMUM, Cue.MONEY, Cue.INCIDENTAL, Cue.SUPERVISOR, Cue.PROJECT)
                .noneMatch(cue -> cue.in(heading))
            && !Field.ID.is(heading));
  }

  /** Whether the numbers vary, but never between the projects of one supervisor. */
  private boolean isPerSupervisor(int column) {
    int team = header.column(Role.SUPERVISORS);
    List<Row> rows =
        columns.sample().rows().stream().filter(row -> !row.text(column).isEmpty()).toList();
    long supervisors = rows.stream().map(row -> row.text(team)).distinct().count();
    return team >= 0
        && supervisors < rows.size()
        && !Cue.INCIDENTAL.in(header.heading(column))
        && !Cue.IDENTIFIER.in(header.heading(column))
        && (columns.sample().cells(column).distinct().count() > 1
            || Stream.of(Cue.CAPACITY, Cue.OVERALL, Cue.ACROSS)
                .anyMatch(cue -> cue.in(header.heading(column))))
        && rows.stream().map(row -> List.of(row.text(team), row.text(column))).distinct().count()
            == supervisors;
  }

  /** Once the columns of the supervisors are known. */
  private void findAddresses() {
    if (header.has(Role.SUPERVISORS)) {
      columns
          .header
          .free()
          .filter(
              column ->
                  (Cue.EMAIL.in(columns.heading(column))
                          || Cue.SUPERVISOR.in(columns.heading(column)))
                      && !Cue.APPLICANT.in(columns.heading(column))
                      && columns.sample().mostly(column, cell -> cell.contains("@")))
          .forEach(
              column ->
                  columns.assign(
                      column, Role.SUPERVISOR_EMAIL, "it has addresses beside the supervisors"));
    }
  }
}
