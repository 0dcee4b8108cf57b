package dev.cutoff.core.round;

import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.StatedMarket;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.spec.PlacementSpec;
import dev.cutoff.core.spec.Words;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiPredicate;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * Which goals can honour which rules. A goal that cannot refuses the market, and never ignores the
 * rule.
 */
public final class Fitness {
  private Fitness() {}

  /** Why the goal does not fit the market, and what to do; empty if it fits. */
  public static Optional<String> misfit(Goal goal, StatedMarket stated, boolean hasOutsideRules) {
    String subject = "The goal " + Words.lower(goal);
    if (hasOutsideRules && (goal.needsSearch() || goal == Goal.SPA)) {
      return Optional.of(
          "The feasibility service has rules of its own, which the "
              + (goal.needsSearch() ? "search for the " : "")
              + "goal "
              + Words.lower(goal)
              + " cannot see. Use the goal cutoff, applicants or truthful.");
    }
    Market market = stated.lists().drawn();
    Constraints constraints = market.constraints();
    String withMinimums =
        projects(
            constraints,
            project -> constraints.minimum(project) > 1 && constraints.capacity(project) > 0);
    if ((goal == Goal.STRONG || !goal.descends()) && !withMinimums.isEmpty()) {
      return Optional.of(
          subject
              + " cannot honour the minimum size of "
              + withMinimums
              + ". Use the goal best, largest, cutoff or applicants, or remove the minimums.");
    }
    String holders =
        goal.descends()
            ? ""
            : Words.list(
                stated
                    .terms()
                    .applicants(PlacementSpec.Kind.HELD)
                    .mapToObj(market::applicantId)
                    .map(Words::quote)
                    .toList());
    if (!holders.isEmpty()) {
      return Optional.of(
          subject
              + " cannot honour a held place, as "
              + holders
              + " would need. Use the goal best, largest, strong, cutoff or applicants, or make"
              + " those places fixed.");
    }
    List<String> needs = goal == Goal.SPA ? needsOfSpa(stated) : List.of();
    return needs.isEmpty()
        ? Optional.empty()
        : Optional.of(
            subject
                + " needs "
                + String.join("; and ", needs)
                + ". Change that, or use another goal.");
  }

  private static List<String> needsOfSpa(StatedMarket stated) {
    Constraints constraints = stated.lists().drawn().constraints();
    List<String> needs = new ArrayList<>();
    need(
        needs,
        "one supervisor for each project, unlike ",
        projects(
            constraints,
            project ->
                constraints.teams().size(project) != 1
                    && !constraints.projects().get(project).isStandIn()));
    need(
        needs,
        "one cost among a supervisor's projects, unlike those of ",
        supervisors(
            constraints, (first, other) -> constraints.cost(first) == constraints.cost(other)));
    if (stated.hasRankings()) {
      need(
          needs,
          "rankings by supervisor, or none, but they differ among the projects of ",
          supervisors(constraints, stated.lists().rankings()::areEqual));
    }
    need(
        needs,
        "a market without limits, such as ",
        Words.list(constraints.limits().stream().map(limit -> Words.quote(limit.id())).toList()));
    return needs;
  }

  private static void need(List<String> needs, String what, String offenders) {
    if (!offenders.isEmpty()) {
      needs.add(what + offenders);
    }
  }

  private static String projects(Constraints constraints, IntPredicate chosen) {
    return Words.list(
        IntStream.range(0, constraints.projectCount())
            .filter(chosen)
            .mapToObj(constraints::projectId)
            .map(Words::quote)
            .toList());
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
