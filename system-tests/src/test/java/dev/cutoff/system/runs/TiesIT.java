package dev.cutoff.system.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;
import static org.awaitility.Awaitility.await;

import dev.cutoff.client.CutoffClient;
import dev.cutoff.core.audit.Audit;
import dev.cutoff.core.audit.Level;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.outcome.Objective;
import dev.cutoff.core.outcome.Outcome;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.Table;
import dev.cutoff.system.Jobs;
import dev.cutoff.system.TiedRounds;
import dev.cutoff.system.WithClient;
import dev.cutoff.v1.Assignment;
import dev.cutoff.v1.CancelRunRequest;
import dev.cutoff.v1.Change;
import dev.cutoff.v1.ChangeKind;
import dev.cutoff.v1.CompareRunsRequest;
import dev.cutoff.v1.CompareRunsResponse;
import dev.cutoff.v1.CreateRunRequest;
import dev.cutoff.v1.DeleteApplicantRequest;
import dev.cutoff.v1.ExplainAssignmentRequest;
import dev.cutoff.v1.GetRunRequest;
import dev.cutoff.v1.ListAssignmentsRequest;
import dev.cutoff.v1.PublishRunRequest;
import dev.cutoff.v1.Ranking;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.Run;
import dev.cutoff.v1.SearchStatus;
import dev.cutoff.v1.Stability;
import dev.cutoff.v1.UpdateRankingRequest;
import dev.cutoff.v1.VerifyMatchingRequest;
import dev.cutoff.wire.RoundName;
import dev.cutoff.wire.RunMessages;
import io.grpc.Status;
import java.time.Duration;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class TiesIT extends WithClient {
  private final RoundName round = Jobs.roundWith(client, TiedRounds.small());
  private final long seed = TiedRounds.unluckySeed();

  @ParameterizedTest
  @EnumSource(Objective.class)
  void bestGivesTheLibrariesOutcome(Objective objective) {
    MarketSpec market = TiedRounds.generated(30);
    Run run = Jobs.finish(client, Jobs.roundWith(client, market), TiedRounds.best(objective));
    Jobs.assertSolvedAsLocally(client, run, market);
    assertThat(client.outcome(run.getName()).options()).isEqualTo(TiedRounds.best(objective));
  }

  @Test
  void bestWinsBackThePlaceThatTheLotteryLost() {
    Run drawn = Jobs.finish(client, round, TiedRounds.options(Goal.CUTOFF, seed));
    Run best = Jobs.finish(client, round, TiedRounds.options(Goal.BEST, seed));
    Jobs.assertSolvedAsLocally(client, drawn, TiedRounds.small());
    Jobs.assertSolvedAsLocally(client, best, TiedRounds.small());
    assertThat(drawn.getAdviceList()).singleElement().asString().contains("1 more", "best");
    assertThat(best.getSearch())
        .isEqualTo(SearchStatus.newBuilder().setBound(4).setProven(true).build());
    assertThat(assignments(client, best))
        .extracting(Assignment::getProject)
        .containsExactly("kelp", "coral", "maps", "", "", "dunes");
    assertThat(
            client
                .runs()
                .explainAssignment(
                    ExplainAssignmentRequest.newBuilder()
                        .setName(drawn.getName() + "/assignments/ben")
                        .build())
                .getReasonsList())
        .singleElement()
        .satisfies(
            reason -> {
              assertThat(reason.getStatedChoice()).isOne();
              assertThat(reason.getText()).contains("lottery");
            });
    CompareRunsResponse compared =
        client
            .runs()
            .compareRuns(
                CompareRunsRequest.newBuilder()
                    .setBefore(drawn.getName())
                    .setAfter(best.getName())
                    .build());
    assertThat(compared.getAfter().getByStatedChoiceList()).containsExactly(4);
    assertThat(compared.getChangesList())
        .extracting(Change::getApplicant, Change::getKind)
        .containsExactly(
            tuple("ana", ChangeKind.CHANGE_KIND_MOVED_WITHIN_A_TIE),
            tuple("ben", ChangeKind.CHANGE_KIND_GAINED_A_PLACE));
  }

  @Test
  void aSupervisorSeesNeitherKindOfChoice() {
    Run run = Jobs.finish(client, round, TiedRounds.options(Goal.CUTOFF, seed));
    client.runs().publishRun(PublishRunRequest.newBuilder().setName(run.getName()).build());
    assertThat(assignments(client, run).get(0).getStatedChoice()).isOne();
    try (CutoffClient supervisor = site.member(Role.ROLE_SUPERVISOR, "Ng")) {
      assertThat(assignments(supervisor, run))
          .hasSize(3)
          .allMatch(placed -> placed.getChoice() == 0 && placed.getStatedChoice() == 0);
    }
  }

  @Test
  void aMatchingThatLosesTheDrawIsStableAsStated() {
    List<Assignment> best =
        assignments(client, Jobs.finish(client, round, TiedRounds.options(Goal.BEST, seed)));
    VerifyMatchingRequest.Builder first =
        VerifyMatchingRequest.newBuilder()
            .setParent(round.toString())
            .setOptions(RunMessages.encode(TiedRounds.options(Goal.CUTOFF, seed)));
    assertThat(client.verify(first.build(), best).getStability())
        .isEqualTo(Stability.STABILITY_UNFAIR);
    assertThat(client.verify(first.setAsStated(true).build(), best).getStability())
        .isEqualTo(Stability.STABILITY_STRONG);
  }

  @Test
  void refusalsAreCheckedAndOutliveNobody() {
    Run before = Jobs.finish(client, round, TiedRounds.options(Goal.CUTOFF, seed));
    assertThat(Jobs.assertRefused(Status.Code.INVALID_ARGUMENT, () -> refuse("maps", "nobody")))
        .hasMessageContaining("no applicant");
    assertThat(Jobs.assertRefused(Status.Code.INVALID_ARGUMENT, () -> refuse("maps", "cy")))
        .hasMessageContaining("both ranked and refused");
    assertThat(refuse("dunes", "eli", "fay").getRefusedList()).containsExactly("eli", "fay");
    client
        .markets()
        .deleteApplicant(
            DeleteApplicantRequest.newBuilder()
                .setName(round.entry(Table.APPLICANTS, "eli"))
                .build());
    Run after = Jobs.finish(client, round, TiedRounds.options(Goal.BEST, seed));
    assertThat(after.getPlaced()).isEqualTo(3);
    assertThat(client.outcome(after.getName()).stated().toSpec().rankings().get(3).refused())
        .containsExactly("fay");
    Jobs.assertSolvedAsLocally(client, before, TiedRounds.small());
  }

  @Test
  void onlyBestTakesAnObjective() {
    CreateRunRequest.Builder request = CreateRunRequest.newBuilder().setParent(round.toString());
    request
        .getRunBuilder()
        .getOptionsBuilder()
        .setGoal(dev.cutoff.v1.Goal.GOAL_CUTOFF)
        .setObjective(dev.cutoff.v1.Objective.OBJECTIVE_WORST);
    assertThat(
            Jobs.assertRefused(
                Status.Code.INVALID_ARGUMENT, () -> client.runs().createRun(request.build())))
        .hasMessageContaining("use the goal best");
    request.getRunBuilder().getOptionsBuilder().clearGoal();
    Run unnamed = client.awaitEnd(client.runs().createRun(request.build()).getName(), any -> {});
    assertThat(unnamed.getOptions().getGoal()).isEqualTo(dev.cutoff.v1.Goal.GOAL_BEST);
  }

  @Test
  void aStoppedSearchKeepsItsBest() {
    RoundName large = Jobs.roundWith(client, TiedRounds.generated(3_000));
    int byTheDescent = Jobs.finish(client, large).getPlaced();
    GetRunRequest searching =
        GetRunRequest.newBuilder()
            .setName(client.startRun(large, "", Jobs.options(Goal.BEST)).getName())
            .build();
    Run seen =
        await()
            .atMost(Duration.ofMinutes(2))
            .until(() -> client.runs().getRun(searching), run -> run.getPlaced() > byTheDescent);
    assertThat(seen.getSearch().getBound()).isGreaterThanOrEqualTo(seen.getPlaced());
    client
        .runs()
        .cancelRun(CancelRunRequest.newBuilder().setName(seen.getName()).setKeepBest(true).build());
    Run ended = client.awaitEnd(seen.getName(), progress -> {});
    assertThat(ended.getSearch().getProven()).isFalse();
    Outcome outcome = client.outcome(ended.getName());
    assertThat(outcome.matching().size()).isGreaterThanOrEqualTo(seen.getPlaced());
    assertThat(Audit.of(outcome.market(), outcome.matching()).level())
        .isGreaterThanOrEqualTo(Level.CUTOFF);
  }

  private Ranking refuse(String project, String... applicants) {
    return client
        .markets()
        .updateRanking(
            UpdateRankingRequest.newBuilder()
                .setRanking(
                    Ranking.newBuilder()
                        .setName(round.entry(Table.RANKINGS, project))
                        .addAllRefused(List.of(applicants)))
                .build());
  }

  private static List<Assignment> assignments(CutoffClient reader, Run run) {
    return reader
        .runs()
        .listAssignments(ListAssignmentsRequest.newBuilder().setParent(run.getName()).build())
        .getAssignmentsList();
  }
}
