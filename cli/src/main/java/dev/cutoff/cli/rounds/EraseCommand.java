package dev.cutoff.cli.rounds;

import com.google.protobuf.FieldMask;
import dev.cutoff.cli.command.Exit;
import dev.cutoff.cli.command.Subcommand;
import dev.cutoff.client.CutoffClient;
import dev.cutoff.core.spec.Words;
import dev.cutoff.v1.DeleteRoundRequest;
import dev.cutoff.v1.Round;
import dev.cutoff.v1.UpdateRoundRequest;
import dev.cutoff.wire.Protos;
import java.time.DateTimeException;
import java.time.LocalDate;
import java.time.ZoneOffset;
import java.util.UUID;
import org.jspecify.annotations.Nullable;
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

  @Option(
      names = "--on",
      paramLabel = "DAY",
      description = "Not now, but as a day such as 2030-01-31 begins in UTC; or never.")
  private @Nullable String day;

  @Override
  public Integer call() {
    if (day != null) {
      return schedule(day);
    }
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

  private int schedule(String typed) {
    Round.Builder wanted = Round.newBuilder();
    try {
      if (!typed.equals("never")) {
        wanted.setEraseTime(
            Protos.timestamp(LocalDate.parse(typed).atStartOfDay().toInstant(ZoneOffset.UTC)));
      }
    } catch (DateTimeException malformed) {
      throw misuse("--on is " + Words.quote(typed) + ". Write it like 2030-01-31, or never.");
    }
    try (CutoffClient client = round.server.connect(this)) {
      UpdateRoundRequest request =
          UpdateRoundRequest.newBuilder()
              .setRound(wanted.setName(client.round(round.id()).toString()))
              .setUpdateMask(FieldMask.newBuilder().addPaths("erase_time"))
              .setRequestId(UUID.randomUUID().toString())
              .build();
      Round saved = client.retrying(() -> client.rounds().updateRound(request));
      out()
          .println(
              saved.getName()
                  + (saved.hasEraseTime()
                      ? " will be erased for good on " + Protos.instant(saved.getEraseTime())
                      : " has no date of erasure")
                  + ".");
      return Exit.DONE;
    }
  }
}
