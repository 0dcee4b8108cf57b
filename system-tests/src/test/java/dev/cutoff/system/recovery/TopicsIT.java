package dev.cutoff.system.recovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import ch.qos.logback.classic.Level;
import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import dev.cutoff.cli.embedded.Broker;
import dev.cutoff.platform.Settings;
import dev.cutoff.platform.log.Kafka;
import dev.cutoff.platform.log.Topics;
import dev.cutoff.system.Ports;
import dev.cutoff.system.Site;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.common.Uuid;
import org.apache.kafka.common.config.ConfigResource;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.slf4j.LoggerFactory;

/** A cluster that is meant to have two brokers, whose defaults are careless. */
class TopicsIT {
  private static final ConfigResource EVENTS =
      new ConfigResource(ConfigResource.Type.TOPIC, Topics.EVENTS);

  private final int port = Ports.next();
  private final String clusterId = Uuid.randomUuid().toString();
  private final Map<String, String> node = Broker.alone(port);
  private final Settings settings =
      new Settings(Map.of()).with("KAFKA_SERVERS", "127.0.0.1:" + port).with("KAFKA_PARTITIONS", 1);
  private final List<Broker> brokers = new ArrayList<>();
  private final List<String> logged = new CopyOnWriteArrayList<>();
  private final Logger logger = (Logger) LoggerFactory.getLogger(Topics.class.getPackageName());
  private final AppenderBase<ILoggingEvent> listener =
      new AppenderBase<>() {
        @Override
        protected void append(ILoggingEvent event) {
          logged.add(event.getFormattedMessage());
        }
      };
  private Admin admin;

  @BeforeEach
  void startFirstBroker() {
    node.put("offsets.topic.replication.factor", "2");
    node.put("unclean.leader.election.enable", "true");
    node.put("message.max.bytes", "100000");
    brokers.add(Broker.start(Site.scratchFolder(), clusterId, node));
    admin = Admin.create(Map.of("bootstrap.servers", "127.0.0.1:" + port));
    listener.start();
    logger.setLevel(Level.INFO);
    logger.addAppender(listener);
  }

  @AfterEach
  void stop() {
    logger.detachAppender(listener);
    logger.setLevel(null);
    admin.close();
    brokers.forEach(Broker::close);
  }

  @Test
  void newTopicsWaitForAllTheirCopiesAndKeepThemInSync() {
    CompletableFuture<Void> started =
        CompletableFuture.runAsync(() -> Kafka.connect(settings).close());
    await()
        .atMost(Duration.ofMinutes(1))
        .until(() -> started.isDone() || logged.toString().contains("CUTOFF_KAFKA_REPLICAS"));
    assertThat(Kafka.await(admin.listTopics().names())).isEmpty();

    node.putAll(
        Map.of(
            "node.id",
            "2",
            "process.roles",
            "broker",
            "listeners",
            "PLAINTEXT://127.0.0.1:" + Ports.next()));
    brokers.add(0, Broker.start(Site.scratchFolder(), clusterId, node));
    started.join();
    // The broker that answers may not have heard of the topics yet.
    await()
        .atMost(Duration.ofMinutes(1))
        .ignoreExceptions()
        .untilAsserted(
            () ->
                assertThat(
                        Kafka.await(
                                admin
                                    .describeTopics(Kafka.await(admin.listTopics().names()))
                                    .allTopicNames())
                            .values())
                    .hasSize(5)
                    .allMatch(topic -> topic.partitions().get(0).replicas().size() == 2));
    awaitSetting("unclean.leader.election.enable", "false");
    assertThat(logged).noneMatch(line -> line.startsWith("The topic"));

    choose("min.insync.replicas", "1");
    choose("unclean.leader.election.enable", "true");
    awaitWarnings("min.insync.replicas=1", "unclean.leader.election.enable=true");
  }

  @Test
  void anExistingTopicIsMendedUnlessSomeoneChoseItsSetting() {
    Kafka.await(
        admin
            .createTopics(
                List.of(
                    new NewTopic(Topics.EVENTS, 1, (short) 1)
                        .configs(Map.of("cleanup.policy", "compact"))))
            .all());
    Kafka.connect(settings.with("KAFKA_REPLICAS", 1)).close();
    awaitSetting("max.compaction.lag.ms", "86400000");
    awaitSetting("max.message.bytes", "1048588");

    choose("flush.messages", "500");
    choose("max.message.bytes", "2000");
    choose("max.compaction.lag.ms", "999999999");
    awaitWarnings(
        "1 of 2 copies",
        "flush.messages=500",
        "max.message.bytes=2000",
        "max.compaction.lag.ms=999999999");
    awaitSetting("flush.messages", "500");

    choose("cleanup.policy", "compact,delete");
    assertThatThrownBy(() -> Kafka.connect(settings)).hasMessageContaining("would lose events");
  }

  private void choose(String name, String value) {
    Kafka.await(
        admin
            .incrementalAlterConfigs(
                Map.of(
                    EVENTS,
                    List.of(
                        new AlterConfigOp(new ConfigEntry(name, value), AlterConfigOp.OpType.SET))))
            .all());
    awaitSetting(name, value);
  }

  private void awaitSetting(String name, String value) {
    await()
        .atMost(Duration.ofMinutes(1))
        .ignoreExceptions()
        .untilAsserted(
            () ->
                assertThat(
                        Kafka.await(admin.describeConfigs(List.of(EVENTS)).all())
                            .get(EVENTS)
                            .get(name)
                            .value())
                    .isEqualTo(value));
  }

  /** Starts again until the broker that answers has heard of the change. */
  private void awaitWarnings(String... words) {
    await()
        .atMost(Duration.ofMinutes(1))
        .untilAsserted(
            () -> {
              Kafka.connect(settings).close();
              assertThat(logged.toString()).contains(words);
            });
  }
}
