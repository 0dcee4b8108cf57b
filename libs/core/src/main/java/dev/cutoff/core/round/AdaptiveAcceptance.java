package dev.cutoff.core.round;

import dev.cutoff.core.collect.IntLists;
import dev.cutoff.core.halt.internal.Halt;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.market.StatedMarket;
import dev.cutoff.core.market.TiedMarket;
import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.PriorityQueue;
import java.util.stream.Stream;

/**
 * Adaptive deferred acceptance, after Goto, Kojima, Kurata, Tamura and Yokoo (2017). Applicants
 * enter one at a time, by score and then the lottery, and propose down their lists. Whenever a
 * project with room can take no more, it is shut and a new <em>band</em> begins: all places so far
 * are final.
 *
 * <p>So no list can change who is in an applicant's own or an earlier band, and within a band this
 * is plain deferred acceptance, which cannot be gamed.
 */
final class AdaptiveAcceptance {
  private final Market market;
  private final Referee referee;
  private final ShutProjects shutProjects;
  private final int[] placeOf;
  private final int[] tried;

  /** The fixed are in band 0. */
  private final int[] bandOf;

  /**
   * For each project, the ranks of its members of one band, the lowest first; and which band that
   * is.
   */
  private final List<PriorityQueue<Integer>> droppable;

  private final int[] droppableBand;

  /** The referee must hold the promised places, and ends at the result. */
  AdaptiveAcceptance(
      StatedMarket stated, TiedMarket inForce, Referee referee, boolean hasOwnRules) {
    this.referee = referee;
    market = inForce.drawn();
    placeOf = inForce.promised().toArray();
    tried = new int[placeOf.length];
    bandOf = new int[placeOf.length];
    droppable =
        Stream.generate(() -> new PriorityQueue<Integer>(Comparator.reverseOrder()))
            .limit(market.projectCount())
            .toList();
    droppableBand = new int[market.projectCount()];
    shutProjects = new ShutProjects(market.constraints(), referee, hasOwnRules);
    int band = 1;
    for (int newcomer : stated.meritOrder()) {
      if (inForce.promised().projectOf(newcomer) == Market.NONE) {
        bandOf[newcomer] = band;
        int grown = propose(newcomer, band);
        band += grown != Market.NONE && shutProjects.shutAfterPlaceAt(grown) ? 1 : 0;
      }
    }
  }

  /** Follows the chain of proposals, and returns the project that it adds a place to, if any. */
  private int propose(int newcomer, int band) {
    int proposer = newcomer;
    while (tried[proposer] < market.choices().size(proposer)) {
      Halt.check();
      int slot = market.choices().start(proposer) + tried[proposer]++;
      int project = market.choices().at(slot);
      if (market.rankAt(slot) == Market.NONE || shutProjects.isShut(project)) {
        continue;
      }
      PriorityQueue<Integer> members = droppable.get(project);
      if (droppableBand[project] != band) {
        droppableBand[project] = band;
        members.clear();
      }
      members.add(market.rankAt(slot));
      placeOf[proposer] = project;
      if (referee.headCount(project) < market.constraints().capacity(project)) {
        if (!referee.add(project)) {
          throw new IllegalStateException("The oracle refused a place that it had just allowed");
        }
        return project;
      }
      proposer = market.rankings().get(project, members.remove());
      placeOf[proposer] = Market.NONE;
    }
    return Market.NONE;
  }

  Matching matching() {
    return new Matching(placeOf);
  }

  /** The market in which projects rank by band first. The matching is strongly stable there. */
  Market witness() {
    IntLists.Builder rankings = new IntLists.Builder();
    for (int project = 0; project < market.projectCount(); project++) {
      long[] keys = new long[market.rankings().size(project)];
      for (int rank = 0; rank < keys.length; rank++) {
        keys[rank] = ((long) bandOf[market.rankings().get(project, rank)] << Integer.SIZE) | rank;
      }
      Arrays.sort(keys);
      for (long key : keys) {
        rankings.add(market.rankings().get(project, (int) key));
      }
      rankings.endList();
    }
    return new Market(
        market.applicants(), market.constraints(), market.choices(), rankings.build());
  }
}
