package dev.cutoff.search;

import dev.cutoff.core.audit.Queues;
import dev.cutoff.core.collect.IntLists;
import dev.cutoff.core.descent.DeferredAcceptance;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.oracle.FlowOracle;
import java.util.stream.IntStream;

/**
 * What any fair, feasible matching can reach, which shrinks the models and gives the first bound.
 *
 * <p>Give every project the most places that it could have alone. Every fair, feasible matching is
 * envy-free in that classic market, so nobody does better in it than under deferred acceptance
 * there. A better pair is out of reach, and so is everyone whom that project ranks lower.
 */
final class Reach {
  private final int[] mostPlaces;
  private final int[] rankingEnd;
  private final int bound;
  private final int pairs;

  Reach(Market market) {
    IntLists rankings = market.rankings();
    mostPlaces = mostPlacesAlone(market);
    Matching ideal = DeferredAcceptance.run(market, mostPlaces);
    bound = ideal.size();
    IntLists queues = Queues.of(market, ideal);
    rankingEnd = new int[mostPlaces.length];
    int allPairs = 0;
    for (int project = 0; project < mostPlaces.length; project++) {
      rankingEnd[project] =
          queues.size(project) == 0 ? rankings.end(project) : queues.get(project, 0);
      int inReach =
          (int)
              IntStream.range(rankings.start(project), rankingEnd[project])
                  .filter(slot -> market.choiceAt(slot) != Market.NONE)
                  .count();
      mostPlaces[project] = Math.min(mostPlaces[project], inReach);
      allPairs += inReach;
    }
    pairs = allPairs;
  }

  /** For each project, the most places that it could fill if no other filled any. */
  static int[] mostPlacesAlone(Market market) {
    FlowOracle empty = new FlowOracle(market.constraints());
    int[] most = new int[market.projectCount()];
    for (int project = 0; project < most.length; project++) {
      while (most[project] < market.rankings().size(project) && empty.add(project, 1) == null) {
        most[project]++;
      }
      empty.remove(project, most[project]);
    }
    return most;
  }

  int mostPlaces(int project) {
    return mostPlaces[project];
  }

  /** The first slot of the project's ranking that is out of reach. */
  int rankingEnd(int project) {
    return rankingEnd[project];
  }

  /** No fair, feasible matching is larger. */
  int bound() {
    return bound;
  }

  /** How many acceptable pairs are in reach. */
  int pairs() {
    return pairs;
  }
}
