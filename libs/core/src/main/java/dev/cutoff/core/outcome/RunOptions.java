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

  private static final Extras.Key<Boolean> SPREAD = new Extras.Key<>("spread", false);
  private static final Extras.Key<Boolean> KEEP_PAYMENTS = new Extras.Key<>("keep_payments", false);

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

  /** For {@code best}: after the objective, the least sum of squared project sizes. */
  public boolean spread() {
    return extras.get(SPREAD) && goal.has(Goal.Trait.HAS_OBJECTIVE);
  }

  public RunOptions withSpread(boolean spread) {
    return new RunOptions(
        goal, timeLimit, freeze, objective, release, placeLeftovers, extras.with(SPREAD, spread));
  }

  /** Whether the funding keeps what an earlier pass has booked. */
  public boolean keepsPayments() {
    return extras.get(KEEP_PAYMENTS);
  }

  public RunOptions withKeptPayments(boolean keep) {
    return new RunOptions(
        goal,
        timeLimit,
        freeze,
        objective,
        release,
        placeLeftovers,
        extras.with(KEEP_PAYMENTS, keep));
  }

  public RunOptions withObjective(Objective other) {
    return new RunOptions(goal, timeLimit, freeze, other, release, placeLeftovers, extras);
  }

  /** Whether even loads come before people's choices, so that a fair move may remain. */
  public boolean evensLoads() {
    return objective == Objective.EVEN && goal.has(Goal.Trait.HAS_OBJECTIVE);
  }
}
