package dev.cutoff.search;

import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverSolutionCallback;
import com.google.ortools.sat.CpSolverStatus;
import dev.cutoff.core.audit.Queues;
import dev.cutoff.core.collect.IntLists;
import dev.cutoff.core.descent.DeferredAcceptance;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.search.internal.CutPool;
import dev.cutoff.search.internal.Effort;
import java.util.Queue;
import java.util.Random;
import java.util.concurrent.ConcurrentLinkedQueue;

/**
 * Finds a cutoff stable matching of maximum size, which is NP-hard.
 *
 * <p>The descent from any fair, feasible matching ends cutoff stable and loses nobody. So the
 * search maximises over fair matchings, and finishes each one that it finds with the descent. It
 * first repacks the pools and bounds each of them; where those two meet, that is the proof. What
 * gap is left goes to the exact model, or in a market too large for it, to more repacking.
 */
final class LargestSearch implements Repacking.Filling {
  /** Repacking gives way to the exact model after this many sweeps in a row without gain. */
  private static final int IDLE_SWEEPS = 3;

  /** And after one more for each so many pairs, since the exact model slows with size. */
  private static final int PAIRS_PER_IDLE_SWEEP = 500;

  private final Market market;
  private final Effort effort;
  private final Reach reach;
  private final PoolBounds bounds;
  private final CutPool cuts;
  private final LargestSoFar incumbent;
  private final Repacking repacking;

  LargestSearch(Market market, Matching start, Effort effort, SearchObserver observer) {
    this.market = market;
    this.effort = effort;
    reach = new Reach(market);
    bounds = new PoolBounds(market.constraints(), reach::mostPlaces);
    cuts = new CutPool(market.constraints());
    incumbent = new LargestSoFar(market, start, Math.min(reach.bound(), bounds.total()), observer);
    repacking =
        new Repacking(
            market.constraints(), reach::mostPlaces, cuts, this, start, effort, new Random(0));
  }

  @Override
  public Matching fill(int[] places, Matching before) {
    return incumbent.offer(DeferredAcceptance.run(market, places));
  }

  @Override
  public IntLists queues(Matching matching) {
    return Queues.of(market, matching);
  }

  SearchResult run() {
    effort.spendOn(this::search);
    return new SearchResult(incumbent.best(), incumbent.report());
  }

  private void search() {
    sweep(true);
    boolean fitsExactModel = reach.pairs() <= FairModel.MOST_PAIRS;
    for (int idle = 0;
        !isDone()
            && (!fitsExactModel || idle < IDLE_SWEEPS + reach.pairs() / PAIRS_PER_IDLE_SWEEP); ) {
      int before = incumbent.report().placed();
      sweep(false);
      idle = incumbent.report().placed() > before ? 0 : idle + 1;
    }
    if (!isDone()) {
      solveExactly();
    }
  }

  @Override
  public boolean isDone() {
    return incumbent.isProven() || effort.isOver();
  }

  /** Repacks each pool that is below its bound; the first sweep also tightens those bounds. */
  private void sweep(boolean first) {
    if (isDone()) {
      return;
    }
    cuts.learnFrom(incumbent.best().headCounts(market.projectCount()));
    for (int pool = 0; pool < bounds.pools().count() && !isDone(); pool++) {
      int[] projects = bounds.pools().toArray(pool);
      if (first && repacking.placedIn(projects) < bounds.of(pool)) {
        bounds.tighten(pool, cuts, effort);
        incumbent.prove(bounds.total());
      }
      repacking.improve(projects, bounds.of(pool));
    }
  }

  private void solveExactly() {
    FairModel fair = new FairModel(market, reach, cuts);
    bounds.addTo(fair.model, fair.headCounts);
    fair.model.maximize(fair.headCounts.total(fair.allProjects()));
    fair.hint(incumbent.best());
    CpSolver solver = Effort.newSolver(Double.POSITIVE_INFINITY, 0);
    Queue<Runnable> news = new ConcurrentLinkedQueue<>();
    // OR-Tools 9.15's own callback for bounds crashes the JVM, so they are read with each solution.
    CpSolverSolutionCallback callback =
        new CpSolverSolutionCallback() {
          @Override
          public void onSolutionCallback() {
            Matching found = fair.matching(this::booleanValue);
            int bound = Effort.wholeBound(bestObjectiveBound());
            news.add(() -> incumbent.offer(found));
            news.add(() -> incumbent.prove(bound));
          }
        };
    CpSolverStatus status = effort.solve(solver, fair.model, callback, () -> takeIn(news));
    takeIn(news);
    if (Effort.hasSolution(status)) {
      incumbent.prove(Effort.wholeBound(solver.bestObjectiveBound()));
    }
  }

  /** Handles what the solver's thread has found, in order, and returns whether that settles it. */
  private boolean takeIn(Queue<Runnable> news) {
    for (Runnable item = news.poll(); item != null; item = news.poll()) {
      item.run();
    }
    return incumbent.isProven();
  }
}
