package dev.cutoff.intake.app.rounds;

import dev.cutoff.core.spec.Table;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.intake.app.Journal;
import dev.cutoff.round.command.Command;
import dev.cutoff.round.view.Access;
import dev.cutoff.round.view.RoundView;
import dev.cutoff.round.view.TeamSheet;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.ChangeTeamRequest;
import dev.cutoff.v1.Team;
import dev.cutoff.wire.ChildName;
import dev.cutoff.wire.RoundName;
import jakarta.inject.Singleton;

/** Applicants' teams and invitations. */
@Singleton
public final class Teams {
  private final Journal journal;

  Teams(Journal journal) {
    this.journal = journal;
  }

  /** Takes the applicant's name. */
  public Team get(Caller caller, String name) {
    ChildName applicant = ChildName.parse("name", name, Table.APPLICANTS.plural());
    RoundView round = journal.readAsMember(caller, RoundName.parse("name", applicant.parent()));
    Access.requireRead(caller, round, EntryKind.ENTRY_KIND_APPLICANT, applicant.id());
    if (round.market().applicant(applicant.id()).isEmpty()) {
      throw MarketEntries.notFound(EntryType.APPLICANT, applicant.id());
    }
    return TeamSheet.of(round, applicant.id());
  }

  public Team change(Caller caller, ChangeTeamRequest request) {
    ChildName applicant = ChildName.parse("name", request.getName(), Table.APPLICANTS.plural());
    RoundName round = RoundName.parse("name", applicant.parent());
    journal.decide(
        caller,
        round,
        new Command.ChangeTeam(
            applicant.id(), request.getAction(), request.getOther(), request.getEtag()),
        request);
    return TeamSheet.of(journal.readOwnWrites(round), applicant.id());
  }
}
