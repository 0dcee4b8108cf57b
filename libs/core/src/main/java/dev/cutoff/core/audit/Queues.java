package dev.cutoff.core.audit;

import dev.cutoff.core.collect.IntList;
import dev.cutoff.core.collect.IntLists;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.rules.internal.Parties;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;

/** Who waits where. An applicant waits at a project that accepts them and that they prefer. */
public final class Queues {
  private Queues() {}

  /**
   * For each project, the ranking slots of those who wait there, best first. A team stands where
   * its lowest member does, and that one leads it.
   */
  public static IntLists of(Market market, Matching matching) {
    int[] choiceHeld = new int[market.applicantCount()];
    Arrays.setAll(choiceHeld, applicant -> matching.choiceOf(applicant, market));
    IntLists rankings = market.rankings();
    IntLists.Builder queues = new IntLists.Builder();
    Parties parties = market.constraints().rulebook().parties();
    Map<Integer, IntList> gathered = new HashMap<>();
    for (int project = 0; project < rankings.count(); project++) {
      for (int slot = rankings.start(project); slot < rankings.end(project); slot++) {
        if (market.choiceAt(slot) != Market.NONE
            && market.choiceAt(slot) < choiceHeld[rankings.at(slot)]) {
          int party = parties.of(rankings.at(slot));
          if (parties.memberCount(party) == 1) {
            queues.add(slot);
            continue;
          }
          IntList team = gathered.computeIfAbsent(party, first -> new IntList());
          team.add(slot);
          for (boolean isWhole = team.size() == parties.memberCount(party);
              isWhole && !team.isEmpty(); ) {
            queues.add(team.removeLast());
          }
        }
      }
      gathered.clear();
      queues.endList();
    }
    return queues.build();
  }
}
