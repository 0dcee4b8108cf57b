package dev.cutoff.system.rounds;

import static dev.cutoff.v1.MarketServiceGrpc.getCreateProjectMethod;
import static dev.cutoff.v1.MarketServiceGrpc.getCreateRankingMethod;
import static dev.cutoff.v1.MarketServiceGrpc.getGetApplicantMethod;
import static dev.cutoff.v1.MarketServiceGrpc.getGetProjectMethod;
import static dev.cutoff.v1.MarketServiceGrpc.getListProjectsMethod;
import static dev.cutoff.v1.MarketServiceGrpc.getListStaffMethod;
import static dev.cutoff.v1.MarketServiceGrpc.getUpdateApplicantMethod;
import static dev.cutoff.v1.MarketServiceGrpc.getUpdateProjectMethod;
import static dev.cutoff.v1.MarketServiceGrpc.getUpdateRankingMethod;
import static dev.cutoff.v1.MarketServiceGrpc.getUpdateSupervisorMethod;
import static dev.cutoff.v1.RoundServiceGrpc.getUpdateRoundMethod;
import static dev.cutoff.v1.RunServiceGrpc.getExplainAssignmentMethod;
import static dev.cutoff.v1.RunServiceGrpc.getGetAssignmentMethod;
import static dev.cutoff.v1.RunServiceGrpc.getPublishRunMethod;
import static io.grpc.Status.Code.FAILED_PRECONDITION;
import static io.grpc.Status.Code.INVALID_ARGUMENT;
import static io.grpc.Status.Code.NOT_FOUND;
import static io.grpc.Status.Code.PERMISSION_DENIED;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cutoff.system.SmallRound;
import dev.cutoff.system.WithClient;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.Explanation;
import dev.cutoff.v1.ListProjectsResponse;
import dev.cutoff.v1.Project;
import dev.cutoff.v1.RoundStage;
import dev.cutoff.v1.Run;
import io.grpc.StatusRuntimeException;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Who may edit what in each stage, and what the round's plan asks of them. */
class StagesIT extends WithClient {
  private static final String CHOOSE =
      "applicant { name: '$R/applicants/dee' choices { project: 'kelp' } }";
  private static final String RANK =
      "ranking { name: '$R/rankings/kelp' refused: 'ben' } allow_missing: true";
  private static final String BUDGET = "supervisor { name: '$R/supervisors/Ng' budget: '5000' }";
  private static final String REWORD = "project { name: '$R/projects/kelp' description: 'Dive.' }";
  private static final String RESIZE = "project { name: '$R/projects/kelp' capacity: 5 }";
  private static final String PROPOSE =
      "parent: '$R' project { id: 'reef' capacity: 1 cost: '1' supervisors { supervisor: 'Ng' } }";

  private SmallRound round(String settings) {
    return SmallRound.create(site, client, settings);
  }

  @ParameterizedTest
  @CsvSource({
    "UNSPECIFIED, choose rank budget",
    "SET_UP, rank budget reword resize propose",
    "PROJECTS, rank budget reword resize propose",
    "CHOICES, choose rank budget reword",
    "RANKINGS, rank budget reword",
    "MATCHING, ''",
    "RESULTS, ''"
  })
  void eachStageOpensItsOwnEdits(String stage, String open) {
    SmallRound round = round("stage: ROUND_STAGE_" + stage);
    assertThat(accepted(round.asApplicant("dee"), round.asSupervisor("Ng"))).isEqualTo(open);
    SmallRound other = round("stage: ROUND_STAGE_" + stage);
    assertThat(accepted(other, other))
        .as("by a coordinator")
        .isEqualTo("choose rank budget reword resize propose");
  }

  private static String accepted(SmallRound applicant, SmallRound supervisor) {
    Map<String, Runnable> edits = new LinkedHashMap<>();
    edits.put("choose", () -> applicant.call(getUpdateApplicantMethod(), CHOOSE));
    edits.put("rank", () -> supervisor.call(getUpdateRankingMethod(), RANK));
    edits.put("budget", () -> supervisor.call(getUpdateSupervisorMethod(), BUDGET));
    edits.put("reword", () -> supervisor.call(getUpdateProjectMethod(), REWORD));
    edits.put("resize", () -> supervisor.call(getUpdateProjectMethod(), RESIZE));
    edits.put("propose", () -> supervisor.call(getCreateProjectMethod(), PROPOSE));
    List<String> accepted = new ArrayList<>();
    edits.forEach(
        (name, edit) -> {
          try {
            edit.run();
            accepted.add(name);
          } catch (StatusRuntimeException refusal) {
            assertThat(refusal.getStatus().getCode()).isIn(FAILED_PRECONDITION, PERMISSION_DENIED);
          }
        });
    return String.join(" ", accepted);
  }

  @Test
  void publishingClosesTheRoundAndHidingTheRunDoesNotOpenIt() {
    SmallRound round = round("stage: ROUND_STAGE_CHOICES");
    round.publish(round.run(""));
    assertThat(round.get().getStage()).isEqualTo(RoundStage.ROUND_STAGE_RESULTS);
    assertThat(accepted(round.asApplicant("dee"), round.asSupervisor("Ng"))).isEmpty();
    round.call(getPublishRunMethod(), "name: '$R/runs/1' withdraw: true");
    assertThat(round.get().getStage()).isEqualTo(RoundStage.ROUND_STAGE_MATCHING);
    assertThat(accepted(round.asApplicant("dee"), round.asSupervisor("Ng"))).isEmpty();
  }

  @Test
  void supervisorsOutlastTheApplicantsDeadlineAndTheirsCannotComeFirst() {
    SmallRound round = round("stage: ROUND_STAGE_CHOICES deadline { seconds: 2000 }");
    assertThat(accepted(round.asApplicant("dee"), round.asSupervisor("Ng")))
        .isEqualTo("rank budget reword");
    assertThat(
            round.refusal(
                INVALID_ARGUMENT,
                getUpdateRoundMethod(),
                "round { name: '$R' supervisor_deadline { seconds: 1999 } }"))
        .contains("before the applicants'");
    round.set("supervisor_deadline { seconds: 2000 }");
    assertThat(accepted(round.asApplicant("dee"), round.asSupervisor("Ng"))).isEmpty();
  }

  @Test
  void aProposalIsHiddenFromApplicantsRunsAndExportsUntilItIsApproved() {
    SmallRound round = round("stage: ROUND_STAGE_PROJECTS");
    SmallRound ng = round.asSupervisor("Ng");
    SmallRound dee = round.asApplicant("dee");
    assertThat(ng.call(getCreateProjectMethod(), PROPOSE).getProposed()).isTrue();
    assertThat(
            ng.call(
                    getUpdateProjectMethod(),
                    "project { name: '$R/projects/reef' } update_mask { paths: 'proposed' }")
                .getProposed())
        .as("after approving it oneself")
        .isTrue();
    ng.call(getCreateRankingMethod(), "parent: '$R' ranking { project: 'reef' refused: 'ana' }");
    round.set("stage: ROUND_STAGE_CHOICES");

    String choose = "applicant { name: '$R/applicants/dee' choices { project: 'reef' } }";
    dee.refusal(NOT_FOUND, getGetProjectMethod(), "name: '$R/projects/reef'");
    dee.refusal(INVALID_ARGUMENT, getUpdateApplicantMethod(), choose);
    ListProjectsResponse page = dee.call(getListProjectsMethod(), "parent: '$R' page_size: 3");
    assertThat(page.getProjectsList())
        .extracting(Project::getId)
        .containsExactly("coral", "kelp", "maps");
    assertThat(page.getNextPageToken()).isEmpty();
    assertThat(round.export().toString()).doesNotContain("reef");
    assertThat(round.concerns())
        .containsExactly("silent_projects [coral, kelp, maps]", "unapproved_projects [reef]");
    assertThat(client.outcome(round.run("").getName()).market().projectCount()).isEqualTo(3);

    round.call(
        getUpdateProjectMethod(),
        "project { name: '$R/projects/reef' } update_mask { paths: 'proposed' }");
    dee.call(getUpdateApplicantMethod(), choose);
    assertThat(round.places(round.run(""))).contains("dee=reef");
  }

  @Test
  void spendingOtherMoneyNeedsApprovalAgain() {
    SmallRound round = round("stage: ROUND_STAGE_PROJECTS");
    SmallRound ng = round.asSupervisor("Ng");
    String same = "project { name: '$R/projects/kelp' capacity: 1 cost: '1237.2500' }";
    assertThat(ng.call(getUpdateProjectMethod(), same).getProposed()).isFalse();
    assertThat(ng.call(getUpdateProjectMethod(), RESIZE).getProposed()).isTrue();
    round.call(
        getUpdateProjectMethod(),
        "project { name: '$R/projects/kelp' } update_mask { paths: 'proposed' }");
    assertThat(
            ng.call(
                    getUpdateProjectMethod(),
                    "project { name: '$R/projects/kelp' supervisors { supervisor: 'Ng' }"
                        + " supervisors { supervisor: 'Diaz' } }")
                .getProposed())
        .isTrue();
    round.merge("placements { applicant: 'ana' project: 'coral' kind: PLACEMENT_KIND_FIXED }");
    ng.refusal(
        FAILED_PRECONDITION,
        getUpdateProjectMethod(),
        "project { name: '$R/projects/coral' cost: '5' }");
  }

  @Test
  void applicantsCannotLengthenTheirListPastTheMost() {
    SmallRound round =
        round("stage: ROUND_STAGE_CHOICES plan { fewest_choices: 2 most_choices: 2 }");
    SmallRound ana = round.asApplicant("ana");
    String three =
        "applicant { name: '$R/applicants/ana' choices { project: 'coral' } choices { project:"
            + " 'kelp' } choices { project: 'maps' } }";
    assertThat(ana.refusal(INVALID_ARGUMENT, getUpdateApplicantMethod(), three))
        .contains("allows 2 choices");
    assertThat(round.concerns())
        .containsExactly("silent_projects [coral, kelp, maps]", "short_lists [cy, dee]");
    // A choice that she cannot see any more takes up no room.
    round.call(getUpdateProjectMethod(), "project { name: '$R/projects/kelp' proposed: true }");
    assertThat(ana.call(getUpdateApplicantMethod(), three).getChoicesCount()).isEqualTo(3);
    round.refusal(
        INVALID_ARGUMENT,
        getUpdateRoundMethod(),
        "round { name: '$R' plan { fewest_choices: 3 most_choices: 2 } }");
  }

  @ParameterizedTest
  @CsvSource({"capacity: 0, It has no places", "capacity: 1 open_to: 'Maths', open only to Maths"})
  void aProjectThatCouldNotTakeThemCannotBeChosen(String fields, String words) {
    SmallRound round = round("stage: ROUND_STAGE_CHOICES");
    round.merge(
        "projects { id: 'kelp' cost: '1' supervisors { supervisor: 'Ng' } " + fields + " }");
    assertThat(
            round.asApplicant("dee").refusal(INVALID_ARGUMENT, getUpdateApplicantMethod(), CHOOSE))
        .contains(words);
  }

  @Test
  void applicantsLearnNoAmountFromAnyCall() {
    SmallRound round = round("stage: ROUND_STAGE_CHOICES");
    round.merge(
        "supervisors { id: 'Diaz' display_name: 'Dr Diaz' email: 'diaz@uni.example' budget:"
            + " '1913.75' }");
    SmallRound dee = round.asApplicant("dee");
    Applicant saved =
        dee.call(
            getUpdateApplicantMethod(),
            "applicant { name: '$R/applicants/dee' statement: 'Hello' }");
    round.publish(round.run(""));
    Explanation why = dee.call(getExplainAssignmentMethod(), "name: '$R/runs/1/assignments/dee'");
    // AccessIT shows that these are all the calls that answer an applicant.
    String seen =
        List.of(
                saved,
                why,
                dee.get(),
                dee.call(getGetApplicantMethod(), "name: '$R/applicants/dee'"),
                dee.call(getGetProjectMethod(), "name: '$R/projects/maps'"),
                dee.call(getListProjectsMethod(), "parent: '$R'"),
                dee.call(getListStaffMethod(), "parent: '$R'"),
                dee.call(getGetAssignmentMethod(), "name: '$R/runs/1/assignments/dee'"))
            .toString();
    assertThat(seen)
        .contains("Dr Diaz")
        .doesNotContain("diaz@", "cost:", "weight:", "budget:")
        .doesNotContainPattern("\\d\\.\\d");
    assertThat(why.getReasons(0).getText()).containsIgnoringCase("no funded place");
    assertThat(why.toString()).doesNotContain("Diaz");
    assertThat(
            round
                .call(getExplainAssignmentMethod(), "name: '$R/runs/1/assignments/dee'")
                .toString())
        .contains("Diaz", "560.75");
  }

  @Test
  void aRoundWithoutStagesKeepsTheRulesOfTheFirstRelease() {
    SmallRound round = round("");
    SmallRound dee = round.asApplicant("dee");
    assertThat(dee.call(getGetProjectMethod(), "name: '$R/projects/maps'").getCost())
        .isEqualTo("1237.25");
    round.publish(round.run(""));
    round.merge("rankings { project: 'coral' applicants { applicant: 'ben' } }");
    Run second = round.run("");
    assertThat(second.getFollows()).isEmpty();
    assertThat(round.places(second)).isEqualTo("ben=coral");
    round.publish(second);
    assertThat(round.get().getStage()).isEqualTo(RoundStage.ROUND_STAGE_UNSPECIFIED);
    assertThat(round.get().hasPlan()).isFalse();

    round.call(
        getUpdateProjectMethod(),
        "project { name: '$R/projects/kelp' } update_mask { paths: 'capacity' }");
    assertThat(accepted(dee, round.asSupervisor("Ng"))).isEqualTo("choose rank budget");
    round.set("deadline { seconds: 2000 }");
    assertThat(accepted(dee, round.asSupervisor("Ng"))).isEmpty();
    round.set("supervisor_deadline { seconds: 1000 }");
  }
}
