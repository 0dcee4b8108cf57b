package dev.cutoff.core.descent.internal;

import dev.cutoff.core.collect.IntLists;
import dev.cutoff.core.collect.Tiers;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.market.TiedMarket;
import dev.cutoff.core.rules.internal.Parties;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The market in which each team's first member stands for it, where its lowest member stood. The
 * others have no lists.
 */
public final class PartyMarket {
  private PartyMarket() {}

  public static Market of(Market market) {
    return of(TiedMarket.of(market)).drawn();
  }

  /** With its ties and its promises. */
  public static TiedMarket of(TiedMarket tied) {
    Market market = tied.drawn();
    Parties parties = market.constraints().rulebook().parties();
    if (!parties.hasTeams()) {
      return tied;
    }
    Tiers.Builder choices = new Tiers.Builder();
    for (int applicant = 0; applicant < market.applicantCount(); applicant++) {
      if (parties.isParty(applicant)) {
        choices.addAll(tied.choices(), applicant, IntUnaryOperator.identity());
      }
      choices.endList();
    }
    Tiers.Builder rankings = new Tiers.Builder();
    int[] seen = new int[market.applicantCount()];
    for (int project = 0; project < market.projectCount(); project++) {
      int[] ranked = market.rankings().toArray(project);
      int lastTier = Market.NONE;
      for (int rank = 0; rank < ranked.length; rank++) {
        int party = parties.of(ranked[rank]);
        if (++seen[party] == parties.memberCount(party)) {
          rankings.add(party, tied.rankings().get(project, rank) == lastTier);
          lastTier = tied.rankings().get(project, rank);
        }
      }
      for (int applicant : ranked) {
        seen[parties.of(applicant)] = 0;
      }
      rankings.endList();
    }
    return new TiedMarket(
            market.applicants(), market.constraints(), choices.build(), rankings.build())
        .promising(tied.promised());
  }

  /** Everyone where their team's first member is. */
  public static Matching withMembers(Market market, Matching ofParties) {
    Parties parties = market.constraints().rulebook().parties();
    return new Matching(
        IntStream.range(0, market.applicantCount())
            .map(parties::of)
            .map(ofParties::projectOf)
            .toArray());
  }

  /** Whether no project holds a party below one that waits there. */
  public static boolean isInOrder(Market ofParties, Matching matching) {
    IntLists rankings = ofParties.rankings();
    for (int project = 0; project < rankings.count(); project++) {
      boolean anyWaits = false;
      for (int slot = rankings.start(project); slot < rankings.end(project); slot++) {
        int party = rankings.at(slot);
        if (anyWaits && matching.projectOf(party) == project) {
          return false;
        }
        anyWaits |=
            ofParties.choiceAt(slot) != Market.NONE
                && ofParties.choiceAt(slot) < matching.choiceOf(party, ofParties);
      }
    }
    return true;
  }
}
