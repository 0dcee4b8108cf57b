package dev.cutoff.intake.console.coordinator.controls;

import static java.util.stream.Collectors.joining;

import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.outcome.Objective;
import dev.cutoff.core.spec.Words;
import dev.cutoff.intake.console.page.Option;
import dev.cutoff.v1.Run;
import dev.cutoff.wire.RunMessages;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.Set;
import java.util.stream.Stream;

/** The goals, by what matters to a coordinator. */
public enum Aim {
  CUTOFF(
      Goal.CUTOFF,
      Objective.TOTAL,
      "The standard method",
      "Quick. A lottery settles ties, which can leave places empty."),
  MOST(
      Goal.BEST,
      Objective.TOTAL,
      "Place the most",
      "Then the best choices overall. It settles ties so as to fill places."),
  FIRSTS(Goal.BEST, Objective.FIRSTS, "Place the most, with the most first choices", ""),
  WORST(Goal.BEST, Objective.WORST, "Place the most, with the fewest low choices", ""),
  TRUTHFUL(
      Goal.TRUTHFUL,
      Objective.TOTAL,
      "Nobody can gain by choosing tactically",
      "It may overrule a ranking."),
  EVEN(
      Goal.BEST,
      Objective.EVEN,
      "Place the most, with even loads",
      "Supervisors get as near their targets as they can. That comes before people's choices."),
  APPLICANTS(
      Goal.APPLICANTS,
      Objective.TOTAL,
      "The standard method, then better choices",
      "Nobody is worse off than under the standard method."),
  LARGEST(Goal.LARGEST, Objective.TOTAL, "Place the most, with ties by lottery", ""),
  STRONG(
      Goal.STRONG,
      Objective.TOTAL,
      "Nobody who waits could be moved up",
      "Such a result does not always exist."),
  SPA(
      Goal.SPA,
      Objective.TOTAL,
      "Each supervisor has one ranking",
      "Student-project allocation, as other tools do it.");

  /** A hint does not list these. The check before a run names one that stands in the way. */
  private static final Set<Goal.Rule> RARE =
      Set.of(
          Goal.Rule.OUTSIDE_RULES,
          Goal.Rule.TEAMS,
          Goal.Rule.QUOTAS,
          Goal.Rule.ROOMS,
          Goal.Rule.SEVERAL_ROOMS,
          Goal.Rule.FLOORS,
          Goal.Rule.FUNDS);

  private final Goal goal;
  private final Objective objective;
  private final String words;
  private final String hint;

  Aim(Goal goal, Objective objective, String words, String hint) {
    this.goal = goal;
    this.objective = objective;
    this.words = words;
    this.hint = hint;
  }

  public static Aim of(Run run) {
    dev.cutoff.core.outcome.RunOptions options = RunMessages.decode(run.getOptions());
    return Arrays.stream(values())
        .filter(aim -> aim.goal == options.goal() && aim.objective == options.objective())
        .findFirst()
        .orElseThrow();
  }

  static Aim firstOf(Goal goal) {
    return Arrays.stream(values()).filter(aim -> aim.goal == goal).findFirst().orElseThrow();
  }

  private String hint() {
    String lacks =
        Stream.of(Goal.Rule.values())
            .filter(rule -> !RARE.contains(rule) && !goal.honours(rule))
            .map(rule -> Words.lower(rule).replace('_', ' '))
            .collect(joining(" or "));
    return (hint + (lacks.isEmpty() ? "" : " It takes no " + lacks + ".")).strip();
  }

  /** Those that most rounds want and the one that is picked, or the rest. */
  public static List<Option> options(boolean common, String picked) {
    return Arrays.stream(values())
        .filter(aim -> common == (aim.compareTo(TRUTHFUL) <= 0 || Words.lower(aim).equals(picked)))
        .map(aim -> new Option(Words.lower(aim), aim.words, aim.hint()))
        .toList();
  }

  static Optional<Aim> with(Objective objective) {
    return Arrays.stream(values())
        .filter(aim -> aim.goal.has(Goal.Trait.HAS_OBJECTIVE) && aim.objective == objective)
        .findFirst();
  }

  public Goal goal() {
    return goal;
  }

  public Objective objective() {
    return objective;
  }

  public String words() {
    return words;
  }
}
