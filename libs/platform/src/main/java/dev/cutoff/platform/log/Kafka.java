package dev.cutoff.platform.log;

import static java.nio.charset.StandardCharsets.UTF_8;

import com.google.common.base.Throwables;
import com.google.common.collect.Maps;
import com.google.common.util.concurrent.Uninterruptibles;
import com.google.protobuf.MessageLite;
import dev.cutoff.platform.Settings;
import dev.cutoff.platform.SetupException;
import dev.cutoff.platform.Tracing;
import dev.cutoff.round.log.RecordKey;
import java.io.IOException;
import java.io.StringReader;
import java.io.UncheckedIOException;
import java.time.Duration;
import java.util.Collection;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Properties;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.Future;
import org.apache.kafka.clients.admin.Admin;
import org.apache.kafka.clients.admin.ListOffsetsResult;
import org.apache.kafka.clients.admin.OffsetSpec;
import org.apache.kafka.clients.admin.TopicDescription;
import org.apache.kafka.clients.consumer.CloseOptions;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.KafkaConsumer;
import org.apache.kafka.clients.consumer.KafkaShareConsumer;
import org.apache.kafka.clients.consumer.ShareConsumer;
import org.apache.kafka.clients.producer.KafkaProducer;
import org.apache.kafka.clients.producer.Producer;
import org.apache.kafka.clients.producer.ProducerRecord;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.AuthorizationException;
import org.apache.kafka.common.errors.InterruptException;
import org.apache.kafka.common.errors.InvalidReplicationFactorException;
import org.apache.kafka.common.errors.RetriableException;
import org.apache.kafka.common.header.Header;
import org.apache.kafka.common.serialization.ByteArrayDeserializer;
import org.apache.kafka.common.serialization.ByteArraySerializer;
import org.apache.kafka.common.serialization.StringDeserializer;
import org.apache.kafka.common.serialization.StringSerializer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A service's connection to the cluster: one admin client, one producer, and new consumers. */
public final class Kafka implements AutoCloseable {
  private static final Logger LOG = LoggerFactory.getLogger(Kafka.class);

  /**
   * A pod may start before its broker's name resolves. The clients that are made once therefore
   * keep looking it up; a consumer that cannot be made is simply made again.
   */
  private static final Map<String, Object> WAIT_FOR_NAMES =
      Map.of("bootstrap.resolve.timeout.ms", Duration.ofDays(365).toMillis());

  private final Map<String, Object> common = new HashMap<>();
  private final Admin admin;
  private final Producer<String, byte[]> producer;
  private final TopicDescription events;

  private Kafka(Settings settings) {
    common.put(
        "bootstrap.servers",
        settings.require("KAFKA_SERVERS", "the brokers' addresses, such as kafka:9092"));
    common.put("reconnect.backoff.max.ms", 250);
    common.put("retry.backoff.ms", 25);
    common.put("retry.backoff.max.ms", 250);
    common.put("enable.metrics.push", false);
    common.put("metric.reporters", "");
    settings.fileText("KAFKA_CONFIG_FILE").ifPresent(this::addProperties);
    try {
      admin =
          Admin.create(
              lasting(Map.of("default.api.timeout.ms", 15_000, "request.timeout.ms", 10_000)));
    } catch (KafkaException badSettings) {
      throw unusable(badSettings);
    }
    events = awaitTopics(settings);
    producer =
        new KafkaProducer<>(
            lasting(
                Map.of(
                    "acks",
                    "all",
                    "enable.idempotence",
                    true,
                    "linger.ms",
                    0,
                    // What comes while the broker is flushing then shares the next request, and the
                    // next flush.
                    "max.in.flight.requests.per.connection",
                    1,
                    "batch.size",
                    256 << 10,
                    "request.timeout.ms",
                    10_000,
                    "delivery.timeout.ms",
                    60_000)),
            new StringSerializer(),
            new ByteArraySerializer());
  }

  /** Waits for the cluster, however long it takes, and prepares the topics. */
  public static Kafka connect(Settings settings) {
    return new Kafka(settings);
  }

  private void addProperties(String text) {
    Properties properties = new Properties();
    try {
      properties.load(new StringReader(text));
    } catch (IOException impossible) {
      throw new UncheckedIOException(impossible);
    }
    properties.forEach((name, value) -> common.put(name.toString(), value));
  }

  private TopicDescription awaitTopics(Settings settings) {
    while (true) {
      try {
        BrokerFeatures.check(admin);
        return Topics.prepare(admin, settings);
      } catch (RetriableException | InvalidReplicationFactorException notYet) {
        LOG.info("Waiting for Kafka at {}: {}", common.get("bootstrap.servers"), notYet.toString());
        Uninterruptibles.sleepUninterruptibly(Duration.ofMillis(100));
      } catch (KafkaException | SetupException refusal) {
        admin.close(Duration.ZERO);
        throw refusal instanceof SetupException ? refusal : unusable(refusal);
      }
    }
  }

  private static SetupException unusable(RuntimeException failure) {
    return new SetupException(
        "Kafka cannot be used: "
            + Throwables.getRootCause(failure).getMessage()
            + (failure instanceof AuthorizationException
                ? " Give the service's user the ACLs in docs/kafka.md."
                : ". Check CUTOFF_KAFKA_SERVERS and CUTOFF_KAFKA_CONFIG_FILE."));
  }

  /** The value of a Kafka call, or its own exception. */
  public static <T> T await(Future<T> call) {
    try {
      return call.get();
    } catch (InterruptedException interrupted) {
      throw new InterruptException(interrupted);
    } catch (ExecutionException failure) {
      throw failure.getCause() instanceof KafkaException cause
          ? cause
          : new KafkaException(failure.getCause());
    }
  }

  public Admin admin() {
    return admin;
  }

  public int partitions() {
    return events.partitions().size();
  }

  /** Tells this event topic from any other of the same name. */
  public String eventTopicId() {
    return events.topicId().toString();
  }

  public static TopicPartition eventPartition(int partition) {
    return new TopicPartition(Topics.EVENTS, partition);
  }

  /** The offset after the last acknowledged event of each partition. */
  public Map<TopicPartition, Long> endOffsets(Collection<TopicPartition> partitions) {
    Map<TopicPartition, OffsetSpec> latest =
        Maps.toMap(partitions, partition -> OffsetSpec.latest());
    return Maps.transformValues(
        await(admin.listOffsets(latest).all()), ListOffsetsResult.ListOffsetsResultInfo::offset);
  }

  /** Sends a record, or with a null value the tombstone for its key. */
  public Future<RecordMetadata> send(
      String topic, int partition, RecordKey key, @Nullable MessageLite value) {
    ProducerRecord<String, byte[]> record =
        new ProducerRecord<>(
            topic, partition, key.toString(), value == null ? null : value.toByteArray());
    String trace = Tracing.current();
    if (!trace.isEmpty()) {
      record.headers().add(Tracing.HEADER.name(), trace.getBytes(UTF_8));
    }
    return producer.send(record);
  }

  /** The trace in which a record was sent, or empty. */
  public static String traceOf(ConsumerRecord<?, ?> record) {
    Header header = record.headers().lastHeader(Tracing.HEADER.name());
    return header == null || header.value() == null ? "" : new String(header.value(), UTF_8);
  }

  /** A consumer that commits nothing by itself and starts at the oldest record. */
  public Consumer<String, byte[]> consumer(Map<String, Object> extra) {
    Map<String, Object> config = with(extra);
    config.putAll(
        Map.of(
            "enable.auto.commit",
            false,
            "auto.offset.reset",
            extra.getOrDefault("auto.offset.reset", "earliest"),
            "allow.auto.create.topics",
            false));
    return new KafkaConsumer<>(config, new StringDeserializer(), new ByteArrayDeserializer());
  }

  /** A member of a job topic's share group, which holds one job at a time. */
  public ShareConsumer<String, byte[]> jobConsumer(String topic) {
    Map<String, Object> config =
        with(
            Map.of(
                "group.id",
                topic,
                "share.acknowledgement.mode",
                "explicit",
                "share.acquire.mode",
                "record_limit",
                "max.poll.records",
                1));
    ShareConsumer<String, byte[]> consumer =
        new KafkaShareConsumer<>(config, new StringDeserializer(), new ByteArrayDeserializer());
    consumer.subscribe(List.of(topic));
    return consumer;
  }

  /** Closes a consumer without waiting for the answer to a fetch that it has in flight. */
  public static void close(Consumer<String, byte[]> consumer) {
    consumer.close(CloseOptions.timeout(Duration.ofMillis(100)));
  }

  private Map<String, Object> lasting(Map<String, Object> extra) {
    Map<String, Object> config = with(extra);
    WAIT_FOR_NAMES.forEach(config::putIfAbsent);
    return config;
  }

  private Map<String, Object> with(Map<String, Object> extra) {
    Map<String, Object> config = new HashMap<>(common);
    config.putAll(extra);
    return config;
  }

  @Override
  public void close() {
    producer.close(Duration.ofSeconds(5));
    admin.close(Duration.ZERO);
  }
}
