package dev.cutoff.core.round.internal;

import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.Budgets;
import dev.cutoff.core.spec.FundSpec;
import dev.cutoff.core.spec.LimitSpec;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.RoomSpec;
import dev.cutoff.core.spec.SupervisorSpec;
import dev.cutoff.core.spec.Words;
import dev.cutoff.core.spec.internal.Teams;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

/** Where a market has rules about people that a goal must honour. */
public final class PeopleRules {
  private PeopleRules() {}

  /** Each such rule that it has, in words. */
  public static Map<Goal.Rule, String> in(MarketSpec market) {
    Map<Goal.Rule, String> found = new EnumMap<>(Goal.Rule.class);
    List<ApplicantSpec> people = market.applicants();
    note(
        found,
        Goal.Rule.TEAMS,
        "the team ",
        Teams.of(people).stream()
            .filter(team -> team.size() > 1)
            .map(team -> people.get(team.get(0)).team()));
    note(
        found,
        Goal.Rule.TEAMS,
        "the size of ",
        people.stream().filter(one -> one.size() > 1).map(ApplicantSpec::id));
    note(
        found,
        Goal.Rule.QUOTAS,
        "the limit ",
        market.limits().stream()
            .filter(limit -> limit.hasMaximum() && !limit.countsHeads())
            .map(LimitSpec::id));
    note(
        found,
        Goal.Rule.QUOTAS,
        "the most projects of ",
        market.supervisors().stream()
            .filter(one -> one.maxProjects() != null)
            .map(SupervisorSpec::id));
    if (people.stream().anyMatch(one -> !one.apartFrom().isEmpty())) {
      found.putIfAbsent(Goal.Rule.QUOTAS, "keeping applicants apart");
    }
    note(found, Goal.Rule.ROOMS, "the room ", market.rooms().stream().map(RoomSpec::id));
    note(
        found,
        Goal.Rule.SEVERAL_ROOMS,
        "adding rooms up for ",
        market.projects().stream()
            .filter(one -> one.maxRooms() > 1 && !market.rooms().isEmpty())
            .map(ProjectSpec::id));
    note(
        found,
        Goal.Rule.FLOORS,
        "the minimum of the limit ",
        market.limits().stream().filter(limit -> limit.minimum().signum() > 0).map(LimitSpec::id));
    note(
        found,
        Goal.Rule.FLOORS,
        "the least load of ",
        market.supervisors().stream().filter(one -> one.atLeast() > 0).map(SupervisorSpec::id));
    note(found, Goal.Rule.FUNDS, "the fund ", market.funds().stream().map(FundSpec::id));
    if (Budgets.areItemised(market)) {
      found.putIfAbsent(Goal.Rule.FUNDS, "extra or fixed costs");
    }
    return found;
  }

  private static void note(
      Map<Goal.Rule, String> found, Goal.Rule rule, String what, Stream<String> ids) {
    List<String> all = ids.map(Words::quote).toList();
    if (!all.isEmpty()) {
      found.putIfAbsent(
          rule,
          (all.size() > 1 ? what.replaceFirst("(team|limit|room|fund) $", "$1s ") : what)
              + Words.list(all));
    }
  }
}
