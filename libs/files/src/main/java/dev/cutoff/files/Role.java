package dev.cutoff.files;

import static dev.cutoff.core.spec.Table.APPLICANTS;
import static dev.cutoff.core.spec.Table.LIMITS;
import static dev.cutoff.core.spec.Table.RANKINGS;
import static java.util.stream.Collectors.joining;

import dev.cutoff.core.spec.Table;
import dev.cutoff.core.spec.Words;
import java.util.Arrays;
import java.util.List;
import java.util.Set;

/** What a column does in its table. */
public enum Role {
  APPLICANT(APPLICANTS, RANKINGS, Table.PLACEMENTS),
  /** In the applicants and the rankings, one half of a pair. */
  PROJECT(Table.PROJECTS, APPLICANTS, RANKINGS, Table.PLACEMENTS),
  /** In the rankings, whose one ranking serves all their projects. */
  SUPERVISOR(Table.SUPERVISORS, RANKINGS),
  LIMIT(LIMITS),
  /** A second id, by which other tables may refer to the row. */
  OTHER_ID(APPLICANTS, Table.PROJECTS),
  NAME(APPLICANTS, Table.SUPERVISORS),
  GIVEN_NAME(APPLICANTS),
  FAMILY_NAME(APPLICANTS),
  EMAIL(APPLICANTS, Table.SUPERVISORS),
  TIMESTAMP(APPLICANTS),
  /** High is good. */
  SCORE(APPLICANTS, RANKINGS),
  /** The applicant's place in the cohort: low is good. */
  MERIT_RANK(APPLICANTS),
  /** One place of a ranked list. */
  CHOICE(APPLICANTS, RANKINGS),
  /** A whole ranked list in one cell. */
  CHOICES(APPLICANTS, RANKINGS),
  /** Ranks or scores of the entry that the heading names. */
  GRID(APPLICANTS, RANKINGS),
  /** Of a pair: low is good. */
  RANK(APPLICANTS, RANKINGS),
  /** How much the applicant wants the row's project: high is good. */
  RATING(APPLICANTS),
  TITLE(Table.PROJECTS),
  CAPACITY(Table.PROJECTS, Table.SUPERVISORS),
  COST(Table.PROJECTS),
  SUPERVISORS(Table.PROJECTS),
  /** The most applicants that the row's supervisor takes, over all their projects. */
  SUPERVISOR_CAPACITY(Table.PROJECTS),
  BUDGET(Table.SUPERVISORS),
  /** What the budget counts. */
  UNIT(Table.SUPERVISORS),
  PROJECTS(Table.SUPERVISORS, LIMITS),
  MAXIMUM(LIMITS),
  /** The project holds nobody, or at least this many. */
  MINIMUM(Table.PROJECTS),
  /** The programmes whose applicants the project accepts. */
  OPEN_TO(Table.PROJECTS),
  PROGRAMME(APPLICANTS),
  /**
   * The applicant's pre-assigned project, or the project's pre-assigned applicants. Beside an
   * applicant, a yes means their first choice.
   */
  FIXED(APPLICANTS, Table.PROJECTS),
  /** Whether a placement is fixed, held or declined. */
  KIND(Table.PLACEMENTS),
  DESCRIPTION(Table.PROJECTS),
  URL(Table.PROJECTS),
  /** The applicant's own words to the supervisors. */
  STATEMENT(APPLICANTS),
  /** Other projects that the applicant gave up before. */
  DECLINED(Table.PLACEMENTS),
  /** The addresses of the row's supervisors. */
  SUPERVISOR_EMAIL(Table.PROJECTS),
  /** Tells apart the rows of one project, whose places add up. */
  PART(Table.PROJECTS),
  /** Not read. */
  IGNORE(Table.values());

  @SuppressWarnings("ImmutableEnumChecker") // Set.of is immutable.
  private final Set<Table> tables;

  Role(Table... tables) {
    this.tables = Set.of(tables);
  }

  /** The roles that a column of this table can have. */
  public static List<Role> of(Table table) {
    return Arrays.stream(values()).filter(role -> role.tables.contains(table)).toList();
  }

  /** The same as people type them, with commas between. */
  public static String wordsOf(Table table) {
    return of(table).stream()
        .map(role -> role == CHOICE ? "choice_N" : role.word())
        .collect(joining(", "));
  }

  /** The role of the column that says whose row it is. */
  public static Role idOf(Table table) {
    return switch (table) {
      case APPLICANTS, PLACEMENTS -> APPLICANT;
      case PROJECTS, RANKINGS -> PROJECT;
      case SUPERVISORS -> SUPERVISOR;
      case LIMITS -> LIMIT;
    };
  }

  /** Whether several columns of one table can have it. */
  public boolean repeats() {
    return this == CHOICE
        || this == GRID
        || this == SUPERVISORS
        || this == SUPERVISOR_EMAIL
        || this == PROJECTS
        || this == IGNORE;
  }

  /** As people type it. */
  public String word() {
    return Words.lower(this);
  }
}
