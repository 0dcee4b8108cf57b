package dev.cutoff.search;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.CpSolver;
import dev.cutoff.core.collect.IntLists;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Matching;
import dev.cutoff.search.internal.CutPool;
import dev.cutoff.search.internal.Effort;
import dev.cutoff.search.internal.HeadCountRows;
import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A neighbourhood search over head counts. Every fair matching is stable for its own head counts,
 * so it is enough to choose those well. One step frees one pool, or part of a large one, packs into
 * its budgets as many places as its queues could fill, and lets deferred acceptance pass the
 * vacancies along.
 */
final class Repacking {
  /** The most projects that one step frees. */
  private static final int NEIGHBOURHOOD = 80;

  private static final double WORK_PER_STEP = 0.2;

  private final Constraints constraints;
  private final IntUnaryOperator mostPlaces;
  private final CutPool cuts;
  private final Filling filling;
  private final Effort effort;
  private final Random random;

  // As large as the best so far, but free to drift among matchings of that size.
  private Matching current;
  private int[] counts;
  private IntLists queues;

  /** How a search turns head counts into matchings. */
  interface Filling {
    /**
     * A fair, feasible matching that fills these places as far as it can. The search keeps it if it
     * is the best.
     */
    Matching fill(int[] places, Matching before);

    /** For each project, those who could come there. */
    IntLists queues(Matching matching);

    boolean isDone();
  }

  Repacking(
      Constraints constraints,
      IntUnaryOperator mostPlaces,
      CutPool cuts,
      Filling filling,
      Matching start,
      Effort effort,
      Random random) {
    this.constraints = constraints;
    this.mostPlaces = mostPlaces;
    this.cuts = cuts;
    this.filling = filling;
    this.effort = effort;
    this.random = random;
    current = start;
    counts = start.headCounts(constraints.projectCount());
    queues = filling.queues(start);
  }

  Matching current() {
    return current;
  }

  int placedIn(int[] projects) {
    return Arrays.stream(projects).map(project -> counts[project]).sum();
  }

  /** Tries a packing for each neighbourhood's worth of the pool, unless it holds {@code most}. */
  void improve(int[] pool, int most) {
    for (int steps = 0;
        steps * NEIGHBOURHOOD < pool.length && placedIn(pool) < most && !filling.isDone();
        steps++) {
      step(pool);
    }
  }

  /** Tries one new packing in the pool, and keeps it unless fewer are placed. */
  private void step(int[] pool) {
    int[] freed = around(pool[random.nextInt(pool.length)]);
    CpModel model = Effort.newModel();
    HeadCountRows headCounts = new HeadCountRows(model, constraints, project -> counts[project]);
    headCounts.addProjects(
        freed,
        project -> Math.min(mostPlaces.applyAsInt(project), counts[project] + queues.size(project)),
        HeadCountRows.budgetsLeftFor(freed, constraints, counts),
        cuts);
    headCounts.addLimits(freed);
    model.maximize(headCounts.total(freed));
    CpSolver solver = Effort.newSolver(WORK_PER_STEP, random.nextInt(1 << 30));
    solver.getParameters().setPermuteVariableRandomly(true);
    if (!Effort.hasSolution(effort.solve(solver, model))) {
      return;
    }
    int[] wanted = counts.clone();
    Arrays.stream(freed)
        .forEach(project -> wanted[project] = (int) solver.value(headCounts.of(project)));
    if (!Arrays.equals(wanted, counts)) {
      Matching next = filling.fill(wanted, current);
      if (next.size() >= current.size()) {
        current = next;
        counts = next.headCounts(counts.length);
        queues = filling.queues(next);
      }
    }
  }

  /** The nearest projects by shared supervisors and then, while there is room, by shared limits. */
  private int[] around(int centre) {
    Set<Integer> near = new LinkedHashSet<>(List.of(centre));
    spread(
        near,
        project ->
            Arrays.stream(constraints.teams().toArray(project))
                .flatMap(
                    supervisor -> Arrays.stream(constraints.arcsBySupervisor().toArray(supervisor)))
                .map(constraints::projectOfArc));
    spread(
        near,
        project ->
            IntStream.range(0, constraints.limitCount(project))
                .mapToObj(index -> constraints.limitCuts().get(constraints.limit(project, index)))
                .flatMapToInt(limit -> IntStream.range(0, limit.size()).map(limit::project)));
    return near.stream().mapToInt(Integer::intValue).toArray();
  }

  private static void spread(Set<Integer> near, IntFunction<IntStream> neighbours) {
    Deque<Integer> open = new ArrayDeque<>(near);
    while (!open.isEmpty() && near.size() < NEIGHBOURHOOD) {
      neighbours
          .apply(open.remove())
          .filter(project -> near.size() < NEIGHBOURHOOD && near.add(project))
          .forEach(open::add);
    }
  }
}
