package dev.cutoff.cli;

import dev.cutoff.core.market.FreezeOptions;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.outcome.Outcome;
import dev.cutoff.core.outcome.RunOptions;
import dev.cutoff.files.read.ReadMarket;
import dev.cutoff.files.write.OutcomeFiles;
import java.nio.file.Path;
import java.time.Duration;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** What {@code run} and {@code solve} share: everything but where the solving happens. */
abstract class SolvingCommand extends Subcommand {
  @Parameters(paramLabel = "MARKET", description = "A folder of CSV files, or a workbook.")
  private Path market = Path.of("");

  @Option(
      names = "--out",
      paramLabel = "DIR",
      required = true,
      description = "Where to write the outcome.")
  private Path folder = Path.of("");

  @Option(
      names = "--goal",
      paramLabel = "GOAL",
      description = "cutoff (default), applicants, largest or strong.")
  private Goal goal = Goal.CUTOFF;

  @Option(
      names = "--time-limit",
      paramLabel = "SECONDS",
      description = "For the search of largest and strong (default: 60).")
  private double seconds = (double) RunOptions.DEFAULT_TIME_LIMIT.toSeconds();

  @Option(
      names = "--order",
      paramLabel = "listed|lottery",
      description = "The order in which projects have call on shared money (default: listed).")
  private FreezeOptions.Order order = FreezeOptions.Order.LISTED;

  @Mixin private ReadFlags reading = new ReadFlags();

  /** The outcome, whose notices start with those of the reading. */
  abstract Outcome solve(ReadMarket read, RunOptions options);

  /** Refuses flags that do not go together, before anything is read. */
  void checkFlags() {}

  @Override
  public final Integer call() {
    if (!(seconds >= 0 && seconds <= Integer.MAX_VALUE)) {
      throw misuse("--time-limit is " + seconds + ". Use a number of seconds, 0 or more.");
    }
    checkFlags();
    OutcomeFiles.checkTarget(folder);
    ReadMarket read = reading.read(market, this);
    Outcome outcome =
        solve(
            read,
            new RunOptions(
                goal, Duration.ofMillis(Math.round(seconds * 1000)), reading.freeze(order)));
    outcome.notices().stream().skip(read.notices().size()).forEach(this::notice);
    return Results.deliver(outcome, folder, out());
  }
}
