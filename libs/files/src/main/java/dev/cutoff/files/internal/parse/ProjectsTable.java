package dev.cutoff.files.internal.parse;

import static java.util.Objects.requireNonNullElse;

import dev.cutoff.core.remark.Remark;
import dev.cutoff.core.remark.Remedy.Setting;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.Table;
import dev.cutoff.core.spec.Weighted;
import dev.cutoff.core.spec.Words;
import dev.cutoff.core.spec.internal.Columns;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.Offer;
import dev.cutoff.files.internal.Spelling;
import dev.cutoff.files.internal.cells.Body;
import dev.cutoff.files.internal.cells.Directory;
import dev.cutoff.files.internal.cells.Header;
import dev.cutoff.files.internal.cells.ListCells;
import dev.cutoff.files.internal.cells.Numbers;
import dev.cutoff.files.sheet.Row;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Reads the projects. A faulty value gets a harmless stand-in. */
public final class ProjectsTable {
  private final Body body;
  private final Directory ids;
  private final Staff staff;
  private final int idColumn;
  private final int otherIdColumn;
  private final int titleColumn;
  private final int capacityColumn;
  private final int costColumn;
  private final int countColumn;
  private final PlainCells<ProjectSpec> plain;
  private final int[] teamColumns;
  private final Numbers capacities;
  private final Numbers costs;
  private final Numbers headCounts;
  private final Current current;
  private final ProjectParts parts;
  private boolean filledIn;
  private final List<ProjectSpec> projects;

  private ProjectsTable(Body body, Directory ids, Staff staff, Current current) {
    this.current = current;
    projects = new ArrayList<>(current.market().projects());
    this.body = body;
    this.ids = ids;
    this.staff = staff;
    parts = new ProjectParts(body);
    Header header = body.header;
    idColumn = header.column(Role.PROJECT);
    otherIdColumn = header.column(Role.OTHER_ID);
    titleColumn = header.column(Role.TITLE);
    capacityColumn = header.column(Role.CAPACITY);
    costColumn = header.column(Role.COST);
    countColumn = header.column(Role.SUPERVISOR_CAPACITY);
    plain = new PlainCells<>(body, ids, Columns.PROJECTS.plainBut("capacity", "cost"));
    teamColumns = header.columns(Role.SUPERVISORS);
    capacities = new Numbers(body, Numbers.Kind.COUNT, capacityColumn);
    costs = new Numbers(body, Numbers.Kind.MONEY, costColumn);
    headCounts = new Numbers(body, Numbers.Kind.COUNT, countColumn);
  }

  public static List<ProjectSpec> read(Body body, Directory ids, Staff staff, Current current) {
    ProjectsTable table = new ProjectsTable(body, ids, staff, current);
    body.read(table.idColumn, table::isProject, table::read);
    if (body.options.capacity() != null && !table.filledIn) {
      body.warn(
          "capacity given",
          0,
          -1,
          "The capacity that you gave for all projects is not used, as each has its own here.");
    }
    if (table.countColumn >= 0) {
      staff.noteUncounted(body, table.countColumn);
    }
    return table.projects;
  }

  private void read(Row row) {
    Row first = parts.firstOf(row);
    int project = first == null ? -1 : ids.find(first.id(idColumn));
    if (project >= 0) {
      long places = (long) projects.get(project).capacity() + capacity(row);
      projects.set(
          project, projects.get(project).withCapacity((int) Math.min(places, Integer.MAX_VALUE)));
    } else if (current.merging()) {
      merge(row);
    } else {
      add(row);
    }
  }

  /** What a person or the table has said of projects whose rows give no places. */
  private @Nullable Integer usualPlaces() {
    return body.options.capacity() != null ? body.options.capacity() : body.header.places();
  }

  private int capacity(Row row) {
    Integer usual = usualPlaces();
    if (!row.text(capacityColumn).isEmpty()) {
      return capacities.readWhole(row, capacityColumn);
    }
    if (usual == null) {
      body.fault(
          row,
          capacityColumn,
          Remark.of(
              "The cell is empty. Write the number of places, like 12.",
              Offer.of("Or fill all empty cells with %s.", Setting.CAPACITY.to())));
      return 0;
    }
    filledIn = true;
    body.notice(
        "A project whose places are not given has "
            + usual
            + (body.options.capacity() != null ? ", as you said." : ", as the table says."));
    return usual;
  }

  private void add(Row row) {
    int project = ids.define(body, row, idColumn);
    int capacity = capacity(row);
    BigDecimal cost = null;
    List<Weighted> team = List.of();
    if (staff.areNeeded() || countColumn >= 0) {
      team = team(row);
      cost = staff.hasMoney() ? cost(row) : uncounted(row);
    } else if (!row.text(costColumn).isEmpty()
        || (teamColumns.length > 0 && !row.text(teamColumns[0]).isEmpty())) {
      body.notice(
          "There is no supervisors.csv, so nothing needs funding: costs and supervisors are not"
              + " read.");
    }
    if (project >= 0) {
      put(project, row, new ProjectSpec(ids.id(project), "", capacity, cost, team));
    }
  }

  /** Whatever the row does not give stays as it is, or is a new project's default. */
  private void merge(Row row) {
    int project = ids.define(body, row, idColumn);
    if (project < 0) {
      return;
    }
    ProjectSpec present = Current.entry(current.market().projects(), project);
    ProjectSpec base =
        present != null ? present : new ProjectSpec(ids.id(project), "", 1, null, List.of());
    int capacity = base.capacity();
    if (!row.text(capacityColumn).isEmpty()
        || body.header.places() != null
        || (present == null && usualPlaces() != null)) {
      capacity = capacity(row);
    } else if (present != null) {
      body.noteKept(row.number(), capacityColumn);
    } else {
      body.warnOfState(
          "capacity",
          row.number(),
          capacityColumn,
          "The new project " + Words.quote(base.id()) + " has no capacity, so it has 1 place.");
    }
    List<Weighted> team = team(row);
    if (team.isEmpty() && !base.supervisors().isEmpty()) {
      body.noteKept(row.number(), body.header.column(Role.SUPERVISORS));
      team = base.supervisors();
    }
    BigDecimal cost = base.cost();
    if (!row.text(costColumn).isEmpty()) {
      boolean counted =
          !team.isEmpty() && !staff.hasMoney() && (countColumn >= 0 || staff.countsPlaces());
      cost = counted ? uncounted(row) : cost(row);
    } else if (staff.endsCost(cost, team)) {
      cost = null;
    } else if (cost != null) {
      body.noteKept(row.number(), costColumn);
    } else if (present == null && staff.hasMoney()) {
      cost = cost(row);
    }
    put(project, row, base.withCapacity(capacity).withCost(cost).withSupervisors(team));
  }

  private void put(int project, Row row, ProjectSpec base) {
    plain.read(project, row);
    ProjectSpec merged = plain.over(base, project);
    Current.put(projects, project, merged);
    ids.alias(row.id(otherIdColumn), project);
    if (!merged.title().isEmpty()) {
      ids.title(merged.title(), project);
    }
  }

  private List<Weighted> team(Row row) {
    List<Weighted> team = new ArrayList<>();
    for (int column : teamColumns) {
      if (current.merging()) {
        staff.welcomeFrom(body, row, column);
      } else if (!staff.hasTable()) {
        staff.defineFrom(row, column);
      }
      List<Weighted> named = ListCells.weighted(body, row, column, staff.ids);
      staff.emails.read(body, row, column, named);
      team.addAll(named);
    }
    staff.countFrom(body, row, countColumn, headCounts, team);
    return team;
  }

  private @Nullable BigDecimal cost(Row row) {
    if (!row.text(costColumn).isEmpty()) {
      return requireNonNullElse(costs.read(row, costColumn), BigDecimal.ZERO);
    }
    if (costColumn >= 0) {
      body.notice("cost", row, costColumn, "The cost is empty, so a place costs 1.");
    } else {
      body.notice("There is no column \"cost\", so every place costs 1.");
    }
    return null;
  }

  /** Where supervisors count heads, a place is one head, whatever it costs. */
  private @Nullable BigDecimal uncounted(Row row) {
    if (!row.text(costColumn).isEmpty() && !row.id(costColumn).equals("1")) {
      body.warn(
          "cost",
          row.number(),
          costColumn,
          Remark.of(
              "Costs are not read, as the supervisors have head counts and no budgets. Give them a"
                  + " column \"budget\".",
              Offer.of(
                  "Or use %s.",
                  Setting.COLUMN
                      .to(Role.IGNORE)
                      .of(Table.PROJECTS, body.header.name(costColumn)))));
    }
    return null;
  }

  /** Whether a last row that is called "Total" is a project of that name. */
  private boolean isProject(Row row) {
    String id = row.id(idColumn);
    if (ids.findId(id) >= 0) {
      return true;
    }
    boolean hasTeam =
        Arrays.stream(teamColumns)
            .mapToObj(row::text)
            .anyMatch(cell -> !Directory.meansNothing(cell) && !Spelling.isNumber(cell));
    if (!row.id(capacityColumn).matches("\\d{1,9}")) {
      return hasTeam;
    }
    int capacity = Integer.parseInt(row.id(capacityColumn));
    IntSummaryStatistics above =
        IntStream.range(0, projects.size())
            .filter(ids::isDefined)
            .map(project -> projects.get(project).capacity())
            .summaryStatistics();
    if (hasTeam || above.getCount() == 0 || body.others().citeAnywhere(id)) {
      return true;
    }
    if (capacity == above.getSum()) {
      return false;
    }
    if (capacity <= above.getMax()
        || !row.text(titleColumn).isEmpty()
        || body.others().haveHeading(id)) {
      return true;
    }
    body.warn(
        "total",
        row.number(),
        capacityColumn,
        "The row is read as a total, but the places above add up to "
            + above.getSum()
            + ". If it is a project, move it up.");
    return false;
  }
}
