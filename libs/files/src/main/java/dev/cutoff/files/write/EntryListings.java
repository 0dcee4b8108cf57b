package dev.cutoff.files.write;

import dev.cutoff.core.spec.Decimals;
import dev.cutoff.core.spec.LimitSpec;
import dev.cutoff.core.spec.PlacementSpec;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.SupervisorSpec;
import dev.cutoff.core.spec.Table;
import dev.cutoff.core.spec.Weighted;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.CellText;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import org.jspecify.annotations.Nullable;

/** The tables that look the same in an outcome's markets and in a round's. */
final class EntryListings {
  private EntryListings() {}

  /**
   * A column, which is left out unless it is shown. Verbatim cells are numbers, or protected
   * already.
   */
  record Column<T>(String heading, boolean shown, boolean verbatim, Function<T, String> cell) {
    static <T> Column<T> text(String heading, Function<T, String> cell) {
      return new Column<>(heading, true, false, cell);
    }

    static <T> Column<T> verbatim(String heading, Function<T, String> cell) {
      return new Column<>(heading, true, true, cell);
    }

    Column<T> onlyIf(boolean wanted) {
      return new Column<>(heading, wanted, verbatim, cell);
    }

    Column<T> ifUsed(List<T> entries) {
      return onlyIf(entries.stream().map(cell).anyMatch(text -> !text.isEmpty()));
    }
  }

  static <T> Listing of(Table table, List<T> entries, List<Column<T>> columns) {
    List<Column<T>> shown = columns.stream().filter(Column::shown).toList();
    return Listing.of(
        table.plural(),
        shown.stream().map(Column::heading).toList(),
        shown.stream()
            .filter(column -> column.verbatim)
            .map(Column::heading)
            .collect(Collectors.toSet()),
        entries.size(),
        index ->
            shown.stream()
                .map(column -> column.cell().apply(entries.get(index)))
                .toArray(String[]::new));
  }

  static Listing projects(
      List<ProjectSpec> projects, boolean funded, Function<ProjectSpec, String> cost) {
    return of(
        Table.PROJECTS,
        projects,
        List.of(
            Column.text("project", ProjectSpec::id),
            Column.text("title", ProjectSpec::title).ifUsed(projects),
            Column.<ProjectSpec>verbatim(
                "capacity", project -> Integer.toString(project.capacity())),
            Column.verbatim("cost", cost).onlyIf(funded),
            Column.<ProjectSpec>text("supervisors", project -> members(project.supervisors()))
                .onlyIf(funded),
            Column.<ProjectSpec>verbatim("minimum", project -> Integer.toString(project.minimum()))
                .onlyIf(projects.stream().anyMatch(project -> project.minimum() > 0)),
            Column.text("open_to", EntryListings::programmes).ifUsed(projects),
            Column.<ProjectSpec>verbatim(
                    "description", project -> CellText.writeProse(project.description()))
                .ifUsed(projects),
            Column.text("url", ProjectSpec::url).ifUsed(projects)));
  }

  /** The budget is a number even without a limit, for programs that know nothing of units. */
  static Listing supervisors(List<SupervisorSpec> supervisors) {
    return of(
        Table.SUPERVISORS,
        supervisors,
        List.of(
            Column.text("supervisor", SupervisorSpec::id),
            Column.<SupervisorSpec>verbatim("budget", supervisor -> decimal(supervisor.budget())),
            Column.text("unit", MarketListings::unit).ifUsed(supervisors),
            Column.text("name", SupervisorSpec::name).ifUsed(supervisors),
            Column.text("email", SupervisorSpec::email).ifUsed(supervisors)));
  }

  static Listing limits(List<LimitSpec> limits) {
    return of(
        Table.LIMITS,
        limits,
        List.of(
            Column.text("limit", LimitSpec::id),
            Column.<LimitSpec>verbatim("maximum", limit -> decimal(limit.maximum())),
            Column.<LimitSpec>text("projects", limit -> members(limit.projects()))));
  }

  static Listing placements(List<PlacementSpec> placements, List<ProjectSpec> projects) {
    ChoiceCells cells = new ChoiceCells(projects, new String[0]);
    return of(
        Table.PLACEMENTS,
        placements,
        List.of(
            Column.text("applicant", PlacementSpec::applicant),
            Column.text("project", PlacementSpec::project),
            Column.<PlacementSpec>text("kind", placement -> Words.lower(placement.kind())),
            Column.<PlacementSpec>verbatim(
                    "declined", placement -> cells.cell(placement.declined()))
                .ifUsed(placements)));
  }

  /** With three decimal places, a number could be read as thousands; a fourth rules that out. */
  static String decimal(@Nullable BigDecimal value) {
    return value == null ? "" : Decimals.plain(value) + (Decimals.places(value) == 3 ? "0" : "");
  }

  /** Until an applicant has the programme, nothing else shows that a comma is part of its name. */
  private static String programmes(ProjectSpec project) {
    if (project.openTo().isEmpty()) {
      return "";
    }
    return project.openTo().stream()
        .map(name -> name.matches(".*[,|>].*") ? ChoiceCells.quoted(name) : member(name))
        .collect(Collectors.joining(";"));
  }

  private static String members(List<Weighted> members) {
    return members.stream()
        .map(
            member ->
                member(member.id())
                    + (member.weight().compareTo(BigDecimal.ONE) == 0
                        ? ""
                        : ":" + Decimals.plain(member.weight())))
        .collect(Collectors.joining(";"));
  }

  private static String member(String id) {
    boolean plain =
        id.indexOf(';') < 0
            && id.indexOf(':') < 0
            && !id.startsWith("\"")
            && CellText.write(id).equals(id);
    return plain ? id : ChoiceCells.quoted(id);
  }
}
