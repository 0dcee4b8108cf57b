package dev.cutoff.files.internal.guess;

import static java.util.stream.Collectors.joining;

import dev.cutoff.core.spec.Decimals;
import dev.cutoff.core.spec.Ids;
import dev.cutoff.core.spec.Table;
import dev.cutoff.core.spec.internal.Selector;
import dev.cutoff.files.Role;
import dev.cutoff.files.internal.Cue;
import dev.cutoff.files.internal.Field;
import dev.cutoff.files.internal.Headings;
import dev.cutoff.files.internal.Ticks;
import dev.cutoff.files.internal.cells.Header;
import dev.cutoff.files.internal.cells.Numbers;
import dev.cutoff.files.internal.cells.Places;
import dev.cutoff.files.internal.cells.Source;
import dev.cutoff.files.internal.parse.PlainCells;
import dev.cutoff.files.sheet.Row;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.Function;
import java.util.function.IntPredicate;
import java.util.function.IntSupplier;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Tells which columns hold rules about people. A heading such as "Team" or "Size" can mean other
 * things, so it counts only where its cells fit the rule. Call it before any other search.
 */
final class PeopleColumns {
  /** A team of up to so many is believed, even where no project could hold it. */
  private static final int USUAL_TEAM = 8;

  /** More than this is no supervisor's number of students, but money or hours. */
  private static final int USUAL_LOAD = 500;

  private static final String FITS = "its heading, and its cells fit the rule";

  private final ColumnRoles columns;
  private final Header header;
  private final boolean isTrusted;

  /** With {@code isTrusted}, a plain heading is enough. */
  PeopleColumns(ColumnRoles columns, boolean isTrusted) {
    this.columns = columns;
    this.isTrusted = isTrusted;
    header = columns.header;
  }

  /** Takes the most places that any project has. */
  private void ofApplicants(IntSupplier mostPlaces, boolean merging) {
    IntSupplier largest = () -> Math.max(USUAL_TEAM, mostPlaces.getAsInt());
    ofCosts(Role.EXTRA_COST);
    take(
        Role.TEAM,
        "team",
        column -> teams(column, largest, false, merging),
        "those with the same value are placed together, or not at all",
        "it could be about teams, though its cells do not look like teams, and everyone is placed"
            + " alone");
    take(
        Role.TEAM,
        "group",
        column -> teams(column, largest, true, false),
        "those with the same value are placed together, or not at all",
        "");
    header
        .free()
        .filter(
            column ->
                header.has(Role.TEAM)
                    && !isTrusted
                    && Headings.isOfRule("size", header.heading(column))
                    && repeatsTeamSizes(column))
        .forEach(
            column ->
                header.assign(column, Role.IGNORE, "it only says how many rows each team has"));
    take(
        Role.SIZE,
        "size",
        column -> columns.sample().mostly(column, cell -> isNumberUpTo(cell, largest.getAsInt())),
        "each row stands for a team of so many people, who all count",
        "");
    take(
        Role.APART_FROM,
        "apart_from",
        column -> isPlain(column, Role.APART_FROM) || namesRows(column),
        "those named never share a project with the row's applicant",
        "it could name people to keep apart, and the result will not");
  }

  private void ofCosts(Role role) {
    take(
        role,
        role.word(),
        column -> columns.sample().holdsNumbers(column),
        "",
        "it could be a cost, which the bill will leave out");
  }

  private void ofProjects() {
    ofCosts(Role.FIXED_COST);
    take(
        Role.REQUIRES,
        "requires",
        column ->
            isPlain(column, Role.REQUIRES)
                ? columns
                    .sample()
                    .mostly(
                        column,
                        cell ->
                            Selector.hasTests(cell)
                                || Source.pieces(cell).anyMatch(columns.body.others()::haveCell))
                : columns.sample().cells(column).allMatch(this::testsKnownColumns),
        "a project accepts only the applicants who pass its test",
        "");
    take(
        Role.MAX_ROOMS,
        "max_rooms",
        column -> columns.sample().holdsNumbers(column),
        "a project may add up so many rooms",
        "");
  }

  private void ofSupervisors() {
    IntPredicate isLoad =
        column ->
            header.headed("spent").length == 0
                && columns
                    .sample()
                    .mostly(
                        column,
                        cell -> isNumberUpTo(cell, USUAL_LOAD) || Numbers.meansNoLimit(cell));
    take(
        Role.MAX_PROJECTS,
        "max_projects",
        isLoad,
        "at most so many of a supervisor's projects run",
        "");
    take(
        Role.AT_LEAST,
        "at_least",
        isLoad,
        "each supervisor should get at least so many students",
        "");
    take(
        Role.TARGET,
        "target",
        isLoad,
        "the number of students that each supervisor should have",
        "");
    take(Role.ACCOUNT, "account", column -> true, "", "");
  }

  private void ofLimits() {
    take(
        Role.APPLICANTS,
        "applicants",
        column ->
            isPlain(column, Role.APPLICANTS)
                ? !columns.sample().holdsNumbers(column) || header.headed("maximum").length > 0
                : columns.sample().mostly(column, Selector::hasTests),
        "",
        "");
    take(
        Role.MINIMUM,
        "minimum",
        column -> columns.sample().holdsNumbers(column),
        "",
        "it could be a minimum, which the result will not keep");
    take(
        Role.PER,
        "per",
        column ->
            isPlain(column, Role.PER)
                || columns
                    .sample()
                    .mostly(column, cell -> Cue.PROJECT.in(cell) || Cue.SUPERVISOR.in(cell)),
        "",
        "");
    take(Role.COUNTS, "counts", column -> !columns.sample().holdsNumbers(column), "", "");
  }

  /**
   * A column that rules test is kept from other guesses, unless its heading gives it a second use.
   */
  void ofAttributes(Predicate<String> isAttribute, boolean beforeOthers) {
    for (int column :
        header.free().filter(free -> isAttribute.test(header.heading(free))).toArray()) {
      String heading = header.heading(column);
      if (!beforeOthers
          || (!Cue.MERIT.in(heading)
              && Stream.of(Field.values()).noneMatch(field -> field.is(heading)))) {
        header.assign(column, Role.ATTRIBUTE, "it is kept for rules to test");
      }
    }
  }

  void of(Table table, IntSupplier mostPlaces, boolean merging) {
    switch (table) {
      case APPLICANTS -> ofApplicants(mostPlaces, merging);
      case PROJECTS -> ofProjects();
      case SUPERVISORS -> ofSupervisors();
      case LIMITS -> ofLimits();
      case RANKINGS, PLACEMENTS, ROOMS, FUNDS -> {}
    }
  }

  private void take(Role role, String rule, IntPredicate fits, String meaning, String doubt) {
    for (int column :
        header
            .free()
            .filter(free -> Headings.isOfRule(rule, header.heading(free)))
            .boxed()
            .sorted(Comparator.comparing(free -> !isPlain(free, role)))
            .toList()) {
      if (header.has(role)) {
        return;
      }
      boolean isEmpty = !(isTrusted && isPlain(column, role)) && columns.sample().isEmpty(column);
      if (((isTrusted || isEmpty) && isPlain(column, role)) || (!isEmpty && fits.test(column))) {
        header.assign(column, role, FITS);
        if (!isEmpty && (!meaning.isEmpty() || !isPlain(column, role))) {
          columns.body.notice(
              "The column "
                  + header.quoted(column)
                  + " is read as "
                  + role.word()
                  + (meaning.isEmpty() ? "" : ": " + meaning)
                  + ".");
        }
      } else if (!isEmpty && !doubt.isEmpty()) {
        columns.warnUnread(column, doubt, role);
      }
    }
  }

  private boolean isPlain(int column, Role role) {
    return header.normal(column).equals(Headings.normal(role.word()));
  }

  private static boolean isNumberUpTo(String cell, int most) {
    BigDecimal number = Decimals.parse(cell.replace(',', '.'));
    return number != null && number.compareTo(BigDecimal.valueOf(most)) <= 0;
  }

  private boolean testsKnownColumns(String cell) {
    return Selector.hasTests(cell)
        && Selector.fault(cell).isEmpty()
        && Selector.of(cell).tests().stream()
            .allMatch(test -> columns.body.others().haveHeading(test.column()));
  }

  /**
   * Whether most of the groups are small enough for a project, or chose alike; a tutorial group is
   * neither.
   */
  private boolean teams(int column, IntSupplier largest, boolean needsBoth, boolean merging) {
    int[] lists =
        IntStream.range(0, header.width())
            .filter(
                other ->
                    other != column
                        && (Places.stated(header.heading(other)) != Places.NONE
                            || Cue.CHOICE.in(header.heading(other))))
            .toArray();
    List<List<String>> shared =
        groups(
                column,
                row ->
                    Arrays.stream(lists)
                        .mapToObj(row::text)
                        .filter(cell -> !cell.isEmpty())
                        .collect(joining("\n")))
            .stream()
            .filter(group -> group.size() > 1)
            .toList();
    if (columns.sample().cells(column).allMatch(Ticks::isWord)) {
      return false;
    }
    if (shared.isEmpty()) {
      return merging && !namesRows(column);
    }
    int most = largest.getAsInt();
    Predicate<List<String>> isSmall = group -> group.size() <= most;
    Predicate<List<String>> agrees =
        group -> group.stream().filter(list -> !list.isEmpty()).distinct().count() == 1;
    return 2 * shared.stream().filter(needsBoth ? isSmall.and(agrees) : isSmall.or(agrees)).count()
        > shared.size() - (needsBoth ? 0 : 1);
  }

  private boolean repeatsTeamSizes(int column) {
    List<List<String>> shared =
        groups(header.column(Role.TEAM), row -> row.id(column)).stream()
            .filter(group -> group.size() > 1)
            .toList();
    return !shared.isEmpty()
        && 2
                * shared.stream()
                    .filter(sizes -> sizes.stream().allMatch(String.valueOf(sizes.size())::equals))
                    .count()
            > shared.size();
  }

  /** What the rows of each team say. */
  private Collection<List<String>> groups(int column, Function<Row, String> said) {
    Map<String, List<String>> groups = new HashMap<>();
    columns.body.scan(
        row ->
            PlainCells.meansNoTeam(row.text(column))
                || groups
                    .computeIfAbsent(Ids.key(row.id(column)), first -> new ArrayList<>())
                    .add(said.apply(row)));
    return groups.values();
  }

  /** Whether most cells name what the first columns of other rows hold. */
  private boolean namesRows(int column) {
    Set<String> known = new HashSet<>();
    columns.body.scan(
        row -> {
          IntStream.range(0, 4)
              .filter(other -> other != column)
              .forEach(other -> known.add(Ids.key(row.id(other))));
          return true;
        });
    return columns
        .sample()
        .mostly(column, cell -> Source.pieces(cell).map(Ids::key).anyMatch(known::contains));
  }
}
