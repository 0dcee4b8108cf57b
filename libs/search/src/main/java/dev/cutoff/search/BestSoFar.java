package dev.cutoff.search;

import dev.cutoff.core.descent.Finish;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.market.TiedMarket;
import dev.cutoff.core.outcome.SearchReport;
import dev.cutoff.search.internal.Criteria;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/** The best matching that passes nobody over as stated, and what is proven about it. */
final class BestSoFar {
  private final TiedMarket market;
  private final Criteria criteria;
  private final SearchObserver observer;

  /** The size of a matching that the caller has in hand, below which no progress is shown. */
  private final int floor;

  private Matching best;
  private long[] sums;

  /** No matching's sums are lexicographically below these. */
  private long[] ideal;

  private SearchReport.@Nullable Largest shown;

  BestSoFar(TiedMarket market, Criteria criteria, int floor, SearchObserver observer) {
    this.market = market;
    this.criteria = criteria;
    this.floor = floor;
    this.observer = observer;
    best = market.promised();
    sums = criteria.of(market, best);
    ideal = new long[sums.length];
  }

  Matching matching() {
    return best;
  }

  long sum(int criterion) {
    return sums[criterion];
  }

  /**
   * Takes any fair, feasible matching, and returns it finished. One as good replaces the best, so
   * that searches can drift.
   */
  Matching offer(Matching fair) {
    Matching stable = Finish.favouring(fair, market);
    long[] offered = criteria.of(market, stable);
    if (Arrays.compare(offered, sums) <= 0) {
      best = stable;
      sums = offered;
      changed();
    }
    return stable;
  }

  /** Takes sums that no matching can beat. */
  void prove(long[] unbeatable) {
    if (Arrays.compare(unbeatable, ideal) > 0) {
      ideal = unbeatable;
    }
    changed();
  }

  /** Takes a bound on one sum, among the matchings whose earlier sums are the proven ones. */
  void prove(int criterion, long least) {
    long[] unbeatable = new long[ideal.length];
    System.arraycopy(ideal, 0, unbeatable, 0, criterion);
    unbeatable[criterion] = least;
    prove(unbeatable);
  }

  void proveAtMost(int placed) {
    prove(0, Math.max(0, market.drawn().applicantCount() - placed));
  }

  /** The first criterion by which the best is not proven best; past the last if there is none. */
  int openCriterion() {
    int open = Arrays.mismatch(sums, ideal);
    return open < 0 ? sums.length : open;
  }

  boolean isProven() {
    return openCriterion() == sums.length;
  }

  boolean cannotBeBeaten(long[] other) {
    return Arrays.equals(other, ideal);
  }

  /** The proven bound on the sum of the {@link #openCriterion()}. */
  long least() {
    return ideal[openCriterion()];
  }

  int bound() {
    return market.drawn().applicantCount() - (int) ideal[0];
  }

  private void changed() {
    if (Arrays.compare(sums, ideal) < 0) {
      throw new AssertionError(
          "A matching with "
              + Arrays.toString(sums)
              + " passes the proven "
              + Arrays.toString(ideal));
    }
    SearchReport.Largest progress = new SearchReport.Largest(Math.max(floor, best.size()), bound());
    if (!progress.equals(shown)) {
      shown = progress;
      Matching held = best;
      observer.holds(() -> held);
      observer.improved(progress);
    }
  }
}
