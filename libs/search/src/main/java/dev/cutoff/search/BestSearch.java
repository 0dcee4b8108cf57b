package dev.cutoff.search;

import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.LinearExpr;
import dev.cutoff.core.audit.Audit;
import dev.cutoff.core.audit.Level;
import dev.cutoff.core.descent.Descent;
import dev.cutoff.core.descent.Finish;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.market.TiedMarket;
import dev.cutoff.core.oracle.FlowOracle;
import dev.cutoff.core.outcome.Objective;
import dev.cutoff.core.outcome.SearchReport;
import dev.cutoff.core.round.Closings;
import dev.cutoff.search.internal.Criteria;
import dev.cutoff.search.internal.CutPool;
import dev.cutoff.search.internal.DrawOrder;
import dev.cutoff.search.internal.Effort;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Collections;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Finds the best matching that passes nobody over as stated, which is NP-hard with ties or budgets.
 *
 * <p>One flow that ignores fairness gives a bound, and often the answer. Otherwise five methods
 * take turns, with twice the work each round: repacking the pools, a walk over cutoffs, a bound
 * from their ranges, CP-SAT on neighbourhoods, and CP-SAT on the whole, which proves one criterion
 * after another.
 */
final class BestSearch {
  /** The first round's work, in CP-SAT's measure. */
  private static final double FIRST_WORK = 0.25;

  /** The steps of a flow that take about as long as one unit of CP-SAT's work. */
  private static final double FLOW_WORK = 4e8;

  private static final double SWEEPS_PER_WORK = 20;

  private final Pairs pairs;
  private final Criteria criteria;
  private final BestSoFar incumbent;
  private final Effort effort;
  private final Random random;
  private final PoolBounds bounds;
  private final boolean hasMinimums;
  private PlaceNetwork network;

  private BestSearch(
      Pairs pairs, Criteria criteria, BestSoFar incumbent, Effort effort, long seed) {
    this.pairs = pairs;
    this.criteria = criteria;
    this.incumbent = incumbent;
    this.effort = effort;
    random = new Random(seed);
    hasMinimums = pairs.constraints().hasMinimums();
    bounds = new PoolBounds(pairs.constraints(), pairs::mostPlaces);
    network = PlaceNetwork.around(pairs, bounds);
  }

  /**
   * The result is cutoff stable in its own witness, and never worse than {@code start}. Without an
   * objective, it is just the largest.
   */
  static SearchResult run(
      TiedMarket market,
      Matching start,
      @Nullable Objective objective,
      long seed,
      Effort effort,
      SearchObserver observer) {
    // The start depends on the order of the projects, so it is only what the result falls back on.
    DrawOrder order = new DrawOrder(market, seed);
    Criteria criteria = new Criteria(objective, market);
    BestSoFar incumbent =
        new BestSoFar(order.market(), criteria, start.size(), order.listing(observer));
    BestSearch search =
        new BestSearch(new Pairs(order.market()), criteria, incumbent, effort, seed);
    incumbent.proveAtMost(search.bounds.total());
    effort.spendOn(search::tryUnfairOptimum);
    Matching best = order.listed(incumbent.matching());
    // The promised places were never offered, and so have not been finished.
    if (!incumbent.isProven() || incumbent.matching().equals(order.market().promised())) {
      // Finished first, so that nothing is left to do once the time is up.
      Matching fallback = Finish.favouring(start, market);
      effort.spendOn(search::search);
      best = order.listed(incumbent.matching());
      if (best.equals(market.promised())
          || Arrays.compare(criteria.of(market, fallback), criteria.of(market, best)) < 0) {
        best = fallback;
      }
    }
    return new SearchResult(
        best,
        objective == null
            ? new SearchReport.Largest(best.size(), incumbent.bound())
            : new SearchReport.Best(
                best.size(),
                incumbent.bound(),
                incumbent.cannotBeBeaten(criteria.of(market, best))));
  }

  private void search() {
    if (isDone()) {
      return;
    }
    incumbent.offer(descent());
    CutPool cuts = new CutPool(pairs.constraints());
    Neighbourhoods forSize = new Neighbourhoods(pairs, criteria, cuts, random);
    Neighbourhoods forChoices = new Neighbourhoods(pairs, criteria, cuts, random);
    if (!network.isExact()) {
      tightenBounds(cuts);
    }
    // A small market is solved outright sooner than it is searched.
    double scale = Math.min(1, pairs.count() / 2_000.0);
    boolean fitsExactModel = pairs.count() <= FairModel.MOST_PAIRS;
    for (double work = FIRST_WORK; !isDone(); work *= 2) {
      double share = work * scale * scale;
      if (network.isExact() && !hasMinimums) {
        if (incumbent.openCriterion() == 0) {
          walk(network, CutoffWalk.Gait.FOR_PLACES, 2 * share);
        }
        if (incumbent.openCriterion() == 0 && !isDone()) {
          new BarRanges(pairs, network).tighten((long) (share * FLOW_WORK), incumbent);
        }
        walk(
            network, CutoffWalk.Gait.FOR_CHOICES, (incumbent.openCriterion() == 0 ? 2 : 4) * share);
        forChoices.improve(share / 8, incumbent, effort);
      } else {
        // In short turns, so that a search that is cut short has not neglected the choices.
        for (double left = share; left > 0 && !isDone(); left -= FIRST_WORK) {
          double turn = Math.min(left, FIRST_WORK);
          repack(cuts, hasMinimums ? 0 : turn);
          forSize.enlarge(4 * turn, incumbent, effort);
          walk(
              PlaceNetwork.of(roomAround(incumbent.matching())),
              CutoffWalk.Gait.FOR_CHOICES,
              turn / 2);
          forChoices.improve(turn, incumbent, effort);
        }
      }
      for (boolean proved = fitsExactModel; proved && !isDone(); ) {
        proved = proveNextCriterion(cuts, work);
      }
    }
  }

  private boolean isDone() {
    return incumbent.isProven() || effort.isOver();
  }

  private Matching descent() {
    Matching promised = pairs.market().promised();
    return new Closings(
            pairs.market().drawn(), open -> Descent.from(promised, open), effort::isOver)
        .matching();
  }

  private void tryUnfairOptimum() {
    Matching ideal = UnfairOptimum.of(pairs, network, criteria);
    incumbent.prove(criteria.of(pairs.market(), ideal));
    if (Audit.of(pairs.market().favouring(ideal), ideal).level().reaches(Level.FAIR)) {
      incumbent.offer(ideal);
    }
  }

  private void tightenBounds(CutPool cuts) {
    int[] counts = incumbent.matching().headCounts(pairs.projectCount());
    cuts.learnFrom(counts);
    for (int pool = 0; pool < bounds.pools().count() && !isDone(); pool++) {
      if (Arrays.stream(bounds.pools().toArray(pool)).map(project -> counts[project]).sum()
          < bounds.of(pool)) {
        bounds.tighten(pool, cuts, effort);
        incumbent.proveAtMost(bounds.total());
      }
    }
    network = PlaceNetwork.around(pairs, bounds);
    tryUnfairOptimum();
  }

  /** Packs more places into the budgets, for as long as the size is not proven. */
  private void repack(CutPool cuts, double work) {
    TiedFilling filling = new TiedFilling(pairs, criteria, incumbent, effort, random);
    Repacking repacking =
        new Repacking(
            pairs.constraints(),
            pairs::mostPlaces,
            cuts,
            filling,
            incumbent.matching(),
            effort,
            random);
    for (int sweep = 0; sweep < (int) (work * SWEEPS_PER_WORK) && !filling.isDone(); sweep++) {
      cuts.learnFrom(repacking.current().headCounts(pairs.projectCount()));
      for (int pool = 0; pool < bounds.pools().count(); pool++) {
        repacking.improve(bounds.pools().toArray(pool), bounds.of(pool));
      }
    }
  }

  private void walk(PlaceNetwork within, CutoffWalk.Gait gait, double work) {
    if (!isDone()) {
      new CutoffWalk(pairs, within, criteria, incumbent.matching(), random)
          .run(gait, (long) (work * FLOW_WORK), incumbent, effort);
    }
  }

  /**
   * The matching's head counts, raised for as long as they stay feasible. With minimums they stay,
   * since a flow as large then leaves no project short.
   */
  private int[] roomAround(Matching matching) {
    FlowOracle oracle =
        FlowOracle.at(pairs.constraints(), matching.headCounts(pairs.projectCount()));
    List<Integer> open = new ArrayList<>(IntStream.range(0, pairs.projectCount()).boxed().toList());
    Collections.shuffle(open, random);
    while (!open.isEmpty() && !hasMinimums) {
      open.removeIf(
          project ->
              oracle.headCount(project) >= pairs.mostPlaces(project)
                  || oracle.add(project, 1) != null);
    }
    return IntStream.range(0, pairs.projectCount()).map(oracle::headCount).toArray();
  }

  /** Works on the first criterion that is open, and returns whether that is now proven. */
  private boolean proveNextCriterion(CutPool cuts, double work) {
    int criterion = incumbent.openCriterion();
    BitSet everyone = new BitSet();
    everyone.set(0, pairs.applicantCount());
    TiedModel tied = new TiedModel(pairs, incumbent.matching(), everyone, cuts);
    bounds.addTo(tied.model, tied.headCounts);
    for (int earlier = 0; earlier < criterion; earlier++) {
      tied.model.addEquality(sum(tied, earlier), incumbent.sum(earlier));
    }
    LinearExpr cost = sum(tied, criterion);
    tied.model.addGreaterOrEqual(cost, incumbent.least());
    tied.model.minimize(cost);
    CpSolver solver = Effort.newLeanSolver(work, random.nextInt(1 << 30));
    CpSolverStatus status = effort.solve(solver, tied.model);

    if (Effort.hasSolution(status)) {
      incumbent.offer(tied.matching(solver::booleanValue));
      incumbent.prove(criterion, -Effort.wholeBound(-solver.bestObjectiveBound()));
    }
    return incumbent.openCriterion() > criterion;
  }

  private LinearExpr sum(TiedModel tied, int criterion) {
    return criterion == 0 ? tied.unplaced() : tied.cost(criteria.costs(criterion));
  }
}
