package dev.cutoff.cli.rounds;

import dev.cutoff.cli.command.Subcommand;
import dev.cutoff.cli.solving.ByFlag;
import dev.cutoff.cli.solving.HeadingFlags;
import dev.cutoff.cli.solving.OutcomeFlag;
import dev.cutoff.cli.solving.Results;
import dev.cutoff.client.CutoffClient;
import dev.cutoff.core.outcome.Outcome;
import java.util.List;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;

/** {@code fetch}: a run's outcome, as files. */
@Command(
    name = "fetch",
    description = "Downloads the outcome of a round's latest run, waiting for it if need be.")
public final class FetchCommand extends Subcommand {
  @Mixin private RunFlags run = new RunFlags();
  @Mixin private HeadingFlags heading = new HeadingFlags();
  @Mixin private OutcomeFlag target = new OutcomeFlag();
  @Mixin private ByFlag by = new ByFlag();

  @Override
  public Integer call() {
    target.check();
    try (CutoffClient client = run.server.connect(this)) {
      String name = run.runName(client, this);
      Outcome outcome = RunLines.follow(client, name, err());
      return Results.deliver(
          by.addTo(outcome, column -> client.groups(name, column)),
          heading.of(client, name),
          target,
          this,
          List.of());
    }
  }
}
