package dev.cutoff.system.runs;

import static dev.cutoff.v1.MarketServiceGrpc.getChangeTeamMethod;
import static dev.cutoff.v1.MarketServiceGrpc.getCreateLimitMethod;
import static dev.cutoff.v1.MarketServiceGrpc.getCreateRoomMethod;
import static dev.cutoff.v1.MarketServiceGrpc.getDeleteApplicantMethod;
import static dev.cutoff.v1.MarketServiceGrpc.getDeleteRoomMethod;
import static dev.cutoff.v1.MarketServiceGrpc.getGetApplicantMethod;
import static dev.cutoff.v1.MarketServiceGrpc.getGetProjectMethod;
import static dev.cutoff.v1.MarketServiceGrpc.getGetTeamMethod;
import static dev.cutoff.v1.MarketServiceGrpc.getRestoreEntryMethod;
import static dev.cutoff.v1.MarketServiceGrpc.getUpdateApplicantMethod;
import static dev.cutoff.v1.MarketServiceGrpc.getUpdateProjectMethod;
import static dev.cutoff.v1.MarketServiceGrpc.getUpdateSupervisorMethod;
import static dev.cutoff.v1.OfferServiceGrpc.getAnswerOfferMethod;
import static dev.cutoff.v1.OfferServiceGrpc.getGetOfferMethod;
import static dev.cutoff.v1.RoundServiceGrpc.getCheckRoundMethod;
import static dev.cutoff.v1.RunServiceGrpc.getExplainAssignmentMethod;
import static dev.cutoff.v1.RunServiceGrpc.getListCutoffsMethod;
import static dev.cutoff.v1.RunServiceGrpc.getListLoadsMethod;
import static dev.cutoff.v1.RunServiceGrpc.getListMissedFloorsMethod;
import static dev.cutoff.v1.RunServiceGrpc.getPublishRunMethod;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cutoff.client.CutoffClient;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.files.ReadOptions;
import dev.cutoff.files.read.MarketReader;
import dev.cutoff.system.Jobs;
import dev.cutoff.system.Site;
import dev.cutoff.system.SmallRound;
import dev.cutoff.v1.Answer;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.Choice;
import dev.cutoff.v1.Concern;
import dev.cutoff.v1.Goal;
import dev.cutoff.v1.Objective;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.Run;
import dev.cutoff.wire.MarketChanges;
import dev.cutoff.wire.RoundName;
import io.grpc.Status;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** Teams, quotas, loads and rooms, through the API and the services. */
class PeopleRulesIT {
  private final Site site = Site.shared();
  private final CutoffClient client = site.coordinator();

  @AfterEach
  void close() {
    client.close();
  }

  @ParameterizedTest
  @ValueSource(strings = {"theses", "capstone"})
  void aRunThatNamesNoGoalGivesWhatTheLibrariesGive(String example) {
    MarketSpec market =
        MarketReader.read(Site.ROOT.resolve("examples").resolve(example), ReadOptions.DEFAULT)
            .spec();
    RoundName name = Jobs.roundWith(client, market);
    Run run =
        new SmallRound(
                site, client, name, site.token(Role.ROLE_COORDINATOR, Site.UNIVERSITY, "tester"))
            .run("");

    assertThat(run.getOptions().getGoal()).isEqualTo(Goal.GOAL_BEST);
    assertThat(run.getOptions().getObjective())
        .isEqualTo(example.equals("theses") ? Objective.OBJECTIVE_EVEN : Objective.OBJECTIVE_TOTAL);
    Jobs.assertSolvedAsLocally(client, run, market);
    assertThat(MarketChanges.between(market, client.exportMarket(name).spec()).changes()).isEmpty();
  }

  @Test
  void theMatcherKeepsWhatTheOracleCannotSee() {
    SmallRound round = SmallRound.create(site, client, "");
    round.call(getUpdateApplicantMethod(), "applicant { name: '$R/applicants/ana' team: 'pair' }");
    round.call(getUpdateApplicantMethod(), "applicant { name: '$R/applicants/ben' team: 'pair' }");
    round.call(
        getCreateLimitMethod(),
        "parent: '$R' limit { id: 'each' maximum: '2' project_selector: 'all' per:"
            + " LIMIT_PER_PROJECT }");
    Run together = round.run("");
    assertThat(together.getOptions().getGoal()).isEqualTo(Goal.GOAL_CUTOFF);
    assertThat(round.places(together)).isEqualTo("ana=kelp ben=kelp cy=maps");
    assertThat(
            round
                .call(
                    getExplainAssignmentMethod(),
                    "name: '" + together.getName() + "/assignments/ben'")
                .getReasons(0)
                .getText())
        .contains("team of 2");

    round.call(
        getCreateRoomMethod(), "parent: '$R' room { id: 'hut' seats: 1 projects: 'kelp;maps' }");
    Run housed = round.run("");
    assertThat(round.places(housed)).isEqualTo("cy=maps");
    assertThat(
            round
                .call(getListCutoffsMethod(), "parent: '" + housed.getName() + "'")
                .getCutoffs(2)
                .getRoomsList())
        .containsExactly("hut");

    round.call(getDeleteRoomMethod(), "name: '$R/rooms/hut'");
    assertThat(round.places(round.run(""))).isEqualTo("ana=kelp ben=kelp cy=maps");
    round.call(getRestoreEntryMethod(), "name: '$R/rooms/hut'");
    assertThat(round.places(round.run(""))).isEqualTo("cy=maps");
  }

  @Test
  void aFloorThatCannotBeMetIsReported() {
    SmallRound round = SmallRound.create(site, client, "");
    round.call(
        getUpdateSupervisorMethod(), "supervisor { name: '$R/supervisors/Diaz' at_least: 3 }");
    String run = "parent: '" + round.run("").getName() + "'";

    assertThat(round.call(getListMissedFloorsMethod(), run).getMissedFloorsList())
        .singleElement()
        .satisfies(
            floor ->
                assertThat(floor.getDescription())
                    .contains("Diaz has 1 of at least 3, so is 2 short"));
    assertThat(round.call(getListLoadsMethod(), run).getLoadsList())
        .map(load -> load.getSupervisor() + " " + load.getStudents() + " in " + load.getProjects())
        .containsExactly("Ng 2 in 2", "Diaz 1 in 1");
  }

  @Test
  void anApplicantNeitherSeesNorLosesWhatRulesKnowOfThem() {
    SmallRound round = SmallRound.create(site, client, "stage: ROUND_STAGE_CHOICES");
    round.call(
        getUpdateProjectMethod(),
        "project { name: '$R/projects/coral' capacity: 2 requires: 'Fee=home|away' attributes {"
            + " key: 'Site' value: 'north' } }");
    round.call(
        getUpdateApplicantMethod(),
        "applicant { name: '$R/applicants/ana' attributes { key: 'Fee' value: 'away' } }");
    round.call(
        getUpdateApplicantMethod(),
        "applicant { name: '$R/applicants/ben' apart_from: 'ana' attributes { key: 'Fee' value:"
            + " 'home' } }");
    SmallRound ben = round.asApplicant("ben");
    Applicant seen = ben.call(getGetApplicantMethod(), "name: '$R/applicants/ben'");
    assertThat(seen + " " + ben.call(getGetProjectMethod(), "name: '$R/projects/coral'"))
        .doesNotContain("Fee", "ana", "north");

    ben.call(
        getUpdateApplicantMethod(),
        "applicant { " + seen + " statement: 'Hello' } update_mask { paths: '*' }");
    round.call(getDeleteApplicantMethod(), "name: '$R/applicants/ana'");
    assertThat(round.places(round.run(""))).contains("ben=coral");
    round.call(
        getUpdateApplicantMethod(), "applicant { name: '$R/applicants/ben' apart_from: 'cy' }");
    round.call(getRestoreEntryMethod(), "name: '$R/applicants/ana'");
    Run run = round.run("");
    assertThat(round.places(run)).isEqualTo("ana=coral ben=kelp cy=maps");

    round.publish(run);
    assertThat(
            ben.call(getExplainAssignmentMethod(), "name: '" + run.getName() + "/assignments/ben'")
                .toString())
        .doesNotContainIgnoringCase("apart")
        .doesNotContain("Ana", "Fee");
  }

  @Test
  void aContradictionIsFoundBeforeTheRun() {
    SmallRound round = SmallRound.create(site, client, "");
    round.merge("applicants { id: 'eli' size: 3 choices { project: 'kelp' } }");

    assertThat(round.call(getCheckRoundMethod(), "name: '$R'").getConcernsList())
        .map(Concern::getText)
        .anyMatch(
            text -> text.contains("3 people, but no project in its list has more than 2 places"));
  }

  @Test
  void aTeamFormsByAgreementAndHasOneListAndOneAnswer() {
    SmallRound round =
        SmallRound.create(site, client, "stage: ROUND_STAGE_CHOICES plan { largest_team: 2 }");
    SmallRound cy = round.asApplicant("cy");
    SmallRound ana = round.asApplicant("ana");
    String accept = "name: '$R/applicants/cy' action: TEAM_ACTION_ACCEPT other: 'ana'";
    cy.refusal(Status.Code.FAILED_PRECONDITION, getChangeTeamMethod(), accept);
    assertThat(
            ana.call(
                    getChangeTeamMethod(),
                    "name: '$R/applicants/ana' action: TEAM_ACTION_INVITE other: 'cy'")
                .getTeammatesList())
        .isEmpty();
    assertThat(cy.call(getChangeTeamMethod(), accept).getTeammates(0).getDisplayName())
        .isEqualTo("Ana Lima");
    assertThat(
            ana.refusal(
                Status.Code.FAILED_PRECONDITION,
                getChangeTeamMethod(),
                "name: '$R/applicants/ana' action: TEAM_ACTION_INVITE other: 'dee'"))
        .contains("at most 2");

    cy.call(
        getUpdateApplicantMethod(),
        "applicant { name: '$R/applicants/cy' choices { project: 'kelp' } }");
    assertThat(ana.call(getGetApplicantMethod(), "name: '$R/applicants/ana'").getChoicesList())
        .map(Choice::getProject)
        .containsExactly("kelp");
    Run run = round.run("");
    assertThat(round.places(run)).isEqualTo("ana=kelp ben=coral cy=kelp dee=maps");

    round.call(
        getPublishRunMethod(),
        "name: '"
            + run.getName()
            + "' offers { silence: ANSWER_HOLD answer_deadline { seconds: 4102444800 } }");
    cy.call(getAnswerOfferMethod(), "name: '$R/offers/cy' project: 'kelp' answer: ANSWER_DECLINE");
    assertThat(ana.call(getGetOfferMethod(), "name: '$R/offers/ana'").getAnswer())
        .isEqualTo(Answer.ANSWER_DECLINE);
    assertThat(round.places(round.run(""))).isEqualTo("ben=coral dee=maps");
    assertThat(cy.call(getGetTeamMethod(), "name: '$R/applicants/cy'").getTeammatesCount()).isOne();
  }
}
