package dev.cutoff.system.mail;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.protobuf.ByteString;
import dev.cutoff.client.CutoffClient;
import dev.cutoff.events.v1.Event;
import dev.cutoff.platform.log.Kafka;
import dev.cutoff.platform.log.Topics;
import dev.cutoff.round.log.RecordKey;
import dev.cutoff.system.Cluster;
import dev.cutoff.system.Jobs;
import dev.cutoff.system.OwnCertificate;
import dev.cutoff.system.Site;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.Choice;
import dev.cutoff.v1.DeleteApplicantRequest;
import dev.cutoff.v1.DeleteRoundRequest;
import dev.cutoff.v1.MailKind;
import dev.cutoff.v1.Mailing;
import dev.cutoff.v1.UpdateApplicantRequest;
import dev.cutoff.wire.Protos;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

/** The mailer against servers that want TLS and a login, refuse mail, or are not there. */
class SmtpIT extends WithMailers {
  @ParameterizedTest
  @ValueSource(strings = {"smtp", "smtps"})
  void theLoginGoesOverTlsAndOnlyToTheServerThatWasMeant(String scheme) throws Exception {
    OwnCertificate right = OwnCertificate.of("ip:127.0.0.1");
    OwnCertificate misnamed = OwnCertificate.of("dns:else.example");
    try (ScriptedSmtp server = new ScriptedSmtp(right.forServer(), scheme.equals("smtps"));
        ScriptedSmtp other = new ScriptedSmtp(misnamed.forServer(), scheme.equals("smtps"))) {
      String login = scheme + "://kim%40uni.example:p%2Fa+ss@";
      for (ScriptedSmtp distrusted : List.of(server, other)) {
        mailer(login + distrusted.address(), "SMTP_CA", misnamed.certificate().toString());
        Mailshots shots = Mailshots.to(client, List.of("ana"));
        Mailing held = shots.invite();
        assertThat(shots.awaitProblem(held)).startsWith("No secure connection");
        assertThat(distrusted.logins).isEmpty();
        cancel(held);
        stopMailers();
      }

      mailer(login + server.address(), "SMTP_CA", right.certificate().toString());
      Mailshots shots = Mailshots.to(client, List.of("ben"));
      assertThat(shots.awaitEnd(shots.invite()).getSent()).isEqualTo(1);
      assertThat(server.logins).containsExactly("kim@uni.example p/a+ss over TLS");
      assertThat(server.received).extracting(Mail::to).containsExactly("ben@uni.example");
    }
  }

  @Test
  void aTemporaryRefusalBacksOffAndAPermanentOneShowsBesideThePerson() throws IOException {
    List<Instant> tries = new CopyOnWriteArrayList<>();
    try (ScriptedSmtp server = new ScriptedSmtp()) {
      server.refusal =
          said -> {
            if (said.contains("<ana@") && tries.add(Instant.now()) && tries.size() < 3) {
              return "451 Try later";
            }
            if (said.startsWith("Dear Cy")) {
              return "554 Blocked link "
                  + said.lines().filter(line -> line.startsWith("http")).findFirst().orElseThrow();
            }
            return said.contains("<ben@") ? "550 No such user" : null;
          };
      mailer("smtp://" + server.address());
      Mailshots shots = Mailshots.to(client, List.of("ana", "ben", "cy", "dee"));

      shots.awaitEnd(shots.invite());

      assertThat(shots.fates())
          .containsExactly(
              "ana sent",
              "ben refused 550 No such user",
              "cy refused 554 Blocked link " + Mailshots.CONSOLE + "/…",
              "dee sent");
      assertThat(server.received)
          .extracting(Mail::to)
          .containsExactly("dee@uni.example", "ana@uni.example");
      assertThat(Duration.between(tries.get(0), tries.get(1)))
          .isGreaterThanOrEqualTo(Duration.ofSeconds(2));
      assertThat(Duration.between(tries.get(1), tries.get(2)))
          .isGreaterThanOrEqualTo(Duration.ofSeconds(4));
      assertThat(shots.preview(Mailshots.spec(MailKind.MAIL_KIND_INVITATION)).getCount())
          .as("still to be invited")
          .isEqualTo(2);
    }
  }

  @Test
  void troubleThatIsNobodysAddressHoldsTheMailUpAndRefusesNobody() throws IOException {
    try (ScriptedSmtp server = new ScriptedSmtp()) {
      mailer("smtp://kim:wrong@" + server.address());
      for (List<String> trouble :
          List.of(
              List.of("AUTH", "535 5.7.139 Not wrong", "refused the login (535 5.7.139 Not …)"),
              List.of("MAIL", "553 Not yours", "check CUTOFF_MAIL_FROM"),
              List.of("RCPT", "554 5.7.1 Relay access denied", "refuses this sender"),
              List.of("RCPT", "421 Going down", "takes no mail at present"))) {
        server.refusal = said -> said.startsWith(trouble.get(0)) ? trouble.get(1) : null;
        Mailshots shots = Mailshots.to(client, List.of("ana"));
        Mailing mailing = shots.invite();
        assertThat(shots.awaitProblem(mailing)).contains(trouble.get(2)).doesNotContain("wrong");
        assertThat(shots.awaitThat(mailing, now -> true).getWaiting()).isEqualTo(1);
        // Trouble over a recipient defers that mail once it has come three times.
        if (!trouble.get(0).equals("RCPT")) {
          assertThat(shots.fates()).containsExactly("ana waiting");
        }
        server.refusal = said -> null;
        assertThat(shots.awaitEnd(mailing))
            .returns(1, Mailing::getSent)
            .returns("", Mailing::getProblem);
      }
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"421 Going down", "553 5.3.5 Mail loops back"})
  void aMailThatAlwaysHoldsUpItsTurnLetsTheOthersPass(String reply) throws IOException {
    try (ScriptedSmtp server = new ScriptedSmtp()) {
      server.refusal = said -> said.contains("<ana@") ? reply : null;
      mailer("smtp://" + server.address());
      Mailshots shots = Mailshots.to(client, List.of("ana", "ben"));
      Mailing mailing = shots.invite();
      shots.awaitThat(mailing, now -> now.getSent() == 1);
      assertThat(shots.fates())
          .satisfiesExactly(
              ana -> assertThat(ana).startsWith("ana deferred"),
              ben -> assertThat(ben).isEqualTo("ben sent"));
      cancel(mailing);
    }
  }

  @Test
  void erasureReachesTheFilesFromBeforeAServerWasSet() throws IOException {
    Path folder = Site.scratchFolder();
    mailers.add(cluster.start("mailer", Map.of("MAIL_FOLDER", folder)));
    Mailshots shots = Mailshots.to(client, List.of("ana"));
    assertThat(shots.awaitEnd(shots.invite()).getFiled()).isEqualTo(1);
    stopMailers();
    try (ScriptedSmtp server = new ScriptedSmtp()) {
      mailer("smtp://" + server.address(), "MAIL_FOLDER", folder.toString());
      client
          .rounds()
          .deleteRound(DeleteRoundRequest.newBuilder().setName(shots.round().toString()).build());
      await()
          .atMost(Duration.ofMinutes(2))
          .ignoreExceptions()
          .until(() -> Mail.under(folder).isEmpty());
    }
  }

  @Test
  void mailThatWaitedIsSentOnlyIfItIsStillWantedAndTrue() throws IOException {
    mailers.add(cluster.start("mailer", Map.of()));
    Mailshots shots = Mailshots.to(client, List.of("ana", "ben", "cy"));
    Mailing reminders = shots.ask(MailKind.MAIL_KIND_REMINDER);
    assertThat(shots.awaitProblem(reminders)).contains("No mail server is set");
    stopMailers();
    client
        .markets()
        .updateApplicant(
            UpdateApplicantRequest.newBuilder()
                .setApplicant(
                    Applicant.newBuilder()
                        .setName(shots.round() + "/applicants/ana")
                        .addChoices(Choice.newBuilder().setProject("kelp")))
                .setUpdateMask(Jobs.mask("choices"))
                .build());
    client
        .markets()
        .deleteApplicant(
            DeleteApplicantRequest.newBuilder().setName(shots.round() + "/applicants/ben").build());
    Mailshots stopped = Mailshots.to(client, List.of("dee"));
    cancel(stopped.invite());
    Mailshots erased = Mailshots.to(client, List.of("eve"));
    erased.invite();
    client
        .rounds()
        .deleteRound(DeleteRoundRequest.newBuilder().setName(erased.round().toString()).build());

    try (ScriptedSmtp server = new ScriptedSmtp()) {
      // Each of these replays the whole log, with all mail that other tests have sent.
      mailer("smtp://" + server.address());
      mailer("smtp://" + server.address());
      shots.awaitEnd(reminders);
      Mailshots last = Mailshots.to(client, List.of("zoe"));
      last.awaitEnd(last.invite());
      assertThat(server.received)
          .extracting(Mail::to)
          .containsExactly("cy@uni.example", "zoe@uni.example");
    }
    assertThat(shots.fates())
        .containsExactly(
            "ana not_sent They no longer needed a reminder.",
            "ben not_sent They are no longer in the round.",
            "cy sent");
    assertThat(stopped.fates()).containsExactly("dee not_sent A coordinator stopped the mailing.");
  }

  @Test
  void aCopyOfTheLogSendsNothingThatWasWaitingInIt() throws IOException {
    Mailshots shots = Mailshots.to(client, List.of("ana"));
    Mailing mailing = shots.invite();
    try (ScriptedSmtp server = new ScriptedSmtp();
        Cluster copy = new Cluster();
        Kafka from = Kafka.connect(cluster.settings);
        Kafka to = Kafka.connect(copy.settings)) {
      cluster
          .records(from, Topics.EVENTS)
          .forEach(
              record ->
                  Kafka.await(
                      to.send(
                          Topics.EVENTS,
                          record.partition(),
                          RecordKey.parse(record.key()),
                          record.value() == null
                              ? null
                              : Protos.parse(
                                  Event.parser(), ByteString.copyFrom(record.value())))));
      cancel(mailing);
      copy.start(
          "mailer",
          Map.of("SMTP_URL", "smtp://" + server.address(), "MAIL_FROM", "projects@uni.example"));
      try (CutoffClient restored = copy.intake().coordinator()) {
        Mailshots again = new Mailshots(restored, shots.round());
        assertThat(again.awaitEnd(mailing).getProblem()).contains("restored from a backup");
        assertThat(server.received).isEmpty();
        assertThat(again.awaitEnd(again.invite()).getSent()).isEqualTo(1);
      }
    }
  }

  @Test
  void norDoesADiskThatWasPutBack() throws IOException {
    Mailshots shots = Mailshots.to(client, List.of("ana"));
    Mailing mailing = shots.invite();
    try (ScriptedSmtp server = new ScriptedSmtp()) {
      Path mark = Files.createFile(Site.scratchFolder().resolve("secret"));
      Files.setLastModifiedTime(mark, FileTime.from(Instant.EPOCH));
      mailer("smtp://" + server.address(), "RESTORED_AT", mark.toString());
      assertThat(shots.awaitEnd(mailing).getProblem()).contains("restored from a backup");
      assertThat(server.received).isEmpty();
      assertThat(shots.awaitEnd(shots.invite()).getSent()).isEqualTo(1);
    }
  }
}
