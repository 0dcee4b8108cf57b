package dev.cutoff.core.outcome;

import dev.cutoff.core.market.FreezeOptions;
import java.time.Duration;

/** Everything besides the market that decides an outcome. */
public record RunOptions(Goal goal, Duration timeLimit, FreezeOptions freeze) {
  public static final Duration DEFAULT_TIME_LIMIT = Duration.ofSeconds(60);
}
