package dev.cutoff.cli.solving;

import dev.cutoff.cli.command.Flags;
import dev.cutoff.cli.command.Subcommand;
import dev.cutoff.cli.markets.AfterFlag;
import dev.cutoff.cli.markets.ReadFlags;
import dev.cutoff.core.market.FreezeOptions;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.outcome.Objective;
import dev.cutoff.core.outcome.RunOptions;
import dev.cutoff.core.round.internal.UsualGoal;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.read.ReadMarket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that decide a pass, whatever its goal. */
final class PassFlags {
  @Option(
      names = "--objective",
      paramLabel = "total|firsts|worst|even",
      description =
          "What best aims for once it places the most: the least sum of choices, the most first"
              + " choices, the fewest at the worst choice, or supervisors' loads near their targets"
              + " (default: total; even if there are targets).")
  private @Nullable Objective objective;

  @Option(
      names = "--spread",
      description =
          "With best: after the objective, make the projects as alike in size as they can be.")
  private boolean spread;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description =
          "For the search of largest, strong and best, and for reopening projects (default: 60).")
  private double seconds = (double) RunOptions.DEFAULT_TIME_LIMIT.toSeconds();

  @Option(
      names = "--order",
      paramLabel = "listed|lottery|merit",
      description =
          "Who has first call on shared money: the projects as listed or by lottery, or applicants"
              + " with high scores (default: listed).")
  private FreezeOptions.Order order = FreezeOptions.Order.LISTED;

  @Option(
      names = "--release",
      description = "Give up the held places that no longer fit, in place of refusing the market.")
  private boolean release;

  @Mixin private LeftoversFlag leftovers = new LeftoversFlag();
  @Mixin private AfterFlag after = new AfterFlag();
  @Mixin private ReadFlags reading = new ReadFlags();

  /** Refuses flags that do not suit the goal. */
  void check(@Nullable Goal goal, Subcommand command) {
    if (!(seconds >= 0 && seconds <= Integer.MAX_VALUE)) {
      throw command.misuse("--time-limit is " + seconds + ". Use a number of seconds, 0 or more.");
    }
    if ((objective != null || spread) && goal != null && !goal.has(Goal.Trait.HAS_OBJECTIVE)) {
      throw command.misuse(
          "The goal "
              + Words.lower(goal)
              + " has no objective. Add "
              + Flags.of(Goal.with(Goal.Trait.HAS_OBJECTIVE))
              + ", or leave "
              + (spread ? "--spread" : "--objective")
              + " out.");
    }
  }

  UsualGoal usualGoal(MarketSpec market, @Nullable Goal goal) {
    return UsualGoal.of(market, goal, objective, spread);
  }

  RunOptions options(UsualGoal usual) {
    return new RunOptions(
            usual.goal(),
            Duration.ofMillis(Math.round(seconds * 1000)),
            reading.freeze(order),
            usual.objective(),
            release,
            leftovers.places())
        .withSpread(spread);
  }

  Optional<Path> earlierOutcome() {
    return after.outcome();
  }

  void keepColumns(List<String> headings) {
    reading.keep(headings);
  }

  ReadMarket read(Path market, Subcommand command) {
    return after.applyTo(() -> reading.read(market, command), command);
  }
}
