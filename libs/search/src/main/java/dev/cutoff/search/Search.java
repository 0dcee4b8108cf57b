package dev.cutoff.search;

import dev.cutoff.core.market.FreezeOptions;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.market.TiedMarket;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.outcome.RunOptions;
import dev.cutoff.core.outcome.SearchReport;
import dev.cutoff.core.round.CannotSolve;
import dev.cutoff.core.rules.internal.RoomPacking;
import dev.cutoff.core.spec.Words;
import dev.cutoff.search.internal.Aims;
import dev.cutoff.search.internal.Criteria;
import dev.cutoff.search.internal.Effort;
import dev.cutoff.search.internal.PartySearch;
import java.time.Duration;
import java.util.Arrays;
import java.util.function.LongSupplier;

/**
 * Searches on from the descent's matching. Every step is seeded and measured in work, not in time:
 * so the result is repeatable, unless the time limit or the observer cuts the search short.
 */
public final class Search {
  private Search() {}

  /** For a market that was stated without ties. */
  public static SearchResult run(
      Market market, Matching start, Goal goal, Duration timeLimit, SearchObserver observer) {
    return run(
        TiedMarket.of(market),
        start,
        new RunOptions(goal, timeLimit, FreezeOptions.DEFAULT),
        observer);
  }

  /**
   * Takes a goal that needs a search, and a cutoff stable matching of the drawn market to start
   * from. The result is cutoff stable in {@link Goal#witness}.
   */
  public static SearchResult run(
      TiedMarket market, Matching start, RunOptions options, SearchObserver observer) {
    return run(market, start, options, observer, System::nanoTime);
  }

  static SearchResult run(
      TiedMarket market,
      Matching start,
      RunOptions options,
      SearchObserver observer,
      LongSupplier nanoTime) {
    if (needsParties(market, options)) {
      return ofParties(market, start, options, observer, nanoTime);
    }
    try (Effort effort = new Effort(options.timeLimit(), observer, nanoTime)) {
      return switch (options.goal()) {
        case LARGEST ->
            market.hasRules()
                ? BestSearch.run(
                    market.withTiesBroken(), start, null, options.freeze().seed(), effort, observer)
                : new LargestSearch(market.drawn(), start, effort, observer).run();
        case STRONG ->
            new StrongSearch(market.withTiesBroken(), start, effort).run(StrongSearch.PATIENCE);
        case BEST ->
            BestSearch.run(
                market, start, options.objective(), options.freeze().seed(), effort, observer);
        default ->
            throw new IllegalArgumentException(
                "The goal " + Words.lower(options.goal()) + " needs no search");
      };
    }
  }

  private static boolean needsParties(TiedMarket market, RunOptions options) {
    return market.drawn().constraints().hasRulesAboutPeople()
        || options.evensLoads()
        || options.spread();
  }

  private static SearchResult ofParties(
      TiedMarket market,
      Matching start,
      RunOptions options,
      SearchObserver observer,
      LongSupplier nanoTime) {
    if (!options.goal().has(Goal.Trait.HAS_OBJECTIVE)) {
      throw new CannotSolve(
          "The goal " + Words.lower(options.goal()) + " cannot honour rules about people.");
    }
    try (Effort effort = new Effort(options.timeLimit(), observer, nanoTime)) {
      // In the paper's market the plain search is the stronger, and leaves only the spread to do.
      boolean isPlain =
          !market.drawn().constraints().hasRulesAboutPeople() && !options.evensLoads();
      SearchResult plain =
          isPlain
              ? run(
                  market,
                  start,
                  options
                      .withSpread(false)
                      .withGoal(options.goal(), options.timeLimit().multipliedBy(3).dividedBy(4)),
                  observer,
                  nanoTime)
              : null;
      return PartySearch.run(market, start, plain, options, effort, observer);
    } catch (RoomPacking.TooIntricate intricate) {
      throw new CannotSolve(String.valueOf(intricate.getMessage()));
    }
  }

  /**
   * The result of a search, made no worse than what an earlier search of the same run had reached.
   *
   * @param earlier a matching that it gave to {@link SearchObserver#holds}
   * @param bound one that it had proven
   */
  public static SearchResult atLeast(
      SearchResult result, Matching earlier, int bound, TiedMarket market, RunOptions options) {
    Matching found = result.matching();
    if (result.report() instanceof SearchReport.Largest largest) {
      Matching better = earlier.size() > found.size() ? earlier : found;
      return new SearchResult(
          better, new SearchReport.Largest(better.size(), Math.min(bound, largest.bound())));
    }
    if (result.report() instanceof SearchReport.Best best
        && !best.proven()
        && needsParties(market, options)) {
      // Nearer floors may place fewer, so an earlier bound need not hold for this matching.
      Aims aims = new Aims(market, options);
      return Arrays.compare(aims.of(earlier), aims.of(found)) < 0
          ? new SearchResult(
              earlier,
              new SearchReport.Best(earlier.size(), Math.max(earlier.size(), best.bound()), false))
          : result;
    }
    if (result.report() instanceof SearchReport.Best best && !best.proven()) {
      Criteria criteria = new Criteria(options.objective(), market);
      Matching better =
          Arrays.compare(criteria.of(market, earlier), criteria.of(market, found)) < 0
              ? earlier
              : found;
      return new SearchResult(
          better, new SearchReport.Best(better.size(), Math.min(bound, best.bound()), false));
    }
    return result;
  }
}
