package dev.cutoff.intake.app.runs;

import dev.cutoff.intake.app.Journal;
import dev.cutoff.intake.app.Quotas;
import dev.cutoff.round.command.Command;
import dev.cutoff.round.view.Concerns;
import dev.cutoff.round.view.Demand;
import dev.cutoff.round.view.RoundView;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.CheckRoundRequest;
import dev.cutoff.v1.CheckRoundResponse;
import dev.cutoff.wire.RoundName;
import jakarta.inject.Singleton;
import java.util.List;

/** Looks a round over before a run. */
@Singleton
public final class RoundChecks {
  private final Journal journal;
  private final Quotas quotas;

  RoundChecks(Journal journal, Quotas quotas) {
    this.journal = journal;
    this.quotas = quotas;
  }

  public CheckRoundResponse check(Caller caller, CheckRoundRequest request) {
    RoundView round = journal.readAsCoordinator(caller, RoundName.parse("name", request.getName()));
    Command.StartRun run =
        Runs.command(round.name(), request.getRun(), request.getAfresh(), "", List.of());
    return CheckRoundResponse.newBuilder()
        .setMarketEtag(round.marketEtag())
        .addAllConcerns(
            quotas.holding(
                round.record().getFootprint(),
                () ->
                    Concerns.of(round, round.nextRun(run.options(), run.follows(), run.afresh()))))
        .build();
  }

  /** What a run that names nothing would be started with. */
  public dev.cutoff.v1.RunOptions usualOptions(Caller caller, RoundName name) {
    return journal
        .readAsCoordinator(caller, name)
        .withDefaults(dev.cutoff.v1.RunOptions.getDefaultInstance());
  }

  /** Who chose what, and who has yet to choose or to rank. */
  public Demand demand(Caller caller, RoundName name) {
    RoundView round = journal.readAsCoordinator(caller, name);
    return quotas.holding(round.record().getFootprint(), round::demand);
  }
}
