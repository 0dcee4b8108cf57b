package dev.cutoff.round.command;

import com.google.rpc.Code;
import dev.cutoff.core.spec.Ids;
import dev.cutoff.core.spec.Words;
import dev.cutoff.events.v1.Entry;
import dev.cutoff.events.v1.EntryKind;
import dev.cutoff.events.v1.Event;
import dev.cutoff.events.v1.TeamChanged;
import dev.cutoff.round.Refusal;
import dev.cutoff.round.fold.Entries;
import dev.cutoff.round.fold.MarketState;
import dev.cutoff.round.fold.Openings;
import dev.cutoff.round.lists.Order;
import dev.cutoff.round.view.Access;
import dev.cutoff.round.view.Placements;
import dev.cutoff.round.view.RoundView;
import dev.cutoff.round.view.TeamSheet;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.Choice;
import java.util.List;
import java.util.Optional;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/**
 * Decides who joins and leaves a team, and gives all its members one list. Doing any of it twice
 * changes nothing.
 */
final class TeamEdits {
  private static final EntryKind APPLICANT = EntryKind.ENTRY_KIND_APPLICANT;
  private static final int MOST_INVITATIONS = 30;

  private final RoundView round;
  private final Caller caller;
  private final MarketState market;

  TeamEdits(RoundView round, Caller caller) {
    this.round = round;
    this.caller = caller;
    market = round.market();
  }

  Decision decide(Command.ChangeTeam command) {
    Access.requireRead(caller, round, APPLICANT, command.applicant());
    Applicant self =
        market
            .applicant(command.applicant())
            .orElseThrow(() -> new Edits(round, caller).missing(APPLICANT, command.applicant()));
    if (round.plan().getLargestTeam() == 0) {
      throw Refusal.notNow(
          "Applicants do not form teams in this round. A coordinator can allow it in the settings,"
              + " or name each one's team.");
    }
    Openings.requireOpen(round.settings(), caller.getRole(), round.now());
    return switch (command.action()) {
      case TEAM_ACTION_INVITE -> invite(self, named(command.other()));
      case TEAM_ACTION_UNINVITE ->
          end(self.getId(), self.getId(), command.other(), "took back the invitation to ");
      case TEAM_ACTION_REFUSE ->
          end(self.getId(), command.other(), self.getId(), "refused the invitation of ");
      case TEAM_ACTION_ACCEPT -> accept(self, command.other(), command.etag());
      case TEAM_ACTION_LEAVE -> leave(self);
      case TEAM_ACTION_UNSPECIFIED, UNRECOGNIZED ->
          throw Refusal.invalid(
              "action", "Choose one of invite, uninvite, accept, refuse and leave.");
    };
  }

  /** Nothing unless the edit changes the list of someone who is in a team, and stays there. */
  Optional<Decision> shareList(Entry before, Entry after) {
    Applicant self = after.getApplicant();
    if (self.getTeam().isEmpty()
        || !self.getTeam().equals(before.getApplicant().getTeam())
        || Order.ofChoices(self).tiers().equals(Order.ofChoices(before.getApplicant()).tiers())) {
      return Optional.empty();
    }
    // The fold checks this for any other edit.
    market
        .newlyNamedBy(after)
        .filter(named -> market.lastKnown(named.kind(), named.id()).isEmpty())
        .findFirst()
        .ifPresent(
            named -> {
              throw Refusal.invalid(
                  "applicant." + named.field(),
                  "There is no "
                      + Entries.describe(named.kind(), named.id())
                      + ". Create it first, or remove it here.");
            });
    TeamChanged.Builder change =
        change(self.getId(), self.getTeam(), "changed the choices of their team").addSaved(self);
    market
        .teammates(self.getId())
        .forEach(other -> change.addSaved(with(other, other.getTeam(), self.getChoicesList())));
    return Optional.of(decision(change));
  }

  private Applicant named(String text) {
    String key = Ids.key(text);
    return market
        .applicant(text)
        .orElseGet(
            () -> {
              List<Entry> found =
                  market.all(APPLICANT).stream()
                      .filter(
                          entry ->
                              !key.isEmpty()
                                  && (Ids.key(Entries.id(entry)).equals(key)
                                      || Ids.key(Entries.email(entry)).equals(key)))
                      .toList();
              if (found.size() != 1) {
                throw Refusal.invalid(
                    "other",
                    (found.isEmpty()
                            ? "Nobody in this round has the id or the address "
                            : "Several people have the address ")
                        + Words.quote(text)
                        + ". Ask them for the id that their own page shows.");
              }
              return found.get(0).getApplicant();
            });
  }

  private Decision invite(Applicant self, Applicant other) {
    if (other.getId().equals(self.getId())) {
      throw Refusal.invalid("other", "That is you. Name the person whom you want to invite.");
    }
    if (areTogether(self.getId(), other.getId())
        || market.invitedBy(self.getId()).contains(other.getId())) {
      return Decision.NOTHING;
    }
    if (!hasRoom(self, 1)) {
      throw Refusal.notNow("Your team is full: " + largest());
    }
    if (TeamSheet.of(round, self.getId()).getInvitedCount() >= MOST_INVITATIONS) {
      throw Refusal.notNow(
          "You have " + MOST_INVITATIONS + " open invitations. Take one back first.");
    }
    return decision(
        change(self.getId(), "", "invited " + Words.quote(other.getId()))
            .addSent(invitation(self.getId(), other.getId())));
  }

  private Decision end(String self, String inviter, String invitee, String deed) {
    return !market.invitedBy(inviter).contains(invitee)
        ? Decision.NOTHING
        : decision(
            change(self, "", deed + Words.quote(self.equals(inviter) ? invitee : inviter))
                .addEnded(invitation(inviter, invitee)));
  }

  private Decision accept(Applicant self, String inviterId, String etag) {
    if (areTogether(self.getId(), inviterId)) {
      return Decision.NOTHING;
    }
    Applicant inviter =
        market
            .applicant(inviterId)
            .filter(found -> market.invitedBy(inviterId).contains(self.getId()))
            .orElseThrow(
                () ->
                    Refusal.notNow(
                        "That invitation is no longer open. Ask them to invite you again."));
    checkCanJoin(self, inviter, etag);
    String team = inviter.getTeam().isEmpty() ? newName() : inviter.getTeam();
    List<Choice> theirs = TeamSheet.withTeamList(market, inviter).getChoicesList();
    List<Choice> list = theirs.isEmpty() ? self.getChoicesList() : theirs;
    List<Applicant> joined = members(inviter);
    TeamChanged.Builder change =
        change(
                self.getId(),
                team,
                "joined "
                    + Words.quoted(joined.stream().map(Applicant::getId))
                    + " in the team "
                    + Words.quote(team))
            .putEtags(inviterId, etagOf(inviterId))
            .addSaved(with(self, team, list));
    for (Applicant member : joined) {
      change.addSaved(with(member, team, list));
      // Otherwise these would open again when one of the two leaves.
      Stream.of(invitation(member.getId(), self.getId()), invitation(self.getId(), member.getId()))
          .filter(open -> market.invitedBy(open.getInviter()).contains(open.getInvitee()))
          .forEach(change::addEnded);
    }
    return decision(change);
  }

  private void checkCanJoin(Applicant self, Applicant inviter, String etag) {
    if (!market.teammates(self.getId()).isEmpty()) {
      throw Refusal.notNow("You are in a team already. Leave it first.");
    }
    if (!etag.isEmpty() && !etag.equals(TeamSheet.etag(market, inviter.getId()))) {
      throw new Refusal(
          Code.ABORTED,
          "The team has changed since you saw it. Check who is in it now, and accept again.");
    }
    if (!hasRoom(inviter, self.hasSize() ? self.getSize() : 1)) {
      throw Refusal.notNow("That team is full: " + largest());
    }
    // A team has one place, so joining must not take away a place that someone has.
    if (Stream.concat(Stream.of(self), members(inviter).stream())
        .anyMatch(
            one ->
                !round.facts().told().idOf(one.getId()).isEmpty()
                    || new Placements(round).of(one.getId()).isPresent())) {
      throw Refusal.notNow(
          "One of you has been given a place already. Only the coordinator can put you in one team"
              + " now.");
    }
  }

  private Decision leave(Applicant self) {
    List<Applicant> others = market.teammates(self.getId());
    if (others.isEmpty()) {
      return Decision.NOTHING;
    }
    List<Choice> shared = TeamSheet.withTeamList(market, self).getChoicesList();
    List<Choice> own =
        market
            .history(APPLICANT, self.getId())
            .map(version -> version.entry().getApplicant())
            .filter(earlier -> !earlier.getTeam().equals(self.getTeam()))
            .findFirst()
            .map(Applicant::getChoicesList)
            .filter(
                earlier ->
                    !earlier.isEmpty()
                        && earlier.stream()
                            .allMatch(
                                choice ->
                                    market
                                        .lastKnown(
                                            EntryKind.ENTRY_KIND_PROJECT, choice.getProject())
                                        .isPresent()))
            .orElse(shared);
    TeamChanged.Builder change =
        change(self.getId(), self.getTeam(), "left the team " + Words.quote(self.getTeam()))
            .addSaved(with(self, "", own));
    others.forEach(other -> change.addSaved(with(other, other.getTeam(), shared)));
    return decision(change);
  }

  private boolean hasRoom(Applicant member, int more) {
    return members(member).stream().mapToInt(one -> one.hasSize() ? one.getSize() : 1).sum() + more
        <= round.plan().getLargestTeam();
  }

  private String largest() {
    return "a team has at most " + round.plan().getLargestTeam() + " people in this round.";
  }

  private List<Applicant> members(Applicant member) {
    return Stream.concat(Stream.of(member), market.teammates(member.getId()).stream()).toList();
  }

  private boolean areTogether(String one, String other) {
    return market.teammates(one).stream().anyMatch(member -> member.getId().equals(other));
  }

  /** Revisions only grow, so no withdrawn applicant has it either. */
  private String newName() {
    return LongStream.iterate(round.record().getRevision(), number -> number + 1)
        .mapToObj(number -> "Team " + Long.toString(number, Character.MAX_RADIX))
        .filter(name -> market.team(name).isEmpty())
        .findFirst()
        .orElseThrow();
  }

  private TeamChanged.Builder change(String applicant, String team, String deed) {
    TeamChanged.Builder change =
        TeamChanged.newBuilder()
            .setApplicant(applicant)
            .setTeam(team)
            .setDescription("The " + Entries.describe(APPLICANT, applicant) + " " + deed)
            .putEtags(applicant, etagOf(applicant));
    market.team(team).forEach(member -> change.putEtags(Entries.id(member.entry()), member.etag()));
    return change;
  }

  private String etagOf(String applicant) {
    return market.find(APPLICANT, applicant).orElseThrow().etag();
  }

  private static Applicant with(Applicant applicant, String team, List<Choice> choices) {
    return applicant.toBuilder().setTeam(team).clearChoices().addAllChoices(choices).build();
  }

  private static TeamChanged.Invitation invitation(String inviter, String invitee) {
    return TeamChanged.Invitation.newBuilder().setInviter(inviter).setInvitee(invitee).build();
  }

  private static Decision decision(TeamChanged.Builder change) {
    return Decision.of(Event.newBuilder().setTeamChanged(change));
  }
}
