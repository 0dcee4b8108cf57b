package dev.cutoff.system.runs;

import static java.util.stream.Collectors.counting;
import static java.util.stream.Collectors.groupingBy;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.Table;
import dev.cutoff.system.Jobs;
import dev.cutoff.system.WithClient;
import dev.cutoff.v1.Assignment;
import dev.cutoff.v1.Bottleneck;
import dev.cutoff.v1.Change;
import dev.cutoff.v1.ChangeKind;
import dev.cutoff.v1.CompareRunsRequest;
import dev.cutoff.v1.CompareRunsResponse;
import dev.cutoff.v1.Evidence;
import dev.cutoff.v1.ExplainAssignmentRequest;
import dev.cutoff.v1.Explanation;
import dev.cutoff.v1.GetSupervisorRequest;
import dev.cutoff.v1.ListAssignmentsRequest;
import dev.cutoff.v1.ListBottlenecksRequest;
import dev.cutoff.v1.Reason;
import dev.cutoff.v1.Run;
import dev.cutoff.v1.Stability;
import dev.cutoff.v1.Supervisor;
import dev.cutoff.v1.UpdateSupervisorRequest;
import dev.cutoff.v1.VerifyMatchingRequest;
import dev.cutoff.v1.VerifyMatchingResponse;
import dev.cutoff.wire.RoundName;
import io.grpc.Status;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

class ReasonsIT extends WithClient {
  private final RoundName round = Jobs.roundWith(client, Jobs.summer());
  private final Run run = Jobs.finish(client, round);

  @Test
  void toppingUpTheFirstBottleneckLetsItsQueueMove() {
    Bottleneck first =
        client
            .runs()
            .listBottlenecks(ListBottlenecksRequest.newBuilder().setParent(run.getName()).build())
            .getBottlenecks(0);
    List<Assignment> assignments =
        client
            .runs()
            .listAssignments(ListAssignmentsRequest.newBuilder().setParent(run.getName()).build())
            .getAssignmentsList();
    assertThat(verify(assignments).getStability()).isEqualTo(run.getStability());

    Supervisor payee =
        client
            .markets()
            .getSupervisor(
                GetSupervisorRequest.newBuilder()
                    .setName(round.entry(Table.SUPERVISORS, first.getTopUpFor(0)))
                    .build());
    BigDecimal budget =
        new BigDecimal(payee.getBudget()).add(new BigDecimal(first.getShortage().getShortfall()));
    client
        .markets()
        .updateSupervisor(
            UpdateSupervisorRequest.newBuilder()
                .setSupervisor(payee.toBuilder().setBudget(budget.toPlainString()))
                .build());
    VerifyMatchingResponse verdict = verify(assignments);
    assertThat(verdict.getStability()).isIn(Stability.STABILITY_FAIR, Stability.STABILITY_WEAK);
    assertThat(verdict.getEvidenceList())
        .extracting(Evidence::getProject)
        .contains(first.getProject());
    Jobs.assertRefused(
        Status.Code.INVALID_ARGUMENT,
        () -> verify(List.of(Assignment.newBuilder().setApplicant("nobody").build())));
  }

  @Test
  void everyApplicantGetsAReasonForEachBetterChoice() {
    for (ApplicantSpec applicant : Jobs.summer().applicants()) {
      Explanation explanation =
          client
              .runs()
              .explainAssignment(
                  ExplainAssignmentRequest.newBuilder()
                      .setName(round.run(1).assignment(applicant.id()))
                      .build());
      assertThat(explanation.getReasonsList())
          .extracting(Reason::getProject)
          .isEqualTo(
              applicant.choices().ids().stream()
                  .takeWhile(project -> !project.equals(explanation.getAssignment().getProject()))
                  .toList());
    }
  }

  @Test
  void aComparisonAccountsForTheChangeInPlaces() {
    Run largest = Jobs.finish(client, round, Goal.LARGEST);
    CompareRunsResponse comparison =
        client
            .runs()
            .compareRuns(
                CompareRunsRequest.newBuilder()
                    .setBefore(run.getName())
                    .setAfter(largest.getName())
                    .build());
    Map<ChangeKind, Long> counts =
        comparison.getChangesList().stream().collect(groupingBy(Change::getKind, counting()));
    assertThat(
            counts.get(ChangeKind.CHANGE_KIND_GAINED_A_PLACE)
                - counts.getOrDefault(ChangeKind.CHANGE_KIND_LOST_THEIR_PLACE, 0L))
        .isEqualTo(comparison.getAfter().getPlaced() - comparison.getBefore().getPlaced())
        .isPositive();
  }

  private VerifyMatchingResponse verify(List<Assignment> assignments) {
    return client.verify(
        VerifyMatchingRequest.newBuilder().setParent(round.toString()).build(), assignments);
  }
}
