package dev.cutoff.core.outcome;

import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.StatedMarket;
import dev.cutoff.core.oracle.FlowOracle;
import dev.cutoff.core.spec.PlacementSpec;
import java.util.stream.IntStream;

/** Whether a goal can be played in a market, and whether the order of its projects matters. */
public final class Incentives {
  private Incentives() {}

  /** False only where it is proven that no list gains an applicant more than their true one. */
  public static boolean lyingCanPay(StatedMarket stated, RunOptions options) {
    Goal goal = options.goal();
    // A leftover place can be at a project that would not have taken someone who listed it.
    if (options.placeLeftovers() || goal.has(Goal.Trait.SETTLES_TIES)) {
      return true;
    }
    Constraints constraints = stated.lists().drawn().constraints();
    // With capacities alone, applicants is deferred acceptance; and under one common order, all
    // stable matchings are the same.
    boolean oneOrder =
        !stated.hasRankings()
            && stated.terms().applicants(PlacementSpec.Kind.HELD).findAny().isEmpty();
    return goal.descends()
        && (canBind(constraints)
            || constraints.hasMinimums()
            || constraints.hasRulesAboutPeople()
            || (!goal.has(Goal.Trait.BEST_FOR_APPLICANTS) && !oneOrder));
  }

  /** What users must know of both. */
  static String caveat(StatedMarket stated, RunOptions options) {
    Constraints constraints = stated.lists().drawn().constraints();
    if (!lyingCanPay(stated, options)) {
      return (options.goal().descends() ? "With only capacities to go by, stating" : "Stating")
          + " their true choices is best for every applicant.";
    }
    return warning(options, shared(constraints));
  }

  /**
   * What projects share so that one's places can cost another's: money, supervisors or limits.
   * Empty if nothing.
   */
  public static String shared(Constraints constraints) {
    return !constraints.isItemised() && !canBind(constraints)
        ? ""
        : constraints.countsPlaces() ? "supervisors" : constraints.hasPayers() ? "money" : "limits";
  }

  /** Takes what projects share, or nothing. */
  static String warning(RunOptions options, String shared) {
    String gain = "An applicant can sometimes gain by misstating their choices";
    if (options.goal().has(Goal.Trait.SETTLES_TIES)) {
      return gain + ", for instance by listing fewer.";
    }
    return shared.isEmpty() || !options.goal().descends()
        ? gain + "."
        : gain
            + ", and "
            + switch (options.freeze().order()) {
              case LISTED -> "projects early in the order (as listed)";
              case LOTTERY -> "projects early in the order (drawn by lottery)";
              case MERIT -> "applicants with high scores";
            }
            + " have first call on shared "
            + shared
            + ".";
  }

  /** Whether budgets or limits forbid anything that capacities allow. */
  private static boolean canBind(Constraints constraints) {
    return new FlowOracle(constraints)
            .add(
                IntStream.range(0, constraints.projectCount()).map(constraints::capacity).toArray())
        != null;
  }
}
