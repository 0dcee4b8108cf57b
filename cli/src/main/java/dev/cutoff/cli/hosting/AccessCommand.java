package dev.cutoff.cli.hosting;

import dev.cutoff.cli.command.Exit;
import dev.cutoff.cli.command.ResourceId;
import dev.cutoff.cli.command.Subcommand;
import dev.cutoff.cli.rounds.ServerFlags;
import dev.cutoff.client.CutoffClient;
import dev.cutoff.v1.AccessRecord;
import dev.cutoff.v1.ListAccessRecordsRequest;
import dev.cutoff.v1.ListAccessRecordsResponse;
import dev.cutoff.wire.Protos;
import dev.cutoff.wire.RoundName;
import dev.cutoff.wire.internal.AccessWords;
import java.time.temporal.ChronoUnit;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code access}: a university's record of access. */
@Command(
    name = "access",
    description = "Lists who was given access, and what was exported or erased, newest first.")
public final class AccessCommand extends Subcommand {
  @Mixin private ServerFlags server = new ServerFlags();

  @Option(
      names = "--university",
      paramLabel = "ID",
      converter = ResourceId.class,
      description = "For an operator: whose record.")
  private String university = "";

  @Override
  public Integer call() {
    try (CutoffClient client = server.connect(this)) {
      String id = university.isEmpty() ? client.caller().getUniversity() : university;
      if (id.isEmpty()) {
        throw misuse("Give --university.");
      }
      ListAccessRecordsRequest.Builder request =
          ListAccessRecordsRequest.newBuilder()
              .setParent(RoundName.universityName(id))
              .setPageSize(1_000);
      do {
        ListAccessRecordsResponse page =
            client.retrying(() -> client.access().listAccessRecords(request.build()));
        for (AccessRecord record : page.getRecordsList()) {
          out()
              .println(
                  Protos.instant(record.getTime()).truncatedTo(ChronoUnit.SECONDS)
                      + "  "
                      + AccessWords.who(record)
                      + ": "
                      + AccessWords.what(record));
        }
        request.setPageToken(page.getNextPageToken());
      } while (!request.getPageToken().isEmpty());
      return Exit.DONE;
    }
  }
}
