package dev.cutoff.system.rounds;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import com.google.protobuf.Timestamp;
import dev.cutoff.client.CutoffClient;
import dev.cutoff.core.spec.Table;
import dev.cutoff.system.Jobs;
import dev.cutoff.system.Site;
import dev.cutoff.system.WithClient;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.Choice;
import dev.cutoff.v1.DeleteRoundRequest;
import dev.cutoff.v1.GetApplicantRequest;
import dev.cutoff.v1.GetAssignmentRequest;
import dev.cutoff.v1.HistoryItem;
import dev.cutoff.v1.IssueTokenRequest;
import dev.cutoff.v1.ListAssignmentsRequest;
import dev.cutoff.v1.ListHistoryRequest;
import dev.cutoff.v1.ListHistoryResponse;
import dev.cutoff.v1.ListPaymentsRequest;
import dev.cutoff.v1.ListRoundsRequest;
import dev.cutoff.v1.Payment;
import dev.cutoff.v1.PublishRunRequest;
import dev.cutoff.v1.RevokeTokenRequest;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.Round;
import dev.cutoff.v1.Run;
import dev.cutoff.v1.Supervisor;
import dev.cutoff.v1.UpdateApplicantRequest;
import dev.cutoff.v1.UpdateRoundRequest;
import dev.cutoff.v1.UpdateSupervisorRequest;
import dev.cutoff.wire.Protos;
import dev.cutoff.wire.RoundName;
import io.grpc.Status;
import java.time.Instant;
import java.util.List;
import java.util.function.Function;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** A round from its opening to its publication, in all three roles. */
class LifeIT extends WithClient {
  private final RoundName round = Jobs.roundWith(client, Jobs.summer());
  private final CutoffClient applicant = site.member(Role.ROLE_APPLICANT, "s1003");
  private final CutoffClient supervisor = site.member(Role.ROLE_SUPERVISOR, "Okonta");
  private final UpdateApplicantRequest choose =
      UpdateApplicantRequest.newBuilder()
          .setApplicant(
              Applicant.newBuilder()
                  .setName(round.entry(Table.APPLICANTS, "s1003"))
                  .addChoices(Choice.newBuilder().setProject("maps")))
          .build();
  private final UpdateSupervisorRequest pledge =
      UpdateSupervisorRequest.newBuilder()
          .setSupervisor(
              Supervisor.newBuilder()
                  .setName(round.entry(Table.SUPERVISORS, "Okonta"))
                  .setBudget("100"))
          .build();

  @AfterEach
  void signOut() {
    applicant.close();
    supervisor.close();
  }

  @Test
  void afterTheirDeadlinesOnlyTheCoordinatorEdits() {
    Timestamp past = Protos.timestamp(Instant.now().minusSeconds(60));
    update(Round.newBuilder().setDeadline(past));
    assertThat(
            Jobs.assertRefused(
                Status.Code.FAILED_PRECONDITION, () -> applicant.markets().updateApplicant(choose)))
        .hasMessageContaining("The round closed");
    Jobs.assertRefused(
        Status.Code.FAILED_PRECONDITION, () -> supervisor.markets().updateSupervisor(pledge));
    update(
        Round.newBuilder()
            .setSupervisorDeadline(Protos.timestamp(Instant.now().plusSeconds(3600))));
    assertThat(supervisor.markets().updateSupervisor(pledge).getBudget()).isEqualTo("100");
    assertThat(client.markets().updateApplicant(choose).getChoicesCount()).isEqualTo(1);
  }

  @Test
  void theHistorySaysWhoChangedWhatAndWhen() {
    String etag = applicant.markets().updateApplicant(choose).getEtag();
    supervisor.markets().updateSupervisor(pledge);
    ListHistoryRequest firstTwo =
        ListHistoryRequest.newBuilder().setParent(round.toString()).setPageSize(2).build();
    ListHistoryResponse newest = client.rounds().listHistory(firstTwo);
    assertThat(newest.getHistoryList())
        .extracting(item -> item.getActor().getSubject(), HistoryItem::getDescription)
        .containsExactly(
            tuple("Okonta", "Changed the supervisor \"Okonta\""),
            tuple("s1003", "Changed the applicant \"s1003\""));
    HistoryItem choice = newest.getHistory(1);
    assertThat(Long.toString(choice.getRevision())).isEqualTo(etag);
    assertThat(choice.getSaved().getApplicants(0).getChoicesList())
        .isEqualTo(choose.getApplicant().getChoicesList());
    assertThat(Protos.instant(choice.getTime()))
        .isAfterOrEqualTo(Protos.instant(client.getRound(round).getCreateTime()));
    assertThat(
            client
                .rounds()
                .listHistory(firstTwo.toBuilder().setPageToken(newest.getNextPageToken()).build())
                .getHistoryList())
        .extracting(HistoryItem::getDescription)
        .containsExactly(
            "Replaced the market with 60 applicants, 16 projects and 11 supervisors",
            "Created the round");
  }

  @Test
  void membersSeeTheirOwnPartOfThePublishedRunAlone() {
    Run run = Jobs.finish(client, round);
    GetAssignmentRequest own =
        GetAssignmentRequest.newBuilder().setName(round.run(1).assignment("s1003")).build();
    ListPaymentsRequest payments =
        ListPaymentsRequest.newBuilder().setParent(run.getName()).build();
    Jobs.assertRefused(Status.Code.PERMISSION_DENIED, () -> applicant.runs().getAssignment(own));
    Jobs.assertRefused(
        Status.Code.PERMISSION_DENIED, () -> supervisor.runs().listPayments(payments));

    PublishRunRequest publish = PublishRunRequest.newBuilder().setName(run.getName()).build();
    client.runs().publishRun(publish);
    assertThat(applicant.getRound(round).getPublishedRun()).isEqualTo(run.getName());
    assertThat(applicant.runs().getAssignment(own)).isEqualTo(client.runs().getAssignment(own));
    assertThat(supervisor.runs().listPayments(payments).getPaymentsList())
        .extracting(Payment::getSupervisor)
        .containsOnly("Okonta");
    assertThat(
            supervisor
                .runs()
                .listAssignments(
                    ListAssignmentsRequest.newBuilder().setParent(run.getName()).build())
                .getAssignmentsList())
        .isNotEmpty()
        .allMatch(
            assignment ->
                List.of("reef", "bees", "robots").contains(assignment.getProject())
                    && assignment.getChoice() == 0);

    client.runs().publishRun(publish.toBuilder().setWithdraw(true).build());
    Jobs.assertRefused(Status.Code.PERMISSION_DENIED, () -> applicant.runs().getAssignment(own));
  }

  @Test
  void anApplicantNeitherSeesNorSetsTheirScore() {
    Function<String, UpdateApplicantRequest> score =
        value ->
            choose.toBuilder()
                .setApplicant(choose.getApplicant().toBuilder().setScore(value))
                .build();
    client.markets().updateApplicant(score.apply("55"));
    assertThat(applicant.markets().updateApplicant(score.apply("99")).getScore()).isEmpty();
    assertThat(
            client
                .markets()
                .getApplicant(
                    GetApplicantRequest.newBuilder()
                        .setName(choose.getApplicant().getName())
                        .build())
                .getScore())
        .isEqualTo("55");
  }

  @Test
  void revokingAHolderEndsTheirOldTokensAndNotTheNext() {
    IssueTokenRequest issue =
        IssueTokenRequest.newBuilder()
            .setHolder(
                Caller.newBuilder()
                    .setRole(Role.ROLE_APPLICANT)
                    .setSubject("s1060")
                    .setRound(round.round()))
            .build();
    try (CutoffClient old = site.connect(client.access().issueToken(issue).getToken())) {
      ListRoundsRequest rounds =
          ListRoundsRequest.newBuilder()
              .setParent(RoundName.universityName(Site.UNIVERSITY))
              .build();
      assertThat(old.rounds().listRounds(rounds).getRoundsList())
          .extracting(Round::getName)
          .containsExactly(round.toString());
      client
          .access()
          .revokeToken(RevokeTokenRequest.newBuilder().setHolder(issue.getHolder()).build());
      try (CutoffClient next = site.connect(client.access().issueToken(issue).getToken())) {
        Jobs.assertRefused(Status.Code.UNAUTHENTICATED, () -> old.rounds().listRounds(rounds));
        assertThat(next.rounds().listRounds(rounds).getRoundsCount()).isEqualTo(1);
      }
    }
    Jobs.assertRefused(
        Status.Code.PERMISSION_DENIED,
        () ->
            client
                .access()
                .issueToken(
                    IssueTokenRequest.newBuilder()
                        .setHolder(issue.getHolder().toBuilder().setRole(Role.ROLE_COORDINATOR))
                        .build()));
  }

  @Test
  void aLinkDoesNotOutliveItsRoundIntoAnotherOfTheSameName() {
    IssueTokenRequest issue =
        IssueTokenRequest.newBuilder()
            .setHolder(
                Caller.newBuilder()
                    .setRole(Role.ROLE_APPLICANT)
                    .setSubject("s1003")
                    .setRound(round.round()))
            .build();
    try (CutoffClient old = site.connect(client.access().issueToken(issue).getToken())) {
      client
          .rounds()
          .deleteRound(DeleteRoundRequest.newBuilder().setName(round.toString()).build());
      client.importMarket(client.openRound(round.round()), Jobs.summer());
      Jobs.assertRefused(Status.Code.UNAUTHENTICATED, () -> old.getRound(round));
    }
    try (CutoffClient next = site.connect(client.access().issueToken(issue).getToken())) {
      assertThat(next.getRound(round).getName()).isEqualTo(round.toString());
    }
  }

  @Test
  void oneSupervisorCannotMakeTheMoneyUncountable() {
    UpdateSupervisorRequest tooFine =
        pledge.toBuilder()
            .setSupervisor(pledge.getSupervisor().toBuilder().setBudget("3333.333333333333333"))
            .build();
    assertThat(
            Jobs.assertRefused(
                Status.Code.INVALID_ARGUMENT, () -> supervisor.markets().updateSupervisor(tooFine)))
        .hasMessageContaining("fewer decimal places");
  }

  private void update(Round.Builder settings) {
    client
        .rounds()
        .updateRound(
            UpdateRoundRequest.newBuilder().setRound(settings.setName(round.toString())).build());
  }
}
