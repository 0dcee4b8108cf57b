package dev.cutoff.files.internal.guess;

import dev.cutoff.core.remark.Remark;
import dev.cutoff.core.spec.Table;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.Cue;
import dev.cutoff.files.internal.Field;
import dev.cutoff.files.internal.Headings;
import dev.cutoff.files.internal.Offer;
import dev.cutoff.files.internal.Spelling;
import dev.cutoff.files.internal.cells.Contradictions;
import dev.cutoff.files.internal.cells.Directory;
import dev.cutoff.files.internal.cells.Header;
import dev.cutoff.files.internal.cells.Sample;
import dev.cutoff.files.internal.parse.Staff;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** Tells what the columns of the supervisors are. */
final class SupervisorColumns {
  static final List<Field> FIELDS =
      List.of(Field.SUPERVISOR, Field.ID, Field.NAME, Field.EMAIL, Field.BUDGET, Field.CAPACITY);

  private final ColumnRoles columns;
  private final Header header;
  private final @Nullable ColumnRoles projects;

  /** The projects are null if they could not be read. */
  SupervisorColumns(ColumnRoles columns, @Nullable ColumnRoles projects) {
    this.columns = columns;
    this.projects = projects;
    header = columns.header;
  }

  void find(Supplier<Directory> projectIds) {
    if (columns.byHeading(Role.SUPERVISOR, Field.SUPERVISOR, Field.ID, Field.NAME, Field.EMAIL)
        < 0) {
      header
          .free()
          .filter(
              column ->
                  (column == 0 || !columns.sample().holdsNumbers(column))
                      && !Cue.CAPACITY.in(header.heading(column))
                      && !Cue.PROJECT.in(header.heading(column))
                      && columns.sample().isUnique(column))
          .findFirst()
          .ifPresent(
              column ->
                  columns.assign(
                      column, Role.SUPERVISOR, "it is the first whose cells all differ"));
    }
    columns.require(Role.SUPERVISOR);
    columns.byHeading(Role.BUDGET, Field.BUDGET);
    columns.byHeading(Role.NAME, Field.NAME);
    columns.byHeading(Role.EMAIL, Field.EMAIL);
    // A column "unit" may as well name departments.
    columns.byContent(
        Role.UNIT,
        "its heading and its cells",
        column ->
            header.has(Role.BUDGET)
                && header.normal(column).equals(Role.UNIT.word())
                && columns.sample().cells(column).anyMatch(cell -> Staff.unit(cell).isPresent()));
    findCapacityByHeading();
    findProjects(projectIds);
    findAmountByContent();
    findContact();
    if (!header.has(Role.BUDGET)
        && !header.has(Role.CAPACITY)
        && !projectsHave(Role.SUPERVISOR_CAPACITY)
        && Stream.of(Role.MAX_PROJECTS, Role.AT_LEAST, Role.TARGET).noneMatch(header::has)) {
      columns.lacks("a column \"budget\" (money) or \"capacity\" (a head count)", Role.CAPACITY);
    }
    header
        .free()
        .filter(column -> columns.sample().holdsNumbers(column))
        .filter(
            column ->
                Cue.CAPACITY.in(header.heading(column))
                    || Cue.MONEY.in(header.heading(column))
                    || header.isMissing())
        .forEach(
            column ->
                columns.warnUnread(
                    column,
                    "it could bound what a supervisor takes on",
                    Cue.MONEY.in(header.heading(column)) ? Role.BUDGET : Role.CAPACITY));
  }

  private void findContact() {
    columns.byContent(
        Role.EMAIL,
        "its cells are email addresses",
        column ->
            Cue.EMAIL.in(header.heading(column))
                && columns.sample().mostly(column, cell -> cell.contains("@")));
    columns.byContent(
        Role.NAME,
        ColumnRoles.BY_HEADING,
        column -> Cue.NAME.in(header.heading(column)) && Cue.SUPERVISOR.in(header.heading(column)));
  }

  private boolean projectsHave(Role role) {
    return projects != null && projects.header.has(role);
  }

  private void findCapacityByHeading() {
    int column = header.has(Role.CAPACITY) ? -1 : columns.peek(Field.CAPACITY);
    if (column >= 0
        && !header.has(Role.BUDGET)
        && header.normal(column).equals(Field.CAPACITY.plain())
        && isSpent(column)) {
      columns.byHeading(Role.BUDGET, Field.CAPACITY);
      columns.warnGuessed(
          column,
          Role.BUDGET,
          Remark.of(
              "It is read as a budget, from which each place takes its cost.",
              Offer.of("For a head count, use %s.", columns.remedy(Role.CAPACITY, column))));
    } else {
      columns.byHeading(Role.CAPACITY, Field.CAPACITY);
    }
  }

  /** Whether a "capacity" is in the units of the projects' costs, such as hours or money. */
  private boolean isSpent(int column) {
    Sample sample = columns.sample();
    if (sample.cells(column).anyMatch(cell -> Spelling.isNumber(cell) && !cell.matches("\\d+"))) {
      return true;
    }
    if (projects == null
        || !projects.header.has(Role.COST)
        || !sample.cells(column).allMatch(Spelling::isNumber)) {
      return false;
    }
    double most = sample.values(column).max().orElse(0);
    double[] costs = projects.sample().values(projects.header.column(Role.COST)).toArray();
    return Arrays.stream(costs).anyMatch(cost -> cost != 1)
        && Arrays.stream(costs).filter(cost -> cost > 0).min().orElse(0) <= most;
  }

  private void findProjects(Supplier<Directory> projectIds) {
    boolean given = header.has(Role.PROJECTS);
    for (int column : header.free().toArray()) {
      String heading = header.heading(column);
      boolean numbers = columns.sample().cells(column).allMatch(cell -> cell.matches("\\d+"));
      boolean couldList =
          !numbers
              || (Cue.PROJECT.in(heading)
                  && !Cue.CAPACITY.in(heading)
                  && !projectsHave(Role.SUPERVISORS));
      if (couldList && columns.sample().names(column, projectIds.get())) {
        if (given || projectsHave(Role.SUPERVISORS)) {
          columns.warnUnread(column, "it names projects", Role.PROJECTS);
        } else {
          columns.assign(column, Role.PROJECTS, "it names projects");
        }
      }
    }
    if (!projectsHave(Role.SUPERVISORS)) {
      columns.byHeading(Role.PROJECTS, Field.MEMBERS);
    }
  }

  private void findAmountByContent() {
    Sample sample = columns.sample();
    int money =
        header.has(Role.BUDGET)
            ? -1
            : columns.byContent(
                Role.BUDGET,
                "its heading speaks of money, and its cells are numbers",
                column ->
                    Cue.MONEY.in(header.heading(column))
                        && sample.holdsNumbers(column)
                        && !Headings.statesScale(header.heading(column)));
    IntPredicate counts =
        column ->
            sample.holdsCounts(column)
                && !Contradictions.between(
                    Table.SUPERVISORS, Role.CAPACITY, header.heading(column));
    // Beside a budget, "Students" may only say how many there are now.
    columns.byContent(
        Role.CAPACITY,
        "its heading speaks of places, and its cells are whole numbers",
        counts.and(
            column ->
                Cue.CAPACITY.in(header.heading(column))
                    && (!header.has(Role.BUDGET)
                        || Cue.LIMIT.in(header.heading(column))
                        || header.normal(column).matches("(?s).*(max|cap).*"))));
    if (money < 0
        && !header.has(Role.BUDGET)
        && !header.has(Role.CAPACITY)
        && !projectsHave(Role.COST)
        && columns.byContent(Role.CAPACITY, "it is the only column of whole numbers", counts) >= 0
        && !header.isMissing()) {
      columns.warnGuessed(
          header.column(Role.CAPACITY),
          Role.CAPACITY,
          "It is read as the most applicants that each takes, only because no other column could"
              + " be.");
    }
  }
}
