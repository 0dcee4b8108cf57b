package dev.cutoff.search.internal;

import dev.cutoff.core.collect.IntList;
import dev.cutoff.core.collect.IntLists;
import dev.cutoff.core.descent.internal.PartyMarket;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.market.TiedMarket;
import dev.cutoff.core.rules.internal.Bill;
import dev.cutoff.core.rules.internal.Parties;
import dev.cutoff.core.rules.internal.Rulebook;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;

/**
 * The pairs of a party and a project that a matching may use, numbered party by party from their
 * best choice down.
 */
final class Bids {
  /** The market of the applicants themselves. */
  final TiedMarket market;

  final Constraints constraints;
  final Rulebook rules;
  final Parties parties;

  /** For each party, its projects. The slots are the bids. */
  final IntLists ofParty;

  private final int[] party;
  private final int[] choice;
  private final int[] tier;
  private final int[][] ofProject;
  private final int[] mostPlaces;

  Bids(TiedMarket market) {
    this.market = market;
    constraints = market.drawn().constraints();
    rules = constraints.rulebook();
    parties = rules.parties();
    TiedMarket ofParties = PartyMarket.of(market);
    IntLists listed = ofParties.choices().lists();
    IntLists.Builder kept = new IntLists.Builder();
    IntList choices = new IntList();
    IntList tiers = new IntList();
    for (int own = 0; own < listed.count(); own++) {
      int worst = ofParties.choiceTier(own, market.promised().projectOf(own));
      for (int index = 0;
          index < listed.size(own) && ofParties.choices().get(own, index) <= worst;
          index++) {
        int project = listed.get(own, index);
        int rank = ofParties.drawn().rankAt(listed.start(own) + index);
        if (rank != Market.NONE && parties.heads(own) <= room(project)) {
          kept.add(project);
          choices.add(ofParties.choices().get(own, index));
          tiers.add(ofParties.rankings().get(project, rank));
        }
      }
      kept.endList();
    }
    ofParty = kept.build();
    party = ofParty.owners();
    choice = choices.toArray();
    tier = tiers.toArray();
    IntLists byProject = ofParty.slotsByItem(constraints.projectCount());
    ofProject =
        IntStream.range(0, byProject.count())
            .mapToObj(
                project ->
                    Arrays.stream(byProject.toArray(project))
                        .boxed()
                        .sorted(Comparator.comparingInt(bid -> tier[bid]))
                        .mapToInt(Integer::intValue)
                        .toArray())
            .toArray(int[][]::new);
    mostPlaces =
        IntStream.range(0, ofProject.length)
            .map(
                project ->
                    Math.min(
                        room(project), Arrays.stream(ofProject[project]).map(this::heads).sum()))
            .toArray();
  }

  /** Its capacity, or less if its rooms seat fewer. */
  int room(int project) {
    return (int)
        Math.min(
            constraints.capacity(project),
            rules.rooms().areNeededBy(project)
                ? rules.rooms().mostSeats(project)
                : Integer.MAX_VALUE);
  }

  int mostPlaces(int project) {
    return mostPlaces[project];
  }

  int count() {
    return party.length;
  }

  IntStream parties() {
    return IntStream.range(0, ofParty.count()).filter(parties::isParty);
  }

  IntStream of(int own) {
    return IntStream.range(ofParty.start(own), ofParty.end(own));
  }

  /** From the best tier down. The caller must not change the array. */
  int[] at(int project) {
    return ofProject[project];
  }

  int party(int bid) {
    return party[bid];
  }

  int project(int bid) {
    return ofParty.at(bid);
  }

  int heads(int bid) {
    return parties.heads(party[bid]);
  }

  /** The bills of its places. None unless the market is itemised. */
  List<Bill.Charge> charges(int bid) {
    return rules.charges(party[bid], project(bid), false);
  }

  /** The party's stated choice, from 0. */
  int choice(int bid) {
    return choice[bid];
  }

  /** Where the project puts the party; low is good. */
  int tier(int bid) {
    return tier[bid];
  }

  /** None of its bids is worse than the place that it was promised. */
  boolean mustBePlaced(int own) {
    return market.promised().projectOf(own) != Market.NONE;
  }

  boolean isTaken(int bid, Matching matching) {
    return matching.projectOf(party[bid]) == project(bid);
  }

  boolean isWanted(int bid, Matching matching) {
    return market.prefers(party[bid], project(bid), matching);
  }

  /** Takes the project of each party, and puts its members there too. */
  Matching matching(int[] placeOf) {
    return PartyMarket.withMembers(market.drawn(), new Matching(placeOf));
  }
}
