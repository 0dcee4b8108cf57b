package dev.cutoff.files.write;

import static java.util.stream.Collectors.toSet;

import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.Decimals;
import dev.cutoff.core.spec.FundSpec;
import dev.cutoff.core.spec.LimitSpec;
import dev.cutoff.core.spec.PlacementSpec;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.RoomSpec;
import dev.cutoff.core.spec.SupervisorSpec;
import dev.cutoff.core.spec.Weighted;
import dev.cutoff.core.spec.Words;
import dev.cutoff.core.spec.internal.Attributes;
import dev.cutoff.core.spec.internal.Column;
import dev.cutoff.core.spec.internal.Columns;
import dev.cutoff.core.spec.internal.Selector;
import dev.cutoff.files.CellText;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** The tables that look the same in an outcome's markets and in a round's. */
final class EntryListings<T> {
  /** The headings under which a workbook holds numbers. */
  static final Set<String> NUMBERS =
      Stream.concat(
              Stream.of("budget", "rank"),
              Columns.TABLES.stream()
                  .flatMap(table -> table.plain().stream())
                  .filter(Column::isNumber)
                  .map(Column::heading))
          .collect(toSet());

  private static final String CHOICE = "choice";

  /** Puts an applicant's choices into a row, from a column on. */
  @FunctionalInterface
  interface Choices {
    void fill(String[] row, int firstColumn, int applicant);
  }

  private final Columns<T> columns;
  private final List<T> entries;
  private final Map<String, Function<T, String>> cells = new HashMap<>();
  private final Map<String, Boolean> shown = new HashMap<>();
  private final List<String> attributes = new ArrayList<>();

  /** The headings whose cells are numbers, or protected already. */
  private final Set<String> verbatim = new HashSet<>();

  private EntryListings(Columns<T> columns, List<T> entries) {
    this.columns = columns;
    this.entries = entries;
    for (Column<T> column : columns.plain()) {
      shown(column.heading(), entries.stream().anyMatch(entry -> !column.of(entry).isEmpty()));
      switch (column.type()) {
        case WHOLE -> verbatim(column.heading(), column::orDefault);
        case AMOUNT, SCORE ->
            verbatim(
                column.heading(),
                entry ->
                    column.of(entry).isEmpty() ? "" : decimal(new BigDecimal(column.of(entry))));
        case PROSE -> verbatim(column.heading(), entry -> CellText.writeProse(column.of(entry)));
        case TEXT, LINE, LINK, WORD, SELECTOR, OWN -> text(column.heading(), column::of);
      }
    }
  }

  /** With {@code bothContacts}, names and addresses are shown together or not at all. */
  static Listing applicants(
      List<ApplicantSpec> applicants, boolean bothContacts, int mostChoices, Choices choices) {
    EntryListings<ApplicantSpec> table =
        new EntryListings<>(Columns.APPLICANTS, applicants)
            .text("applicant", ApplicantSpec::id)
            .text(
                "apart_from",
                one ->
                    one.apartFrom().isEmpty()
                        ? ""
                        : one.apartFrom().stream()
                            .map(EntryListings::member)
                            .collect(Collectors.joining(";")))
            .attributes(Attributes.OF_APPLICANTS);
    if (bothContacts && (table.isUsed("name") || table.isUsed("email"))) {
      table.shown("name", true).shown("email", true);
    }
    return table.listing(Math.max(1, mostChoices), choices);
  }

  static Listing projects(List<ProjectSpec> projects, boolean funded) {
    return new EntryListings<>(Columns.PROJECTS, projects)
        .text("project", ProjectSpec::id)
        .text("supervisors", project -> members(project.supervisors()))
        .text("open_to", EntryListings::programmes)
        .shown("cost", funded)
        .shown("supervisors", funded)
        .attributes(Attributes.OF_PROJECTS)
        .listing();
  }

  /** The budget is a number even without a limit, for programs that know nothing of units. */
  static Listing supervisors(List<SupervisorSpec> supervisors) {
    return new EntryListings<>(Columns.SUPERVISORS, supervisors)
        .text("supervisor", SupervisorSpec::id)
        .verbatim("budget", supervisor -> decimal(supervisor.budget()))
        .text("unit", MarketListings::unit)
        .listing();
  }

  /** An empty cell of projects means all of them, but only beside a column of the later rules. */
  static Listing limits(List<LimitSpec> limits) {
    EntryListings<LimitSpec> table =
        new EntryListings<>(Columns.LIMITS, limits)
            .text("limit", LimitSpec::id)
            .shown("maximum", true)
            .shown("projects", true);
    Predicate<LimitSpec> countsAll =
        limit -> !limit.projectSelector().isEmpty() && Selector.of(limit.projectSelector()).isAll();
    table.shown("applicants", table.isUsed("applicants") || limits.stream().anyMatch(countsAll));
    String none =
        Stream.of("applicants", "minimum", "per", "counts").anyMatch(table::isUsed) ? "none" : "";
    return table
        .text(
            "projects",
            limit ->
                countsAll.test(limit)
                    ? ""
                    : !limit.projectSelector().isEmpty()
                        ? limit.projectSelector()
                        : limit.projects().isEmpty() ? none : members(limit.projects()))
        .listing();
  }

  static Listing rooms(List<RoomSpec> rooms) {
    return new EntryListings<>(Columns.ROOMS, rooms)
        .text("room", RoomSpec::id)
        .text("projects", room -> Selector.of(room.projects()).isAll() ? "" : room.projects())
        .shown("projects", true)
        .listing();
  }

  static Listing funds(List<FundSpec> funds) {
    return new EntryListings<>(Columns.FUNDS, funds)
        .text("fund", FundSpec::id)
        .text("owner", FundSpec::owner)
        .text("projects", fund -> Selector.of(fund.projects()).isAll() ? "" : fund.projects())
        .text("applicants", fund -> Selector.of(fund.applicants()).isAll() ? "" : fund.applicants())
        // This tells it from a table of supervisors' budgets.
        .shown("owner", true)
        .listing();
  }

  static Listing placements(List<PlacementSpec> placements, List<ProjectSpec> projects) {
    ChoiceCells cells = new ChoiceCells(projects, new String[0]);
    return new EntryListings<>(Columns.PLACEMENTS, placements)
        .text("applicant", PlacementSpec::applicant)
        .text("project", PlacementSpec::project)
        .text("kind", placement -> Words.lower(placement.kind()))
        .verbatim("declined", placement -> cells.cell(placement.declined()))
        .listing();
  }

  private EntryListings<T> text(String heading, Function<T, String> cell) {
    cells.put(heading, cell);
    return this;
  }

  private EntryListings<T> verbatim(String heading, Function<T, String> cell) {
    verbatim.add(heading);
    return text(heading, cell);
  }

  /**
   * They come after the table's own columns. A negative number is no formula, and stays as it is.
   */
  private EntryListings<T> attributes(Attributes<T> table) {
    for (String heading : table.headings(entries)) {
      attributes.add(CellText.write(heading));
      verbatim(
          CellText.write(heading),
          table
              .column(heading)
              .andThen(cell -> cell.matches("-[\\d.]+") ? cell : CellText.write(cell)));
    }
    return this;
  }

  private EntryListings<T> shown(String heading, boolean wanted) {
    shown.put(heading, wanted);
    return this;
  }

  private boolean isUsed(String heading) {
    return shown.computeIfAbsent(
        heading, own -> entries.stream().map(cells.get(own)).anyMatch(text -> !text.isEmpty()));
  }

  private Listing listing() {
    return listing(0, (row, firstColumn, applicant) -> {});
  }

  private Listing listing(int mostChoices, Choices choices) {
    List<String> headings = new ArrayList<>();
    for (Column<T> column : columns.all()) {
      if (column.heading().equals(CHOICE)) {
        IntStream.rangeClosed(1, mostChoices)
            .mapToObj(place -> CHOICE + "_" + place)
            .filter(verbatim::add)
            .forEach(headings::add);
      } else if (column.isRequired() || isUsed(column.heading())) {
        headings.add(column.heading());
      }
    }
    headings.addAll(attributes);
    int firstChoice = headings.indexOf(CHOICE + "_1");
    List<@Nullable Function<T, String>> inOrder = headings.stream().map(cells::get).toList();
    return Listing.of(
        columns.table().plural(),
        headings,
        verbatim,
        entries.size(),
        entry -> {
          String[] row = new String[headings.size()];
          Arrays.fill(row, "");
          choices.fill(row, firstChoice, entry);
          for (int column = 0; column < row.length; column++) {
            Function<T, String> cell = inOrder.get(column);
            row[column] = cell == null ? row[column] : cell.apply(entries.get(entry));
          }
          return row;
        });
  }

  /** With three decimal places, a number could be read as thousands; a fourth rules that out. */
  private static String decimal(BigDecimal value) {
    return Decimals.plain(value) + (Decimals.places(value) == 3 ? "0" : "");
  }

  /** Until an applicant has the programme, nothing else shows that a comma is part of its name. */
  private static String programmes(ProjectSpec project) {
    if (project.openTo().isEmpty()) {
      return "";
    }
    return project.openTo().stream()
        .map(name -> name.matches("(?s).*[,|>].*") ? ChoiceCells.quoted(name) : member(name))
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
