package dev.cutoff.round.command;

import com.google.common.collect.Streams;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.round.view.Access;
import dev.cutoff.round.view.RoundView;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.HistoryItem;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.Share;

/** Whose project it is, among its supervisors. */
public final class Proposals {
  private Proposals() {}

  /** Whoever proposed it, or the first supervisor that a coordinator gave it; empty if none. */
  public static String ownerOf(RoundView round, String project) {
    return Streams.findLast(round.market().history(EntryKind.ENTRY_KIND_PROJECT, project))
        .flatMap(
            first ->
                round
                    .state()
                    .changeAt(first.revision())
                    .map(HistoryItem::getActor)
                    .filter(actor -> actor.getRole() == Role.ROLE_SUPERVISOR)
                    .map(Caller::getSubject)
                    .or(
                        () ->
                            first.entry().getProject().getSupervisorsList().stream()
                                .findFirst()
                                .map(Share::getSupervisor)))
        .orElse("");
  }

  /** A supervisor can take back their own proposal, as long as it has never been on offer. */
  public static boolean mayWithdraw(RoundView round, Caller caller, String project) {
    return caller.getRole() == Role.ROLE_COORDINATOR
        || (round.agenda(caller.getRole()).mayEditProjects()
            && round
                .market()
                .project(project)
                .filter(found -> Access.isOnTeam(caller, found))
                .isPresent()
            && ownerOf(round, project).equals(caller.getSubject())
            && round
                .market()
                .history(EntryKind.ENTRY_KIND_PROJECT, project)
                .allMatch(version -> version.entry().getProject().getProposed()));
  }
}
