package dev.cutoff.platform.log;

import static java.util.Objects.requireNonNull;

import com.google.protobuf.ByteString;
import dev.cutoff.events.v1.Chunk;
import dev.cutoff.events.v1.Event;
import dev.cutoff.events.v1.Job;
import dev.cutoff.events.v1.PayloadPlace;
import dev.cutoff.round.log.Payloads;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.ObjLongConsumer;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.apache.kafka.common.errors.TimeoutException;

/** Reads one stream straight from Kafka, for workers that keep no view. Not thread-safe. */
public final class EventReader implements AutoCloseable {
  private static final Duration LONGEST_READ = Duration.ofMinutes(2);

  private static final Duration LONGEST_ANSWER = Duration.ofSeconds(10);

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
        throw new TimeoutException("Reading a payload took too long");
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

  /**
   * Makes {@link #poll} go on from the start of the job's stage, or from this offset if earlier.
   */
  public void follow(Job job, long latest) {
    // A job that was queued again names a later event than the one that made it due.
    long before =
        job.getMatching().hasPayload() ? job.getMatching().getLastOffset() : job.getOffset();
    seek(job, Math.min(latest, before + 1));
  }

  /**
   * Hands over all further events of the job's stream that were acknowledged before this call, each
   * with its offset.
   */
  public void catchUp(Job job, ObjLongConsumer<Event> notice) {
    TopicPartition partition = Kafka.eventPartition(job.getPartition());
    long end =
        requireNonNull(consumer.endOffsets(List.of(partition), LONGEST_ANSWER).get(partition));
    long deadline = System.nanoTime() + LONGEST_READ.toNanos();
    while (consumer.position(partition) < end) {
      if (System.nanoTime() - deadline > 0) {
        throw new TimeoutException("Reading the round's events took too long");
      }
      poll(job, Duration.ofMillis(100), notice);
    }
  }

  /** The next events of the job's stream. */
  public List<Event> poll(Job job, Duration patience) {
    List<Event> events = new ArrayList<>();
    poll(job, patience, (event, offset) -> events.add(event));
    return events;
  }

  private void poll(Job job, Duration patience, ObjLongConsumer<Event> notice) {
    for (ConsumerRecord<String, byte[]> record : consumer.poll(patience)) {
      Event event =
          record.key() != null && record.key().startsWith(job.getStream())
              ? Payloads.eventIn(record.value())
              : null;
      if (event != null) {
        notice.accept(event, record.offset());
      }
    }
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
