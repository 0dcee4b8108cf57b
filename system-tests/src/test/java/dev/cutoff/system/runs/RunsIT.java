package dev.cutoff.system.runs;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.cutoff.core.generate.Recipe;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.system.Jobs;
import dev.cutoff.system.Site;
import dev.cutoff.system.WithClient;
import dev.cutoff.v1.Assignment;
import dev.cutoff.v1.AssignmentStatus;
import dev.cutoff.v1.CancelRunRequest;
import dev.cutoff.v1.CreateProjectRequest;
import dev.cutoff.v1.Cutoff;
import dev.cutoff.v1.GetAssignmentRequest;
import dev.cutoff.v1.GetRunRequest;
import dev.cutoff.v1.ListAssignmentsRequest;
import dev.cutoff.v1.ListAssignmentsResponse;
import dev.cutoff.v1.ListCutoffsRequest;
import dev.cutoff.v1.ListPaymentsRequest;
import dev.cutoff.v1.ListRunsRequest;
import dev.cutoff.v1.Project;
import dev.cutoff.v1.Run;
import dev.cutoff.v1.RunState;
import dev.cutoff.wire.MarketEncoder;
import dev.cutoff.wire.RoundName;
import io.grpc.Status;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;
import org.junit.jupiter.params.provider.ValueSource;

class RunsIT extends WithClient {
  @Test
  void aGoalThatDoesNotFitFailsItsRunWithTheReason() {
    Run run = Jobs.finish(client, Jobs.roundWith(client, Jobs.summer()), Goal.SPA);
    assertThat(run.getState()).isEqualTo(RunState.RUN_STATE_FAILED);
    assertThat(run.getFailure()).contains("needs one supervisor for each project");
  }

  @ParameterizedTest
  @EnumSource(mode = EnumSource.Mode.EXCLUDE, names = "SPA")
  void everyGoalThatFitsGivesTheLibrariesOutcome(Goal goal) {
    Run run = Jobs.finish(client, Jobs.roundWith(client, Jobs.summer()), goal);
    assertThat(run.hasSearchTime()).isEqualTo(goal.needsSearch());
    Jobs.assertSolvedAsLocally(client, run, Jobs.summer());
  }

  @ParameterizedTest
  @EnumSource(Recipe.Kind.class)
  void everyKindOfMarketGivesTheLibrariesOutcome(Recipe.Kind kind) {
    MarketSpec market = Jobs.generated(kind, 800, 3);
    Jobs.assertSolvedAsLocally(client, Jobs.finish(client, Jobs.roundWith(client, market)), market);
  }

  @Test
  void aMarketBeyondTheLimitsOfKafkaAndGrpcGoesThrough() {
    MarketSpec market = Jobs.generated(Recipe.Kind.BUDGETS, 45_000, 1);
    AtomicInteger bytes = new AtomicInteger();
    MarketEncoder.inParts(market, part -> bytes.addAndGet(part.getSerializedSize()));
    assertThat(bytes).hasValueGreaterThan(4 << 20);
    Jobs.assertSolvedAsLocally(client, Jobs.finish(client, Jobs.roundWith(client, market)), market);
  }

  @Test
  void anEmptyRoundHasAnEmptyOutcome() {
    assertThat(
            client
                .outcome(Jobs.finish(client, client.openRound(Site.newId())).getName())
                .matching()
                .size())
        .isZero();
  }

  @Test
  void resultsCanBeReadInPages() {
    RoundName round = Jobs.roundWith(client, Jobs.summer());
    Run run = Jobs.finish(client, round);
    List<Assignment> all = new ArrayList<>();
    String token = "";
    do {
      ListAssignmentsResponse page =
          client
              .runs()
              .listAssignments(
                  ListAssignmentsRequest.newBuilder()
                      .setParent(run.getName())
                      .setPageSize(25)
                      .setPageToken(token)
                      .build());
      all.addAll(page.getAssignmentsList());
      token = page.getNextPageToken();
    } while (!token.isEmpty());
    assertThat(all)
        .hasSize(60)
        .filteredOn(
            assignment -> assignment.getStatus() == AssignmentStatus.ASSIGNMENT_STATUS_PLACED)
        .hasSize(run.getPlaced());
    assertThat(
            client
                .runs()
                .getAssignment(
                    GetAssignmentRequest.newBuilder().setName(all.get(7).getName()).build()))
        .isEqualTo(all.get(7));
    assertThat(
            client
                .runs()
                .listCutoffs(ListCutoffsRequest.newBuilder().setParent(run.getName()).build())
                .getCutoffsList()
                .stream()
                .mapToInt(Cutoff::getFilled)
                .sum())
        .isEqualTo(run.getPlaced());
    assertThat(
            client
                .runs()
                .listPayments(ListPaymentsRequest.newBuilder().setParent(run.getName()).build())
                .getPaymentsList()
                .stream()
                .map(payment -> new BigDecimal(payment.getAmount()))
                .reduce(BigDecimal::add)
                .orElseThrow())
        .isEqualByComparingTo(BigDecimal.valueOf(6000L * run.getPlaced()));
    assertThat(
            client
                .runs()
                .listRuns(ListRunsRequest.newBuilder().setParent(round.toString()).build())
                .getRunsList())
        .containsExactly(run);
  }

  @Test
  void aRunRefusesAMarketThatHasChangedSinceItWasSeen() {
    RoundName round = client.openRound(Site.newId());
    String seen = client.importMarket(round, Jobs.summer());
    client.importMarket(round, Jobs.generated(Recipe.Kind.CLASSIC, 8, 1));
    Jobs.assertRefused(
        Status.Code.ABORTED, () -> client.startRun(round, seen, Jobs.options(Goal.CUTOFF)));
  }

  @Test
  void aMarketThatEditsHaveMadeInvalidFailsItsRunWithTheReason() {
    RoundName round = Jobs.roundWith(client, Jobs.summer());
    client
        .markets()
        .createProject(
            CreateProjectRequest.newBuilder()
                .setParent(round.toString())
                .setProject(Project.newBuilder().setId("orphan").setCapacity(1))
                .build());
    Run run = Jobs.finish(client, round);
    assertThat(run.getState()).isEqualTo(RunState.RUN_STATE_FAILED);
    assertThat(run.getFailure()).contains("Nobody pays for \"orphan\"");
    Jobs.assertRefused(Status.Code.FAILED_PRECONDITION, () -> client.outcome(run.getName()));
  }

  @ParameterizedTest
  @ValueSource(booleans = {true, false})
  void aLongSearchReportsProgressHoldsNobodyUpAndCanBeStopped(boolean keepBest) {
    RoundName round = Jobs.roundWith(client, Jobs.generated(Recipe.Kind.BUDGETS, 6_000, 1));
    GetRunRequest searching =
        GetRunRequest.newBuilder()
            .setName(client.startRun(round, "", Jobs.options(Goal.LARGEST)).getName())
            .build();
    int byTheDescent = Jobs.finish(client, round).getPlaced();
    Run seen =
        await()
            .atMost(Duration.ofMinutes(2))
            .until(() -> client.runs().getRun(searching), run -> run.getPlaced() > byTheDescent);
    assertThat(seen.getState()).isEqualTo(RunState.RUN_STATE_SEARCHING);
    assertThat(seen.getSearch().getBound()).isGreaterThan(seen.getPlaced());

    CancelRunRequest cancel =
        CancelRunRequest.newBuilder().setName(seen.getName()).setKeepBest(keepBest).build();
    client.runs().cancelRun(cancel);
    Run ended = client.awaitEnd(seen.getName(), progress -> {});
    assertThat(ended.getState())
        .isEqualTo(keepBest ? RunState.RUN_STATE_SUCCEEDED : RunState.RUN_STATE_CANCELLED);
    assertThat(ended.getPlaced()).isGreaterThanOrEqualTo(seen.getPlaced());
    assertThat(ended.getSearch().getProven()).isFalse();
    Jobs.assertRefused(Status.Code.FAILED_PRECONDITION, () -> client.runs().cancelRun(cancel));
  }
}
