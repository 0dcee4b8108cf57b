package dev.cutoff.intake.console.page;

import dev.cutoff.intake.app.rounds.Rounds;
import dev.cutoff.v1.Role;
import jakarta.inject.Singleton;

/** Opens the round that an address names. */
@Singleton
public final class RoundVisits {
  private final Rounds rounds;

  RoundVisits(Rounds rounds) {
    this.rounds = rounds;
  }

  public RoundVisit asMember(Visit visit, String id) {
    return open(visit, id, false);
  }

  public RoundVisit asCoordinator(Visit visit, String id) {
    return open(visit, id, true);
  }

  public RoundVisit asStaff(Visit visit, String id) {
    return visit.is(Role.ROLE_SUPERVISOR) ? asMember(visit, id) : asCoordinator(visit, id);
  }

  private RoundVisit open(Visit visit, String id, boolean asCoordinator) {
    Rounds.Opened opened = rounds.open(visit.caller(), visit.round(id), asCoordinator);
    return new RoundVisit(visit, visit.round(id), opened.round(), opened.agenda());
  }
}
