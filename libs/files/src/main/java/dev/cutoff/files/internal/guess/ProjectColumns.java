package dev.cutoff.files.internal.guess;

import static java.util.stream.Collectors.joining;

import dev.cutoff.core.spec.Table;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.Cue;
import dev.cutoff.files.internal.Field;
import dev.cutoff.files.internal.Headings;
import dev.cutoff.files.internal.Vocabulary;
import dev.cutoff.files.internal.cells.Contradictions;
import dev.cutoff.files.internal.cells.Header;
import dev.cutoff.files.internal.cells.PlacesInWords;
import dev.cutoff.files.internal.cells.Sample;
import dev.cutoff.files.internal.cells.Source;
import dev.cutoff.files.internal.cells.Split;
import dev.cutoff.files.sheet.Row;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.OptionalInt;
import java.util.Set;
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
   * All that needs no knowledge of the supervisors.
   *
   * @param isCited tells what other tables mention
   * @param chosenColumn the one that the choices name, if that is how the table was found; or -1
   */
  void find(Predicate<String> isCited, int chosenColumn) {
    RuleColumns.findOfProjects(columns);
    if (chosenColumn >= 0
        && header.isFree(chosenColumn)
        && !header.has(Role.PROJECT)
        && columns.peek(Field.PROJECT) < 0
        && columns.peek(Field.ID) < 0) {
      columns.assign(chosenColumn, Role.PROJECT, "the applicants choose among its cells");
    }
    findTeam();
    findSupervisorCapacity();
    findId(isCited);
    columns.byHeading(Role.TITLE, Field.TITLE);
    columns.byHeading(Role.COST, Field.COST);
    columns.byHeading(Role.OTHER_ID, Field.ID);
    columns.byContent(
        Role.TITLE,
        ColumnRoles.BY_HEADING,
        column ->
            Vocabulary.words(header.heading(column)).contains(Field.TITLE.plain())
                && !Cue.SUPERVISOR.in(header.heading(column))
                && columns.sample().varies(column));
    findParts();
    columns.require(Role.PROJECT);
    findCapacity();
  }

  private void findCapacity() {
    columns.byHeading(Role.CAPACITY, Field.CAPACITY);
    columns.byContent(
        Role.CAPACITY,
        "its heading speaks of places, and its cells are numbers",
        this::couldBeCapacity);
    columns.byContent(
        Role.CAPACITY,
        "its heading speaks of the most places",
        column -> couldBeCapacity(column) && header.normal(column).contains("max"));
    columns.byContent(
        Role.CAPACITY,
        "its heading speaks of the most people",
        column ->
            couldBeCapacity(column)
                && header.normal(column).contains("max")
                && Contradictions.saysPeople(header.heading(column)));
    findPlacesInWords();
    if (header.has(Role.CAPACITY)
        || header.places() != null
        || columns.body.options.capacity() != null) {
      return;
    }
    int only =
        columns.byContent(
            Role.CAPACITY, "it is the only column of whole numbers", this::isUnexplainedCount);
    if (only >= 0 && !header.isMissing()) {
      columns.warnGuessed(
          only, Role.CAPACITY, "It is read as the capacity only because no other column could be.");
    }
    columns.require(Role.CAPACITY);
  }

  private void findPlacesInWords() {
    int capacity = header.column(Role.CAPACITY);
    List<String> texts =
        new ArrayList<>(
            capacity >= 0 ? List.of(header.heading(capacity)) : Split.cells(header.row).toList());
    texts.add(header.sheet.name().replaceFirst("\\.\\w+$", ""));
    columns.body.above().forEach(row -> Split.cells(row).forEach(texts::add));
    texts.stream()
        .flatMapToInt(
            text ->
                (capacity >= 0 ? PlacesInWords.ofBlank(text) : PlacesInWords.ofEach(text)).stream())
        .findFirst()
        .ifPresent(header::setPlaces);
  }

  /** A project may have a row for each of its groups. */
  private void findParts() {
    int id = header.column(Role.PROJECT);
    IntPredicate isPart =
        column -> Cue.PART.in(header.heading(column)) && !Cue.CAPACITY.in(header.heading(column));
    if (id >= 0 && header.free().anyMatch(isPart) && !columns.sample().isUnique(id)) {
      List<Row> rows = columns.sample().rows();
      columns.byContent(
          Role.PART,
          "it tells apart the rows of one project",
          isPart.and(
              column ->
                  rows.stream().map(row -> List.of(row.id(id), row.id(column))).distinct().count()
                      == rows.size()));
    }
  }

  /** The rest, once the supervisors' table is known; null if there is none. */
  void link(@Nullable Source supervisors) {
    if (header.free().findAny().isEmpty()) {
      return;
    }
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

  /** One column of lists, or such as "Primary supervisor", "Supervisor 2" and "Co-supervisor". */
  private void findTeam() {
    Set<String> seats = new HashSet<>();
    columns.byHeading(Role.SUPERVISORS, Field.TEAM);
    Arrays.stream(header.columns(Role.SUPERVISORS))
        .forEach(column -> seats.add(seat(header.heading(column))));
    // Of one person's id and name, the id counts.
    for (int column :
        header
            .free()
            .boxed()
            .sorted(Comparator.comparing(free -> Cue.NAME.in(header.heading(free))))
            .toList()) {
      String heading = header.heading(column);
      boolean isPerson =
          Cue.SUPERVISOR.in(heading)
              && (words(heading).anyMatch(word -> Field.SUPERVISOR.is(word) || Field.TEAM.is(word))
                  || (seat(heading).contains(" ") && !columns.sample().holdsNumbers(column)))
              && words(heading)
                  .allMatch(
                      word ->
                          word.matches("\\d")
                              || Cue.SUPERVISOR.in(word)
                              || Vocabulary.normal("word.team_role").contains(word));
      if ((isPerson || header.normal(column).matches("cosupervisors?\\d*"))
          && (seats.add(seat(heading)) || header.headed(heading).length > 1)) {
        header.assign(column, Role.SUPERVISORS, 1, ColumnRoles.BY_HEADING);
        columns.body.notice("The column " + header.quoted(column) + " is read as supervisors.");
      }
    }
  }

  /** Which of a project's supervisors a heading is about. */
  private static String seat(String heading) {
    return words(heading)
        .filter(word -> !Cue.NAME.in(word) && !Cue.IDENTIFIER.in(word))
        .collect(joining(" "));
  }

  private static Stream<String> words(String heading) {
    return Vocabulary.words(heading.replaceFirst("\\(.*", "")).stream();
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
                && !(header.isMissing()
                    && sample.holdsNumbers(column)
                    && header.free().filter(sample::holdsNumbers).count() == 1
                    && !numbersTheRows(column))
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

  private boolean numbersTheRows(int column) {
    List<String> cells = columns.sample().cells(column).toList();
    return cells.size() > 3 && Headings.countUp(cells);
  }

  private boolean couldBeCapacity(int column) {
    String heading = header.heading(column);
    return Cue.CAPACITY.in(heading)
        && !Contradictions.between(Table.PROJECTS, Role.CAPACITY, heading)
        && columns.sample().holdsNumbers(column);
  }

  private boolean isUnexplainedCount(int column) {
    String heading = header.heading(column);
    return couldBeCapacity(column)
        || (columns.sample().holdsCounts(column)
            && !(header.isMissing() && numbersTheRows(column))
            && Stream.of(Cue.INCIDENTAL, Cue.SUPERVISOR, Cue.PROJECT)
                .noneMatch(cue -> cue.in(heading))
            && !Contradictions.between(Table.PROJECTS, Role.CAPACITY, heading));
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
