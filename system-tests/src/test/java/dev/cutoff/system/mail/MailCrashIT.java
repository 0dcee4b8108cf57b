package dev.cutoff.system.mail;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.common.util.concurrent.Uninterruptibles;
import com.icegreen.greenmail.user.MessageDeliveryHandler;
import com.icegreen.greenmail.user.UserManager;
import com.icegreen.greenmail.util.GreenMail;
import com.icegreen.greenmail.util.ServerSetup;
import dev.cutoff.client.CutoffClient;
import dev.cutoff.mailer.MailerMain;
import dev.cutoff.platform.log.Kafka;
import dev.cutoff.platform.log.Topics;
import dev.cutoff.system.Cluster;
import dev.cutoff.system.Ports;
import dev.cutoff.system.Program;
import dev.cutoff.v1.Mailing;
import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** A real mailer process, a real broker and a real SMTP server. */
class MailCrashIT {
  private static final List<String> IDS =
      IntStream.range(0, 200).mapToObj(number -> "s" + number).toList();

  private final int port = Ports.next();
  private final List<Mail> received = new ArrayList<>();

  @Test
  void twoHundredInvitationsSurviveAKillHalfwayAndAnOutage() throws Exception {
    CountDownLatch halfway = new CountDownLatch(1);
    CountDownLatch killed = new CountDownLatch(1);
    GreenMail server = startServer();
    holdAt(server, IDS.size() / 2, halfway, killed);
    try (Cluster cluster = new Cluster();
        CutoffClient client = cluster.intake().coordinator();
        Kafka kafka = Kafka.connect(cluster.settings)) {
      Mailshots shots = Mailshots.to(client, IDS);
      Mailing mailing;
      String logs;
      try (Program first = mailer(cluster)) {
        mailing = shots.invite();
        assertThat(halfway.await(3, TimeUnit.MINUTES)).as(first.output()).isTrue();
        first.kill();
        logs = first.output();
      }
      // The server now keeps a mail that the mailer never heard back about.
      killed.countDown();
      GreenMail before = server;
      await()
          .atMost(Duration.ofMinutes(2))
          .until(() -> before.getReceivedMessages().length == IDS.size() / 2);
      stop(server);

      try (Program second = mailer(cluster)) {
        assertThat(shots.awaitProblem(mailing)).contains("cannot be reached");
        server = startServer();
        assertThat(shots.awaitEnd(mailing).getSent()).isEqualTo(IDS.size());
        logs += second.output();
      }
      stop(server);

      assertThat(received)
          .extracting(Mail::to)
          .hasSize(IDS.size() + 1)
          .containsAll(IDS.stream().map(id -> id + "@uni.example").toList());
      assertThat(received.stream().map(Mail::id).distinct())
          .as("the repeated mail keeps its id")
          .hasSize(IDS.size());
      String stored =
          Stream.of(Topics.EVENTS, Topics.MAIL_JOBS)
              .flatMap(topic -> cluster.records(kafka, topic).stream())
              .filter(record -> record.value() != null)
              .map(record -> new String(record.value(), StandardCharsets.ISO_8859_1))
              .collect(joining());
      assertThat(stored).contains("s199@uni.example");
      assertThat(logs).contains("is held up").doesNotContain("@uni.example");
      String everything = stored + logs;
      assertThat(received)
          .noneMatch(
              mail ->
                  everything.contains(mail.token().substring(mail.token().lastIndexOf('.') + 1)));
    } finally {
      killed.countDown();
      server.stop();
    }
  }

  private GreenMail startServer() {
    ServerSetup setup = new ServerSetup(port, "127.0.0.1", ServerSetup.PROTOCOL_SMTP);
    setup.setServerStartupTimeout(60_000);
    GreenMail server = new GreenMail(setup);
    server.start();
    server.setUser("office@uni.example", "office", "only-for-this-test");
    return server;
  }

  private static void holdAt(
      GreenMail server, int count, CountDownLatch reached, CountDownLatch release) {
    UserManager users = server.getUserManager();
    MessageDeliveryHandler usual = users.getMessageDeliveryHandler();
    AtomicInteger seen = new AtomicInteger();
    users.setMessageDeliveryHandler(
        (message, address) -> {
          if (seen.incrementAndGet() == count) {
            reached.countDown();
            Uninterruptibles.awaitUninterruptibly(release);
          }
          return usual.handle(message, address);
        });
  }

  private void stop(GreenMail server) {
    Stream.of(server.getReceivedMessages()).map(Mail::of).forEach(received::add);
    server.stop();
  }

  private Program mailer(Cluster cluster) throws IOException {
    Map<String, String> environment = new HashMap<>();
    Stream.of("HOST", "PORT", "KAFKA_SERVERS", "KAFKA_PARTITIONS", "SECRET")
        .forEach(
            name -> environment.put("CUTOFF_" + name, cluster.settings.find(name).orElseThrow()));
    environment.put("CUTOFF_CACHE", cluster.folder.resolve("mailer").toString());
    environment.put("CUTOFF_SMTP_URL", "smtp://office:only-for-this-test@127.0.0.1:" + port);
    environment.put("CUTOFF_MAIL_FROM", "office@uni.example");
    return Program.java(
        environment, System.getProperty("java.class.path"), MailerMain.class, List.of());
  }
}
