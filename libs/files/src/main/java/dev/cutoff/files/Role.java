package dev.cutoff.files;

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
  APPLICANT(Table.APPLICANTS, RANKINGS, Table.PLACEMENTS),
  /** In the applicants and the rankings, one half of a pair. */
  PROJECT(Table.PROJECTS, Table.APPLICANTS, RANKINGS, Table.PLACEMENTS),
  /** In the rankings, whose one ranking serves all their projects. */
  SUPERVISOR(Table.SUPERVISORS, RANKINGS),
  LIMIT(LIMITS),
  /** A second id, by which other tables may refer to the row. */
  OTHER_ID(Table.APPLICANTS, Table.PROJECTS),
  NAME(Table.APPLICANTS, Table.SUPERVISORS),
  GIVEN_NAME(Table.APPLICANTS),
  FAMILY_NAME(Table.APPLICANTS),
  EMAIL(Table.APPLICANTS, Table.SUPERVISORS),
  TIMESTAMP(Table.APPLICANTS),
  /** High is good. */
  SCORE(Table.APPLICANTS, RANKINGS),
  /** The applicant's place in the cohort: low is good. */
  MERIT_RANK(Table.APPLICANTS),
  /** One place of a ranked list. */
  CHOICE(Table.APPLICANTS, RANKINGS),
  /** A whole ranked list in one cell. */
  CHOICES(Table.APPLICANTS, RANKINGS),
  /** Ranks or scores of the entry that the heading names. */
  GRID(Table.APPLICANTS, RANKINGS),
  /** Of a pair: low is good. */
  RANK(Table.APPLICANTS, RANKINGS),
  /** How much the applicant wants the row's project: high is good. */
  RATING(Table.APPLICANTS),
  TITLE(Table.PROJECTS),
  CAPACITY(Table.PROJECTS, Table.SUPERVISORS),
  COST(Table.PROJECTS),
  SUPERVISORS(Table.PROJECTS),
  /** The most applicants that the row's supervisor takes, over all their projects. */
  SUPERVISOR_CAPACITY(Table.PROJECTS),
  BUDGET(Table.SUPERVISORS, Table.FUNDS),
  /** What the budget counts. */
  UNIT(Table.SUPERVISORS),
  PROJECTS(Table.SUPERVISORS, LIMITS, Table.ROOMS, Table.FUNDS),
  MAXIMUM(LIMITS),
  /** The project holds nobody, or at least this many; or the least that a limit counts. */
  MINIMUM(Table.PROJECTS, LIMITS),
  /** The programmes whose applicants the project accepts. */
  OPEN_TO(Table.PROJECTS),
  PROGRAMME(Table.APPLICANTS),
  /**
   * The applicant's pre-assigned project, or the project's pre-assigned applicants. Beside an
   * applicant, a yes means their first choice.
   */
  FIXED(Table.APPLICANTS, Table.PROJECTS),
  /** Whether a placement is fixed, held or declined. */
  KIND(Table.PLACEMENTS),
  DESCRIPTION(Table.PROJECTS),
  URL(Table.PROJECTS),
  /** The applicant's own words to the supervisors. */
  STATEMENT(Table.APPLICANTS),
  /** Other projects that the applicant gave up before. */
  DECLINED(Table.PLACEMENTS),
  /** The addresses of the row's supervisors. */
  SUPERVISOR_EMAIL(Table.PROJECTS),
  /** Tells apart the rows of one project, whose places add up. */
  PART(Table.PROJECTS),
  /** Those with one value are placed together. */
  TEAM(Table.APPLICANTS),
  /** How many people the row stands for. */
  SIZE(Table.APPLICANTS),
  APART_FROM(Table.APPLICANTS),
  /** Kept for rules to test. */
  ATTRIBUTE(Table.APPLICANTS, Table.PROJECTS),
  REQUIRES(Table.PROJECTS),
  MAX_ROOMS(Table.PROJECTS),
  MAX_PROJECTS(Table.SUPERVISORS),
  AT_LEAST(Table.SUPERVISORS),
  TARGET(Table.SUPERVISORS),
  /** Whom a limit counts, or for whom a fund may pay. */
  APPLICANTS(LIMITS, Table.FUNDS),
  PER(LIMITS),
  COUNTS(LIMITS),
  ROOM(Table.ROOMS),
  SEATS(Table.ROOMS),
  EXTRA_COST(Table.APPLICANTS),
  FIXED_COST(Table.PROJECTS),
  FUND(Table.FUNDS),
  OWNER(Table.FUNDS),
  SHARE(Table.FUNDS),
  ACCOUNT(Table.SUPERVISORS, Table.FUNDS),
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
      case ROOMS -> ROOM;
      case FUNDS -> FUND;
    };
  }

  /** Whether several columns of one table can have it. */
  public boolean repeats() {
    return this == CHOICE
        || this == GRID
        || this == SUPERVISORS
        || this == SUPERVISOR_EMAIL
        || this == PROJECTS
        || this == ATTRIBUTE
        || this == IGNORE;
  }

  /** As people type it. */
  public String word() {
    return Words.lower(this);
  }
}
