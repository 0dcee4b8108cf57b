package dev.cutoff.files.internal.parse;

import dev.cutoff.core.spec.PlacementSpec;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.ListText;
import dev.cutoff.files.internal.Ticks;
import dev.cutoff.files.internal.Vocabulary;
import dev.cutoff.files.internal.cells.Body;
import dev.cutoff.files.internal.cells.Directory;
import dev.cutoff.files.sheet.Row;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

/** Gathers placements from their own table, and from a column of the applicants or the projects. */
public final class Placements {
  private final Directory applicants;
  private final Directory projects;
  private final Map<Integer, Given> byApplicant = new LinkedHashMap<>();

  private final Map<String, PlacementSpec> present = new LinkedHashMap<>();

  private record Given(PlacementSpec placement, String file, int row) {}

  public Placements(Directory applicants, Directory projects, Current current) {
    current
        .market()
        .placements()
        .forEach(placement -> present.put(placement.applicant(), placement));
    this.applicants = applicants;
    this.projects = projects;
  }

  public static Optional<PlacementSpec.Kind> kind(String cell) {
    return Arrays.stream(PlacementSpec.Kind.values())
        .filter(kind -> Vocabulary.isCell("word." + Words.lower(kind), cell))
        .findFirst();
  }

  public List<PlacementSpec> all() {
    Map<String, PlacementSpec> all = new LinkedHashMap<>(present);
    byApplicant
        .values()
        .forEach(given -> all.put(given.placement().applicant(), given.placement()));
    return List.copyOf(all.values());
  }

  /** Reads their own table, and returns all so far. */
  public List<PlacementSpec> read(Body body) {
    int applicantColumn = body.header.column(Role.APPLICANT);
    int projectColumn = body.header.column(Role.PROJECT);
    int kindColumn = body.header.column(Role.KIND);
    if (kindColumn < 0) {
      body.notice(
          "There is no column \"kind\", so every "
              + (present.isEmpty() ? "" : "new ")
              + "place here is fixed.");
    }
    body.read(
        applicantColumn,
        last -> applicants.find(last.id(applicantColumn)) >= 0,
        row -> {
          int applicant =
              body.to(applicants).resolve(row.id(applicantColumn), row, applicantColumn);
          String label = row.id(projectColumn);
          int project =
              projects.findLabel(label) >= 0
                  ? body.to(projects).resolveChoice(label, row, projectColumn)
                  : body.to(projects).resolve(label, row, projectColumn);
          String cell = row.text(kindColumn);
          PlacementSpec stored =
              applicant < 0 || project < 0 ? null : present.get(applicants.id(applicant));
          if (cell.isEmpty() && stored != null && stored.project().equals(projects.id(project))) {
            body.noteKept(row.number(), kindColumn);
            add(applicant, project, stored.kind(), body, row, applicantColumn);
            return;
          }
          (kindColumn < 0 ? Optional.of(PlacementSpec.Kind.FIXED) : kind(cell))
              .ifPresentOrElse(
                  kind -> add(applicant, project, kind, body, row, applicantColumn),
                  () ->
                      body.fault(
                          row,
                          kindColumn,
                          (cell.isEmpty()
                                  ? "The kind is missing."
                                  : Words.quote(cell) + " is no kind of placement.")
                              + " Use fixed, held or declined."));
        });
    return all();
  }

  /** Takes the pre-assigned project in an applicant's row, or a yes for their first choice. */
  void fixApplicant(int applicant, Body body, Row row, int column) {
    if (row.text(column).isEmpty()) {
      return;
    }
    String cell = row.id(column);
    boolean isTick = projects.find(cell) < 0 && Ticks.isEither(cell);
    int named = isTick ? body.header.column(Role.CHOICE) : column;
    if (isTick && Ticks.isNo(cell)) {
      return;
    }
    if (isTick && Directory.meansNothing(row.text(named))) {
      body.fault(
          row,
          column,
          Words.quote(cell)
              + " fixes a first choice, but the row has none in a column of its own. Write the"
              + " project here.");
      return;
    }
    if (isTick) {
      body.notice(
          "agreed",
          row,
          column,
          Words.quote(cell) + " is read as a fixed place at the first choice.");
    }
    add(
        applicant,
        body.to(projects).resolveChoice(row.id(named), row, named),
        PlacementSpec.Kind.FIXED,
        body,
        row,
        column);
  }

  /** Takes the pre-assigned applicants in a project's row. */
  void fixAtProject(int project, Body body, Row row, int column) {
    if (!row.text(column).isEmpty()) {
      for (String name : ListText.split(row.raw(column), item -> applicants.find(item) >= 0)) {
        add(
            body.to(applicants).resolveOrNothing(name, row, column),
            project,
            PlacementSpec.Kind.FIXED,
            body,
            row,
            column);
      }
    }
  }

  private void add(
      int applicant, int project, PlacementSpec.Kind kind, Body body, Row row, int column) {
    if (applicant < 0 || project < 0) {
      return;
    }
    PlacementSpec placement =
        new PlacementSpec(applicants.id(applicant), projects.id(project), kind)
            .withDeclined(declined(applicant, body, row));
    Given earlier =
        byApplicant.putIfAbsent(
            applicant, new Given(placement, body.header.sheet.name(), row.number()));
    if (earlier != null && !earlier.placement().equals(placement)) {
      body.fault(
          row,
          column,
          Words.quote(placement.applicant())
              + " has two placements: "
              + words(placement)
              + " here, and "
              + words(earlier.placement())
              + " in row "
              + earlier.row()
              + " of "
              + earlier.file()
              + ". Keep only the one that counts.");
    }
  }

  /** What the row says that they gave up before; or else what they had. */
  private List<String> declined(int applicant, Body body, Row row) {
    int column = body.header.column(Role.DECLINED);
    if (row.text(column).isEmpty()) {
      PlacementSpec stored = present.get(applicants.id(applicant));
      if (stored == null || stored.declined().isEmpty()) {
        return List.of();
      }
      body.noteKept(row.number(), column);
      return stored.declined();
    }
    List<String> items =
        projects.findId(row.id(column)) >= 0 || Directory.meansNothing(row.text(column))
            ? List.of(row.id(column))
            : ListText.tie(row.raw(column), item -> projects.findLabel(item) >= 0);
    return items.stream()
        .map(item -> body.to(projects).resolveChoice(item, row, column))
        .filter(project -> project >= 0)
        .map(projects::id)
        .toList();
  }

  private static String words(PlacementSpec placement) {
    return Words.lower(placement.kind())
        + " at "
        + Words.quote(placement.project())
        + (placement.declined().isEmpty()
            ? ""
            : " after declining " + Words.quoted(placement.declined().stream()));
  }
}
