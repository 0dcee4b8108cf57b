package dev.cutoff.search;

import dev.cutoff.core.collect.IntList;
import dev.cutoff.core.collect.IntLists;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.market.TiedMarket;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The pairs that a fair, feasible matching of a tied market may use, numbered applicant by
 * applicant from their best choice down.
 *
 * <p>If as many as a project can hold have it as their one best hope, it can take nobody whom it
 * ranks below them all. That may leave others with one best hope, and so on (Irving and Manlove's
 * reduction, which holds for fairness under any constraints).
 */
final class Pairs {
  private final TiedMarket market;
  private final int[] mostPlaces;
  private final int[] lowestTier;
  private final int[] worstChoice;
  private final IntLists ofApplicant;
  private final IntLists ofProject;
  private final int[] applicant;
  private final int[] choice;
  private final int[] rank;

  Pairs(TiedMarket market) {
    this.market = market;
    Market drawn = market.drawn();
    mostPlaces = Reach.mostPlacesAlone(drawn);
    lowestTier = new int[drawn.projectCount()];
    Arrays.setAll(
        lowestTier,
        project ->
            mostPlaces[project] < Math.max(1, drawn.constraints().minimum(project))
                ? -1
                : Integer.MAX_VALUE);
    worstChoice = new int[drawn.applicantCount()];
    Arrays.setAll(
        worstChoice, person -> market.choiceTier(person, market.promised().projectOf(person)));
    prune();

    IntLists.Builder kept = new IntLists.Builder();
    IntList choices = new IntList();
    int[] pairOfSlot = new int[drawn.choices().slots()];
    for (int person = 0; person < drawn.applicantCount(); person++) {
      for (int index = 0; index < drawn.choices().size(person); index++) {
        boolean inReach = isInReach(person, index);
        pairOfSlot[drawn.choices().start(person) + index] = inReach ? choices.size() : Market.NONE;
        if (inReach) {
          kept.add(drawn.choices().get(person, index));
          choices.add(market.choices().get(person, index));
        }
      }
      kept.endList();
    }
    ofApplicant = kept.build();
    applicant = ofApplicant.owners();
    choice = choices.toArray();
    rank = new int[choice.length];
    ofProject = byRank(pairOfSlot);
    Arrays.setAll(mostPlaces, project -> Math.min(mostPlaces[project], ofProject.size(project)));
  }

  private void prune() {
    Market drawn = market.drawn();
    List<PriorityQueue<Integer>> certain =
        Stream.generate(() -> new PriorityQueue<Integer>(Comparator.reverseOrder()))
            .limit(drawn.projectCount())
            .toList();
    int[] onlyHope = Matching.empty(drawn.applicantCount()).toArray();
    int[] rankingEnd = new int[drawn.projectCount()];
    Arrays.setAll(rankingEnd, drawn.rankings()::size);
    IntList open = new IntList();
    IntStream.range(0, onlyHope.length).forEach(open::add);
    while (!open.isEmpty()) {
      int person = open.removeLast();
      int index = onlyBestHope(person);
      if (index == Market.NONE || index == onlyHope[person]) {
        continue;
      }
      onlyHope[person] = index;
      int project = drawn.choices().get(person, index);
      PriorityQueue<Integer> tiers = certain.get(project);
      tiers.add(rankTier(person, index));
      if (tiers.size() > mostPlaces[project]) {
        tiers.remove();
      }
      if (tiers.size() == mostPlaces[project]) {
        lowestTier[project] = tiers.element();
        while (market.rankings().get(project, rankingEnd[project] - 1) > lowestTier[project]) {
          open.add(drawn.rankings().get(project, --rankingEnd[project]));
        }
      }
    }
  }

  /** The index of their best choice in reach, unless it ties with another in reach. */
  private int onlyBestHope(int person) {
    int best = Market.NONE;
    for (int index = 0; index < market.choices().lists().size(person); index++) {
      if (isInReach(person, index)) {
        if (best != Market.NONE) {
          return market.choices().get(person, index) == market.choices().get(person, best)
              ? Market.NONE
              : best;
        }
        best = index;
      }
    }
    return best;
  }

  private boolean isInReach(int person, int index) {
    int tier = rankTier(person, index);
    return tier != Market.NONE
        && tier <= lowestTier[market.choices().lists().get(person, index)]
        && market.choices().get(person, index) <= worstChoice[person];
  }

  private int rankTier(int person, int index) {
    IntLists choices = market.choices().lists();
    int position = market.drawn().rankAt(choices.start(person) + index);
    return position == Market.NONE
        ? Market.NONE
        : market.rankings().get(choices.get(person, index), position);
  }

  /** Lists each project's pairs, and numbers their tiers without gaps. */
  private IntLists byRank(int[] pairOfSlot) {
    Market drawn = market.drawn();
    IntLists.Builder lists = new IntLists.Builder();
    for (int project = 0; project < drawn.projectCount(); project++) {
      int tier = -1;
      int statedTier = -1;
      for (int index = 0; index < drawn.rankings().size(project); index++) {
        int chosen = drawn.choiceAt(drawn.rankings().start(project) + index);
        int pair =
            chosen == Market.NONE
                ? Market.NONE
                : pairOfSlot[drawn.choices().start(drawn.rankings().get(project, index)) + chosen];
        if (pair != Market.NONE) {
          tier += market.rankings().get(project, index) > statedTier ? 1 : 0;
          statedTier = market.rankings().get(project, index);
          rank[pair] = tier;
          lists.add(pair);
        }
      }
      lists.endList();
    }
    return lists.build();
  }

  TiedMarket market() {
    return market;
  }

  Constraints constraints() {
    return market.drawn().constraints();
  }

  int count() {
    return choice.length;
  }

  int applicantCount() {
    return ofApplicant.count();
  }

  int projectCount() {
    return ofProject.count();
  }

  /** For each applicant, their projects. The slots are the pairs. */
  IntLists ofApplicant() {
    return ofApplicant;
  }

  /** For each project, its pairs from the best tier down. */
  IntLists ofProject() {
    return ofProject;
  }

  int applicant(int pair) {
    return applicant[pair];
  }

  int project(int pair) {
    return ofApplicant.at(pair);
  }

  /** The applicant's stated choice, from 0. */
  int choice(int pair) {
    return choice[pair];
  }

  /** The applicant's tier among the project's pairs, from 0. */
  int rank(int pair) {
    return rank[pair];
  }

  /** The last tier among the project's pairs; 0 if it has none. */
  int lastRank(int project) {
    return ofProject.size(project) == 0 ? 0 : rank[ofProject.at(ofProject.end(project) - 1)];
  }

  /** Whether the applicant was promised a place. None of their pairs is worse than that. */
  boolean mustBePlaced(int person) {
    return market.promised().projectOf(person) != Market.NONE;
  }

  int mostPlaces(int project) {
    return mostPlaces[project];
  }

  /** For each applicant, their pair in a fair matching, or {@link Market#NONE}. */
  int[] in(Matching fair) {
    int[] held = new int[applicantCount()];
    Arrays.setAll(
        held,
        person ->
            fair.projectOf(person) == Market.NONE
                ? Market.NONE
                : ofApplicant.start(person) + ofApplicant.indexOf(person, fair.projectOf(person)));
    return held;
  }

  Matching matching(int[] held) {
    return new Matching(
        Arrays.stream(held)
            .map(pair -> pair == Market.NONE ? Market.NONE : project(pair))
            .toArray());
  }

  /** Whether the pair's applicant strictly prefers it to the pair that they hold. */
  boolean isWanted(int pair, int[] held) {
    int own = held[applicant[pair]];
    return own == Market.NONE || choice[pair] < choice[own];
  }

  /** The best tier in which someone would rather be at the project, or else its last. */
  int firstWaiting(int project, IntUnaryOperator pairOf) {
    for (int slot = ofProject.start(project); slot < ofProject.end(project); slot++) {
      int pair = ofProject.at(slot);
      int own = pairOf.applyAsInt(applicant(pair));
      if (own == Market.NONE || choice(pair) < choice(own)) {
        return rank(pair);
      }
    }
    return lastRank(project);
  }

  /** The last tier of which the project holds someone, or else its first. */
  int lastHeld(int project, IntUnaryOperator pairOf) {
    for (int slot = ofProject.end(project) - 1; slot >= ofProject.start(project); slot--) {
      int pair = ofProject.at(slot);
      if (pairOf.applyAsInt(applicant[pair]) == pair) {
        return rank[pair];
      }
    }
    return 0;
  }
}
