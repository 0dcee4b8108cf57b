package dev.cutoff.core.descent;

import dev.cutoff.core.collect.IntList;
import dev.cutoff.core.collect.IntLists;
import dev.cutoff.core.halt.internal.Halt;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.market.TiedMarket;
import dev.cutoff.core.oracle.FlowOracle;
import dev.cutoff.core.oracle.Moves;
import dev.cutoff.core.oracle.Refusal;
import dev.cutoff.core.oracle.Violation;
import java.util.Arrays;
import java.util.BitSet;

/**
 * Places more applicants by moving others along chains, without passing anyone over as stated. It
 * is quick and finds no optimum: what it gains is evidence of what ties cost.
 *
 * <p>Each project's bar is the best tier that waits there. Anyone at or above the bar may go there,
 * and whoever is above it must stay at least that well placed. So the bars hold throughout.
 */
public final class Rearrangement {
  /** Bounds the work in a large market, counted in choices looked at. */
  private static final int MOST_STEPS = 300_000;

  private final TiedMarket tied;
  private final Market market;
  private final int[] placeOf;
  private final int[] bar;
  private final FlowOracle oracle;
  private final IntLists applications;
  private final int[] applicantOfSlot;

  // The present search: who would make way for whom, and where that one would go.
  private final int[] makesWayFor;
  private final int[] thenTakes;
  private final BitSet opened = new BitSet();
  private final BitSet tried = new BitSet();
  private int steps;

  private Rearrangement(TiedMarket tied, Matching start) {
    this.tied = tied;
    market = tied.drawn();
    placeOf = start.toArray();
    oracle = FlowOracle.at(market.constraints(), start.headCounts(market.projectCount()));
    applications = market.choices().slotsByItem(market.projectCount());
    applicantOfSlot = market.choices().owners();
    makesWayFor = new int[placeOf.length];
    thenTakes = new int[placeOf.length];
    bar = new int[market.projectCount()];
    Arrays.fill(bar, Integer.MAX_VALUE);
    for (int applicant = 0; applicant < placeOf.length; applicant++) {
      int held = tied.choiceTier(applicant, placeOf[applicant]);
      for (int index = 0;
          index < market.choices().size(applicant) && tied.choices().get(applicant, index) < held;
          index++) {
        int project = market.choices().get(applicant, index);
        bar[project] = Math.min(bar[project], rankTier(applicant, index));
      }
    }
  }

  /** A matching at least as large. Both are feasible, and pass nobody over as stated. */
  public static Matching of(TiedMarket market, Matching start) {
    Matching best = start;
    int steps = 0;
    while (steps < MOST_STEPS) {
      Rearrangement pass = new Rearrangement(market, best);
      Matching next = pass.placeMore();
      if (next.size() == best.size()) {
        break;
      }
      best = next;
      steps += pass.steps + market.choices().lists().slots();
    }
    return best;
  }

  private Matching placeMore() {
    for (int applicant = 0; applicant < placeOf.length && steps < MOST_STEPS; applicant++) {
      // What a failed search has met leads nowhere, until some chain has changed the places.
      if (placeOf[applicant] == Market.NONE && search(applicant)) {
        opened.clear();
        tried.clear();
      }
    }
    return new Matching(placeOf);
  }

  private boolean search(int newcomer) {
    Halt.check();
    IntList queue = new IntList();
    queue.add(newcomer);
    makesWayFor[newcomer] = Market.NONE;
    for (int head = 0; head < queue.size(); head++) {
      int applicant = queue.get(head);
      int worstTier = Integer.MAX_VALUE;
      for (int index = 0;
          index < market.choices().size(applicant)
              && tied.choices().get(applicant, index) <= worstTier;
          index++, steps++) {
        int project = market.choices().get(applicant, index);
        int tier = rankTier(applicant, index);
        if (tier < bar[project]) {
          worstTier = tied.choices().get(applicant, index);
        }
        if (tier != Integer.MAX_VALUE
            && tier <= bar[project]
            && !tried.get(project)
            && project != placeOf[applicant]
            && enter(applicant, project, queue)) {
          return true;
        }
      }
    }
    return false;
  }

  /** Ends the chain at the project, or queues those whose leaving might make room there. */
  private boolean enter(int applicant, int project, IntList queue) {
    tried.set(project);
    Violation violation = oracle.add(project, 1);
    if (violation == null) {
      oracle.remove(project, 1);
      return carryOut(applicant, project);
    }
    for (int index = 0; index < violation.cut().size(); index++, steps++) {
      int crowded = violation.cut().project(index);
      for (int entry = 0; !opened.get(crowded) && entry < applications.size(crowded); entry++) {
        int member = applicantOfSlot[applications.get(crowded, entry)];
        if (placeOf[member] == crowded) {
          makesWayFor[member] = applicant;
          thenTakes[member] = project;
          queue.add(member);
        }
      }
      opened.set(crowded);
    }
    return false;
  }

  /** Makes the chain's moves from its end, and takes them back if one is infeasible after all. */
  private boolean carryOut(int last, int project) {
    Moves moves = new Moves();
    IntList movers = new IntList();
    int target = project;
    for (int mover = last; mover != Market.NONE; mover = makesWayFor[mover]) {
      movers.add(mover);
      moves.add(placeOf[mover], target);
      target = thenTakes[mover];
    }
    Refusal refusal = oracle.apply(moves);
    if (refusal == null) {
      for (int index = 0; index < moves.size(); index++) {
        placeOf[movers.get(index)] = moves.to(index);
      }
      return true;
    }
    Moves back = new Moves();
    for (int index = refusal.index() - 1; index >= 0; index--) {
      back.add(moves.to(index), moves.from(index));
    }
    oracle.apply(back);
    return false;
  }

  private int rankTier(int applicant, int index) {
    int rank = market.rankAt(market.choices().start(applicant) + index);
    return rank == Market.NONE
        ? Integer.MAX_VALUE
        : tied.rankings().get(market.choices().get(applicant, index), rank);
  }
}
