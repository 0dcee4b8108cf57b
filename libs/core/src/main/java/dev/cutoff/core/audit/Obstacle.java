package dev.cutoff.core.audit;

import static java.util.stream.Collectors.joining;

import dev.cutoff.core.audit.internal.Roster;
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
 * @param supervisors for {@link Kind#BUDGET}, those whose money could reach the project, funds
 *     among them; for a supervisor's own bound, that one
 * @param shortfall for {@link Kind#BUDGET}, the least money that funds the place, when it is given
 *     as {@link #relief()} says
 * @param inPlaces whether the supervisors lack room for students, and not money
 * @param topUps for {@link Kind#BUDGET}, who must get the shortfall; empty if any one of {@code
 *     supervisors} may
 */
public record Obstacle(
    Kind kind,
    String limit,
    List<String> supervisors,
    BigDecimal shortfall,
    boolean inPlaces,
    List<TopUp> topUps) {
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
    topUps = List.copyOf(topUps);
  }

  /** Where any one of the supervisors may get the shortfall. */
  public Obstacle(
      Kind kind, String limit, List<String> supervisors, BigDecimal shortfall, boolean inPlaces) {
    this(kind, limit, supervisors, shortfall, inPlaces, List.of());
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

  /** Whether its supervisors are too many for a sentence to name. */
  public boolean isOfPool() {
    return supervisors.size() > 5;
  }

  /** The top-ups that together lift it. None unless it is a {@link Kind#BUDGET}. */
  public List<TopUp> relief() {
    return kind != Kind.BUDGET || !topUps.isEmpty()
        ? topUps
        : List.of(new TopUp(shortfall, supervisors));
  }

  /** Of a {@link Kind#BUDGET}: what is lacking for someone, such as {@code you}. */
  public String describeLack(String whom, UnaryOperator<String> name) {
    if (topUps.isEmpty()) {
      return describe(name) + (inPlaces ? "" : " of paying for " + whom);
    }
    return inPlaces
        ? topUps.get(0).takers(name)
            + " would have to take "
            + Words.count(shortfall.longValue(), "more student")
        : describeRelief(name) + " would pay for " + whom;
  }

  /** Such as {@code 3000.00 more for faculty and 250.00 more for Ng or Diaz}. */
  public String describeRelief(UnaryOperator<String> name) {
    return relief().stream().map(topUp -> topUp.describe(name)).collect(joining(" and "));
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
          topUps.size() > 1 || (!topUps.isEmpty() && (isOfPool() || supervisors.isEmpty()))
              ? describeLack("the next applicant", name)
              : inPlaces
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
