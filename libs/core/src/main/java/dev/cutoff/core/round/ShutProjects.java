package dev.cutoff.core.round;

import dev.cutoff.core.collect.IntList;
import dev.cutoff.core.collect.IntLists;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Cut;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.oracle.Moves;
import dev.cutoff.core.oracle.Refusal;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;

/**
 * Finds the projects that have room but cannot feasibly take one more. Head counts only rise, so
 * those are shut for good. The oracle decides; the constraints only tell which projects need asking
 * again.
 */
final class ShutProjects {
  private final Constraints constraints;
  private final Referee referee;
  private final BitSet shut = new BitSet();

  /**
   * The projects that may affect one another other than through a limit, less those found shut or
   * full.
   */
  private final List<IntList> pools = new ArrayList<>();

  private final int[] poolOf;
  private final long[] limitSlack;
  private final long[] heaviest;

  /** Shuts those that can take nobody at the referee's head counts. */
  ShutProjects(Constraints constraints, Referee referee, boolean hasOwnRules) {
    this.constraints = constraints;
    this.referee = referee;
    poolOf = new int[constraints.projectCount()];
    // An outside rule may tie any project to any other.
    IntLists sets = hasOwnRules ? IntLists.positionsByValue(poolOf, 1) : constraints.pools();
    for (int pool = 0; pool < sets.count(); pool++) {
      pools.add(new IntList());
      for (int project : sets.toArray(pool)) {
        poolOf[project] = pool;
        pools.get(pool).add(project);
      }
    }
    int[] counts = IntStream.range(0, poolOf.length).map(referee::headCount).toArray();
    limitSlack = constraints.limitCuts().stream().mapToLong(limit -> limit.slack(counts)).toArray();
    heaviest =
        constraints.limitCuts().stream()
            .mapToLong(
                limit -> IntStream.range(0, limit.size()).mapToLong(limit::weight).max().orElse(0))
            .toArray();
    pools.forEach(this::shutAmong);
  }

  boolean isShut(int project) {
    return shut.get(project);
  }

  /** Takes note of one more place, and returns whether that has shut any project. */
  boolean shutAfterPlaceAt(int project) {
    boolean any = shutAmong(pools.get(poolOf[project]));
    for (int index = 0; index < constraints.limitCount(project); index++) {
      int limit = constraints.limit(project, index);
      limitSlack[limit] -= constraints.limitWeight(project, index);
      if (limitSlack[limit] < heaviest[limit]) {
        Cut terms = constraints.limitCuts().get(limit);
        IntList members = new IntList();
        IntStream.range(0, terms.size()).map(terms::project).forEach(members::add);
        any |= shutAmong(members);
      }
    }
    return any;
  }

  /**
   * Tries a place at each and takes it back, in batches. Drops from the list what needs no more
   * asking.
   */
  private boolean shutAmong(IntList projects) {
    for (int index = projects.size() - 1; index >= 0; index--) {
      int project = projects.get(index);
      if (shut.get(project) || referee.headCount(project) >= constraints.capacity(project)) {
        projects.set(index, projects.get(projects.size() - 1));
        projects.removeLast();
      }
    }
    boolean any = false;
    Moves trials = new Moves();
    for (int next = 0; next < projects.size(); trials.clear()) {
      for (int index = next;
          index < projects.size() && trials.size() < Referee.MOST_MOVES;
          index++) {
        trials.add(Market.NONE, projects.get(index)).add(projects.get(index), Market.NONE);
      }
      Refusal refusal = referee.apply(trials);
      next += (refusal == null ? trials.size() : refusal.index()) / 2;
      if (refusal != null) {
        shut.set(projects.get(next++));
        any = true;
      }
    }
    return any;
  }
}
