package dev.cutoff.core.descent;

import dev.cutoff.core.collect.IntLists;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import java.util.Arrays;

/**
 * Applicant-proposing deferred acceptance (Gale and Shapley, 1962), in time linear in the lists.
 * The result is fair, and feasible whenever the capacities given are feasible head counts.
 */
public final class DeferredAcceptance {
  private DeferredAcceptance() {}

  /** The matching that every applicant likes best among those stable for these capacities. */
  public static Matching run(Market market, int[] capacities) {
    IntLists choices = market.choices();
    IntLists rankings = market.rankings();
    int[] placeOf = Matching.empty(market.applicantCount()).toArray();
    int[] tried = new int[placeOf.length];
    int[] free = capacities.clone();
    boolean[] held = new boolean[rankings.slots()];
    // The ranking slot of the worst applicant that each project holds.
    int[] worstHeld = new int[capacities.length];
    Arrays.fill(worstHeld, Market.NONE);
    for (int entrant = 0; entrant < placeOf.length; entrant++) {
      int applicant = entrant;
      while (tried[applicant] < choices.size(applicant)) {
        int choiceSlot = choices.start(applicant) + tried[applicant]++;
        int project = choices.at(choiceSlot);
        int slot = rankings.start(project) + market.rankAt(choiceSlot);
        if (market.rankAt(choiceSlot) == Market.NONE
            || (free[project] == 0 && slot > worstHeld[project])) {
          continue;
        }
        held[slot] = true;
        placeOf[applicant] = project;
        if (free[project] > 0) {
          free[project]--;
          worstHeld[project] = Math.max(worstHeld[project], slot);
          break;
        }
        applicant = rankings.at(worstHeld[project]);
        placeOf[applicant] = Market.NONE;
        held[worstHeld[project]] = false;
        while (!held[worstHeld[project]]) {
          worstHeld[project]--;
        }
      }
    }
    return new Matching(placeOf);
  }
}
