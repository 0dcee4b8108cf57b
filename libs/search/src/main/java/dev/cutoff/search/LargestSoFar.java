package dev.cutoff.search;

import dev.cutoff.core.descent.Descent;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.outcome.SearchReport;

/** The largest cutoff stable matching so far, and the lowest proven bound. */
final class LargestSoFar {
  private final Market market;
  private final SearchObserver observer;
  private Matching best;
  private int placed;
  private int bound;

  LargestSoFar(Market market, Matching start, int bound, SearchObserver observer) {
    this.market = market;
    this.observer = observer;
    this.bound = bound;
    best = start;
    placed = start.size();
    observer.holds(() -> start);
    observer.improved(report());
  }

  Matching best() {
    return best;
  }

  SearchReport.Largest report() {
    return new SearchReport.Largest(placed, bound);
  }

  boolean isProven() {
    return placed == bound;
  }

  /** Takes any fair, feasible matching; the descent makes it cutoff stable and loses nobody. */
  Matching offer(Matching fair) {
    Matching stable = Descent.from(fair, market);
    if (stable.size() > placed) {
      best = stable;
      placed = stable.size();
      changed();
    }
    return stable;
  }

  void prove(int upperBound) {
    if (upperBound < bound) {
      bound = upperBound;
      changed();
    }
  }

  private void changed() {
    if (placed > bound) {
      throw new AssertionError("A matching of " + placed + " passes the proven bound of " + bound);
    }
    Matching held = best;
    observer.holds(() -> held);
    observer.improved(report());
  }
}
