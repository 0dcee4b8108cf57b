package dev.cutoff.system.rounds;

import static dev.cutoff.v1.MarketServiceGrpc.getCreateProjectMethod;
import static dev.cutoff.v1.MarketServiceGrpc.getDeleteApplicantMethod;
import static dev.cutoff.v1.MarketServiceGrpc.getDeleteProjectMethod;
import static dev.cutoff.v1.MarketServiceGrpc.getDeleteSupervisorMethod;
import static dev.cutoff.v1.MarketServiceGrpc.getGetApplicantMethod;
import static dev.cutoff.v1.MarketServiceGrpc.getImportMarketMethod;
import static dev.cutoff.v1.MarketServiceGrpc.getListPlacementsMethod;
import static dev.cutoff.v1.MarketServiceGrpc.getRestoreEntryMethod;
import static dev.cutoff.v1.MarketServiceGrpc.getUpdateApplicantMethod;
import static dev.cutoff.v1.MarketServiceGrpc.getUpdateProjectMethod;
import static dev.cutoff.v1.OfferServiceGrpc.getAnswerOfferMethod;
import static dev.cutoff.v1.OfferServiceGrpc.getGetOfferMethod;
import static dev.cutoff.v1.OfferServiceGrpc.getListOffersMethod;
import static dev.cutoff.v1.RoundServiceGrpc.getCheckRoundMethod;
import static dev.cutoff.v1.RunServiceGrpc.getPreviewPublicationMethod;
import static dev.cutoff.v1.RunServiceGrpc.getPublishRunMethod;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cutoff.core.spec.Table;
import dev.cutoff.files.write.OutcomeFiles;
import dev.cutoff.round.lists.Order;
import dev.cutoff.system.Site;
import dev.cutoff.system.SmallRound;
import dev.cutoff.system.WithClient;
import dev.cutoff.system.mail.Mailshots;
import dev.cutoff.v1.Answer;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.Concern;
import dev.cutoff.v1.ConcernKind;
import dev.cutoff.v1.ImportMarketResponse;
import dev.cutoff.v1.IssueTokenRequest;
import dev.cutoff.v1.MailKind;
import dev.cutoff.v1.MarketPart;
import dev.cutoff.v1.PreviewPublicationResponse;
import dev.cutoff.v1.RevokeTokenRequest;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.Run;
import io.grpc.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Ordinary sequences of calls lose nothing that people said. */
class SequencesIT extends WithClient {
  private static final long FAR_OFF = 4_102_444_800L;

  private final SmallRound round = SmallRound.create(site, client, "stage: ROUND_STAGE_CHOICES");

  @Test
  void aNarrowImportSetsOnlyItsFieldsAndADryRunNothing() {
    String marks =
        "parent: '$R' update_mask { paths: 'applicants.score' } part { applicants { id: 'ben'"
            + " score: '9' display_name: 'Unmasked' } applicants { id: 'eli' score: '0' } }";
    MarketPart before = round.export();
    ImportMarketResponse trial =
        round.call(getImportMarketMethod(), marks + " validate_only: true");
    assertThat(trial.getChangesList())
        .map(change -> change.getLabel() + change.getDetailsList())
        .contains("Ben Oduya[score: 3 to 9]")
        .hasSize(2);
    assertThat(round.export()).isEqualTo(before);
    round.call(getImportMarketMethod(), marks);
    assertThat(round.export().getApplicants(1))
        .isEqualTo(before.getApplicants(1).toBuilder().setScore("9").build());
    assertThat(
            round.refusal(
                Status.Code.INVALID_ARGUMENT,
                getImportMarketMethod(),
                marks.replace("applicants.score", "applicants.mark")))
        .contains("mark", "score");
  }

  @Test
  void aSyncDoesNotBringBackSomeoneWhoLeft() {
    offer(round.run(""), "HOLD", FAR_OFF);
    answer("ana", "coral", "LEAVE");
    round.merge("applicants { id: 'ana' score: '4' choices { project: 'coral' } }");
    round.refusal(
        Status.Code.INVALID_ARGUMENT,
        getUpdateApplicantMethod(),
        "applicant { name: '$R/applicants/ana' score: '4' } allow_missing: true");
    Run second = round.run("");
    assertThat(round.places(second)).isEqualTo("ben=coral cy=maps");
    offer(second, "HOLD", FAR_OFF);
    assertThat(round.call(getListOffersMethod(), "parent: '$R' show_left: true").getOffersList())
        .map(one -> one.getAssignment().getApplicant())
        .endsWith("ana");
  }

  @Test
  void anOldAcceptTakesNobodysSeat() {
    offer(round.run(""), "HOLD", FAR_OFF);
    answer("ana", "coral", "ACCEPT");
    answer("ana", "coral", "LEAVE");
    offer(round.run(""), "HOLD", FAR_OFF);
    round.call(getRestoreEntryMethod(), "name: '$R/applicants/ana'");
    assertThat(round.places(round.run(""))).isEqualTo("ana=kelp ben=coral cy=maps");
  }

  @Test
  void aWithdrawnFirstChoiceIsALossAndComesBackWhole() {
    offer(round.run(""), "HOLD", FAR_OFF);
    answer("ana", "coral", "ACCEPT");
    round.call(getDeleteProjectMethod(), "name: '$R/projects/coral'");
    round.call(
        getUpdateApplicantMethod(),
        "applicant { name: '$R/applicants/ana' choices { project: 'kelp' } choices { project:"
            + " 'maps' } }");
    assertThat(
            new Mailshots(client, round.name())
                .preview(Mailshots.spec(MailKind.MAIL_KIND_RESULTS))
                .getWithoutAddressNamesList())
        .contains("Ana Lima");
    String second = "name: '" + round.run("").getName() + "'";
    PreviewPublicationResponse preview = round.call(getPreviewPublicationMethod(), second);
    assertThat(preview.getLossesList())
        .singleElement()
        .satisfies(loss -> assertThat(loss.getChange().getAfter().getStatedChoice()).isEqualTo(2));
    assertThat(round.refusal(Status.Code.FAILED_PRECONDITION, getPublishRunMethod(), second))
        .contains("Ana Lima");

    round.call(getRestoreEntryMethod(), "name: '$R/projects/coral'");
    assertThat(
            Order.ofChoices(round.call(getGetApplicantMethod(), "name: '$R/applicants/ana'")).ids())
        .containsExactly("coral", "kelp", "maps");
    assertThat(round.call(getGetOfferMethod(), "name: '$R/offers/ana'").getAnswer())
        .isEqualTo(Answer.ANSWER_ACCEPT);
  }

  @Test
  void aTrialAfterTheDeadlineRecordsNoSilence() {
    Run first = round.run("");
    offer(first, "LEAVE", 1);
    Run trial = round.run("");
    assertThat(round.places(trial)).isEqualTo("dee=maps");
    offer(first, "LEAVE", FAR_OFF);
    assertThat(round.call(getGetOfferMethod(), "name: '$R/offers/ana'").getAwaitsAnswer()).isTrue();
    assertThat(round.call(getListPlacementsMethod(), "parent: '$R'").getPlacementsList()).isEmpty();
    round.refusal(Status.Code.ABORTED, getPublishRunMethod(), "name: '" + trial.getName() + "'");
  }

  @Test
  void anAnswerThatChangesNothingHoldsUpNoPass() {
    offer(round.run(""), "HOLD", FAR_OFF);
    Run second = round.run("");
    answer("cy", "maps", "ACCEPT");
    offer(second, "HOLD", FAR_OFF);
    assertThat(round.call(getGetOfferMethod(), "name: '$R/offers/cy'").getAnswer())
        .isEqualTo(Answer.ANSWER_ACCEPT);
  }

  @Test
  void aDownloadMarksThePlacesThatHaveLapsed(@TempDir Path folder) throws IOException {
    Run run = round.run("");
    offer(run, "HOLD", FAR_OFF);
    answer("ben", "kelp", "DECLINE");
    round.call(getDeleteApplicantMethod(), "name: '$R/applicants/cy'");
    OutcomeFiles.write(client.outcome(run.getName()), folder);
    assertThat(Files.readAllLines(folder.resolve("assignments.csv")))
        .filteredOn(row -> row.contains(",placed"))
        .singleElement()
        .asString()
        .startsWith("ana");
    assertThat(Files.readString(folder.resolve("funding.csv"))).contains("lapsed_places");
  }

  @Test
  void aDeclinedLeftoverPlaceCostsNotTheNext() {
    round.merge(
        "applicants { id: 'eli' score: '0' } projects { id: 'reef' capacity: 1 cost: '0' }");
    round.call(getDeleteApplicantMethod(), "name: '$R/applicants/dee'");
    String leftovers = "run { options { place_leftovers: true } }";
    offer(round.run(leftovers), "HOLD", FAR_OFF);
    String first = placeOf("eli");
    answer("eli", first, "DECLINE");
    offer(round.run(leftovers), "HOLD", FAR_OFF);
    String second = placeOf("eli");
    assertThat(second).isNotEmpty().isNotEqualTo(first);
    assertThat(round.places(round.run(""))).contains("eli=" + second);
  }

  @Test
  void theCheckNamesWhatARunWouldFailOn() {
    round.merge(
        "placements { applicant: 'ana' project: 'coral' kind: PLACEMENT_KIND_FIXED } placements {"
            + " applicant: 'ben' project: 'coral' kind: PLACEMENT_KIND_FIXED } projects { id:"
            + " 'kelp' capacity: 2 supervisors { supervisor: 'Ng' } }");
    List<Concern> concerns = round.call(getCheckRoundMethod(), "name: '$R'").getConcernsList();
    assertThat(concerns.get(0).getKind()).isEqualTo(ConcernKind.CONCERN_KIND_FAULT);
    assertThat(concerns.get(0).getEntriesList())
        .contains(round.name().entry(Table.PLACEMENTS, "ben"));
    assertThat(concerns)
        .anyMatch(
            concern ->
                concern.getText().contains("costs 1")
                    && concern.getIdsList().equals(List.of("kelp")));
  }

  @Test
  void aProposalStaysItsProposers() {
    round.set("stage: ROUND_STAGE_PROJECTS");
    round
        .asSupervisor("Ng")
        .call(
            getCreateProjectMethod(),
            "parent: '$R' project { id: 'reef' supervisors { supervisor: 'Diaz' } supervisors {"
                + " supervisor: 'Ng' } }");
    SmallRound diaz = round.asSupervisor("Diaz");
    diaz.refusal(
        Status.Code.INVALID_ARGUMENT,
        getUpdateProjectMethod(),
        "project { name: '$R/projects/reef' supervisors { supervisor: 'Diaz' } }");
    diaz.refusal(
        Status.Code.PERMISSION_DENIED, getDeleteProjectMethod(), "name: '$R/projects/reef'");
    round.asSupervisor("Ng").call(getDeleteProjectMethod(), "name: '$R/projects/reef'");
  }

  @Test
  void aSupervisorGoesAndComesBackWithTheirProjects() {
    MarketPart before = round.export();
    assertThat(
            round.refusal(
                Status.Code.FAILED_PRECONDITION,
                getDeleteSupervisorMethod(),
                "name: '$R/supervisors/Ng'"))
        .contains("coral", "force");
    round.call(getDeleteSupervisorMethod(), "name: '$R/supervisors/Ng' force: true");
    assertThat(round.places(round.run(""))).isEqualTo("cy=maps");
    round.call(getRestoreEntryMethod(), "name: '$R/supervisors/Ng'");
    assertThat(round.export()).isEqualTo(before);
  }

  @Test
  void endingLinksInOneRoundLeavesThoseOfAnother() {
    SmallRound other = SmallRound.create(site, client, "");
    List<SmallRound> namesakes =
        Stream.of(round, other)
            .map(
                one ->
                    new SmallRound(
                        site,
                        client,
                        one.name(),
                        client
                            .access()
                            .issueToken(
                                IssueTokenRequest.newBuilder().setHolder(holder(one)).build())
                            .getToken()))
            .toList();
    client
        .access()
        .revokeToken(
            RevokeTokenRequest.newBuilder().setHolder(holder(round)).setOnlyInRound(true).build());
    namesakes
        .get(0)
        .refusal(Status.Code.UNAUTHENTICATED, getGetApplicantMethod(), "name: '$R/applicants/dee'");
    assertThat(namesakes.get(1).call(getGetApplicantMethod(), "name: '$R/applicants/dee'").getId())
        .isEqualTo("dee");
  }

  private static Caller holder(SmallRound in) {
    return Caller.newBuilder()
        .setRole(Role.ROLE_APPLICANT)
        .setUniversity(Site.UNIVERSITY)
        .setSubject("dee")
        .setRound(in.name().round())
        .build();
  }

  private String placeOf(String applicant) {
    return round
        .call(getGetOfferMethod(), "name: '$R/offers/" + applicant + "'")
        .getAssignment()
        .getProject();
  }

  private void offer(Run run, String silence, long deadline) {
    round.call(
        getPublishRunMethod(),
        "name: '%s' offers { silence: ANSWER_%s answer_deadline { seconds: %d } }"
            .formatted(run.getName(), silence, deadline));
  }

  private void answer(String applicant, String project, String answer) {
    round
        .asApplicant(applicant)
        .call(
            getAnswerOfferMethod(),
            "name: '$R/offers/%s' project: '%s' answer: ANSWER_%s"
                .formatted(applicant, project, answer));
  }
}
