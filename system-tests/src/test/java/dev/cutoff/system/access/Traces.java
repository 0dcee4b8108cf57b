package dev.cutoff.system.access;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import ch.qos.logback.classic.Logger;
import ch.qos.logback.classic.spi.ILoggingEvent;
import ch.qos.logback.core.AppenderBase;
import dev.cutoff.platform.Settings;
import dev.cutoff.platform.log.Kafka;
import java.time.Duration;
import java.util.Map;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.LoggerFactory;

/** All that a deployment in this JVM logs, and writes to its event topic, from now on. */
final class Traces implements AutoCloseable {
  private final Queue<String> seen = new ConcurrentLinkedQueue<>();
  private final Logger root = (Logger) LoggerFactory.getLogger(Logger.ROOT_LOGGER_NAME);
  private final AppenderBase<ILoggingEvent> listener =
      new AppenderBase<>() {
        @Override
        protected void append(ILoggingEvent event) {
          seen.add(event.getFormattedMessage());
        }
      };
  private final Kafka kafka;
  private final Consumer<String, byte[]> events;

  Traces(Settings settings) {
    kafka = Kafka.connect(settings);
    events = kafka.consumer(Map.of());
    events.assign(IntStream.range(0, kafka.partitions()).mapToObj(Kafka::eventPartition).toList());
    events.endOffsets(events.assignment()).forEach(events::seek);
    listener.start();
    root.addAppender(listener);
  }

  String text() {
    Map<TopicPartition, Long> ends = events.endOffsets(events.assignment());
    while (ends.entrySet().stream()
        .anyMatch(end -> events.position(end.getKey()) < end.getValue())) {
      for (ConsumerRecord<String, byte[]> record : events.poll(Duration.ofMillis(50))) {
        seen.add(
            record.key() + (record.value() == null ? "" : new String(record.value(), ISO_8859_1)));
      }
    }
    return String.join("\n", seen);
  }

  @Override
  public void close() {
    root.detachAppender(listener);
    Kafka.close(events);
    kafka.close();
  }
}
