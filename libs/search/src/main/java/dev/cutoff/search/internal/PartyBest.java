package dev.cutoff.search.internal;

import dev.cutoff.core.audit.Audit;
import dev.cutoff.core.audit.Level;
import dev.cutoff.core.descent.internal.FairMoves;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.market.TiedMarket;
import dev.cutoff.core.oracle.FlowOracle;
import dev.cutoff.core.outcome.SearchReport;
import dev.cutoff.search.SearchObserver;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import org.jspecify.annotations.Nullable;

/** The best matching that keeps every rule and passes nobody over, and what is proven about it. */
final class PartyBest {
  private final Bids bids;
  private final Aims aims;
  private final FairMoves.Keep keep;
  private final SearchObserver observer;

  /** Until one is found, the promised places with all sums at their highest. */
  private Matching best;

  private long[] sums;
  private boolean isFound;

  /** No matching's first sums are lexicographically below any of these. */
  private final List<List<Long>> bounds = new ArrayList<>();

  private SearchReport.@Nullable Largest shown;

  PartyBest(Bids bids, Aims aims, SearchObserver observer) {
    this.bids = bids;
    this.aims = aims;
    this.observer = observer;
    keep = aims.find(Aims.Kind.LOADS) < 0 ? FairMoves.Keep.MINIMUMS : FairMoves.Keep.LOADS;
    best = bids.market.promised();
    sums = LongStream.generate(() -> Long.MAX_VALUE).limit(aims.count()).toArray();
  }

  Matching matching() {
    return best;
  }

  /** A promised place may need others to join it, for a minimum. */
  boolean isFound() {
    return isFound;
  }

  long sum(int aim) {
    return sums[aim];
  }

  /**
   * Takes any matching that splits no team, and keeps it, finished, if it is fair and no worse.
   * Returns whether it is allowed at all.
   */
  boolean offer(Matching matching) {
    if (isFound && matching.equals(best)) {
      return true;
    }
    Optional<Matching> finished = finished(matching);
    finished.ifPresent(this::keep);
    return finished.isPresent();
  }

  /** With its fair moves made; nothing if it is not allowed. */
  Optional<Matching> finished(Matching matching) {
    TiedMarket market = bids.market;
    if (!market.keepsRules(matching)
        || !Audit.of(market.favouring(matching), matching).level().reaches(Level.FAIR)) {
      return Optional.empty();
    }
    return Optional.of(
        FairMoves.finish(
            matching,
            market::favouring,
            FlowOracle.at(bids.constraints, bids.constraints.headCounts(matching)),
            keep));
  }

  void keep(Matching finished) {
    long[] offered = aims.of(finished);
    if (Arrays.compare(offered, sums) <= 0) {
      best = finished;
      sums = offered;
      isFound = true;
      changed();
    }
  }

  void prove(List<Long> unbeatable) {
    bounds.add(unbeatable);
    changed();
  }

  /** Takes a bound on one sum, among the matchings whose earlier sums are the proven ones. */
  void prove(int aim, long least) {
    prove(LongStream.concat(Arrays.stream(sums, 0, aim), LongStream.of(least)).boxed().toList());
  }

  /** The first aim by which the best is not proven best; past the last if there is none. */
  int openAim() {
    int aim = 0;
    while (aim < sums.length && sums[aim] == least(aim)) {
      aim++;
    }
    return aim;
  }

  boolean isProven() {
    return openAim() == sums.length;
  }

  /** The proven bound on a sum, among the matchings that equal the best in all sums before it. */
  long least(int aim) {
    List<Long> earlier = Arrays.stream(sums, 0, aim).boxed().toList();
    return bounds.stream()
        .filter(bound -> bound.size() > aim && bound.subList(0, aim).equals(earlier))
        .mapToLong(bound -> bound.get(aim))
        .reduce(
            aims.get(aim).kind == Aims.Kind.LOADS && bids.constraints.supervisorCount() > 0
                ? Long.MIN_VALUE
                : 0,
            Math::max);
  }

  /** The applicants who are placed, and as many more as people might be. */
  int bound() {
    int aim = aims.find(Aims.Kind.UNPLACED);
    return best.size() + (int) (sums[aim] - (openAim() >= aim ? least(aim) : 0));
  }

  private void changed() {
    int open = openAim();
    if (open < sums.length && sums[open] < least(open)) {
      throw new AssertionError(
          "A matching with " + Arrays.toString(sums) + " passes the proven " + bounds);
    }
    SearchReport.Largest progress = isFound ? new SearchReport.Largest(best.size(), bound()) : null;
    if (progress != null && !progress.equals(shown)) {
      shown = progress;
      Matching held = best;
      observer.holds(() -> held);
      observer.improved(progress);
    }
  }
}
