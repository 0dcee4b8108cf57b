package dev.cutoff.search;

import dev.cutoff.core.collect.IntLists;
import dev.cutoff.core.descent.DeferredAcceptance;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.search.internal.Criteria;
import dev.cutoff.search.internal.Effort;
import java.util.Arrays;
import java.util.Random;

/**
 * Fills repacked places by deferred acceptance, and then lets a short walk make use of the ties.
 */
record TiedFilling(
    Pairs pairs, Criteria criteria, BestSoFar incumbent, Effort effort, Random random)
    implements Repacking.Filling {
  private static final long WORK_PER_PAIR = 200;

  @Override
  public Matching fill(int[] places, Matching before) {
    Matching accepted = DeferredAcceptance.run(pairs.market().favouring(before), places);
    if (!pairs.market().keepsRules(accepted)) {
      return before;
    }
    return accepted.size() == Arrays.stream(places).sum()
        ? incumbent.offer(accepted)
        : new CutoffWalk(pairs, PlaceNetwork.of(places), criteria, accepted, random)
            .run(CutoffWalk.Gait.FOR_CHOICES, WORK_PER_PAIR * pairs.count(), incumbent, effort);
  }

  @Override
  public IntLists queues(Matching matching) {
    int[] held = pairs.in(matching);
    IntLists.Builder queues = new IntLists.Builder();
    for (int project = 0; project < pairs.projectCount(); project++) {
      for (int pair : pairs.ofProject().toArray(project)) {
        int own = held[pairs.applicant(pair)];
        if (own != pair && (own == Market.NONE || pairs.choice(pair) <= pairs.choice(own))) {
          queues.add(pair);
        }
      }
      queues.endList();
    }
    return queues.build();
  }

  @Override
  public boolean isDone() {
    return incumbent.openCriterion() > 0 || effort.isOver();
  }
}
