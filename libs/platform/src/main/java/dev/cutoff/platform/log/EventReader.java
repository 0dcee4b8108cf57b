package dev.cutoff.platform.log;

import com.google.protobuf.ByteString;
import dev.cutoff.events.v1.Chunk;
import dev.cutoff.events.v1.Event;
import dev.cutoff.events.v1.Job;
import dev.cutoff.events.v1.PayloadPlace;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.TopicPartition;

/** Reads one stream straight from Kafka, for workers that keep no view. Not thread-safe. */
public final class EventReader implements AutoCloseable {
  private static final Duration LONGEST_READ = Duration.ofMinutes(2);

  private final Consumer<String, byte[]> consumer;

  public EventReader(Kafka kafka) {
    // A fetch that waits at the end of the log would hold up the next seek.
    consumer = kafka.consumer(Map.of("fetch.max.wait.ms", 1));
  }

  /** A payload's bytes; nothing if its round has been erased. */
  public Optional<ByteString> payload(Job job, PayloadPlace place) {
    TopicPartition partition = seek(job, place.getFirstOffset());
    List<ByteString> chunks = new ArrayList<>();
    long deadline = System.nanoTime() + LONGEST_READ.toNanos();
    while (consumer.position(partition) <= place.getLastOffset()) {
      if (System.nanoTime() > deadline) {
        throw new KafkaException("Reading a payload took too long");
      }
      for (Event event : poll(job, Duration.ofMillis(100))) {
        Chunk chunk = event.getChunk();
        if (chunk.getPayloadId().equals(place.getPayload().getId())
            && chunk.getIndex() == chunks.size()) {
          chunks.add(chunk.getData());
        }
      }
    }
    return Payloads.join(place.getPayload(), chunks);
  }

  /** Makes {@link #poll} go on from the event after the one that made the job due. */
  public void follow(Job job) {
    seek(job, job.getOffset() + 1);
  }

  /** The next events of the job's stream. */
  public List<Event> poll(Job job, Duration patience) {
    List<Event> events = new ArrayList<>();
    for (ConsumerRecord<String, byte[]> record : consumer.poll(patience)) {
      Event event =
          record.key() != null && record.key().startsWith(job.getStream())
              ? Payloads.eventIn(record.value())
              : null;
      if (event != null) {
        events.add(event);
      }
    }
    return events;
  }

  private TopicPartition seek(Job job, long offset) {
    TopicPartition partition = Kafka.eventPartition(job.getPartition());
    consumer.assign(List.of(partition));
    consumer.seek(partition, offset);
    return partition;
  }

  @Override
  public void close() {
    Kafka.close(consumer);
  }
}
