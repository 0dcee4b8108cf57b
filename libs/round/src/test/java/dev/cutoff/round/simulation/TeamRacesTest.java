package dev.cutoff.round.simulation;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.rpc.Code;
import dev.cutoff.round.command.Command;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.ImportMarketRequest;
import dev.cutoff.v1.MarketPart;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.Round;
import dev.cutoff.v1.RoundPlan;
import dev.cutoff.v1.TeamAction;
import java.util.List;
import java.util.Optional;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

/** What was decided on a team that has changed since does not count, and is decided again. */
class TeamRacesTest {
  private final Site site = new Site();

  @BeforeEach
  void anaHasBenAndInvitesTwoMore() {
    MarketPart.Builder market = MarketPart.newBuilder();
    market.addProjectsBuilder().setId("ants").setCapacity(3);
    List.of("ana", "ben", "cho", "dev").forEach(id -> market.addApplicantsBuilder().setId(id));
    site.insist(
        Rule.NARROW,
        Site.OFFICE,
        new Command.Import(ImportMarketRequest.newBuilder().setPart(market).build()));
    site.insist(
        Rule.NARROW,
        Site.OFFICE,
        new Command.ChangeSettings(
            Round.newBuilder().setPlan(RoundPlan.newBuilder().setLargestTeam(3)).build(),
            Actor.mask("plan"),
            false));
    List.of("ben", "cho", "dev").forEach(id -> act("ana", TeamAction.TEAM_ACTION_INVITE, id));
    act("ben", TeamAction.TEAM_ACTION_ACCEPT, "ana");
  }

  @Test
  void twoCannotBothTakeTheLastPlace() {
    assertThat(
            site.give(
                    as("cho"),
                    accept("cho"),
                    () -> act("dev", TeamAction.TEAM_ACTION_ACCEPT, "ana"))
                .is(Code.ABORTED))
        .isTrue();
    assertThat(site.give(as("cho"), accept("cho"))).hasMessageContaining("full");
  }

  @Test
  void nobodyJoinsOnAnInvitationThatWasJustTakenBack() {
    assertThat(
            site.give(
                    as("cho"),
                    accept("cho"),
                    () -> act("ana", TeamAction.TEAM_ACTION_UNINVITE, "cho"))
                .is(Code.ABORTED))
        .isTrue();
    assertThat(site.view().market().teammates("cho")).isEmpty();
  }

  @Test
  void aListReachesWhoeverJoinedMeanwhileAndNobodyWhoLeft() {
    Command add = new Command.MoveChoice("ana", Command.Move.ADD, "ants", Optional.empty());
    assertThat(
            site.give(as("ana"), add, () -> act("cho", TeamAction.TEAM_ACTION_ACCEPT, "ana"))
                .is(Code.ABORTED))
        .isTrue();
    assertThat(
            site.give(as("ana"), add, () -> act("ben", TeamAction.TEAM_ACTION_LEAVE, ""))
                .is(Code.ABORTED))
        .isTrue();
    site.insist(Rule.NARROW, as("ana"), add);

    assertThat(site.view().market().read().getApplicantsList())
        .map(Applicant::getChoicesCount)
        .containsExactly(1, 0, 1, 0);
  }

  private void act(String who, TeamAction action, String other) {
    site.insist(Rule.SAID_ONCE, as(who), new Command.ChangeTeam(who, action, other, ""));
  }

  private static Command accept(String who) {
    return new Command.ChangeTeam(who, TeamAction.TEAM_ACTION_ACCEPT, "ana", "");
  }

  private static Caller as(String who) {
    return Site.caller(Role.ROLE_APPLICANT, who);
  }
}
