package dev.cutoff.platform.log;

import com.google.protobuf.ByteString;
import com.google.protobuf.MessageLite;
import dev.cutoff.events.v1.Chunk;
import dev.cutoff.events.v1.Event;
import dev.cutoff.events.v1.Payload;
import dev.cutoff.round.log.Formats;
import dev.cutoff.round.log.Payloads;
import dev.cutoff.round.log.RecordKey;
import dev.cutoff.round.log.StreamKey;
import dev.cutoff.wire.Protos;
import java.time.Clock;
import java.util.ArrayList;
import java.util.List;
import java.util.UUID;
import java.util.concurrent.Future;
import org.apache.kafka.clients.producer.RecordMetadata;

/** Appends events to their streams. */
public final class EventLog {

  /** Half of Kafka's default limit on a record. */
  static final int CHUNK_BYTES = 512 * 1024;

  private final Kafka kafka;
  private final Clock clock;

  public EventLog(Kafka kafka, Clock clock) {
    this.kafka = kafka;
    this.clock = clock;
  }

  /** Begins one event, with any payloads that it names. */
  public Append to(StreamKey stream) {
    return new Append(stream, "");
  }

  /** The same for a stage of a run, whose id every record then carries. */
  public Append to(StreamKey stream, String runId) {
    return new Append(stream, runId);
  }

  private static Event stamped(Event.Builder event) {
    return event.setFormat(Formats.neededBy(event.build())).build();
  }

  /** Where an event was written. */
  public record Receipt(RecordKey key, int partition, long offset) {}

  /** One event and its payloads. They are sent without waiting for each other. */
  public final class Append {
    private final StreamKey stream;
    private final String runId;
    private final List<Future<RecordMetadata>> chunks = new ArrayList<>();

    private Append(StreamKey stream, String runId) {
      this.runId = runId;
      this.stream = stream;
    }

    /** Sends a message of any size as chunks. The event must name the result. */
    public Payload attach(MessageLite message) {
      ByteString bytes = message.toByteString();
      Payload.Builder payload =
          Payload.newBuilder()
              .setId(UUID.randomUUID().toString())
              .setDigest(Payloads.digest(bytes));
      int start = 0;
      do {
        Chunk chunk =
            Chunk.newBuilder()
                .setPayloadId(payload.getId())
                .setIndex(payload.getChunks())
                .setData(bytes.substring(start, Math.min(bytes.size(), start + CHUNK_BYTES)))
                .build();
        chunks.add(send(RecordKey.next(stream), stamped(Event.newBuilder().setChunk(chunk))));
        payload.setChunks(payload.getChunks() + 1);
        start += CHUNK_BYTES;
      } while (start < bytes.size());
      return payload.build();
    }

    /** Returns once the cluster has acknowledged the event and all its chunks. */
    public Receipt commit(Event.Builder change) {
      Event event = stamped(change.setRunId(runId).setTime(Protos.timestamp(clock.instant())));
      if (event.getSerializedSize() > CHUNK_BYTES) {
        event = Event.newBuilder().setFormat(event.getFormat()).setOversize(attach(event)).build();
      }
      RecordKey key = RecordKey.next(stream);
      Future<RecordMetadata> sent = send(key, event);
      chunks.forEach(Kafka::await);
      RecordMetadata written = Kafka.await(sent);
      return new Receipt(key, written.partition(), written.offset());
    }

    private Future<RecordMetadata> send(RecordKey key, Event event) {
      return kafka.send(
          Topics.EVENTS,
          stream.partition(kafka.partitions()),
          key,
          event.toBuilder().setRunId(runId).build());
    }
  }
}
