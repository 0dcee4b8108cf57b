package dev.cutoff.system.rounds;

import static dev.cutoff.v1.MarketServiceGrpc.getCreateProjectMethod;
import static dev.cutoff.v1.MarketServiceGrpc.getDeleteApplicantMethod;
import static dev.cutoff.v1.MarketServiceGrpc.getDeleteLimitMethod;
import static dev.cutoff.v1.MarketServiceGrpc.getDeletePlacementMethod;
import static dev.cutoff.v1.MarketServiceGrpc.getDeleteProjectMethod;
import static dev.cutoff.v1.MarketServiceGrpc.getDeleteRankingMethod;
import static dev.cutoff.v1.MarketServiceGrpc.getDeleteSupervisorMethod;
import static dev.cutoff.v1.MarketServiceGrpc.getListDeletedEntriesMethod;
import static dev.cutoff.v1.MarketServiceGrpc.getRestoreEntryMethod;
import static dev.cutoff.v1.MarketServiceGrpc.getUpdateProjectMethod;
import static dev.cutoff.v1.MarketServiceGrpc.getUpdateSupervisorMethod;
import static dev.cutoff.v1.RoundServiceGrpc.getCreateRoundMethod;
import static dev.cutoff.v1.RunServiceGrpc.getGetAssignmentMethod;
import static dev.cutoff.v1.RunServiceGrpc.getListAssignmentsMethod;
import static io.grpc.Status.Code.INVALID_ARGUMENT;
import static io.grpc.Status.Code.NOT_FOUND;
import static io.grpc.Status.Code.PERMISSION_DENIED;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

import dev.cutoff.client.CutoffClient;
import dev.cutoff.platform.Service;
import dev.cutoff.system.Site;
import dev.cutoff.system.SmallRound;
import dev.cutoff.system.WithClient;
import dev.cutoff.v1.Assignment;
import dev.cutoff.v1.MarketPart;
import dev.cutoff.v1.Placement;
import dev.cutoff.v1.Supervisor;
import io.grpc.MethodDescriptor;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

/** Later changes to a round lose nothing: single edits, withdrawals, and copies for next year. */
class RestoringIT extends WithClient {
  private static final String MORE =
      """
      rankings { project: 'kelp' applicants { applicant: 'ben' } refused: 'ana' }
      supervisors { id: 'Roy' display_name: 'Dr Roy' email: 'roy@uni.example' budget: '1' }
      limits { id: 'boat' maximum: '3' projects { project: 'kelp' } projects { project: 'coral' } }
      placements { applicant: 'ana' project: 'coral' kind: PLACEMENT_KIND_FIXED }
      """;
  private static final Map<String, MethodDescriptor<?, ?>> DELETIONS =
      Map.of(
          "applicants/ana", getDeleteApplicantMethod(),
          "projects/kelp", getDeleteProjectMethod(),
          "rankings/kelp", getDeleteRankingMethod(),
          "supervisors/Roy", getDeleteSupervisorMethod(),
          "limits/boat", getDeleteLimitMethod(),
          "placements/ana", getDeletePlacementMethod());

  private final SmallRound round = withEveryKind(site, client);

  private static SmallRound withEveryKind(Site site, CutoffClient client) {
    SmallRound round =
        SmallRound.create(site, client, "stage: ROUND_STAGE_CHOICES plan { currency: 'EUR' }");
    round.merge(MORE);
    return round;
  }

  static Stream<String> entries() {
    return DELETIONS.keySet().stream().sorted();
  }

  private static void withdraw(SmallRound round, String entry) {
    round.call(DELETIONS.get(entry), "name: '$R/" + entry + "'");
  }

  private static void restore(SmallRound round, String entry) {
    round.call(getRestoreEntryMethod(), "name: '$R/" + entry + "'");
  }

  private static List<String> withdrawn(SmallRound round) {
    return round.call(getListDeletedEntriesMethod(), "parent: '$R'").getEntriesList().stream()
        .map(entry -> entry.getName().replace(round.name() + "/", ""))
        .toList();
  }

  @ParameterizedTest
  @MethodSource("entries")
  void restoringUndoesAWithdrawalWithAllThatWentAlong(String entry) {
    MarketPart before = round.export();
    withdraw(round, entry);
    assertThat(round.export()).isNotEqualTo(before);
    assertThat(withdrawn(round)).containsExactly(entry);
    String request = "name: '$R/" + entry + "' request_id: 'once'";
    round.call(getRestoreEntryMethod(), request);
    round.call(getRestoreEntryMethod(), request);
    assertThat(round.export()).isEqualTo(before);
    assertThat(withdrawn(round)).isEmpty();
    round.refusal(NOT_FOUND, getRestoreEntryMethod(), "name: '$R/" + entry + "'");
  }

  @Test
  void aReplayRestoresTheSame() {
    Site embedded = Site.of(Site.embedded());
    try (CutoffClient first = embedded.coordinator()) {
      SmallRound live = withEveryKind(embedded, first);
      MarketPart before = live.export();
      entries()
          .forEach(
              entry -> {
                withdraw(live, entry);
                restore(live, entry);
              });
      withdraw(live, "applicants/ana");
      withdraw(live, "projects/kelp");
      try (Service intake =
              Service.start(
                  "intake",
                  Site.embedded().settings().with("CACHE", Site.scratchFolder()).with("PORT", 0));
          CutoffClient second =
              new Site("127.0.0.1:" + intake.port(), embedded.tokens()).coordinator()) {
        intake.awaitReady();
        SmallRound replayed = new SmallRound(embedded, second, live.name(), live.token());
        assertThat(replayed.export()).isEqualTo(live.export());
        assertThat(withdrawn(replayed)).containsExactly("projects/kelp", "applicants/ana");
        withdrawn(replayed).forEach(entry -> restore(replayed, entry));
        assertThat(replayed.export()).isEqualTo(before);
      }
    }
  }

  @Test
  void aNewProjectCannotInheritAWithdrawnOnesApplicants() {
    withdraw(round, "projects/kelp");
    assertThat(
            round.refusal(
                INVALID_ARGUMENT, getCreateProjectMethod(), "parent: '$R' project { id: 'kelp' }"))
        .contains("has been withdrawn");
    restore(round, "projects/kelp");
  }

  @Test
  void aPinWaitsForItsProject() {
    withdraw(round, "applicants/ana");
    round.call(getDeleteProjectMethod(), "name: '$R/projects/coral'");
    restore(round, "applicants/ana");
    assertThat(round.export().getPlacementsList()).isEmpty();
    restore(round, "projects/coral");
    assertThat(round.export().getPlacementsList())
        .map(Placement::getProject)
        .containsExactly("coral");
  }

  @ParameterizedTest
  @CsvSource({"applicants/ana", "placements/ana"})
  void aPinOnAProposalCountsForNothing(String entry) {
    withdraw(round, entry);
    round.call(getUpdateProjectMethod(), "project { name: '$R/projects/coral' proposed: true }");
    restore(round, entry);
    assertThat(round.export().getPlacementsList()).isEmpty();
    assertThat(round.places(round.run(""))).doesNotContain("coral");
  }

  @ParameterizedTest
  @CsvSource({"projects/kelp", "rankings/kelp"})
  void aRankingDoesNotComeBackBesideItsSupervisorsOwn(String entry) {
    withdraw(round, entry);
    round.call(
        getUpdateSupervisorMethod(),
        "supervisor { name: '$R/supervisors/Ng' ranking { refused: 'cy' } }");
    assertThat(round.refusal(INVALID_ARGUMENT, getRestoreEntryMethod(), "name: '$R/" + entry + "'"))
        .contains("follows the one ranking");
  }

  @Test
  void everyoneIsToldTheSameOfSomeoneWithdrawnAfterPublishing() {
    round.publish(round.run(""));
    String place = "name: '$R/runs/1/assignments/ana'";
    withdraw(round, "applicants/ana");
    assertThat(round.call(getGetAssignmentMethod(), place).getWithdrawn()).isTrue();
    assertThat(
            round
                .asSupervisor("Ng")
                .call(getListAssignmentsMethod(), "parent: '$R/runs/1'")
                .getAssignmentsList())
        .extracting(Assignment::getDisplayName, Assignment::getWithdrawn)
        .containsExactly(tuple("Ana Lima", true), tuple("Ben Oduya", false));
    assertThat(round.asApplicant("ana").refusal(PERMISSION_DENIED, getGetAssignmentMethod(), place))
        .contains("withdrawn");
    restore(round, "applicants/ana");
    assertThat(round.asApplicant("ana").call(getGetAssignmentMethod(), place))
        .extracting(Assignment::getProject, Assignment::getWithdrawn)
        .containsExactly("coral", false);
  }

  @Test
  void aNewTitleAndALateApplicantChangeNothingElse() {
    MarketPart.Builder expected = round.export().toBuilder();
    round.call(getUpdateProjectMethod(), "project { name: '$R/projects/kelp' title: 'Kelp beds' }");
    round.merge("applicants { id: 'eli' position: 99 }");
    expected.getProjectsBuilder(1).setTitle("Kelp beds");
    expected.addApplicantsBuilder().setId("eli").setPosition(99);
    assertThat(round.export()).isEqualTo(expected.build());
  }

  @Test
  void aCopyTakesTheOfferOnceAndNobodysPreferences() {
    MarketPart offer =
        round.export().toBuilder().clearApplicants().clearRankings().clearPlacements().build();
    SmallRound copy = new SmallRound(site, client, client.round(Site.newId()), round.token());
    String request =
        "parent: '$U' copy_from: '$R' request_id: 'once' round_id: '" + copy.name().round() + "'";
    assertThat(round.call(getCreateRoundMethod(), request).getPlan().getCurrency())
        .isEqualTo("EUR");
    assertThat(copy.export()).isEqualTo(offer);
    assertThat(offer.getSupervisorsList())
        .extracting(Supervisor::getDisplayName, Supervisor::getEmail)
        .contains(tuple("Dr Roy", "roy@uni.example"));

    withdraw(copy, "limits/boat");
    withdraw(round, "supervisors/Roy");
    round.call(getCreateRoundMethod(), request);
    assertThat(copy.export())
        .as("after a retry")
        .isEqualTo(offer.toBuilder().clearLimits().build());
  }
}
