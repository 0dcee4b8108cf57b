package dev.cutoff.cli.rounds;

import dev.cutoff.cli.command.Exit;
import dev.cutoff.cli.command.Subcommand;
import dev.cutoff.client.CutoffClient;
import dev.cutoff.core.spec.Words;
import dev.cutoff.v1.DeleteRoundRequest;
import java.util.UUID;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code erase}: a round, gone for good. */
@Command(
    name = "erase",
    description = "Erases a round with its runs and history. It cannot be undone.")
public final class EraseCommand extends Subcommand {
  @Mixin private RoundFlags round = new RoundFlags();

  @Option(names = "--yes", description = "Confirms it.")
  private boolean confirmed;

  @Override
  public Integer call() {
    if (!confirmed) {
      throw misuse(
          "Erasing " + Words.quote(round.id()) + " cannot be undone. Add --yes to go ahead.");
    }
    try (CutoffClient client = round.server.connect(this)) {
      DeleteRoundRequest request =
          DeleteRoundRequest.newBuilder()
              .setName(client.round(round.id()).toString())
              .setRequestId(UUID.randomUUID().toString())
              .build();
      client.retrying(() -> client.rounds().deleteRound(request));
      out().println("Erased " + request.getName() + ".");
      return Exit.DONE;
    }
  }
}
