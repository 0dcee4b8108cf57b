package dev.cutoff.system.mail;

import static dev.cutoff.v1.MailKind.MAIL_KIND_INVITATION;
import static dev.cutoff.v1.MailKind.MAIL_KIND_REMINDER;
import static dev.cutoff.v1.MailKind.MAIL_KIND_RESULTS;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.common.collect.Iterables;
import com.google.protobuf.Empty;
import dev.cutoff.client.CutoffClient;
import dev.cutoff.core.spec.Person;
import dev.cutoff.system.CommandLineIT;
import dev.cutoff.system.Jobs;
import dev.cutoff.system.OfferedRound;
import dev.cutoff.system.Site;
import dev.cutoff.system.SmallRound;
import dev.cutoff.v1.Answer;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.CreateMailingRequest;
import dev.cutoff.v1.DeleteRoundRequest;
import dev.cutoff.v1.ListMailingsRequest;
import dev.cutoff.v1.MailKind;
import dev.cutoff.v1.Mailing;
import dev.cutoff.v1.MailingSpec;
import dev.cutoff.v1.MarketServiceGrpc;
import dev.cutoff.v1.OfferServiceGrpc;
import dev.cutoff.v1.PreviewMailingResponse;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.Round;
import dev.cutoff.v1.RunServiceGrpc;
import dev.cutoff.v1.SendLostLinkRequest;
import dev.cutoff.v1.UpdateApplicantRequest;
import dev.cutoff.v1.UpdateRoundRequest;
import dev.cutoff.wire.RoundName;
import io.grpc.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Who is mailed what, read from the files of a deployment without a mail server. */
class MailIT {
  private final Site site = Site.of(Site.embedded());
  private final CutoffClient client = site.coordinator();

  @AfterEach
  void disconnect() {
    client.close();
  }

  private static Path folderOf(RoundName round) {
    return Site.embedded()
        .mailFolder()
        .orElseThrow()
        .resolve(round.university())
        .resolve(round.round());
  }

  private static List<Mail> newMail(Mailshots shots, MailKind kind) throws IOException {
    List<Mail> before = Mail.under(folderOf(shots.round()));
    shots.awaitEnd(shots.ask(kind));
    return Mail.under(folderOf(shots.round())).stream()
        .filter(mail -> !before.contains(mail))
        .toList();
  }

  @Test
  void anInvitationIsWhatWasPreviewedWithALinkThatSignsItsReaderIn() throws IOException {
    Mailshots shots =
        Mailshots.toPeople(
            client,
            List.of(
                new Person("ana", "Ana Lima", "ana@uni.example"),
                new Person("ben", "Ben Oduya", "")));
    MailingSpec.Builder spec =
        Mailshots.spec(MAIL_KIND_INVITATION).setNote("Grüße from the office.");

    PreviewMailingResponse preview = shots.preview(spec);
    assertThat(preview.getCount()).isEqualTo(1);
    assertThat(preview.getWithoutAddressNamesList()).containsExactly("Ben Oduya");
    assertThat(shots.fates()).isEmpty();

    CreateMailingRequest request =
        shots.request(spec).setAudienceDigest(preview.getAudienceDigest()).build();
    Mailing mailing = shots.awaitEnd(client.mail().createMailing(request));
    assertThat(client.mail().createMailing(request)).as("a retry").isEqualTo(mailing);
    assertThat(shots.fates()).containsExactly("ana filed");
    Mail mail = Iterables.getOnlyElement(Mail.under(folderOf(shots.round())));
    assertThat(mail.subject()).isEqualTo(preview.getSample().getSubject());
    assertThat(mail.body())
        .contains("Dear Ana Lima,", "Grüße from the office.")
        .isEqualTo(preview.getSample().getBody().replace("(their-personal-code)", mail.token()));
    try (CutoffClient reader = site.connect(mail.token())) {
      assertThat(reader.caller())
          .isEqualTo(
              Caller.newBuilder()
                  .setRole(Role.ROLE_APPLICANT)
                  .setSubject("ana")
                  .setUniversity(Site.UNIVERSITY)
                  .setRound(shots.round().round())
                  .build());
    }
  }

  @Test
  void onlyLatecomersAreInvitedASecondTimeAndNobodyThePreviewDidNotCount() throws IOException {
    Mailshots shots = Mailshots.to(client, List.of("ana"));
    String digest = shots.preview(Mailshots.spec(MAIL_KIND_INVITATION)).getAudienceDigest();
    shots.add("ben");
    Jobs.assertRefused(
        Status.Code.ABORTED,
        () ->
            client
                .mail()
                .createMailing(
                    shots
                        .request(Mailshots.spec(MAIL_KIND_INVITATION))
                        .setAudienceDigest(digest)
                        .build()));
    assertThat(newMail(shots, MAIL_KIND_INVITATION)).hasSize(2);
    assertThat(Jobs.assertRefused(Status.Code.FAILED_PRECONDITION, shots::invite))
        .hasMessageContaining("All of them have been invited");

    shots.add("cy");
    assertThat(newMail(shots, MAIL_KIND_INVITATION))
        .extracting(Mail::to)
        .containsExactly("cy@uni.example");
  }

  @Test
  void someoneWhoseAddressIsCorrectedHasHadNoMail() throws IOException {
    OfferedRound round = new OfferedRound(site, client, Answer.ANSWER_HOLD);
    Mailshots shots = new Mailshots(client, round.name);
    List<MailKind> kinds = List.of(MAIL_KIND_INVITATION, MAIL_KIND_RESULTS);
    kinds.forEach(kind -> shots.awaitEnd(shots.ask(kind)));

    client
        .markets()
        .updateApplicant(
            UpdateApplicantRequest.newBuilder()
                .setApplicant(
                    Applicant.newBuilder()
                        .setName(round.name + "/applicants/cy")
                        .setEmail("cyrus@uni.example"))
                .setUpdateMask(Jobs.mask("email"))
                .build());

    for (MailKind kind : kinds) {
      assertThat(newMail(shots, kind)).extracting(Mail::to).containsExactly("cyrus@uni.example");
    }
  }

  @Test
  void remindersGoToThoseWhoHaveNotAnswered() throws IOException {
    SmallRound round = SmallRound.create(site, client, "");
    round.merge(
        """
        applicants { id: 'eve' email: 'eve@uni.example' }
        applicants { id: 'cy' email: 'cy@uni.example' choices { project: 'maps' } }
        supervisors { id: 'Ng' email: 'ng@uni.example' budget: '7391.25' }
        supervisors { id: 'Diaz' email: 'diaz@uni.example' budget: '1913.75' }
        rankings { project: 'maps' applicants { applicant: 'cy' } applicants { applicant: 'dee' } }
        """);

    assertThat(newMail(new Mailshots(client, round.name()), MAIL_KIND_REMINDER))
        .extracting(mail -> mail.to() + mail.subject().substring(mail.subject().indexOf(':')))
        .containsExactlyInAnyOrder(
            "eve@uni.example: Please choose your projects", "ng@uni.example: Applicants to rank");
  }

  @Test
  void afterANewPassOnlyThoseWhosePlaceOrTermsChangedAreMailed() throws IOException {
    OfferedRound round = new OfferedRound(site, client, Answer.ANSWER_HOLD);
    Mailshots shots = new Mailshots(client, round.name);
    assertThat(newMail(shots, MAIL_KIND_RESULTS))
        .satisfiesExactly(
            ana ->
                assertThat(ana.body()).contains("offered a place on: kelp", "you keep this place"),
            ben -> assertThat(ben.body()).contains("offered a place on: coral"),
            cy -> assertThat(cy.body()).contains("offered a place on: maps"),
            dee -> assertThat(dee.body()).contains("you have no place at present"));

    round.answer("ana", "kelp", Answer.ANSWER_ACCEPT);
    round.answer("cy", "maps", Answer.ANSWER_DECLINE);
    assertThat(newMail(shots, MAIL_KIND_REMINDER))
        .extracting(Mail::to)
        .containsExactly("ben@uni.example");

    round.publish(round.pass());
    assertThat(newMail(shots, MAIL_KIND_RESULTS))
        .satisfiesExactly(
            ben -> assertThat(ben.body()).contains("terms for answering have changed", "coral"),
            mail -> {
              assertThat(mail.to()).isEqualTo("dee@uni.example");
              assertThat(mail.body()).contains("You are now offered a place on: maps");
            });
  }

  @Test
  void aPlaceThatNowNeedsAnAnswerIsNewsAndNoMailPromisesOneThatHasLapsed() throws IOException {
    SmallRound round = SmallRound.create(site, client, "");
    round.merge(
        """
        applicants { id: 'ana' email: 'ana@uni.example' score: '4' choices { project: 'coral' } }
        applicants { id: 'cy' email: 'cy@uni.example' score: '2' choices { project: 'maps' } }
        supervisors { id: 'Ng' email: 'ng@uni.example' budget: '7391.25' }
        """);
    Mailshots shots = new Mailshots(client, round.name());
    round.publish(round.run(""));
    assertThat(newMail(shots, MAIL_KIND_RESULTS)).hasSize(3);

    String offers =
        "name: '$R/runs/1' offers { silence: ANSWER_LEAVE answer_deadline { seconds: %d } }";
    round.call(RunServiceGrpc.getPublishRunMethod(), offers.formatted(4_102_444_800L));
    assertThat(newMail(shots, MAIL_KIND_RESULTS))
        .hasSize(2)
        .allMatch(mail -> mail.body().contains("Please answer"));

    round.call(
        OfferServiceGrpc.getAnswerOfferMethod(),
        "name: '$R/offers/ben' project: 'kelp' answer: ANSWER_DECLINE");
    round.call(MarketServiceGrpc.getDeleteProjectMethod(), "name: '$R/projects/maps'");
    assertThat(newMail(shots, MAIL_KIND_REMINDER))
        .extracting(Mail::to)
        .containsExactly("ana@uni.example");
    round.call(RunServiceGrpc.getPublishRunMethod(), offers.formatted(1));
    assertThat(resultOf(shots, Role.ROLE_APPLICANT, "cy")).contains("the place no longer stands");
    assertThat(resultOf(shots, Role.ROLE_APPLICANT, "ana"))
        .contains("Answers closed", "you lose this place");
    assertThat(resultOf(shots, Role.ROLE_SUPERVISOR, "Ng"))
        .contains("Ben Oduya: kelp (declined since)");
  }

  private static String resultOf(Mailshots shots, Role role, String id) {
    return shots
        .preview(Mailshots.spec(MAIL_KIND_RESULTS).setAgain(true).setRole(role).addPeople(id))
        .getSample()
        .getBody();
  }

  @Test
  void nothingThatPeopleTypeBecomesAHeader() throws IOException {
    String smuggled = "\r\nBcc: spy@else.example\r\nX-Smuggled: yes";
    Mailshots shots =
        Mailshots.toPeople(
            client,
            List.of(
                new Person(
                    "../ana", "Ana\", spy@else.example, \"Åse\u2028" + smuggled, "ana@üni.example"),
                new Person("ben", "Ben", "ben@uni.example,spy@else.example"),
                new Person("cy", "Cy", "çy@uni.example")));
    client
        .rounds()
        .updateRound(
            UpdateRoundRequest.newBuilder()
                .setRound(
                    Round.newBuilder()
                        .setName(shots.round().toString())
                        .setDisplayName("Summer" + smuggled))
                .setUpdateMask(Jobs.mask("display_name"))
                .build());

    assertThat(newMail(shots, MAIL_KIND_INVITATION))
        .singleElement()
        .satisfies(
            mail -> {
              assertThat(mail.to()).isEqualTo("ana@xn--ni-wka.example");
              assertThat(mail.headers())
                  .containsExactlyInAnyOrder(
                      "Date",
                      "From",
                      "To",
                      "Message-ID",
                      "Subject",
                      "MIME-Version",
                      "Content-Type",
                      "Content-Transfer-Encoding",
                      "Auto-Submitted");
            });
    assertThat(shots.fates())
        .containsExactly(
            "../ana filed",
            "cy refused The address cannot be mailed. It has letters other than A to Z before its"
                + " @.");
  }

  @Test
  void aLostLinkGoesOnceToAnInvitedAddressAndTheAnswerTellsNothing() throws IOException {
    String ana = Site.newId();
    String ben = Site.newId();
    Mailshots uninvited = Mailshots.to(client, List.of(ana));
    Mailshots shots = Mailshots.to(client, List.of(ana, ben));
    shots.awaitEnd(shots.invite());

    // Requests are worked through in order, so the last one's mail comes after any other.
    for (String who : List.of(ana.toUpperCase(Locale.ROOT), ana, "stranger", ben)) {
      assertThat(
              client
                  .mail()
                  .sendLostLink(
                      SendLostLinkRequest.newBuilder()
                          .setParent(RoundName.universityName(Site.UNIVERSITY))
                          .setEmail(who + "@uni.example")
                          .build()))
          .isEqualTo(Empty.getDefaultInstance());
    }
    await()
        .atMost(Duration.ofMinutes(2))
        .untilAsserted(
            () ->
                assertThat(Mail.under(folderOf(shots.round())))
                    .filteredOn(mail -> mail.subject().endsWith("Your new link"))
                    .extracting(Mail::to)
                    .containsExactlyInAnyOrder(ana + "@uni.example", ben + "@uni.example"));
    assertThat(
            client
                .mail()
                .listMailings(
                    ListMailingsRequest.newBuilder()
                        .setParent(shots.round().toString())
                        .setShowLostLinks(true)
                        .build())
                .getMailingsList())
        .hasSize(3);
    assertThat(uninvited.fates()).isEmpty();
  }

  @Test
  void erasingARoundRemovesItsFilesAndNoOthers() throws IOException {
    Mailshots kept = Mailshots.to(client, List.of("ana"));
    Mailshots erased = Mailshots.to(client, List.of("ben"));
    assertThat(newMail(kept, MAIL_KIND_INVITATION)).hasSize(1);
    assertThat(newMail(erased, MAIL_KIND_INVITATION)).hasSize(1);

    client
        .rounds()
        .deleteRound(DeleteRoundRequest.newBuilder().setName(erased.round().toString()).build());
    client.openRound(erased.round().round());

    await().atMost(Duration.ofMinutes(2)).until(() -> !Files.exists(folderOf(erased.round())));
    assertThat(erased.fates()).isEmpty();
    assertThat(Mail.under(folderOf(kept.round()))).hasSize(1);
  }

  @Test
  void theCommandsShowTheMailAndSendItOnlyWhenTold() throws Exception {
    Mailshots shots = Mailshots.to(client, List.of("ana", "ben"));
    Path token = Files.writeString(Site.scratchFolder().resolve("token"), Site.embedded().token());
    String id = shots.round().round();

    assertThat(
            CommandLineIT.cutoff(
                2, token, "invite", "--round", id, "--console-url", Mailshots.CONSOLE))
        .contains("Dear Ana,", "the first of 2 mails", "Nothing was sent");
    assertThat(shots.fates()).isEmpty();
    assertThat(
            CommandLineIT.cutoff(
                0, token, "invite", "--round", id, "--console-url", Mailshots.CONSOLE, "--yes"))
        .contains("2 new .eml files");
    assertThat(
            CommandLineIT.cutoff(
                0, token, "remind", "--round", id, "--to", "applicants", "--only", "ben", "--yes"))
        .contains("Dear Ben,", "1 new .eml file");
    assertThat(CommandLineIT.cutoff(0, token, "announce", "--round", id, "--yes"))
        .contains("No run is published");
    assertThat(Mail.under(folderOf(shots.round()))).hasSize(3);
  }
}
