package dev.cutoff.cli.hosting;

import dev.cutoff.cli.command.Exit;
import dev.cutoff.cli.command.Subcommand;
import dev.cutoff.cli.rounds.ServerFlags;
import dev.cutoff.client.CutoffClient;
import dev.cutoff.core.spec.Words;
import dev.cutoff.v1.ExportPersonRequest;
import dev.cutoff.v1.ExportPersonResponse;
import dev.cutoff.wire.RoundName;
import dev.cutoff.wire.internal.Json;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Parameters;

/** {@code person}: all that a university holds on someone. */
@Command(
    name = "person",
    description = "Prints all that your university holds on one person, as JSON.")
public final class PersonCommand extends Subcommand {
  @Parameters(paramLabel = "ID|EMAIL", description = "Their id, or an address that they have had.")
  private String person = "";

  @Mixin private ServerFlags server = new ServerFlags();

  @Override
  public Integer call() {
    try (CutoffClient client = server.connect(this)) {
      String university = client.caller().getUniversity();
      if (university.isEmpty()) {
        throw misuse(
            "An operator sees no round. Use the token of one of the university's coordinators.");
      }
      ExportPersonRequest.Builder request =
          ExportPersonRequest.newBuilder()
              .setParent(RoundName.universityName(university))
              .setPerson(person)
              .setPageSize(1_000);
      ExportPersonResponse.Builder all = ExportPersonResponse.newBuilder();
      do {
        ExportPersonResponse page =
            client.retrying(() -> client.access().exportPerson(request.build()));
        all.addAllRecords(page.getRecordsList());
        request.setPageToken(page.getNextPageToken());
      } while (!request.getPageToken().isEmpty());
      out().print(Json.of(all.build()));
      out().flush();
      if (all.getRecordsCount() == 0) {
        warn("Nothing is held on " + Words.quote(person) + ". Try their other ids and addresses.");
      }
      return all.getRecordsCount() == 0 ? Exit.NO : Exit.DONE;
    }
  }
}
