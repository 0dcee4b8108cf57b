package dev.cutoff.platform.log;

import static java.util.Objects.requireNonNull;

import dev.cutoff.platform.Settings;
import dev.cutoff.platform.SetupException;
import dev.cutoff.v1.RunState;
import dev.cutoff.wire.RunMessages;
import java.time.Duration;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.KafkaFuture;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.TopicExistsException;
import org.slf4j.LoggerFactory;

/** The topics and groups, and the settings of theirs that the guarantees rest on. */
public final class Topics {
  /** Every event of every round. */
  public static final String EVENTS = "cutoff.events";

  /** The stages of a run that workers carry out. */
  public static final List<RunState> STAGES =
      List.of(
          RunState.RUN_STATE_MATCHING, RunState.RUN_STATE_SEARCHING, RunState.RUN_STATE_FUNDING);

  private static final int DEFAULT_PARTITIONS = 12;

  private Topics() {}

  /** The topic of a stage's jobs, which is also the name of its workers' share group. */
  public static String jobs(RunState stage) {
    return "cutoff.jobs." + RunMessages.word(stage);
  }

  /** Creates what is missing, and returns the event topic once it is known to be safe. */
  static TopicDescription prepare(Admin admin, Settings settings) {
    int partitions = settings.number("KAFKA_PARTITIONS", DEFAULT_PARTITIONS);
    if (!Kafka.await(admin.listTopics().names())
        .containsAll(
            Stream.concat(Stream.of(EVENTS), STAGES.stream().map(Topics::jobs)).toList())) {
      create(
          admin,
          compactionLag(settings),
          partitions,
          settings.number(
              "KAFKA_REPLICAS", Math.min(3, Kafka.await(admin.describeCluster().nodes()).size())));
    }
    TopicDescription events =
        requireNonNull(
            Kafka.await(admin.describeTopics(List.of(EVENTS)).allTopicNames()).get(EVENTS));
    if (events.partitions().size() != partitions) {
      throw new SetupException(
          "The topic "
              + EVENTS
              + " has "
              + events.partitions().size()
              + " partitions, but CUTOFF_KAFKA_PARTITIONS is "
              + partitions
              + ". A round's order depends on that number: set it to the count that the topic was"
              + " created with, and never add partitions.");
    }
    ConfigResource topic = new ConfigResource(ConfigResource.Type.TOPIC, EVENTS);
    String cleanup =
        requireNonNull(Kafka.await(admin.describeConfigs(List.of(topic)).all()).get(topic))
            .get(TopicConfig.CLEANUP_POLICY_CONFIG)
            .value();
    if (!cleanup.equals(TopicConfig.CLEANUP_POLICY_COMPACT)) {
      throw new SetupException(
          "The topic "
              + EVENTS
              + " has cleanup.policy="
              + cleanup
              + ", which would lose events. Set it to compact.");
    }
    return events;
  }

  /** A share group would otherwise start at the end, and skip the jobs that wait for it. */
  public static void startAtOldestJob(Admin admin, RunState stage) {
    AlterConfigOp fromOldest =
        new AlterConfigOp(
            new ConfigEntry("share.auto.offset.reset", "earliest"), AlterConfigOp.OpType.SET);
    Kafka.await(
        admin
            .incrementalAlterConfigs(
                Map.of(
                    new ConfigResource(ConfigResource.Type.GROUP, jobs(stage)),
                    List.of(fromOldest)))
            .all());
  }

  /** How long Kafka may leave a record on its disks after its tombstone. */
  public static Duration compactionLag(Settings settings) {
    return Duration.ofSeconds(Math.max(1, settings.number("COMPACT_WITHIN_SECONDS", 86_400)));
  }

  private static void create(Admin admin, Duration compactionLag, int partitions, int replicas) {
    Map<String, String> kept = new HashMap<>();

    kept.put(TopicConfig.MIN_IN_SYNC_REPLICAS_CONFIG, Integer.toString(Math.min(2, replicas)));
    if (replicas == 1) {
      // With no second copy, only the disk can keep an acknowledged write.
      kept.put(TopicConfig.FLUSH_MESSAGES_INTERVAL_CONFIG, "1");
    }
    Map<String, String> compacted = new HashMap<>(kept);
    compacted.put(TopicConfig.RETENTION_MS_CONFIG, "-1");
    // A job that expires unread is queued again.
    kept.put(TopicConfig.RETENTION_MS_CONFIG, Long.toString(Duration.ofDays(7).toMillis()));
    compacted.put(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT);
    compacted.put(
        TopicConfig.MAX_COMPACTION_LAG_MS_CONFIG, Long.toString(compactionLag.toMillis()));
    List<NewTopic> topics =
        new ArrayList<>(
            List.of(new NewTopic(EVENTS, partitions, (short) replicas).configs(compacted)));
    // Share groups spread one partition over any number of workers.
    STAGES.forEach(
        stage -> topics.add(new NewTopic(jobs(stage), 1, (short) replicas).configs(kept)));
    for (KafkaFuture<Void> created : admin.createTopics(topics).values().values()) {
      try {
        Kafka.await(created);
      } catch (TopicExistsException anotherServiceWasFirst) {
        LoggerFactory.getLogger(Topics.class).debug("{}", anotherServiceWasFirst.getMessage());
      }
    }
  }
}
