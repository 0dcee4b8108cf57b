package dev.cutoff.cli.solving;

import dev.cutoff.cli.command.Exit;
import dev.cutoff.cli.command.Subcommand;
import dev.cutoff.core.outcome.Bottleneck;
import dev.cutoff.core.outcome.Standings;
import dev.cutoff.files.read.SavedOutcome;
import java.nio.file.Path;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Parameters;

/** {@code bottlenecks}: where one more place or more money would help. */
@Command(
    name = "bottlenecks",
    description =
        "Lists those whose money or head count holds queues back, the cheapest top-up" + " first.")
public final class BottlenecksCommand extends Subcommand {
  @Parameters(paramLabel = "OUTCOME", description = "An outcome's folder.")
  private Path folder = Path.of("");

  @Override
  public Integer call() {
    SavedOutcome outcome = SavedOutcome.read(folder, this::notice);
    Standings standings = outcome.standings();
    List<Bottleneck> bottlenecks = Bottleneck.of(standings);
    bottlenecks.forEach(
        bottleneck -> out().println(bottleneck.describe(standings::supervisorName)));
    if (bottlenecks.isEmpty()) {
      out().println(Bottleneck.none(outcome.market()));
    }
    return Exit.DONE;
  }
}
