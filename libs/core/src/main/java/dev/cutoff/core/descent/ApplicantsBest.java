package dev.cutoff.core.descent;

import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.oracle.FeasibilityOracle;

/**
 * Improves a cutoff stable matching for the applicants. Deferred acceptance reshuffles the places
 * that are filled, and the descent takes up any move which that opens, until neither changes it.
 */
public final class ApplicantsBest {
  private ApplicantsBest() {}

  /** The oracle must hold the head counts of {@code start}, and ends at those of the result. */
  public static Matching from(Matching start, Market market, FeasibilityOracle oracle) {
    return from(start, market, oracle, Turns.LISTED);
  }

  /** The same, with the descent's moves in another order. */
  public static Matching from(
      Matching start, Market market, FeasibilityOracle oracle, Turns turns) {
    if (market.constraints().hasRulesAboutPeople()) {
      throw new IllegalArgumentException(
          "Deferred acceptance cannot keep rules about people; use Pass");
    }
    Matching current = start;
    while (true) {
      // A fair matching is stable for its own head counts, and all stable matchings fill the same
      // places (the rural hospitals theorem): so the oracle's head counts stay right.
      Matching reshuffled =
          DeferredAcceptance.run(market, current.headCounts(market.projectCount()));
      if (reshuffled.equals(current)) {
        return current;
      }
      current = Descent.from(reshuffled, market, oracle, turns);
    }
  }
}
