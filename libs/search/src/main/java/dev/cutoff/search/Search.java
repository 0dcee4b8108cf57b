package dev.cutoff.search;

import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.spec.Words;
import java.time.Duration;

/**
 * Searches on from the descent's matching. Every step is seeded and measured in work, not in time:
 * so the result is repeatable, unless the time limit or the observer cuts the search short.
 */
public final class Search {
  private Search() {}

  /** Takes a cutoff stable matching to start from, and a goal that needs a search. */
  public static SearchResult run(
      Market market, Matching start, Goal goal, Duration timeLimit, SearchObserver observer) {
    try (Effort effort = new Effort(timeLimit, observer)) {
      return switch (goal) {
        case LARGEST -> new LargestSearch(market, start, effort, observer).run();
        case STRONG -> new StrongSearch(market, start, effort).run(StrongSearch.PATIENCE);
        case CUTOFF, APPLICANTS ->
            throw new IllegalArgumentException(
                "The goal " + Words.lower(goal) + " needs no search");
      };
    }
  }
}
