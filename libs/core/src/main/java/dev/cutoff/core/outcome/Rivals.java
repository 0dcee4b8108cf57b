package dev.cutoff.core.outcome;

import dev.cutoff.core.collect.IntLists;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.TieBreak;
import dev.cutoff.core.market.TiedMarket;
import dev.cutoff.core.rules.internal.Parties;
import java.util.Comparator;

/**
 * Those whom a project took, as they stand to one applicant who waits there.
 *
 * @param promised those with a fixed or held place there
 * @param earlier those who come first only because they were in an earlier band
 * @param ranked of the rest, those who stand strictly higher because it ranked them
 * @param scored those who stand strictly higher by their score
 */
record Rivals(int promised, int earlier, int ranked, int scored, int tied) {
  /** A team stands where its lowest member does. */
  static Rivals of(Allocation allocation, int project, int waiting) {
    int applicant = lowestOfTeam(allocation.witness(), project, waiting);
    TiedMarket lists = allocation.stated().lists();
    IntLists rankings = allocation.witness().rankings();
    int tier = lists.rankTier(project, applicant);
    int ownRank = allocation.witness().rankOf(project, applicant);
    int promised = 0;
    int earlier = 0;
    int ranked = 0;
    int scored = 0;
    int tied = 0;
    // Only under rules about people can the project have taken any who come after the applicant.
    for (int slot = rankings.start(project); rankings.at(slot) != applicant; slot++) {
      int other = rankings.at(slot);
      if (allocation.matching().projectOf(other) != project
          || allocation
                  .witness()
                  .rankOf(project, lowestOfTeam(allocation.witness(), project, other))
              > ownRank) {
        continue;
      }
      if (allocation.stated().terms().promised(other) == project) {
        promised++;
      } else if (allocation.tieBreak() == TieBreak.LOTTERY
          && lists.drawn().rankOf(project, other) > lists.drawn().rankOf(project, applicant)) {
        earlier++;
      } else if (lists.rankTier(project, other) == tier) {
        tied++;
      } else if (allocation.stated().standsByScore(project, other)) {
        scored++;
      } else {
        ranked++;
      }
    }
    return new Rivals(promised, earlier, ranked, scored, tied);
  }

  private static int lowestOfTeam(Market witness, int project, int applicant) {
    Parties parties = witness.constraints().rulebook().parties();
    return parties
        .members(parties.of(applicant))
        .boxed()
        .max(Comparator.comparingInt(member -> witness.rankOf(project, member)))
        .orElseThrow();
  }

  int total() {
    return promised + earlier + ranked + scored + tied;
  }
}
