package dev.cutoff.core.spec;

import dev.cutoff.core.spec.internal.UnitCheck;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

/** What a market's budgets count, and the numbers that stand in for "no limit". */
public final class Budgets {
  private Budgets() {}

  /** Whether the budgets are head counts. Where nobody has a limit, the costs decide. */
  public static boolean countPlaces(List<ProjectSpec> projects, List<SupervisorSpec> supervisors) {
    return supervisors.stream()
        .filter(SupervisorSpec::hasLimit)
        .findFirst()
        .map(first -> first.unit() == SupervisorSpec.Unit.PLACES)
        .orElseGet(
            () -> !supervisors.isEmpty() && projects.stream().allMatch(UnitCheck::countsOne));
  }

  /** The same for a whole market, where funds and further costs are always money. */
  public static boolean countPlaces(MarketSpec market) {
    return !areItemised(market) && countPlaces(market.projects(), market.supervisors());
  }

  /**
   * Whether head counts do not settle the bill: it has funds, or payers and extra or fixed costs.
   */
  public static boolean areItemised(MarketSpec market) {
    return !market.funds().isEmpty()
        || (!market.supervisors().isEmpty()
            && (market.projects().stream().anyMatch(one -> one.fixedCost().signum() > 0)
                || largestExtra(market).signum() > 0));
  }

  static BigDecimal largestExtra(MarketSpec market) {
    return market.applicants().stream()
        .map(ApplicantSpec::extraCost)
        .reduce(BigDecimal.ZERO, BigDecimal::max);
  }

  /** Gives those without a limit enough to fill all their projects alone, which cannot bind. */
  public static List<SupervisorSpec> withStandIns(
      List<ProjectSpec> projects, List<SupervisorSpec> supervisors) {
    return withStandIns(MarketSpec.EMPTY.withProjects(projects).withSupervisors(supervisors));
  }

  /** The same, with enough for the dearest applicants. */
  public static List<SupervisorSpec> withStandIns(MarketSpec market) {
    List<SupervisorSpec> supervisors = market.supervisors();
    if (supervisors.stream().allMatch(SupervisorSpec::hasLimit)) {
      return supervisors;
    }
    Map<String, BigDecimal> bills = fullBills(market.projects(), largestExtra(market));
    return supervisors.stream()
        .map(
            supervisor ->
                supervisor.hasLimit()
                    ? supervisor
                    : supervisor.withBudget(
                        bills.getOrDefault(supervisor.id(), BigDecimal.ZERO), supervisor.unit()))
        .toList();
  }

  /** By supervisor, what it costs to fill all their projects. */
  public static Map<String, BigDecimal> fullBills(List<ProjectSpec> projects) {
    return fullBills(projects, BigDecimal.ZERO);
  }

  private static Map<String, BigDecimal> fullBills(List<ProjectSpec> projects, BigDecimal extra) {
    Map<String, BigDecimal> bills = new HashMap<>();
    for (ProjectSpec project : projects) {
      BigDecimal bill =
          project
              .costOrDefault()
              .add(extra)
              .multiply(BigDecimal.valueOf(project.capacity()))
              .add(project.fixedCost());
      project.supervisors().forEach(member -> bills.merge(member.id(), bill, BigDecimal::add));
    }
    return bills;
  }
}
