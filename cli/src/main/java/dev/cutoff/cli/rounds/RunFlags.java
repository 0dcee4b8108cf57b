package dev.cutoff.cli.rounds;

import dev.cutoff.cli.command.ResourceId;
import dev.cutoff.cli.command.Subcommand;
import dev.cutoff.client.CutoffClient;
import dev.cutoff.core.spec.Words;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.RoundName;
import io.grpc.Status;
import org.jspecify.annotations.Nullable;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** The flags that pick a run of a running deployment. */
final class RunFlags {
  @Mixin final ServerFlags server = new ServerFlags();

  @Option(
      names = "--round",
      paramLabel = "NAME",
      converter = ResourceId.class,
      description = "The round's id.")
  private @Nullable String round;

  @Option(
      names = "--run",
      paramLabel = "N",
      description = "The run's number (default: the latest).")
  private @Nullable Integer number;

  RoundName round(CutoffClient client, Subcommand command) {
    if (round == null) {
      throw command.misuse("Give --round NAME.");
    }
    return client.round(round);
  }

  String runName(CutoffClient client, Subcommand command) {
    RoundName name = round(client, command);
    String run =
        number != null ? name.run(number).toString() : client.getRound(name).getLatestRun();
    if (run.isEmpty()) {
      throw Errors.of(
          Status.Code.NOT_FOUND,
          "The round " + Words.quote(name.round()) + " has no run yet. Start one first.");
    }
    return run;
  }
}
