package dev.cutoff.search;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import dev.cutoff.core.collect.IntLists;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.search.internal.CutPool;
import dev.cutoff.search.internal.Effort;
import dev.cutoff.search.internal.HeadCountRows;
import java.util.Arrays;
import java.util.Comparator;
import java.util.function.IntUnaryOperator;

/**
 * For each pool, the most whole places that its budgets can buy, whoever fills them. Their sum
 * bounds the largest matching, and comes close to it wherever money is what runs out.
 */
final class PoolBounds {
  private static final double WORK_PER_POOL = 2;

  /** A larger pool keeps its first bound. */
  private static final int LARGEST_POOL = 3_000;

  private final Constraints constraints;
  private final IntLists pools;
  private final IntUnaryOperator mostPlaces;
  private final int[] bound;

  PoolBounds(Constraints constraints, IntUnaryOperator mostPlaces) {
    this.constraints = constraints;
    this.mostPlaces = mostPlaces;
    pools = constraints.pools();
    bound = new int[pools.count()];
    Arrays.setAll(bound, pool -> cheapestPlacesFirst(pools.toArray(pool)));
  }

  IntLists pools() {
    return pools;
  }

  int of(int pool) {
    return bound[pool];
  }

  int total() {
    return Arrays.stream(bound).sum();
  }

  /** As if every supervisor in the pool could pay for every project. */
  private int cheapestPlacesFirst(int[] projects) {
    long money =
        Arrays.stream(projects)
            .flatMap(project -> Arrays.stream(constraints.teams().toArray(project)))
            .distinct()
            .mapToLong(constraints::budget)
            .sum();
    int places = 0;
    for (int project :
        Arrays.stream(projects)
            .boxed()
            .sorted(Comparator.comparingLong(constraints::cost))
            .toList()) {
      long cost = constraints.cost(project);
      int bought =
          (int) Math.min(mostPlaces.applyAsInt(project), cost == 0 ? Long.MAX_VALUE : money / cost);
      money -= bought * cost;
      places += bought;
    }
    return places;
  }

  /** Solves one pool's packing problem. */
  void tighten(int pool, CutPool cuts, Effort effort) {
    int[] projects = pools.toArray(pool);
    if (projects.length == 1 || projects.length > LARGEST_POOL) {
      return;
    }
    CpModel model = Effort.newModel();
    HeadCountRows headCounts = new HeadCountRows(model, constraints, outside -> 0);
    headCounts.addProjects(projects, mostPlaces, constraints::budget, cuts);
    headCounts.addLimits(projects);
    model.maximize(headCounts.total(projects));
    CpSolver solver = Effort.newSolver(WORK_PER_POOL, 0);
    if (Effort.hasSolution(effort.solve(solver, model))) {
      bound[pool] = Math.min(bound[pool], Effort.wholeBound(solver.bestObjectiveBound()));
    }
  }

  /** Holds a model's head counts to the bounds. */
  void addTo(CpModel model, HeadCountRows headCounts) {
    for (int pool = 0; pool < pools().count(); pool++) {
      model.addLessOrEqual(headCounts.total(pools().toArray(pool)), of(pool));
    }
  }
}
