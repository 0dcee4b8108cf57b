package dev.cutoff.search;

import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import dev.cutoff.core.collect.IntLists;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.search.internal.Criteria;
import dev.cutoff.search.internal.CutPool;
import dev.cutoff.search.internal.Effort;
import java.util.ArrayDeque;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.Random;

/**
 * Frees the applicants around one project and lets CP-SAT place them afresh, money and limits
 * included. The number freed grows while that is solved to the end, and shrinks when it is not.
 */
final class Neighbourhoods {
  private static final double WORK_PER_STEP = 0.1;

  /** What building and presolving a model is taken to cost, which CP-SAT does not count. */
  private static final double WORK_PER_APPLICANT = 0.0002;

  private static final int FEWEST = 10;

  /** CP-SAT reports its objective as a double. */
  private static final long MOST_COST = 1L << 36;

  private final Pairs pairs;
  private final Criteria criteria;
  private final CutPool cuts;
  private final Random random;
  private int size = 40;
  private double spent;
  private Matching drifting;

  Neighbourhoods(Pairs pairs, Criteria criteria, CutPool cuts, Random random) {
    this.pairs = pairs;
    this.criteria = criteria;
    this.cuts = cuts;
    this.random = random;
    drifting = Matching.empty(pairs.applicantCount());
  }

  /** Improves the best matching by its criteria, for so much of CP-SAT's work. */
  void improve(double work, BestSoFar incumbent, Effort effort) {
    for (double end = spent + work; spent < end && !incumbent.isProven() && !effort.isOver(); ) {
      incumbent.offer(step(incumbent.matching(), false, effort));
    }
  }

  /**
   * Looks for more places alone. They often need people to move down their lists, which the other
   * criteria would undo: so this drifts among matchings of one size, apart from the best.
   */
  void enlarge(double work, BestSoFar incumbent, Effort effort) {
    for (double end = spent + work;
        spent < end && incumbent.openCriterion() == 0 && !effort.isOver(); ) {
      drifting =
          step(
              drifting.size() < incumbent.matching().size() ? incumbent.matching() : drifting,
              true,
              effort);
      if (drifting.size() > incumbent.matching().size()) {
        incumbent.offer(drifting);
      }
    }
  }

  private Matching step(Matching fair, boolean forSize, Effort effort) {
    BitSet free = around(pairs.project(random.nextInt(pairs.count())), pairs.in(fair));
    TiedModel tied = new TiedModel(pairs, fair, free, cuts);
    if (forSize) {
      // With a hint, it would never leave the matching that it has.
      tied.model.clearHints();
      tied.model.addLessOrEqual(tied.unplaced(), pairs.applicantCount() - (long) fair.size());
    }
    tied.model.minimize(
        forSize
            ? tied.unplaced()
            : tied.cost(criteria.blend(0, free.cardinality(), MOST_COST).costs));
    CpSolver solver = Effort.newLeanSolver(WORK_PER_STEP, random.nextInt(1 << 30));
    solver.getParameters().setCutLevel(0);
    CpSolverStatus status = effort.solve(solver, tied.model);
    size =
        status == CpSolverStatus.OPTIMAL
            ? Math.min(pairs.applicantCount(), size + size / 10 + 1)
            : Math.max(FEWEST, size - size / 5);
    spent +=
        solver.response().getDeterministicTime()
            + WORK_PER_APPLICANT * (size + pairs.applicantCount() / 50.0);
    return Effort.hasSolution(status) ? tied.matching(solver::booleanValue) : fair;
  }

  /** Those at or near the head of some projects, which share supervisors or applicants. */
  private BitSet around(int centre, int[] held) {
    Constraints constraints = pairs.constraints();
    BitSet free = new BitSet();
    BitSet met = new BitSet();
    Deque<Integer> open = new ArrayDeque<>(List.of(centre));
    while (!open.isEmpty() && free.cardinality() < size) {
      int project = open.remove();
      if (met.get(project)) {
        continue;
      }
      met.set(project);
      int waiting = 1 + random.nextInt(4);
      for (int pair : pairs.ofProject().toArray(project)) {
        int applicant = pairs.applicant(pair);
        if (held[applicant] == pair || (pairs.isWanted(pair, held) && waiting-- > 0)) {
          free.set(applicant);
          open.add(
              held[applicant] == pair || held[applicant] == Market.NONE
                  ? pairs
                      .ofApplicant()
                      .get(applicant, random.nextInt(pairs.ofApplicant().size(applicant)))
                  : pairs.project(held[applicant]));
        }
      }
      for (int supervisor : constraints.teams().toArray(project)) {
        IntLists arcs = constraints.arcsBySupervisor();
        open.addFirst(
            constraints.projectOfArc(arcs.get(supervisor, random.nextInt(arcs.size(supervisor)))));
      }
    }
    return free;
  }
}
