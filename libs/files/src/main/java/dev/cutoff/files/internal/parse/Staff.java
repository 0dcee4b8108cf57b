package dev.cutoff.files.internal.parse;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;

import dev.cutoff.core.spec.LimitSpec;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.SupervisorSpec;
import dev.cutoff.core.spec.Weighted;
import dev.cutoff.core.spec.Words;
import dev.cutoff.core.spec.internal.Columns;
import dev.cutoff.files.CellText;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.Cue;
import dev.cutoff.files.internal.Vocabulary;
import dev.cutoff.files.internal.cells.Body;
import dev.cutoff.files.internal.cells.Directory;
import dev.cutoff.files.internal.cells.Header;
import dev.cutoff.files.internal.cells.ListCells;
import dev.cutoff.files.internal.cells.Numbers;
import dev.cutoff.files.sheet.Row;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/** Gathers what the supervisors can take on, from their own table and from the projects'. */
public final class Staff {
  private static final int NO_LIMIT = -1;

  public final Directory ids;

  private final Map<Integer, SupervisorSpec> budgets = new HashMap<>();
  private final Map<Integer, Integer> headCounts = new HashMap<>();
  final StaffEmails emails = new StaffEmails();
  private final Set<Integer> inTable = new HashSet<>();
  private @Nullable PlainCells<SupervisorSpec> plain;
  private final Map<Integer, Row> rows = new LinkedHashMap<>();
  private final Current current;
  private @Nullable Body table;
  private boolean expected;
  private boolean ranking;
  private boolean limiting;
  private boolean funded;
  private final Set<SupervisorSpec.Unit> units = EnumSet.noneOf(SupervisorSpec.Unit.class);

  public Staff(Directory ids, Current current) {
    this.current = current;
    this.ids = ids;
    current.market().supervisors().forEach(supervisor -> units.add(supervisor.unit()));
  }

  /** Says that the market has a table of supervisors, even if it cannot be read. */
  public void expectTable() {
    expected = true;
  }

  /** Says that supervisors give the rankings, so they count even if nothing limits them. */
  public void expectRankings() {
    ranking = true;
  }

  /** Says that a limit goes by supervisor, for the same reason. */
  public void expectLimits() {
    limiting = true;
  }

  /** Says that the market has funds, so places are paid for even if no supervisor has a budget. */
  public void expectFunds() {
    funded = true;
  }

  /** Whether the projects' supervisors are read. */
  boolean areNeeded() {
    return expected || ranking || limiting || funded;
  }

  public boolean givesRankings() {
    return ranking;
  }

  boolean hasTable() {
    return expected;
  }

  /** Whether places are paid for, and not only counted. */
  public boolean hasMoney() {
    if (current.merging()) {
      return hasBudgets()
          || ((current.hasMoney() || funded) && !units.contains(SupervisorSpec.Unit.PLACES));
    }
    return funded || (table == null ? expected : table.header.has(Role.BUDGET));
  }

  private boolean hasBudgets() {
    return units.contains(SupervisorSpec.Unit.MONEY);
  }

  /** Whether anyone has a head count so far. */
  boolean countsPlaces() {
    return units.contains(SupervisorSpec.Unit.PLACES)
        || headCounts.values().stream().anyMatch(count -> count != NO_LIMIT);
  }

  /** Reads the supervisors' own table. The projects may yet add to what it says. */
  public List<SupervisorSpec> read(Body body) {
    table = body;
    Header header = body.header;
    int idColumn = header.column(Role.SUPERVISOR);
    int budgetColumn = header.column(Role.BUDGET);
    int countColumn = header.column(Role.CAPACITY);
    int unitColumn = header.column(Role.UNIT);
    int nameColumn = header.column(Role.NAME);
    int emailColumn = header.column(Role.EMAIL);
    PlainCells<SupervisorSpec> cells = new PlainCells<>(body, ids, Columns.SUPERVISORS.plain());
    plain = cells;
    boolean listsProjects = header.has(Role.PROJECTS);
    Numbers money = new Numbers(body, Numbers.Kind.MONEY, budgetColumn);
    Numbers counts = new Numbers(body, Numbers.Kind.COUNT, countColumn);
    body.read(
        idColumn,
        last -> body.others().citeAnywhere(last.id(idColumn)),
        row -> {
          int supervisor = ids.define(body, row, idColumn);
          boolean isPresent = Current.entry(current.market().supervisors(), supervisor) != null;
          if (current.merging() && row.text(budgetColumn).isEmpty()) {
            if (Numbers.meansNoLimit(row.text(unitColumn))) {
              budgets.put(supervisor, SupervisorSpec.withoutLimit(row.id(idColumn)));
            } else if (isPresent) {
              body.noteKept(row.number(), budgetColumn);
            }
          } else if (budgetColumn >= 0) {
            BigDecimal budget = requireNonNullElse(money.read(row, budgetColumn), BigDecimal.ZERO);
            budgets.put(supervisor, withUnit(row.id(idColumn), budget, body, row, unitColumn));
          }
          if (isPresent && row.text(countColumn).isEmpty()) {
            body.noteKept(row.number(), countColumn);
          } else if (countColumn >= 0) {
            headCounts.put(supervisor, headCount(body, row, countColumn, counts));
          }
          if (supervisor >= 0) {
            ids.alias(row.text(nameColumn), supervisor);
            ids.alias(row.text(emailColumn), supervisor);
            inTable.add(supervisor);
            cells.read(supervisor, row);
            if (listsProjects) {
              rows.put(supervisor, row);
            }
          }
        });
    if (current.merging()) {
      settleUnits(body, budgetColumn);
    }
    return supervisors();
  }

  /** The files may have changed what the market counts. */
  private void settleUnits(Body body, int budgetColumn) {
    units.clear();
    IntStream.range(0, ids.size())
        .mapToObj(this::known)
        .filter(Objects::nonNull)
        .forEach(supervisor -> units.add(supervisor.unit()));
    for (int supervisor = 0; hasMoney() && supervisor < ids.size(); supervisor++) {
      if (known(supervisor) == null) {
        warnOfNoBudget(supervisor, body, budgetColumn);
      }
    }
  }

  private void warnOfNoBudget(int supervisor, Body body, int column) {
    body.warnOfState(
        "no budget",
        ids.row(supervisor),
        column,
        "The new supervisor "
            + Words.quote(ids.id(supervisor))
            + " has no budget, so it is 0 and pays for no place. Give them one.");
  }

  /** With the budget that the files give, or else as they are at present; null if neither. */
  private @Nullable SupervisorSpec known(int supervisor) {
    SupervisorSpec given = budgets.get(supervisor);
    return given != null ? given : Current.entry(current.market().supervisors(), supervisor);
  }

  /** In a merge without budgets, a project may name supervisors who are not there yet. */
  void welcomeFrom(Body body, Row row, int column) {
    if (hasBudgets()) {
      return;
    }
    int before = ids.size();
    List<String> named =
        ListCells.weighted(body.quietly(), row, column, ids).stream().map(Weighted::id).toList();
    // A comma parts two people only if one is known: "Ng, A." is one.
    if (row.raw(column).contains(";")
        || named.size() == 1
        || named.stream().anyMatch(id -> ids.find(id) != -1)) {
      named.stream().filter(id -> ids.find(id) == -1).forEach(id -> ids.add(id, row.number()));
    } else {
      defineFrom(row, column);
    }
    if (hasMoney()) {
      IntStream.range(before, ids.size()).forEach(added -> warnOfNoBudget(added, body, column));
      return;
    }
    for (int added = before;
        added < ids.size() && !body.header.has(Role.SUPERVISOR_CAPACITY);
        added++) {
      String said = Words.quote(ids.id(added)) + " is added as a supervisor, with no limit.";
      if (countsPlaces()) {
        body.warnOfState(
            "welcome", row.number(), column, said + " If that is a slip in a name, correct it.");
      } else {
        body.notice("welcome", row, column, said);
      }
    }
  }

  public static Optional<SupervisorSpec.Unit> unit(String cell) {
    return Arrays.stream(SupervisorSpec.Unit.values())
        .filter(unit -> unit.words().equalsIgnoreCase(cell))
        .findFirst();
  }

  private static SupervisorSpec withUnit(
      String id, BigDecimal budget, Body body, Row row, int column) {
    String cell = row.text(column);
    Optional<SupervisorSpec.Unit> unit =
        cell.isEmpty() ? Optional.of(SupervisorSpec.Unit.MONEY) : unit(cell);
    if (unit.isEmpty()) {
      body.fault(row, column, Words.quote(cell) + " is no unit. Use places, money or no limit.");
    }
    return unit.equals(Optional.of(SupervisorSpec.Unit.NO_LIMIT))
        ? SupervisorSpec.withoutLimit(id)
        : new SupervisorSpec(id, budget, unit.orElse(SupervisorSpec.Unit.MONEY), "", "");
  }

  /** Without a table of their own, the supervisors are whoever the projects name. */
  void defineFrom(Row row, int column) {
    for (String name : row.id(column).split(";", -1)) {
      String id = CellText.readId(name.replaceFirst(":\\s*[\\d.]+\\s*$", ""));
      if (!Directory.meansNothing(id) && ids.findId(id) < 0) {
        ids.add(id, row.number());
      }
    }
  }

  /** Takes a head count that is repeated beside each of a supervisor's projects, or given once. */
  void countFrom(Body body, Row row, int column, Numbers counts, List<Weighted> team) {
    if (row.text(column).isEmpty()) {
      return;
    }
    if (team.size() != 1) {
      body.fault(
          row,
          column,
          "This is one supervisor's head count, but the project has "
              + Words.count(team.size(), "supervisor")
              + ". Leave the cell empty, and give it beside a project of theirs alone or in a table"
              + " of supervisors.");
      return;
    }
    int count = headCount(body, row, column, counts);
    Integer earlier = headCounts.putIfAbsent(ids.findId(team.get(0).id()), count);
    if (earlier != null && earlier != count) {
      body.fault(
          row,
          column,
          Words.quote(team.get(0).id())
              + " has "
              + (earlier == NO_LIMIT ? "no limit" : "the head count " + earlier)
              + " elsewhere, and "
              + Words.quote(row.text(column))
              + " here. Make them agree.");
    }
  }

  /** Call it after the last {@link #countFrom}. */
  void noteUncounted(Body body, int column) {
    for (int supervisor = current.market().supervisors().size();
        supervisor < ids.size();
        supervisor++) {
      if (!headCounts.containsKey(supervisor)) {
        noteBlank(
            body,
            expected ? 0 : ids.row(supervisor),
            column,
            Words.quote(ids.id(supervisor)) + " has no head count, which");
      }
    }
  }

  private static int headCount(Body body, Row row, int column, Numbers counts) {
    String text = row.text(column);
    if (Directory.meansNothing(text)) {
      noteBlank(body, row.number(), column, text.isEmpty() ? "An empty cell" : Words.quote(text));
      return NO_LIMIT;
    }
    if (!Character.isDigit(text.charAt(0)) && Numbers.meansNoLimit(text)) {
      return NO_LIMIT;
    }
    int count = counts.readWhole(row, column);
    if (count < 0) {
      body.fault(
          row, column, Words.quote(text) + " is negative. Write 0 or more, or \"no limit\".");
    }
    return Math.max(0, count);
  }

  /** A blank could as well mean nobody, unless the heading explains it. */
  private static void noteBlank(Body body, int row, int column, String what) {
    String heading = body.header.heading(column);
    if (Cue.BLANK.in(heading) && !Vocabulary.words(heading).contains("0")) {
      body.notice("blank", row, body.header.label(column), what + " is read as no limit.");
    } else {
      body.warnOfState(
          "blank",
          row,
          column,
          what + " is read as no limit. Write \"no limit\" to confirm that, or a number.");
    }
  }

  /** The projects, each with the supervisors who list it in their own table as well. */
  public List<ProjectSpec> addListed(List<ProjectSpec> projects, Directory projectIds) {
    if (table == null || rows.isEmpty()) {
      return current.merging() ? projects.stream().map(this::counted).toList() : projects;
    }
    Map<String, List<Weighted>> teams = new HashMap<>();
    projects.forEach(project -> teams.put(project.id(), new ArrayList<>(project.supervisors())));
    for (Map.Entry<Integer, Row> listing : rows.entrySet()) {
      String id = ids.id(listing.getKey());
      for (int column : table.header.columns(Role.PROJECTS)) {
        for (Weighted project : ListCells.weighted(table, listing.getValue(), column, projectIds)) {
          List<Weighted> team = teams.get(project.id());
          if (team != null && team.stream().noneMatch(member -> member.id().equals(id))) {
            team.add(new Weighted(id, project.weight()));
          }
        }
      }
    }
    return projects.stream()
        .map(project -> counted(project.withSupervisors(requireNonNull(teams.get(project.id())))))
        .toList();
  }

  /** A cost of 0 lets a project do without supervisors, and ends once theirs count heads. */
  boolean endsCost(@Nullable BigDecimal cost, List<Weighted> team) {
    return current.merging()
        && cost != null
        && cost.signum() == 0
        && !team.isEmpty()
        && !hasMoney()
        && countsPlaces();
  }

  private ProjectSpec counted(ProjectSpec project) {
    return endsCost(project.cost(), project.supervisors()) ? project.withCost(null) : project;
  }

  public List<SupervisorSpec> supervisors() {
    return IntStream.range(0, ids.size()).mapToObj(this::supervisor).toList();
  }

  private SupervisorSpec supervisor(int number) {
    String id = ids.id(number);
    SupervisorSpec bounded = known(number);
    Integer count = headCounts.get(number);
    if (hasMoney()) {
      bounded = requireNonNullElse(bounded, new SupervisorSpec(id, BigDecimal.ZERO));
    } else if (count != null || bounded == null) {
      bounded =
          count == null || count == NO_LIMIT
              ? SupervisorSpec.withoutLimit(id)
              : SupervisorSpec.ofPlaces(id, count);
    }
    SupervisorSpec base =
        requireNonNullElse(
            Current.entry(current.market().supervisors(), number), SupervisorSpec.withoutLimit(id));
    base = base.withContact(base.name(), emails.of(id, base.email()));
    if (plain != null && inTable.contains(number)) {
      base = plain.over(base, number);
    }
    return base.withBudget(bounded.budget(), bounded.unit());
  }

  /** Beside money, each head count is a limit over the supervisor's projects. */
  public List<LimitSpec> limits(List<ProjectSpec> projects, Directory limitIds) {
    if (!hasMoney() || headCounts.isEmpty()) {
      return List.of();
    }
    Map<String, List<Weighted>> supervised = new HashMap<>();
    for (ProjectSpec project : projects) {
      project.supervisors().stream()
          .map(Weighted::id)
          .distinct()
          .forEach(
              id ->
                  supervised
                      .computeIfAbsent(id, first -> new ArrayList<>())
                      .add(new Weighted(project.id(), BigDecimal.ONE)));
    }
    List<LimitSpec> limits = new ArrayList<>();
    for (int supervisor = 0; supervisor < ids.size(); supervisor++) {
      String id = ids.id(supervisor);
      int count = headCounts.getOrDefault(supervisor, NO_LIMIT);
      if (count != NO_LIMIT && supervised.containsKey(id)) {
        int namesake = limitIds.findId(id);
        // One that an earlier upload made of the head count is replaced.
        boolean free =
            namesake < 0
                || (!limitIds.isDefined(namesake)
                    && limitIds.findId(id + " (head count)") < 0
                    && current.market().limits().get(namesake).projects().stream()
                        .allMatch(supervised.get(id)::contains));
        String name = free ? id : id + " (head count)";
        limits.add(new LimitSpec(name, BigDecimal.valueOf(count), supervised.get(id)));
      }
    }
    return limits;
  }
}
