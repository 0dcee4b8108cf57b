package dev.cutoff.core.audit;

import dev.cutoff.core.collect.IntLists;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import java.util.Arrays;

/** Who waits where. An applicant waits at a project that accepts them and that they prefer. */
public final class Queues {
  private Queues() {}

  /** For each project, the ranking slots of those who wait there, best first. */
  public static IntLists of(Market market, Matching matching) {
    int[] choiceHeld = new int[market.applicantCount()];
    Arrays.setAll(choiceHeld, applicant -> matching.choiceOf(applicant, market));
    IntLists rankings = market.rankings();
    IntLists.Builder queues = new IntLists.Builder();
    for (int project = 0; project < rankings.count(); project++) {
      for (int slot = rankings.start(project); slot < rankings.end(project); slot++) {
        if (market.choiceAt(slot) != Market.NONE
            && market.choiceAt(slot) < choiceHeld[rankings.at(slot)]) {
          queues.add(slot);
        }
      }
      queues.endList();
    }
    return queues.build();
  }
}
