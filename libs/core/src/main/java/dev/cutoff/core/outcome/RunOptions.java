package dev.cutoff.core.outcome;

import dev.cutoff.core.market.FreezeOptions;
import dev.cutoff.core.spec.Extras;
import java.time.Duration;

/**
 * Everything besides the market that decides an outcome.
 *
 * @param objective counts only for the goal {@code best}
 * @param release whether held places that cannot all be kept are given up, and the run not refused
 * @param placeLeftovers whether those without a place go to projects that they did not choose
 */
public record RunOptions(
    Goal goal,
    Duration timeLimit,
    FreezeOptions freeze,
    Objective objective,
    boolean release,
    boolean placeLeftovers,
    Extras extras) {
  public static final Duration DEFAULT_TIME_LIMIT = Duration.ofSeconds(60);

  public RunOptions(
      Goal goal,
      Duration timeLimit,
      FreezeOptions freeze,
      Objective objective,
      boolean release,
      boolean placeLeftovers) {
    this(goal, timeLimit, freeze, objective, release, placeLeftovers, Extras.NONE);
  }

  public RunOptions(Goal goal, Duration timeLimit, FreezeOptions freeze) {
    this(goal, timeLimit, freeze, Objective.TOTAL, false, false);
  }

  public RunOptions withGoal(Goal other, Duration limit) {
    return new RunOptions(other, limit, freeze, objective, release, placeLeftovers, extras);
  }
}
