package dev.cutoff.core.audit;

import dev.cutoff.core.market.internal.Naming;
import dev.cutoff.core.spec.Words;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.UnaryOperator;

/**
 * What stops a project from taking an applicant.
 *
 * @param limit for {@link Kind#LIMIT}, its id; for a minimum, that of the limit which sets it, if
 *     any
 * @param supervisors for {@link Kind#BUDGET}, those whose money could reach the project; for a
 *     supervisor's own bound, that one
 * @param shortfall for {@link Kind#BUDGET}, the least top-up that funds the place when it is given
 *     to one of the project's own supervisors
 * @param inPlaces whether the supervisors lack room for students, and not money
 */
public record Obstacle(
    Kind kind, String limit, List<String> supervisors, BigDecimal shortfall, boolean inPlaces) {
  public static final Obstacle NONE = of(Kind.NONE);

  /** If several apply, {@link Room#obstacleTo} names one. */
  public enum Kind {
    NONE,
    FULL,
    LIMIT,
    BUDGET,
    /** The market allows the move, but a feasibility service with rules of its own refused it. */
    OUTSIDE_RULE,
    /** The project holds nobody, and one more would be short of its minimum. */
    CLOSED,
    /** The move would leave the applicant's own project short of its minimum. */
    MINIMUM,
    /** The project has places left, but too few for the team. */
    TEAM,
    /** Someone is there from whom they must be kept apart. */
    APART,
    /** No room with enough seats can be had. */
    ROOM,
    /** It would be one more project than a supervisor may run. */
    MAX_PROJECTS,
    /** The move would miss a floor, or miss it by more. */
    FLOOR,
    /** After the move, someone else would be passed over. */
    FAIRNESS,
    /** The move would make the supervisors' loads less even. */
    BALANCE,
    /** What applicants are told in place of {@link #APART}. */
    RULE
  }

  public Obstacle {
    supervisors = supervisors instanceof Roster ? supervisors : List.copyOf(supervisors);
  }

  /** In a market without head counts. */
  public Obstacle(Kind kind, String limit, List<String> supervisors, BigDecimal shortfall) {
    this(kind, limit, supervisors, shortfall, false);
  }

  public static Obstacle of(Kind kind) {
    return new Obstacle(kind, "", List.of(), BigDecimal.ZERO);
  }

  public static Obstacle of(Kind kind, String limit) {
    return new Obstacle(kind, limit, List.of(), BigDecimal.ZERO);
  }

  /** The first hundred supervisors. In one large pool, naming all would dwarf the outcome. */
  public List<String> namedSupervisors() {
    return supervisors.subList(0, Math.min(100, supervisors.size()));
  }

  /** The obstacle in a few words, such as {@code Ng and Diaz are 250.00 short}. */
  public String describe() {
    return describe(UnaryOperator.identity());
  }

  /** The same, with each supervisor called what the function makes of their id. */
  public String describe(UnaryOperator<String> name) {
    List<String> names = Naming.each(supervisors, name);
    return switch (kind) {
      case NONE -> "nobody is waiting";
      case FULL -> "the project is full";
      case LIMIT -> "the limit " + Words.quote(limit) + " has no room";
      case BUDGET ->
          inPlaces
              ? Words.list(names) + " can take no more students"
              : Words.list(names)
                  + (supervisors.size() == 1 ? " is " : " are ")
                  + shortfall.toPlainString()
                  + " short";
      case CLOSED -> "the project did not run";
      case MINIMUM ->
          "the next applicant is needed where they are, to keep that project at its minimum";
      case OUTSIDE_RULE -> "a rule of the feasibility service forbids it";
      case TEAM -> "the next in line is a team that does not fit in the places left";
      case APART -> "the next applicant must be kept apart from someone there";
      case ROOM -> "no room with enough seats is left for it";
      case MAX_PROJECTS -> Words.list(names) + " may run no more projects";
      case FLOOR ->
          "the next applicant is needed where they are, for "
              + (limit.isEmpty()
                  ? "the least load of " + Words.list(names)
                  : "the minimum of the limit " + Words.quote(limit));
      case FAIRNESS -> "if it took the next applicant, someone else would be passed over";
      case BALANCE -> "taking the next applicant would make the supervisors' loads less even";
      case RULE -> "a further rule of this round did not allow it";
    };
  }

  /** The same kind of obstacle, with no name or amount. */
  public Obstacle withoutDetails() {
    return new Obstacle(
        kind == Kind.APART ? Kind.RULE : kind, "", List.of(), BigDecimal.ZERO, inPlaces);
  }

  /** The obstacle in words that disclose nothing about staff. A limit's name may be a person's. */
  public String describeToApplicant() {
    return switch (kind) {
      case LIMIT -> "a limit on places had been reached";
      case BUDGET ->
          inPlaces ? "its supervisors could take no more students" : "no funded place was left";
      case MAX_PROJECTS -> "its supervisors could run no more projects";
      case FLOOR -> "the next applicant is needed where they are, to meet a minimum";
      case APART -> withoutDetails().describe();
      case NONE, FULL, CLOSED, MINIMUM, OUTSIDE_RULE, TEAM, ROOM, FAIRNESS, BALANCE, RULE ->
          describe();
    };
  }
}
