package dev.cutoff.system;

import dev.cutoff.cli.embedded.Broker;
import dev.cutoff.platform.Service;
import dev.cutoff.platform.Settings;
import dev.cutoff.platform.access.Tokens;
import dev.cutoff.platform.log.Kafka;
import java.nio.file.Path;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.function.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.Uuid;

/** A broker of its own, and whichever services a test starts against it, each from its settings. */
public final class Cluster implements AutoCloseable {
  public final Path folder = Site.scratchFolder();
  public final Settings settings;

  private final Runnable stopBroker;
  private final List<Service> services = new ArrayList<>();

  public Cluster() {
    this(brokerSettings -> {});
  }

  public Cluster(Consumer<Map<String, String>> tune) {
    int port = Ports.next();
    Map<String, String> all = Broker.alone(port);
    tune.accept(all);
    stopBroker = BrokerRelease.start(folder.resolve("kafka"), Uuid.randomUuid().toString(), all);
    settings =
        new Settings(Map.of())
            .with("HOST", "127.0.0.1")
            .with("PORT", 0)
            .with("KAFKA_SERVERS", "127.0.0.1:" + port)
            .with("KAFKA_PARTITIONS", 2)
            .with("SECRET", Tokens.newSecret())
            .with("WORKERS", 1);
  }

  public Service start(String name, Map<String, Object> more) {
    Settings own = settings.with("CACHE", folder.resolve("cache-" + UUID.randomUUID()));
    for (Map.Entry<String, Object> setting : more.entrySet()) {
      own = own.with(setting.getKey(), setting.getValue());
    }
    Service service = Service.start(name, own);
    services.add(service);
    service.awaitReady();
    return service;
  }

  public void stop(Service service) {
    services.remove(service);
    service.close();
  }

  public Site intake() {
    return siteOf(start("intake", Map.of()));
  }

  public Site siteOf(Service intake) {
    return new Site("127.0.0.1:" + intake.port(), Tokens.from(settings, Clock.systemUTC()))
        .with(Site.UNIVERSITY);
  }

  /** Every record that a topic holds now. */
  public List<ConsumerRecord<String, byte[]>> records(Kafka kafka, String topic) {
    org.apache.kafka.clients.consumer.Consumer<String, byte[]> consumer = kafka.consumer(Map.of());
    consumer.assign(
        consumer.partitionsFor(topic).stream()
            .map(partition -> new TopicPartition(topic, partition.partition()))
            .toList());
    Map<TopicPartition, Long> ends = consumer.endOffsets(consumer.assignment());
    List<ConsumerRecord<String, byte[]>> records = new ArrayList<>();
    while (ends.entrySet().stream()
        .anyMatch(end -> consumer.position(end.getKey()) < end.getValue())) {
      consumer.poll(Duration.ofMillis(50)).forEach(records::add);
    }
    Kafka.close(consumer);
    return records;
  }

  /** Starts the three services that the goal cutoff needs besides intake. */
  public void startSolvers() {
    start("matcher", Map.of("FEASIBILITY", "127.0.0.1:" + start("feasibility", Map.of()).port()));
    start("funding", Map.of());
  }

  @Override
  public void close() {
    services.parallelStream().forEach(Service::close);
    stopBroker.run();
  }
}
