package dev.cutoff.cli.rounds;

import dev.cutoff.cli.command.Exit;
import dev.cutoff.cli.command.Subcommand;
import dev.cutoff.client.CutoffClient;
import dev.cutoff.v1.CancelRunRequest;
import dev.cutoff.v1.Run;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code cancel}: ends a run that is under way. */
@Command(name = "cancel", description = "Ends a run of a running deployment early.")
public final class CancelCommand extends Subcommand {
  @Mixin private RunFlags run = new RunFlags();

  @Option(
      names = "--keep-best",
      description =
          "Only stop the search: the run goes on to succeed with the best matching so far.")
  private boolean keepBest;

  @Override
  public Integer call() {
    try (CutoffClient client = run.server.connect(this)) {
      Run cancelled =
          client
              .runs()
              .cancelRun(
                  CancelRunRequest.newBuilder()
                      .setName(run.runName(client, this))
                      .setKeepBest(keepBest)
                      .build());
      out()
          .println(
              (keepBest ? "Stopping the search of " : "Cancelled ") + cancelled.getName() + ".");
      return Exit.DONE;
    }
  }
}
