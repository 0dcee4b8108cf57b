package dev.cutoff.platform.view;

import com.google.common.collect.Maps;
import dev.cutoff.platform.Background;
import dev.cutoff.platform.log.Kafka;
import dev.cutoff.round.log.StreamKey;
import dev.cutoff.round.state.State;
import dev.cutoff.wire.internal.ErrorReason;
import io.grpc.StatusRuntimeException;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.LongSupplier;
import java.util.function.Predicate;
import org.apache.kafka.common.TopicPartition;
import org.jspecify.annotations.Nullable;

/** The folded state of all rounds, with the waits that make reads from any replica up to date. */
public final class View implements Background {
  private static final Duration PATIENCE = Duration.ofSeconds(60);

  private final Kafka kafka;
  private final Follower follower;
  private final Runnable release;
  private final LongSupplier connections;
  private final Map<List<TopicPartition>, SharedQuestion<Map<TopicPartition, Long>>> questions =
      new ConcurrentHashMap<>();
  private volatile long connectionsAtCheck = -1;

  View(Kafka kafka, Follower follower, Runnable release) {
    this.kafka = kafka;
    this.follower = follower;
    this.release = release;
    connections = Connections.madeBy(kafka.admin().metrics());
  }

  /** The state as far as it has been folded, which may be a moment behind. */
  public State state() {
    State state = follower.state();
    if (follower.isRebuilding()) {
      throw catchingUp();
    }
    return state;
  }

  /** Changes whenever the view starts to read anew, as it does on finding another log. */
  public long starts() {
    return follower.starts();
  }

  /** When this process last found that the log had lost what it folded, as after a restore. */
  public Instant lastRewind() {
    return follower.lastRewind();
  }

  /** Returns once the cache is known to be of the log as it is now, or has been emptied. */
  public void check() {
    if (!follower.awaitCheck(PATIENCE)) {
      throw catchingUp();
    }
  }

  /** The state with every write to the stream that was acknowledged before this call. */
  public State current(StreamKey stream) {
    return caughtUpWith(List.of(Kafka.eventPartition(stream.partition(kafka.partitions()))));
  }

  /** The state with every write that was acknowledged before this call. */
  public State current() {
    return caughtUpWith(follower.partitions());
  }

  /** The state once the record at this offset has been folded. */
  public State including(int partition, long offset) {
    State state = follower.state();
    if (!follower.watermark(partition).await(offset + 1, PATIENCE)) {
      throw catchingUp();
    }
    return follower.state().equals(state) ? state : including(partition, offset);
  }

  private static StatusRuntimeException catchingUp() {
    return ErrorReason.CATCHING_UP.error(
        "This replica is still catching up. Try again; with the same request_id, a change takes"
            + " effect once.");
  }

  /** Reads until the reader is satisfied, again after each change to the stream. */
  public void watch(StreamKey stream, Predicate<State> satisfied) {
    State state = state();
    follower.watchers.watch(stream, Duration.ofSeconds(1), () -> satisfied.test(state));
  }

  /** The offset of the last record of a partition that has been folded. */
  public long lastFolded(int partition) {
    return follower.watermark(partition).next() - 1;
  }

  /** Grows whenever any partition is folded further. */
  public long progress() {
    return follower.partitions().stream()
        .mapToLong(partition -> follower.watermark(partition.partition()).next())
        .sum();
  }

  private State caughtUpWith(List<TopicPartition> partitions) {
    Map<TopicPartition, Long> ends =
        questions
            .computeIfAbsent(partitions, first -> new SharedQuestion<>(() -> endsOf(partitions)))
            .ask();
    State state = follower.state();
    ends.forEach((partition, end) -> including(partition.partition(), end - 1));
    return state;
  }

  /** Once the cache is known to be of the log that has these ends. */
  private Map<TopicPartition, Long> endsOf(List<TopicPartition> partitions) {
    Map<TopicPartition, Long> folded =
        Maps.toMap(partitions, partition -> follower.watermark(partition.partition()).next());
    Map<TopicPartition, Long> ends = kafka.endOffsets(partitions);
    long made = connections.getAsLong();
    if (made != connectionsAtCheck
        || ends.entrySet().stream()
            .anyMatch(end -> end.getValue() < folded.getOrDefault(end.getKey(), 0L))) {
      check();
      connectionsAtCheck = made;
    }
    return ends;
  }

  @Override
  public boolean isReady() {
    return follower.isReady();
  }

  @Override
  public @Nullable Throwable failure() {
    return follower.failure();
  }

  @Override
  public void close() {
    release.run();
  }
}
