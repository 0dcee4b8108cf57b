package dev.cutoff.files.internal.guess;

import static java.util.stream.Collectors.joining;

import dev.cutoff.core.spec.Table;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.Cue;
import dev.cutoff.files.internal.Field;
import dev.cutoff.files.internal.Spelling;
import dev.cutoff.files.internal.Ticks;
import dev.cutoff.files.internal.Vocabulary;
import dev.cutoff.files.internal.cells.Directory;
import dev.cutoff.files.internal.cells.Places;
import dev.cutoff.files.internal.cells.Sample;
import dev.cutoff.files.internal.cells.Source;
import dev.cutoff.files.internal.cells.Split;
import dev.cutoff.files.internal.parse.GridShape;
import dev.cutoff.files.sheet.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.function.ToIntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Tells by their content which tables those are whose names do not settle it. */
record TableSearch(Sources sources) {
  /** The points that projects need: more than a name or a single heading gives. */
  private static final int PROJECT_POINTS = 3;

  void findProjects() {
    pick(
        Table.PROJECTS,
        "it has places, for ids that look like projects",
        source -> Math.max(0, projectPoints(source) - PROJECT_POINTS + 1));
  }

  private int projectPoints(Source source) {
    List<String> headings = source.headings();
    if (headings.isEmpty() || !hasNumbers(source) || numbersChoices(source)) {
      return 0;
    }
    boolean cited = isCited(source, sources.besides(source)::mention);
    boolean ofPeople =
        Stream.of(Cue.SUPERVISOR, Cue.APPLICANT)
            .anyMatch(cue -> cue.in(headings.get(0)) && !Cue.PROJECT.in(headings.get(0)));
    return (source.isCalled(Cue.PROJECT) ? 2 : 0)
        + (headings.stream()
                .anyMatch(heading -> Field.PROJECT.is(heading) || Cue.PROJECT.in(heading))
            ? 1
            : 0)
        + (headings.stream().anyMatch(Cue.CAPACITY::in) ? 2 : 0)
        + (cited ? PROJECT_POINTS : 0)
        - (ofPeople
                || (headings.stream().anyMatch(Field.EMAIL::is)
                    && headings.stream().noneMatch(Cue.CAPACITY::in))
            ? 4
            : 0)
        - (!source.isCalled(Cue.PROJECT) && source.isCalled(Cue.SUPERVISOR) ? 4 : 0)
        - (source.isCalled(Cue.CHOICE) || source.isCalled(Cue.APPLICANT) ? 2 : 0);
  }

  /** The places of a lone grid. */
  Optional<PlacesRow> findPlacesRow() {
    Source applicants = sources.find(Table.APPLICANTS);
    for (Source source : applicants != null ? List.of(applicants) : sources.unplaced()) {
      Optional<PlacesRow> places = source.split().flatMap(PlacesRow::in);
      if (places.isPresent()) {
        if (applicants == null) {
          sources.place(Table.APPLICANTS, source, "it is a grid with a row of places");
        }
        sources.place(
            Table.PROJECTS,
            new Source(source.place, List.of(), places::get),
            "its headings name them, and row "
                + places.get().places().number()
                + " has their places");
        return places;
      }
    }
    return Optional.empty();
  }

  /** The test says whether a table's columns could all be told as those of applicants. */
  void findApplicants(Predicate<Source> hasChoices) {
    pick(
        Table.APPLICANTS,
        "each row has choices of projects",
        source ->
            !hasChoices.test(source)
                    || source.headings().stream().limit(1).anyMatch(TableSearch::speaksFirstOfStaff)
                    || saysWhoMayGoWhere(source)
                ? 0
                : 2
                    + (source.isCalled(Cue.APPLICANT) ? 2 : 0)
                    + (source.isCalled(Cue.CHOICE) ? 1 : 0)
                    - (isByStaff(source) ? 1 : 0));
  }

  void findSupervisors(ColumnRoles projects, Supplier<Directory> projectIds) {
    Source quotas = sources.find(Table.LIMITS);
    if (quotas != null
        && !sources.has(Table.SUPERVISORS)
        && !sources.isCorrected(quotas)
        && quotas.place.toLowerCase(Locale.ROOT).contains("quotas")
        && quotas.headings().stream().noneMatch(Field.MEMBERS::is)
        && isTeam(quotas, projects)) {
      sources.release(Table.LIMITS);
    }
    pick(
        Table.SUPERVISORS,
        "it has a number for each, and the projects are linked to its ids",
        source -> {
          List<String> headings = source.headings();
          boolean called =
              source.isCalled(Cue.SUPERVISOR)
                  || headings.stream().limit(1).anyMatch(Cue.SUPERVISOR::in);
          boolean bounded =
              headings.stream()
                  .anyMatch(
                      heading ->
                          Cue.CAPACITY.in(heading)
                              || Cue.MONEY.in(heading)
                              || Spelling.isNumber(heading));
          return bounded
                  && !isStaffGrid(source)
                  && (isTeam(source, projects)
                      || (called
                          && !projects.header.has(Role.SUPERVISORS)
                          && namesAny(source, projectIds.get())))
              ? called ? 2 : 1
              : 0;
        });
  }

  /** Whether a column of the projects cites the table's ids, and they are not the projects' own. */
  private static boolean isTeam(Source source, ColumnRoles projects) {
    Sample sample = projects.sample();
    return !sample.mostly(
            projects.header.column(Role.PROJECT),
            cell ->
                !Spelling.isNumber(cell)
                    && source.firstRows().stream().anyMatch(row -> row.id(0).equals(cell)))
        && IntStream.concat(
                Arrays.stream(projects.header.columns(Role.SUPERVISORS)),
                projects.header.free().filter(column -> !sample.holdsNumbers(column)))
            .anyMatch(
                column ->
                    sample.cells(column).flatMap(Source::pieces).anyMatch(source::startsRowWith));
  }

  /**
   * These decide who is accepted and are easily confused with an old result, so the name must
   * agree.
   */
  void findRankings(Supplier<Directory> applicants, Supplier<Directory> projects) {
    pick(
        Table.RANKINGS,
        "its name speaks of ranks, and it names both projects and applicants",
        source ->
            speaksOfRanks(source, projects)
                    && namesAny(source, projects.get())
                    && namesAny(source, applicants.get())
                ? 1
                : 0);
    pick(
        Table.RANKINGS,
        "it says who may go to which project",
        source ->
            saysWhoMayGoWhere(source)
                    && namesAny(source, projects.get())
                    && namesAny(source, applicants.get())
                ? 1
                : 0);
  }

  private static boolean speaksOfRanks(Source source, Supplier<Directory> projects) {
    boolean byStaff = isByStaff(source);
    boolean called = source.isCalled(Cue.RANK) || isStaffGrid(source);
    return called
        && (byStaff || !source.isCalled(Cue.APPLICANT))
        && (source.headings().stream().limit(1).anyMatch(Cue.PROJECT::in)
            || (byStaff
                && source.headings().stream()
                    .anyMatch(heading -> GridShape.entryOf(heading, projects.get()) >= 0)));
  }

  static boolean isStaffGrid(Source source) {
    return isByStaff(source) && speaksOfOrder(source);
  }

  private static boolean speaksOfOrder(Source source) {
    return source.captions().stream()
        .anyMatch(
            caption ->
                Stream.of(Cue.RANK, Cue.CHOICE, Cue.RATING).anyMatch(cue -> cue.in(caption))
                    && !Cue.CAPACITY.in(caption));
  }

  static boolean saysWhoMayGoWhere(Source source) {
    return GridSearch.saysWhoMayGo(source.captions())
        && source.firstRows().stream().skip(1).flatMap(Split::cells).anyMatch(Ticks::isEither)
        && !numbersChoices(source);
  }

  /** Whether the first of its captions that speaks of people speaks of supervisors. */
  static boolean isByStaff(Source source) {
    return source.captions().stream()
        .filter(caption -> Cue.SUPERVISOR.in(caption) || Cue.APPLICANT.in(caption))
        .limit(1)
        .anyMatch(TableSearch::speaksFirstOfStaff);
  }

  /** As "Staff ranks of students" does, and "Students' choice of staff" does not. */
  private static boolean speaksFirstOfStaff(String text) {
    return Cue.SUPERVISOR.in(
        Vocabulary.words(text).stream()
            .takeWhile(word -> !Cue.APPLICANT.in(word))
            .collect(joining(" ")));
  }

  void findLimits() {
    pick(
        Table.LIMITS,
        "it has the headings of limits",
        source ->
            Stream.of(Field.LIMIT, Field.MAXIMUM, Field.MEMBERS)
                        .allMatch(field -> source.headings().stream().anyMatch(field::is))
                    && source.isCalled(Cue.LIMIT)
                ? 1
                : 0);
  }

  /** Whether a heading speaks of a first or a later choice. */
  static boolean numbersChoices(Source source) {
    return source.headings().stream().anyMatch(heading -> Places.stated(heading) != Places.NONE);
  }

  static boolean namesAny(Source source, Directory entries) {
    return source.firstRows().stream()
        .flatMap(Split::cells)
        .anyMatch(cell -> Sample.named(cell, entries) > 0);
  }

  private static boolean hasNumbers(Source source) {
    return source.firstRows().stream()
        .flatMap(row -> Split.cells(row).skip(1))
        .anyMatch(Spelling::isNumber);
  }

  /** Whether other tables mention half of what stands first or second in its rows. */
  private static boolean isCited(Source source, Predicate<String> isMentioned) {
    List<Row> rows = source.firstRows().stream().skip(1).toList();
    return IntStream.of(0, 1)
        .anyMatch(
            column -> {
              List<String> cells =
                  rows.stream()
                      .map(row -> row.id(column))
                      .filter(cell -> column == 0 || !Spelling.isNumber(cell))
                      .toList();
              return !cells.isEmpty()
                  && Set.copyOf(cells).size() == rows.size()
                  && 2 * cells.stream().filter(isMentioned).count() >= rows.size();
            });
  }

  /** Places the table with the most points, if any has some. Of equals, none is guessed. */
  void pick(Table table, String why, ToIntFunction<Source> points) {
    if (sources.has(table)) {
      return;
    }
    TreeMap<Integer, List<Source>> byPoints = new TreeMap<>();
    for (Source source : sources.unplaced()) {
      byPoints.computeIfAbsent(points.applyAsInt(source), first -> new ArrayList<>()).add(source);
    }
    if (!byPoints.isEmpty() && byPoints.lastKey() > 0) {
      List<Source> best = byPoints.lastEntry().getValue();
      best.stream().skip(1).forEach(rival -> sources.noteRival(table, best.get(0), rival));
      sources.place(table, best.get(0), why);
    }
  }
}
