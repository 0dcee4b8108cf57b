package dev.cutoff.system.recovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.cutoff.cli.embedded.Broker;
import dev.cutoff.client.CutoffClient;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.platform.Service;
import dev.cutoff.platform.Settings;
import dev.cutoff.platform.access.Tokens;
import dev.cutoff.platform.log.Kafka;
import dev.cutoff.system.Jobs;
import dev.cutoff.system.Ports;
import dev.cutoff.system.Site;
import dev.cutoff.system.mail.Mailshots;
import dev.cutoff.v1.GetRunRequest;
import dev.cutoff.v1.Mailing;
import dev.cutoff.v1.Run;
import dev.cutoff.v1.RunState;
import dev.cutoff.wire.RoundName;
import io.grpc.Status;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/** Kafka goes back to a backup, under services that run and under caches that were put away. */
class RestoredLogIT {
  private final Path folder = Site.scratchFolder();
  private final int port = Ports.next();
  private final Map<String, String> brokerSettings = Broker.alone(port);
  private final List<Service> services = new ArrayList<>();
  private final Settings settings =
      new Settings(Map.of())
          .with("HOST", "127.0.0.1")
          .with("PORT", 0)
          .with("KAFKA_SERVERS", "127.0.0.1:" + port)
          .with("KAFKA_PARTITIONS", 1)
          .with("SECRET", Tokens.newSecret())
          .with("WORKERS", 1);
  private Broker broker = startBroker("kafka");

  @AfterEach
  void stop() {
    services.parallelStream().forEach(Service::close);
    broker.close();
  }

  @Test
  void cachesForgetWhatTheLogHasLost() throws IOException {
    try (CutoffClient client =
        siteOf(start("intake", "running")).with(Site.UNIVERSITY).coordinator()) {
      RoundName kept = Jobs.roundWith(client, Jobs.summer());
      broker.close();
      copy(folder.resolve("kafka"), folder.resolve("backup"));
      broker = startBroker("kafka");
      Service away = start("intake", "away");
      RoundName lost = client.openRound("lost");
      client.importMarket(lost, Jobs.summer());
      try (CutoffClient other = siteOf(away).coordinator()) {
        other.getRound(lost);
      }
      services.remove(away);
      away.close();
      broker.close();
      broker = startBroker("backup");

      Jobs.assertRefused(Status.Code.NOT_FOUND, () -> client.getRound(lost));
      List<RoundName> grown = Stream.of("a", "b", "c", "d").map(client::openRound).toList();
      try (CutoffClient other = siteOf(start("intake", "away")).coordinator()) {
        Jobs.assertRefused(Status.Code.NOT_FOUND, () -> other.getRound(lost));
        assertThat(other.getRound(kept)).isEqualTo(client.getRound(kept));
        grown.forEach(round -> assertThat(other.getRound(round)).isEqualTo(client.getRound(round)));
      }
    }
  }

  @Test
  void aMailerThatSeesTheLogGoBackSendsNothingAgain() throws IOException {
    try (CutoffClient client =
        siteOf(start("intake", "intake")).with(Site.UNIVERSITY).coordinator()) {
      Mailshots shots = Mailshots.to(client, List.of("ana"));
      Mailing mailing = shots.invite();
      broker.close();
      copy(folder.resolve("kafka"), folder.resolve("backup"));
      broker = startBroker("kafka");
      start(
          "mailer",
          settings
              .with("CACHE", folder.resolve("mailer"))
              .with("MAIL_FOLDER", folder.resolve("mail")));
      assertThat(shots.awaitEnd(mailing).getFiled()).isEqualTo(1);
      broker.close();

      broker = startBroker("backup");
      await()
          .atMost(Duration.ofMinutes(3))
          .ignoreExceptions()
          .until(() -> shots.awaitEnd(mailing).getProblem().contains("restored from a backup"));
    }
  }

  @Test
  void theDispatcherDistrustsAnOffsetFromAnotherLog() {
    try (CutoffClient client =
            siteOf(start("intake", "intake")).with(Site.UNIVERSITY).coordinator();
        Kafka kafka = Kafka.connect(settings)) {
      Run run =
          client.startRun(Jobs.roundWith(client, Jobs.summer()), "", Jobs.options(Goal.CUTOFF));
      TopicPartition events = Kafka.eventPartition(0);
      Kafka.await(
          kafka
              .admin()
              .alterConsumerGroupOffsets(
                  "cutoff.dispatcher",
                  Map.of(
                      events, new OffsetAndMetadata(kafka.endOffsets(List.of(events)).get(events))))
              .all());
      start(
          "matcher",
          settings
              .with("CACHE", folder.resolve("matcher"))
              .with("FEASIBILITY", "127.0.0.1:" + start("feasibility", settings).port()));
      await()
          .atMost(Duration.ofMinutes(2))
          .until(
              () ->
                  client
                          .runs()
                          .getRun(GetRunRequest.newBuilder().setName(run.getName()).build())
                          .getState()
                      == RunState.RUN_STATE_FUNDING);
    }
  }

  private Broker startBroker(String data) {
    return Broker.start(folder.resolve(data), Uuid.randomUuid().toString(), brokerSettings);
  }

  private Service start(String name, String cache) {
    return start(name, settings.with("CACHE", folder.resolve(cache)));
  }

  private Service start(String name, Settings own) {
    Service service = Service.start(name, own);
    services.add(service);
    service.awaitReady();
    return service;
  }

  private Site siteOf(Service intake) {
    return new Site("127.0.0.1:" + intake.port(), Tokens.from(settings, Clock.systemUTC()));
  }

  private static void copy(Path from, Path to) throws IOException {
    try (Stream<Path> files = Files.walk(from)) {
      for (Path file : files.toList()) {
        Files.copy(file, to.resolve(from.relativize(file)));
      }
    }
  }
}
