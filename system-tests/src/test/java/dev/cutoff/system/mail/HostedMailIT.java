package dev.cutoff.system.mail;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import com.google.common.util.concurrent.Uninterruptibles;
import com.sun.net.httpserver.HttpServer;
import dev.cutoff.core.spec.Person;
import dev.cutoff.v1.Mailing;
import java.io.IOException;
import java.net.InetSocketAddress;
import java.net.URLDecoder;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledIfSystemProperty;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The mailer against stand-ins that answer as Gmail, Microsoft 365 and SES say that they do. */
class HostedMailIT extends WithMailers {
  private static final List<String> COHORT = List.of("ana", "ben", "cy", "dee", "eve", "flo");

  @Test
  void aSendersTroubleRefusesNobodyAndTheRestGoesOnceItIsOver() throws IOException {
    try (ScriptedSmtp server = new ScriptedSmtp()) {
      mailer("smtp://" + server.address());
      for (List<String> trouble :
          List.of(
              List.of("DATA", "550 5.4.5 Daily user sending limit exceeded."),
              List.of(
                  "Dear",
                  "554 5.2.0 STOREDRV.Submission.Exception:SubmissionQuotaExceededException"),
              List.of("Dear", "554 Message rejected: Email address is not verified."),
              List.of("RCPT", "550 Too many mails this hour"))) {
        server.received.clear();
        server.refusal =
            said ->
                server.received.size() == 2 && said.startsWith(trouble.get(0))
                    ? trouble.get(1)
                    : null;
        Mailshots shots = Mailshots.to(client, COHORT);
        Mailing mailing = shots.invite();

        assertThat(shots.awaitProblem(mailing)).contains(trouble.get(1));
        assertThat(shots.awaitThat(mailing, now -> true)).returns(4, Mailing::getWaiting);
        server.refusal = said -> null;
        assertThat(shots.awaitEnd(mailing)).returns(6, Mailing::getSent);
        assertThat(server.received).extracting(Mail::to).hasSize(6).doesNotHaveDuplicates();
      }
    }
  }

  @Test
  void mailKeepsToItsPaceAndSaysWhyItWaits() throws IOException {
    try (ScriptedSmtp server = new ScriptedSmtp()) {
      mailer("smtp://" + server.address(), "MAIL_RATE", "2/second,5/day");
      Mailshots shots = Mailshots.to(client, COHORT);
      Instant asked = Instant.now();
      Mailing mailing = shots.invite();

      assertThat(shots.awaitProblem(mailing)).startsWith("The operator allows 5 mails per day");
      assertThat(Instant.now()).isAfter(asked.plusSeconds(2));
      assertThat(server.received).hasSize(5);
      cancel(mailing);
    }
  }

  @Test
  void aTokenLogsInUntilTheServerRefusesIt() throws IOException {
    List<String> asked = new CopyOnWriteArrayList<>();
    HttpServer issuer = HttpServer.create(new InetSocketAddress("127.0.0.1", 0), 0);
    issuer.createContext(
        "/token",
        call -> {
          try (call) {
            asked.add(
                URLDecoder.decode(new String(call.getRequestBody().readAllBytes(), UTF_8), UTF_8));
            call.getResponseHeaders().set("Content-Type", "application/json");
            call.sendResponseHeaders(asked.size() == 1 ? 401 : 200, 0);
            String answer =
                asked.size() == 1
                    ? "{'error':'invalid_client','error_description':'AADSTS7000215: Wrong secret'}"
                    : "{'token_type':'Bearer','expires_in':3599,'access_token':'ticket"
                        + asked.size()
                        + "'}";
            call.getResponseBody().write(answer.replace('\'', '"').getBytes(UTF_8));
          }
        });
    issuer.start();
    try (ScriptedSmtp server = new ScriptedSmtp()) {
      server.refusal =
          said ->
              said.startsWith("AUTH") && asked.size() == 2
                  ? "535 5.7.3 Authentication unsuccessful " + said
                  : null;
      mailer(
          "smtp://projects%40uni.example@" + server.address(),
          "SMTP_TOKEN_URL",
          "http://127.0.0.1:" + issuer.getAddress().getPort() + "/token",
          "SMTP_CLIENT_ID",
          "mailer",
          "SMTP_CLIENT_SECRET",
          "sesame");
      Mailshots shots = Mailshots.to(client, List.of("ana"));
      Mailing mailing = shots.invite();

      assertThat(shots.awaitProblem(mailing)).contains("401 invalid_client AADSTS7000215");
      assertThat(
              shots
                  .awaitThat(mailing, now -> now.getProblem().contains("refused the login"))
                  .getProblem())
          .contains("535 5.7.3 Authentication unsuccessful AUTH XOAUTH2 …");
      shots.awaitEnd(mailing);
      Mailshots later = Mailshots.to(client, List.of("ben"));
      later.awaitEnd(later.invite());

      assertThat(server.logins)
          .hasSize(2)
          .containsOnly("user=projects@uni.example\1auth=Bearer ticket3\1\1");
      assertThat(asked.get(2).split("&"))
          .containsExactlyInAnyOrder(
              "grant_type=client_credentials",
              "client_id=mailer",
              "client_secret=sesame",
              "scope=https://outlook.office365.com/.default");
    } finally {
      issuer.stop(0);
    }
  }

  @ParameterizedTest
  @CsvSource({"SMTP_EHLO, out.uni.example", "PUBLIC_URL, https://out.uni.example/cutoff"})
  void theGreetingAndTheDomainAreTheOnesMeant(String setting, String value) throws IOException {
    List<String> heard = new CopyOnWriteArrayList<>();
    try (ScriptedSmtp server = new ScriptedSmtp()) {
      server.refusal = said -> heard.add(said) ? null : "";
      mailer("smtp://" + server.address(), setting, value);
      Mailshots shots =
          Mailshots.toPeople(client, List.of(new Person("ana", "Ana", "ana@straße.example")));
      shots.awaitEnd(shots.invite());

      assertThat(heard).contains("EHLO out.uni.example", "RCPT TO:<ana@xn--strae-oqa.example>");
    }
  }

  @Test
  @EnabledIfSystemProperty(named = "cutoff.slow", matches = "true")
  void aServerThatTakesMinutesOverTheFinalDotGetsTheMailOnce() throws IOException {
    try (ScriptedSmtp server = new ScriptedSmtp()) {
      server.refusal =
          said -> {
            if (said.startsWith("Dear")) {
              Uninterruptibles.sleepUninterruptibly(Duration.ofSeconds(150));
            }
            return null;
          };
      mailer("smtp://" + server.address());
      Mailshots shots = Mailshots.to(client, List.of("ana"));

      assertThat(shots.awaitEnd(shots.invite()).getSent()).isEqualTo(1);
      assertThat(server.received).hasSize(1);
    }
  }
}
