package dev.cutoff.intake.app.runs;

import dev.cutoff.core.spec.Words;
import dev.cutoff.intake.app.Journal;
import dev.cutoff.intake.app.Page;
import dev.cutoff.round.command.Command;
import dev.cutoff.round.view.Access;
import dev.cutoff.round.view.Publication;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.Loss;
import dev.cutoff.v1.PreviewPublicationRequest;
import dev.cutoff.v1.PreviewPublicationResponse;
import dev.cutoff.v1.PublishRunRequest;
import dev.cutoff.v1.Run;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.ReasonMessages;
import dev.cutoff.wire.RunName;
import jakarta.inject.Singleton;
import java.util.OptionalInt;

/** Shows a run to applicants and supervisors, and says first who would lose by it. */
@Singleton
public final class Publications {
  private final Journal journal;

  Publications(Journal journal) {
    this.journal = journal;
  }

  public Run publish(Caller caller, PublishRunRequest request) {
    RunName run = RunName.parse("name", request.getName());
    Access.requireCoordinator(caller, run.round());
    journal.decide(
        caller,
        run.round(),
        new Command.Publish(run.number(), request, overridden(run, request.getOverrides())),
        request);
    return journal.readOwnWrites(run.round()).run(run.number()).getRun();
  }

  private static OptionalInt overridden(RunName run, String name) {
    if (name.isEmpty()) {
      return OptionalInt.empty();
    }
    RunName earlier = RunName.parse("overrides", name);
    if (!earlier.round().equals(run.round())) {
      throw Errors.invalid(
          "overrides",
          Words.quote(name) + " is of another round. Use this round's last_published_run.");
    }
    return OptionalInt.of(earlier.number());
  }

  public Publication preview(Caller caller, RunName run) {
    return new Publication(journal.readAsCoordinator(caller, run.round()), run.number());
  }

  public PreviewPublicationResponse preview(Caller caller, PreviewPublicationRequest request) {
    RunName run = RunName.parse("name", request.getName());
    Publication publication = preview(caller, run);
    Page<Loss> page =
        Page.byIndex(
            request,
            publication.losses().size(),
            index -> {
              Publication.Loss loss = publication.losses().get(index);
              return Loss.newBuilder()
                  .setChange(
                      ReasonMessages.encode(
                          run.round().run(publication.told()), run, loss.change()))
                  .setBySilence(loss.bySilence())
                  .build();
            });
    return PreviewPublicationResponse.newBuilder()
        .addAllLosses(page.items())
        .setNextPageToken(page.nextToken())
        .setDigest(publication.digest())
        .setObjection(publication.objection().orElse(""))
        .build();
  }
}
