package dev.cutoff.files.internal.guess;

import static java.util.Objects.requireNonNull;
import static java.util.Objects.requireNonNullElse;
import static java.util.stream.Collectors.toSet;

import dev.cutoff.core.remark.Remark;
import dev.cutoff.core.remark.Remedy.Setting;
import dev.cutoff.core.spec.Ids;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.Table;
import dev.cutoff.files.BadInput;
import dev.cutoff.files.Corrections;
import dev.cutoff.files.InputFile;
import dev.cutoff.files.Problem;
import dev.cutoff.files.ReadOptions;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.Offer;
import dev.cutoff.files.internal.Spelling;
import dev.cutoff.files.internal.cells.Body;
import dev.cutoff.files.internal.cells.Directory;
import dev.cutoff.files.internal.cells.Header;
import dev.cutoff.files.internal.cells.Notes;
import dev.cutoff.files.internal.cells.Sample;
import dev.cutoff.files.internal.cells.Source;
import dev.cutoff.files.internal.parse.ClassList;
import dev.cutoff.files.internal.parse.Current;
import dev.cutoff.files.internal.parse.Placements;
import dev.cutoff.files.internal.parse.ProjectsTable;
import dev.cutoff.files.internal.parse.Staff;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.BiConsumer;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The one step that decides what each table and column is. It looks at names and samples; the
 * parsers that follow go by the roles that it gave, and guess nothing.
 */
public final class Interpretation {
  private final ReadOptions options;
  private final Notes notes;
  private final Sources sources;
  private final Current current;
  private final boolean isOwn;
  private final Map<Table, ColumnRoles> tables = new EnumMap<>(Table.class);
  private final Set<Table> failed = EnumSet.noneOf(Table.class);
  private final Map<Table, Directory> ids = new EnumMap<>(Table.class);
  private @Nullable PlacesRow placesRow;
  private @Nullable ColumnRoles classList;
  private int chosenColumn = -1;

  /** Notes what it cannot tell as faults. One such table does not stop the others. */
  public Interpretation(Current current, List<InputFile> files, ReadOptions options, Notes notes) {
    this(current, files, options, notes, false);
  }

  /** With {@code isOwn}, Cutoff wrote the files, so that their headings mean what they say. */
  public Interpretation(
      Current current, List<InputFile> files, ReadOptions options, Notes notes, boolean isOwn) {
    this.isOwn = isOwn;
    this.current = current;
    this.options = options;
    this.notes = notes;
    sources = NameSearch.of(files, options, notes);
    sources.keepAttributesOf(current.market(), options.kept());
    FundColumns.findTable(sources, !current.market().funds().isEmpty(), false);
    RoomColumns.findTable(sources, !current.market().rooms().isEmpty());
    TableSearch search = new TableSearch(sources);
    PartSearch parts = new PartSearch(search, current);
    findProjects(search, parts);
    tell(Table.PROJECTS);
    ListsDown.findChoices(sources, this::projects);
    ClassListSearch.find(sources, source -> hasChoices(source, ownCorrections(source)));
    search.findApplicants(source -> hasChoices(source, corrections(Table.APPLICANTS)));
    ColumnRoles projects = tables.get(Table.PROJECTS);
    if (projects != null) {
      search.findSupervisors(projects, this::projects);
      attempt(Table.PROJECTS, () -> parts.findTeam(projects));
      attempt(
          Table.PROJECTS, () -> new ProjectColumns(projects).link(sources.find(Table.SUPERVISORS)));
    }
    FundColumns.findTable(sources, false, true);
    search.findLimits();
    parts.findPeople();
    Stream.of(Table.SUPERVISORS, Table.LIMITS, Table.APPLICANTS).forEach(this::tell);
    tellClassList();
    ListsDown.findRankings(sources, this::applicants, this::projects);
    search.findRankings(this::applicants, this::projects);
    tell(Table.RANKINGS);
    tell(Table.PLACEMENTS);
    tell(Table.ROOMS);
    tell(Table.FUNDS);
    markSharedScale();
    tables.forEach((table, columns) -> keepAttributes(table, columns, false));
    tables.forEach((table, columns) -> attempt(table, columns::close));
    sources.noteUnplaced();
    if (current.merging() && Arrays.stream(Table.values()).noneMatch(sources::has)) {
      notes.fault(
          new Problem(
              files.isEmpty() ? "The input" : files.get(0).name(),
              0,
              "",
              Remark.of(
                  "No table was found. Name each file or sheet after what it holds, such as"
                      + " applicants, projects or supervisors.",
                  Offer.of("Or use %s.", Setting.TABLE.to()))));
    }
  }

  private void findProjects(TableSearch search, PartSearch parts) {
    parts.findBeforeProjects();
    search.findProjects();
    if (!sources.has(Table.PROJECTS)) {
      placesRow = search.findPlacesRow().orElse(null);
    }
    ProjectSearch byChoices = new ProjectSearch(sources, options, notes);
    boolean hasNone = current.market().projects().isEmpty();
    chosenColumn = byChoices.findByChoices();
    parts.findProjects();
    if (hasNone && !sources.has(Table.PROJECTS)) {
      byChoices.takeFromChoices(current.merging());
    }
  }

  private void markSharedScale() {
    List<Header> grids =
        tables.values().stream()
            .map(columns -> columns.header)
            .filter(header -> header.has(Role.GRID))
            .toList();
    if (grids.size() > 1) {
      grids.forEach(Header::markSharedScale);
    }
  }

  private void tellClassList() {
    Source source = sources.classList();
    if (source != null) {
      List<Corrections.OfColumn> corrections =
          options.corrections().columns().stream().filter(this::isOfClassList).toList();
      attempt(
          Table.APPLICANTS,
          () -> tell(Table.APPLICANTS, source, corrections, notes, columns -> classList = columns));
      attempt(
          Table.APPLICANTS,
          () -> keepAttributes(Table.APPLICANTS, requireNonNull(classList), false));
      attempt(Table.APPLICANTS, () -> requireNonNull(classList).close());
    }
  }

  /** Call it once all tables have been parsed. */
  public void warnOfUnreadRules(Function<Table, Directory> parsed) {
    for (Table table : List.of(Table.APPLICANTS, Table.PROJECTS, Table.SUPERVISORS)) {
      Stream.of(told(table), table == Table.APPLICANTS ? classList : null)
          .filter(columns -> columns != null && columns.header.free().findAny().isPresent())
          .forEach(columns -> new UnreadRules(columns, table, parsed).warn(told(Table.PROJECTS)));
    }
  }

  public Sources sources() {
    return sources;
  }

  /** As far as it has been told, even if the table has faults. */
  public @Nullable Header header(Source source) {
    ColumnRoles columns =
        source.equals(sources.classList()) ? classList : tables.get(sources.tableIn(source));
    return columns == null ? null : columns.header;
  }

  /** The first cells of a table, as far as it has been told. */
  public Optional<Sample> sample(Table table) {
    return Optional.ofNullable(tables.get(table)).map(ColumnRoles::sample);
  }

  /** The rows of the class list that stands beside the applicants' answers, if there is one. */
  public @Nullable Body classList() {
    return classList == null ? null : classList.body;
  }

  public boolean has(Table table) {
    return sources.has(table);
  }

  /** The rows of a table whose columns could be told; otherwise null. */
  public @Nullable Body body(Table table) {
    ColumnRoles columns = told(table);
    return columns == null ? null : columns.body;
  }

  private @Nullable ColumnRoles told(Table table) {
    return failed.contains(table) ? null : tables.get(table);
  }

  private void tell(Table table) {
    if (sources.has(table)
        || (!current.merging() && (table == Table.APPLICANTS || table == Table.PROJECTS))) {
      attempt(
          table,
          () ->
              tell(
                  table,
                  sources.get(table),
                  corrections(table),
                  notes,
                  columns -> tables.put(table, columns)));
    } else if (!corrections(table).isEmpty()) {
      notes.fault(
          new Problem(
              table.plural() + ".csv",
              0,
              "",
              Remark.of(
                  "A column of this table was given a role, but there is no such table.",
                  Offer.of("Say where it is with %s.", Setting.TABLE.to(table)))));
    }
  }

  /** The columns go to the consumer at once, so that a refusal leaves what was found until then. */
  private void tell(
      Table table,
      Source source,
      List<Corrections.OfColumn> corrections,
      Notes into,
      Consumer<ColumnRoles> begun) {
    Optional<Header> plain =
        corrections.isEmpty()
            ? PlainForm.header(table, source.sheet(), sources::isAttribute)
            : Optional.empty();
    Header header =
        plain.orElseGet(
            () ->
                headerSearch(table, corrections)
                    .knowing(sources.besides(source)::haveCell)
                    .find(source.sheet()));
    if (table == Table.APPLICANTS && placesRow != null) {
      header.skip(placesRow.places());
    }
    ColumnRoles columns =
        new ColumnRoles(new Body(header, options, into, sources.besides(source)), table);
    begun.accept(columns);
    if (plain.isPresent()) {
      if (header.free().findAny().isPresent()) {
        findRules(table, columns, false);
      }
      if (table == Table.APPLICANTS && !isOwn && !sources.has(Table.RANKINGS)) {
        ApplicantColumns.warnOfMarksForRules(columns);
      }
      return;
    }
    columns.body.noteLayout();
    columns.correct(corrections);
    columns.findLater();
    findRules(table, columns, true);
    if (current.merging() || source.equals(sources.classList())) {
      columns.allowGaps();
    }
    if (source.equals(sources.classList())) {
      ClassListSearch.findIdentity(columns);
    }
    if (current.merging()) {
      PartSearch.findPresentIds(columns, table, current);
    }
    switch (table) {
      case PROJECTS ->
          new ProjectColumns(columns).find(columns.body.others()::mention, chosenColumn);
      case SUPERVISORS -> new SupervisorColumns(columns, told(Table.PROJECTS)).find(this::projects);
      case LIMITS -> LimitColumns.find(columns, this::projects);
      case APPLICANTS -> {
        RuleColumns.findOfApplicants(
            columns,
            projects(),
            current.merging()
                || restrictsProgrammes()
                || sources.isAttribute(Role.PROGRAMME.word()));
        ApplicantColumns.find(columns, projects(), sources.find(Table.RANKINGS));
        if (current.merging() && projects().size() == 0) {
          ApplicantColumns.warnOfEarlyChoices(columns);
        }
      }
      case PLACEMENTS -> RuleColumns.findOfPlacements(columns, this::projects);
      case RANKINGS -> RankingColumns.find(columns, applicants(), projects());
      case ROOMS -> RoomColumns.find(columns);
      case FUNDS -> FundColumns.find(columns);
    }
  }

  private void findRules(Table table, ColumnRoles columns, boolean beforeOthers) {
    new PeopleColumns(columns, isOwn).of(table, this::mostPlaces, current.merging());
    keepAttributes(table, columns, beforeOthers);
  }

  private void keepAttributes(Table table, ColumnRoles columns, boolean beforeOthers) {
    if (Role.of(table).contains(Role.ATTRIBUTE)) {
      new PeopleColumns(columns, isOwn).ofAttributes(sources::isAttribute, beforeOthers);
    }
  }

  private int mostPlaces() {
    ColumnRoles projects = told(Table.PROJECTS);
    return Math.max(
        current.market().projects().stream()
            .mapToInt(ProjectSpec::capacity)
            .max()
            .orElse(requireNonNullElse(options.capacity(), 0)),
        projects == null
            ? 0
            : (int)
                projects.sample().values(projects.header.column(Role.CAPACITY)).max().orElse(0));
  }

  private boolean restrictsProgrammes() {
    ColumnRoles projects = told(Table.PROJECTS);
    return projects != null
        && projects.header.has(Role.OPEN_TO)
        && !projects.sample().isEmpty(projects.header.column(Role.OPEN_TO));
  }

  private HeaderSearch headerSearch(Table table, List<Corrections.OfColumn> corrections) {
    Set<String> corrected =
        corrections.stream()
            .map(Corrections.OfColumn::column)
            .filter(name -> !Spelling.isNumber(name))
            .map(Ids::key)
            .collect(toSet());
    Predicate<String> given = heading -> corrected.contains(Ids.key(heading));
    return switch (table) {
      case PROJECTS -> new HeaderSearch(ProjectColumns.FIELDS, given, cell -> false);
      case SUPERVISORS -> new HeaderSearch(SupervisorColumns.FIELDS, given, cell -> false);
      case PLACEMENTS -> new HeaderSearch(RuleColumns.PLACEMENT_FIELDS, given, cell -> false);
      case LIMITS -> new HeaderSearch(LimitColumns.FIELDS, given, cell -> false);
      case FUNDS -> FundColumns.headerSearch(given);
      case ROOMS -> RoomColumns.headerSearch(given);
      case APPLICANTS ->
          new HeaderSearch(
              ApplicantColumns.FIELDS,
              given.or(heading -> ShapeSearch.knows(heading, projects())),
              cell -> projects().findLabel(cell) >= 0);
      case RANKINGS ->
          new HeaderSearch(
              RankingColumns.FIELDS,
              given.or(
                  heading ->
                      ShapeSearch.knows(heading, applicants())
                          || ShapeSearch.knows(heading, projects())),
              cell -> applicants().find(cell) >= 0);
    };
  }

  private List<Corrections.OfColumn> corrections(Table table) {
    return options.corrections().columns().stream()
        .filter(given -> given.table() == table && !isOfClassList(given))
        .toList();
  }

  /** Those of the applicants that name a heading of this source, or a number. */
  private List<Corrections.OfColumn> ownCorrections(Source source) {
    return corrections(Table.APPLICANTS).stream()
        .filter(given -> given.column().matches("#?\\d+") || source.hasCell(given.column()))
        .toList();
  }

  private boolean isOfClassList(Corrections.OfColumn given) {
    Source list = sources.classList();
    return list != null
        && given.table() == Table.APPLICANTS
        && !given.column().matches("#?\\d+")
        && list.hasCell(given.column())
        && !sources.get(Table.APPLICANTS).hasCell(given.column());
  }

  private boolean hasChoices(Source source, List<Corrections.OfColumn> corrections) {
    List<ColumnRoles> trial = new ArrayList<>();
    try {
      tell(Table.APPLICANTS, source, corrections, new Notes(), trial::add);
    } catch (BadInput notApplicants) {
      return false;
    }
    Header header = trial.get(0).header;
    return Stream.of(Role.CHOICE, Role.CHOICES, Role.GRID, Role.RANK, Role.RATING)
        .anyMatch(header::has);
  }

  private void attempt(Table table, Runnable step) {
    try {
      if (!failed.contains(table)) {
        step.run();
      }
    } catch (BadInput unreadable) {
      notes.fault(unreadable);
      failed.add(table);
    }
  }

  private Directory projects() {
    return idsOf(
        Table.PROJECTS,
        (body, found) ->
            ProjectsTable.read(
                body, found, new Staff(current.directory(Table.SUPERVISORS), current), current));
  }

  private Directory applicants() {
    return idsOf(
        Table.APPLICANTS,
        (body, found) ->
            ClassList.read(
                classList == null ? null : classList.body.quietly(),
                body,
                found,
                projects(),
                new Placements(found, projects(), current),
                current));
  }

  /** A table's ids are fetched only if another's cells must be held against them. */
  private Directory idsOf(Table table, BiConsumer<Body, Directory> parser) {
    Directory found = ids.get(table);
    if (found == null) {
      found = current.directory(table);
      ids.put(table, found);
      ColumnRoles columns = tables.get(table);
      try {
        if (columns != null
            && !failed.contains(table)
            && (table == Table.PROJECTS || columns.isComplete())) {
          parser.accept(columns.body.quietly(), found);
        }
      } catch (BadInput toBeReportedByTheParser) {
        found.markIncomplete();
      }
    }
    return found;
  }
}
