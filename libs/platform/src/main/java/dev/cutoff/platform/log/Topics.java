package dev.cutoff.platform.log;

import static java.util.Objects.requireNonNull;

import dev.cutoff.platform.Settings;
import dev.cutoff.platform.SetupException;
import dev.cutoff.v1.RunState;
import dev.cutoff.wire.RunMessages;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.AlterConfigOp;
import org.apache.kafka.clients.admin.Config;
import org.apache.kafka.clients.admin.ConfigEntry;
import org.apache.kafka.clients.admin.DescribeClusterOptions;
import org.apache.kafka.clients.admin.NewTopic;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.common.Node;
import org.apache.kafka.common.config.ConfigResource;
import org.apache.kafka.common.config.TopicConfig;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InvalidReplicationFactorException;
import org.apache.kafka.common.errors.TopicExistsException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** The topics and groups, and the settings of theirs that the guarantees rest on. */
public final class Topics {
  /** Every event of every round. */
  public static final String EVENTS = "cutoff.events";

  /** The topic of the mailers' jobs, and the name of their share group. */
  public static final String MAIL_JOBS = "cutoff.jobs.mail";

  /** The stages of a run that workers carry out. */
  public static final List<RunState> STAGES =
      List.of(
          RunState.RUN_STATE_MATCHING, RunState.RUN_STATE_SEARCHING, RunState.RUN_STATE_FUNDING);

  private static final Logger LOG = LoggerFactory.getLogger(Topics.class);
  private static final List<String> ALL =
      Stream.concat(Stream.of(EVENTS, MAIL_JOBS), STAGES.stream().map(Topics::jobs)).toList();
  private static final int DEFAULT_PARTITIONS = 12;
  private static final int MOST_DEFAULT_COPIES = 3;

  private Topics() {}

  /** The topic of a stage's jobs, which is also the name of its workers' share group. */
  public static String jobs(RunState stage) {
    return "cutoff.jobs." + RunMessages.word(stage);
  }

  /** Creates what is missing, and returns the event topic once it is known to be safe. */
  static TopicDescription prepare(Admin admin, Settings settings) {
    int partitions = settings.number("KAFKA_PARTITIONS", DEFAULT_PARTITIONS);
    int copies =
        settings.find("KAFKA_REPLICAS").isPresent()
            ? settings.number("KAFKA_REPLICAS", 0)
            : copiesMeant(admin);
    Set<String> present = Kafka.await(admin.listTopics().names());
    for (String name : ALL) {
      if (!present.contains(name)) {
        create(admin, name, compactionLag(settings), partitions, copies);
      }
    }
    Map<String, TopicDescription> topics = Kafka.await(admin.describeTopics(ALL).allTopicNames());
    TopicDescription events = requireNonNull(topics.get(EVENTS));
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
    topics.values().forEach(each -> review(admin, each, copies, compactionLag(settings)));
    return events;
  }

  /** The brokers that are up may be only the first of several, so their settings count too. */
  private static int copiesMeant(Admin admin) {
    Collection<Node> brokers =
        Kafka.await(
            admin.describeCluster(new DescribeClusterOptions().includeFencedBrokers(true)).nodes());
    if (brokers.size() >= MOST_DEFAULT_COPIES) {
      return MOST_DEFAULT_COPIES;
    }
    Node up =
        brokers.stream()
            .filter(broker -> !broker.isFenced())
            .findFirst()
            .orElseThrow(() -> new InvalidReplicationFactorException("No broker is up."));
    ConfigResource broker = new ConfigResource(ConfigResource.Type.BROKER, up.idString());
    int copies = brokers.size();
    try {
      Config config =
          requireNonNull(Kafka.await(admin.describeConfigs(List.of(broker)).all()).get(broker));
      for (String name :
          List.of("default.replication.factor", "offsets.topic.replication.factor")) {
        ConfigEntry entry = config.get(name);
        if (entry != null && entry.value() != null) {
          copies = Math.max(copies, Integer.parseInt(entry.value()));
        }
      }
    } catch (AuthorizationException hidden) {
      return MOST_DEFAULT_COPIES;
    }
    return Math.min(MOST_DEFAULT_COPIES, copies);
  }

  private static void review(
      Admin admin, TopicDescription topic, int copiesMeant, Duration compactionLag) {
    int copies =
        topic.partitions().stream()
            .mapToInt(partition -> partition.replicas().size())
            .min()
            .orElseThrow();
    if (copies < copiesMeant) {
      LOG.warn(
          "The topic {} has {} of {} copies. Add the rest with kafka-reassign-partitions, or set"
              + " CUTOFF_KAFKA_REPLICAS to {}.",
          topic.name(),
          copies,
          copiesMeant,
          copies);
    }
    try {
      new TopicRules(topic.name(), copies, compactionLag).review(admin);
    } catch (AuthorizationException hidden) {
      LOG.warn("The topic {} cannot be checked. Allow DescribeConfigs on it.", topic.name());
    }
  }

  /** A share group would otherwise start at the end, and skip the jobs that wait for it. */
  public static void startAtOldestJob(Admin admin, String group) {
    ConfigResource resource = new ConfigResource(ConfigResource.Type.GROUP, group);
    ConfigEntry fromOldest = new ConfigEntry("share.auto.offset.reset", "earliest");
    try {
      Kafka.await(
          admin
              .incrementalAlterConfigs(
                  Map.of(
                      resource, List.of(new AlterConfigOp(fromOldest, AlterConfigOp.OpType.SET))))
              .all());
    } catch (AuthorizationException notAllowed) {
      if (!has(admin, resource, fromOldest)) {
        throw new SetupException(
            "The group "
                + group
                + " would skip the jobs that wait for it, and this service may not change that. Set"
                + " share.auto.offset.reset=earliest on the group with kafka-configs.sh, and allow"
                + " the service DescribeConfigs on it.");
      }
    }
  }

  private static boolean has(Admin admin, ConfigResource resource, ConfigEntry wanted) {
    try {
      ConfigEntry entry =
          requireNonNull(Kafka.await(admin.describeConfigs(List.of(resource)).all()).get(resource))
              .get(wanted.name());
      return entry != null && wanted.value().equals(entry.value());
    } catch (AuthorizationException hidden) {
      return false;
    }
  }

  /** How long Kafka may leave a record on its disks after its tombstone. */
  public static Duration compactionLag(Settings settings) {
    return Duration.ofSeconds(Math.max(1, settings.number("COMPACT_WITHIN_SECONDS", 86_400)));
  }

  private static void create(
      Admin admin, String name, Duration compactionLag, int eventPartitions, int copies) {
    Map<String, String> config =
        new HashMap<>(new TopicRules(name, copies, compactionLag).forNewTopic());
    if (name.equals(EVENTS)) {
      config.put(TopicConfig.RETENTION_MS_CONFIG, "-1");
      config.put(TopicConfig.CLEANUP_POLICY_CONFIG, TopicConfig.CLEANUP_POLICY_COMPACT);
    }
    // Share groups spread one partition over any number of workers.
    NewTopic topic = new NewTopic(name, name.equals(EVENTS) ? eventPartitions : 1, (short) copies);
    try {
      Kafka.await(admin.createTopics(List.of(topic.configs(config))).all());
    } catch (TopicExistsException anotherServiceWasFirst) {
      LOG.debug("{}", anotherServiceWasFirst.getMessage());
    } catch (InvalidReplicationFactorException tooFew) {
      throw new InvalidReplicationFactorException(
          "The topic "
              + name
              + " needs "
              + copies
              + " brokers for its copies. Start them, or set CUTOFF_KAFKA_REPLICAS to the number of"
              + " brokers that the cluster will have.",
          tooFew);
    }
  }
}
