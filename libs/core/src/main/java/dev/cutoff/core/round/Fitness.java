package dev.cutoff.core.round;

import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.StatedMarket;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.remark.Remark;
import dev.cutoff.core.remark.Remedy;
import dev.cutoff.core.remark.Remedy.Setting;
import dev.cutoff.core.round.internal.PeopleRules;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.PlacementSpec;
import dev.cutoff.core.spec.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Which goals can honour which rules. A goal that cannot refuses the market, and never ignores the
 * rule.
 */
public final class Fitness {
  private Fitness() {}

  /** Why the goal does not fit the market, and what to do; empty if it fits. */
  public static Optional<String> misfit(Goal goal, StatedMarket stated, boolean hasOutsideRules) {
    return refusal(goal, stated, hasOutsideRules).map(Remark::toString);
  }

  /** The same, with the goals that would fit as its remedy. */
  public static Optional<Remark> refusal(Goal goal, StatedMarket stated, boolean hasOutsideRules) {
    Map<Goal.Rule, Need> needs = new EnumMap<>(Goal.Rule.class);
    Constraints constraints = stated.lists().drawn().constraints();
    Map<Goal.Rule, String> aboutPeople =
        constraints.hasRulesAboutPeople() ? PeopleRules.in(constraints.toSpec()) : Map.of();
    for (Goal.Rule rule : Goal.Rule.values()) {
      need(rule, stated, hasOutsideRules, aboutPeople).ifPresent(need -> needs.put(rule, need));
    }
    Remedy fitting =
        Setting.GOAL.to(
            Stream.of(Goal.values())
                .filter(other -> needs.keySet().stream().allMatch(other::honours))
                .toArray());
    Remedy subject = Setting.NAMED_GOAL.to(goal);
    return needs.entrySet().stream()
        .filter(need -> !goal.honours(need.getKey()))
        .map(Map.Entry::getValue)
        .findFirst()
        .map(
            need ->
                Remark.of(
                    subject,
                    " cannot honour ",
                    need.what,
                    fitting.values().isEmpty()
                        ? ". No goal honours all of "
                            + Words.list(needs.values().stream().map(Need::what).toList())
                            + ". Do without one of them"
                        : Remark.of(". Use ", fitting, need.otherwise),
                    "."))
        .or(
            () ->
                Optional.of(
                        goal.has(Goal.Trait.RANKS_BY_SUPERVISOR)
                            ? needsOfSpa(stated)
                            : List.<String>of())
                    .filter(lacks -> !lacks.isEmpty())
                    .map(
                        lacks ->
                            Remark.of(
                                subject,
                                " needs "
                                    + String.join("; and ", lacks)
                                    + ". Change that, or use another goal.")));
  }

  /** Whether that shows without freezing the market, which has no outside rules. */
  static boolean surelyFits(Goal goal, MarketSpec market) {
    return !goal.has(Goal.Trait.RANKS_BY_SUPERVISOR)
        && goal.honours(Goal.Rule.MINIMUMS)
        && goal.honours(Goal.Rule.HELD_PLACES)
        && PeopleRules.in(market).keySet().stream().allMatch(goal::honours);
  }

  /** Where a market has a rule, and what else than another goal would do. */
  private record Need(String what, String otherwise) {}

  private static Optional<Need> need(
      Goal.Rule rule,
      StatedMarket stated,
      boolean hasOutsideRules,
      Map<Goal.Rule, String> aboutPeople) {
    Market market = stated.lists().drawn();
    Constraints constraints = market.constraints();
    return switch (rule) {
      case OUTSIDE_RULES ->
          Optional.of(
                  new Need("the feasibility service's rules of its own, which it cannot see", ""))
              .filter(need -> hasOutsideRules);
      case MINIMUMS ->
          Optional.of(
                  projects(
                      constraints,
                      project ->
                          constraints.minimum(project) > 1 && constraints.capacity(project) > 0))
              .filter(names -> !names.isEmpty())
              .map(names -> new Need("the minimum size of " + names, ", or remove the minimums"));
      case HELD_PLACES ->
          Optional.of(
                  Words.quoted(
                      stated
                          .terms()
                          .applicants(PlacementSpec.Kind.HELD)
                          .mapToObj(market::applicantId)))
              .filter(names -> !names.isEmpty())
              .map(
                  names ->
                      new Need(
                          "a held place, as " + names + " would need",
                          ", or make those places fixed"));
      case TEAMS, QUOTAS, ROOMS, SEVERAL_ROOMS, FLOORS, FUNDS ->
          Optional.ofNullable(aboutPeople.get(rule)).map(what -> new Need(what, ""));
    };
  }

  private static List<String> needsOfSpa(StatedMarket stated) {
    Constraints constraints = stated.lists().drawn().constraints();
    List<String> needs = new ArrayList<>();
    lack(
        needs,
        "one supervisor for each project, unlike ",
        projects(
            constraints,
            project ->
                constraints.teams().size(project) != 1
                    && !constraints.projects().get(project).isStandIn()));
    lack(
        needs,
        "one cost among a supervisor's projects, unlike those of ",
        supervisors(
            constraints, (first, other) -> constraints.cost(first) == constraints.cost(other)));
    if (stated.hasRankings()) {
      lack(
          needs,
          "rankings by supervisor, or none, but they differ among the projects of ",
          supervisors(constraints, stated.lists().rankings()::areEqual));
    }
    lack(
        needs,
        "no limits, unlike ",
        Words.list(constraints.limits().stream().map(limit -> Words.quote(limit.id())).toList()));
    return needs;
  }

  private static void lack(List<String> needs, String what, String offenders) {
    if (!offenders.isEmpty()) {
      needs.add(what + offenders);
    }
  }

  private static String projects(Constraints constraints, IntPredicate chosen) {
    return Words.quoted(
        IntStream.range(0, constraints.projectCount())
            .filter(chosen)
            .mapToObj(constraints::projectId));
  }

  /** Those whose projects are not all alike. */
  private static String supervisors(Constraints constraints, BiPredicate<Integer, Integer> alike) {
    return Words.list(
        IntStream.range(0, constraints.supervisorCount())
            .filter(
                supervisor -> {
                  int[] own =
                      Arrays.stream(constraints.arcsBySupervisor().toArray(supervisor))
                          .map(constraints::projectOfArc)
                          .toArray();
                  return Arrays.stream(own)
                      .skip(1)
                      .anyMatch(project -> !alike.test(own[0], project));
                })
            .mapToObj(constraints::supervisorId)
            .map(Words::quote)
            .toList());
  }
}
