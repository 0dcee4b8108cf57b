package dev.cutoff.system.runs;

import static dev.cutoff.v1.MarketServiceGrpc.getCreateRankingMethod;
import static dev.cutoff.v1.MarketServiceGrpc.getUpdateApplicantMethod;
import static dev.cutoff.v1.RunServiceGrpc.getPublishRunMethod;
import static dev.cutoff.v1.RunServiceGrpc.getVerifyMatchingMethod;
import static io.grpc.Status.Code.ABORTED;
import static io.grpc.Status.Code.FAILED_PRECONDITION;
import static io.grpc.Status.Code.INVALID_ARGUMENT;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cutoff.system.SmallRound;
import dev.cutoff.system.WithClient;
import dev.cutoff.v1.Run;
import org.junit.jupiter.api.Test;

/** In a round with stages, nobody is refused unseen or loses a published place unasked. */
class SafeRunsIT extends WithClient {
  private final SmallRound round = SmallRound.create(site, client, "stage: ROUND_STAGE_CHOICES");

  @Test
  void oneRankingUnplacesNobodyElse() {
    assertThat(round.concerns()).containsExactly("silent_projects [coral, kelp, maps]");
    round
        .asSupervisor("Ng")
        .call(
            getCreateRankingMethod(),
            "parent: '$R' ranking { project: 'coral' applicants { applicant: 'ben' } applicants {"
                + " applicant: 'ana' } }");
    assertThat(round.concerns()).containsExactly("silent_projects [kelp, maps]");
    assertThat(round.places(round.run(""))).isEqualTo("ana=kelp ben=coral cy=maps");
  }

  @Test
  void aMatchingIsJudgedByTheSameDefaultsAsARun() {
    round.merge("rankings { project: 'coral' applicants { applicant: 'ana' } }");
    Run run = round.run("");
    String assignments =
        "assignments { applicant: 'ana' project: 'coral' } assignments { applicant: 'ben' project:"
            + " 'kelp' } assignments { applicant: 'cy' project: 'maps' }";
    assertThat(round.places(run)).isEqualTo("ana=coral ben=kelp cy=maps");
    assertThat(round.call(getVerifyMatchingMethod(), "parent: '$R' " + assignments).getStability())
        .isEqualTo(run.getStability());
  }

  @Test
  void aNoRefusesEvenWhenTheUnrankedArePutLast() {
    round.merge("rankings { project: 'maps' refused: 'cy' refused: 'dee' }");
    assertThat(round.concerns())
        .containsExactly("silent_projects [coral, kelp]", "no_open_choice [cy, dee]");
    assertThat(round.places(round.run("run { options { unranked: UNRANKED_LAST } }")))
        .isEqualTo("ana=coral ben=kelp");
  }

  @Test
  void aLatecomerIsPointedOutAndCanStillGetThePlace() {
    round.merge(
        """
        rankings { project: 'coral' applicants { applicant: 'ana' } refused: 'ben' }
        rankings { project: 'kelp' applicants { applicant: 'ben' } applicants { applicant: 'ana' } }
        rankings { project: 'maps' applicants { applicant: 'cy' } applicants { applicant: 'dee' } }
        """);
    assertThat(round.concerns()).isEmpty();
    round
        .asApplicant("dee")
        .call(
            getUpdateApplicantMethod(),
            "applicant { name: '$R/applicants/dee' choices { project: 'kelp' } }");
    assertThat(round.concerns()).containsExactly("unranked_applicants [dee]");
    assertThat(round.places(round.run(""))).contains("dee=kelp");
  }

  @Test
  void theCheckNamesWhatCannotRunAndWhoHasNoChance() {
    round.set("plan { without_money: true }");
    round.merge(
        """
        applicants { id: 'eli' }
        projects { id: 'coral' cost: '1' supervisors { supervisor: 'Ng' } }
        projects { id: 'kelp' capacity: 3 minimum: 3 cost: '1' supervisors { supervisor: 'Ng' } }
        supervisors { id: 'Diaz' budget: '0' }
        """);
    assertThat(round.concerns())
        .containsExactly(
            "silent_projects [kelp, maps]",
            "closed_projects [coral]",
            "closed_projects [maps]",
            "closed_projects [kelp]",
            "no_choices [eli]",
            "no_open_choice [ana, ben, cy, dee]",
            "too_few_places []",
            "against_the_plan []");
  }

  @Test
  void theCheckTellsOfAFaultThatWouldFailTheRun() {
    round.merge(
        """
        rankings { project: 'kelp' applicants { applicant: 'ana' } }
        supervisors { id: 'Ng' budget: '1' ranking { applicants { applicant: 'ben' } } }
        """);
    assertThat(round.concerns()).first().isEqualTo("fault []");
  }

  @Test
  void aLaterRunHoldsPublishedPlacesAndOneThatTakesThemMustSaySo() {
    Run first = publishAndAddARival();
    Run held = round.run("");
    assertThat(held.getFollows()).isEqualTo(first.getName());
    assertThat(round.places(held)).isEqualTo("ana=coral ben=kelp cy=maps");

    Run afresh = round.run("afresh: true");
    assertThat(round.places(afresh)).isEqualTo("ana=kelp ben=kelp cy=maps eli=coral");
    assertThat(round.refusal(FAILED_PRECONDITION, getPublishRunMethod(), "name: '$R/runs/3'"))
        .contains("Ana Lima")
        .doesNotContain("Ben");
    round.call(getPublishRunMethod(), "name: '$R/runs/1' withdraw: true");
    assertThat(round.refusal(FAILED_PRECONDITION, getPublishRunMethod(), "name: '$R/runs/3'"))
        .as("she was told, though it is hidden now")
        .contains("Ana Lima");
    round.call(getPublishRunMethod(), "name: '$R/runs/3' overrides: '$R/runs/1'");
    assertThat(round.get().getPublishedRun()).isEqualTo(afresh.getName());
  }

  @Test
  void consentToOverrideOneRunDoesNotCoverAnother() {
    publishAndAddARival();
    round.run("afresh: true");
    round.refusal(
        INVALID_ARGUMENT,
        getPublishRunMethod(),
        "name: '$R/runs/2' overrides: '$U/rounds/another/runs/1'");
    round.publish(round.run(""));
    assertThat(
            round.refusal(
                ABORTED, getPublishRunMethod(), "name: '$R/runs/2' overrides: '$R/runs/1'"))
        .contains("Run 3 has been published meanwhile");
    assertThat(round.get().getPublishedRun()).endsWith("/runs/3");
  }

  @Test
  void aRetriedPublicationSucceedsAndChangesNothing() {
    round.run("");
    String request = "name: '$R/runs/1' request_id: 'once'";
    round.call(getPublishRunMethod(), request);
    round.merge("applicants { id: 'eli' choices { project: 'kelp' } }");
    round.publish(round.run(""));
    round.call(getPublishRunMethod(), request);
    assertThat(round.get().getPublishedRun()).endsWith("/runs/2");
  }

  private Run publishAndAddARival() {
    Run first = round.run("");
    round.publish(first);
    round.merge("applicants { id: 'eli' score: '9' choices { project: 'coral' } }");
    return first;
  }
}
