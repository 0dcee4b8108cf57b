package dev.cutoff.cli.solving;

import dev.cutoff.cli.command.Flags;
import dev.cutoff.cli.command.Subcommand;
import dev.cutoff.cli.markets.AfterFlag;
import dev.cutoff.cli.markets.ReadFlags;
import dev.cutoff.core.market.FreezeOptions;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.outcome.Objective;
import dev.cutoff.core.outcome.RunOptions;
import dev.cutoff.core.spec.Words;
import dev.cutoff.files.read.ReadMarket;
import java.nio.file.Path;
import java.time.Duration;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that decide a pass, whatever its goal. */
final class PassFlags {
  @Option(
      names = "--objective",
      paramLabel = "total|firsts|worst",
      description =
          "What best aims for once it places the most: the least sum of choices (default), the most"
              + " first choices, or the fewest at the worst choice.")
  private @Nullable Objective objective;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description =
          "For the search of largest, strong and best, and for reopening projects (default: 60).")
  private double seconds = (double) RunOptions.DEFAULT_TIME_LIMIT.toSeconds();

  @Option(
      names = "--order",
      paramLabel = "listed|lottery",
      description = "The order in which projects have call on shared money (default: listed).")
  private FreezeOptions.Order order = FreezeOptions.Order.LISTED;

  @Option(
      names = "--release",
      description = "Give up the held places that no longer fit, in place of refusing the market.")
  private boolean release;

  @Mixin private LeftoversFlag leftovers = new LeftoversFlag();
  @Mixin private AfterFlag after = new AfterFlag();
  @Mixin private ReadFlags reading = new ReadFlags();

  /** Refuses flags that do not suit the goal. */
  RunOptions options(Goal goal, Subcommand command) {
    if (!(seconds >= 0 && seconds <= Integer.MAX_VALUE)) {
      throw command.misuse("--time-limit is " + seconds + ". Use a number of seconds, 0 or more.");
    }
    if (objective != null && !goal.has(Goal.Trait.HAS_OBJECTIVE)) {
      throw command.misuse(
          "The goal "
              + Words.lower(goal)
              + " has no objective. Add "
              + Flags.of(Goal.with(Goal.Trait.HAS_OBJECTIVE))
              + ", or leave --objective out.");
    }
    return new RunOptions(
        goal,
        Duration.ofMillis(Math.round(seconds * 1000)),
        reading.freeze(order),
        Objects.requireNonNullElse(objective, Objective.TOTAL),
        release,
        leftovers.places());
  }

  ReadMarket read(Path market, Subcommand command) {
    return after.applyTo(() -> reading.read(market, command), command);
  }
}
