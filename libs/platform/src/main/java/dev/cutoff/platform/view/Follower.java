package dev.cutoff.platform.view;

import static java.util.Objects.requireNonNullElse;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import com.google.common.util.concurrent.Uninterruptibles;
import com.google.protobuf.ByteString;
import com.google.protobuf.Int64Value;
import dev.cutoff.cache.v1.Verdict;
import dev.cutoff.platform.SetupException;
import dev.cutoff.platform.log.ConsumerLoop;
import dev.cutoff.platform.log.Kafka;
import dev.cutoff.platform.log.Topics;
import dev.cutoff.round.fold.Erasure;
import dev.cutoff.round.fold.Fold;
import dev.cutoff.round.fold.RoundState;
import dev.cutoff.round.log.RecordKey;
import dev.cutoff.round.log.StreamKey;
import dev.cutoff.round.state.Keys;
import dev.cutoff.round.state.Write;
import java.time.Duration;
import java.time.Instant;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.LongSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetOutOfRangeException;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Feeds every partition of the event topic through the fold, into the cache; and empties the cache
 * if the topic is no longer the one that it folded.
 */
final class Follower extends ConsumerLoop {
  private static final Logger LOG = LoggerFactory.getLogger(Follower.class);

  /** A replica that falls further behind than this stops calling itself ready. */
  private static final long MOST_LAG = 10_000;

  private static final Duration LONGEST_STALL = Duration.ofSeconds(15);

  final Watchers watchers = new Watchers();

  private final Kafka kafka;
  private final List<Trail> trails = new ArrayList<>();
  private final AtomicLong checksAsked = new AtomicLong();
  private final Watermark checksDone = new Watermark();
  private final AtomicLong starts = new AtomicLong();
  private final List<Watermark> watermarks;
  private final List<TopicPartition> partitions;

  private volatile RocksState state;
  private volatile Instant lastRewind = Instant.MIN;
  private volatile boolean rebuilding;
  private volatile boolean caughtUp;
  private volatile long lag;
  private final ExecutorService purger =
      Executors.newSingleThreadExecutor(
          new ThreadFactoryBuilder().setDaemon(true).setNameFormat("purger").build());
  // An earlier process may have died halfway through one.
  private boolean purgeDue = true;
  private Map<TopicPartition, Long> endsAtCheck = Map.of();
  private LongSupplier connections = () -> 0;
  private long connectionsAtCheck;
  private long lastProgress;

  Follower(Kafka kafka, RocksState state) {
    super("view", kafka, Map.of("auto.offset.reset", "none"));
    this.kafka = kafka;
    this.state = state;
    partitions = IntStream.range(0, kafka.partitions()).mapToObj(Kafka::eventPartition).toList();
    watermarks = Stream.generate(Watermark::new).limit(partitions.size()).toList();
    for (int partition = 0; partition < partitions.size(); partition++) {
      watermark(partition)
          .advanceTo(
              state
                  .find(offsetKey(partition), Int64Value.parser())
                  .map(Int64Value::getValue)
                  .orElse(0L));
      trails.add(
          Trail.parse(
              requireNonNullElse(state.get(trailKey(partition)), ByteString.EMPTY).toStringUtf8()));
    }
  }

  RocksState state() {
    return state;
  }

  boolean isRebuilding() {
    return rebuilding;
  }

  Instant lastRewind() {
    return lastRewind;
  }

  long starts() {
    return starts.get();
  }

  /** Returns whether the cache was compared with the log in time, and emptied if they differ. */
  boolean awaitCheck(Duration patience) {
    return checksDone.await(checksAsked.incrementAndGet(), patience);
  }

  Watermark watermark(int partition) {
    return watermarks.get(partition);
  }

  List<TopicPartition> partitions() {
    return partitions;
  }

  @Override
  public boolean isReady() {
    return caughtUp && lag <= MOST_LAG;
  }

  /** How many records were still to be folded after the last poll. */
  double lag() {
    return (double) lag;
  }

  @Override
  protected void step() {
    Consumer<String, byte[]> reader = consumer();
    ConsumerRecords<String, byte[]> records;
    try {
      records = reader.poll(Duration.ofMillis(caughtUp ? 100 : 20));
    } catch (OffsetOutOfRangeException truncated) {
      check();
      throw truncated;
    }
    long made = connections.getAsLong();
    if ((made != connectionsAtCheck || checksAsked.get() > checksDone.next()) && !check()) {
      release();
      return;
    }
    connectionsAtCheck = made;
    records.forEach(this::fold);
    // Compaction leaves gaps, which the consumer passes without a record.
    partitions.forEach(
        partition -> watermark(partition.partition()).advanceTo(reader.position(partition)));
    if (caughtUp && purgeDue) {
      purgeDue = false;
      // Rewriting files is slow, and the fold serves every university.
      purger.execute(state::purgeOwed);
    }
    lag = partitions.stream().mapToLong(partition -> reader.currentLag(partition).orElse(0)).sum();
    boolean reached =
        endsAtCheck.entrySet().stream()
            .allMatch(end -> watermark(end.getKey().partition()).next() >= end.getValue());
    rebuilding = rebuilding && !reached;
    caughtUp = caughtUp || reached;
    if (reached || !records.isEmpty()) {
      lastProgress = System.nanoTime();
    } else if (System.nanoTime() - lastProgress > LONGEST_STALL.toNanos()) {
      // A consumer ignores a restored broker whose leader epochs are older than those it has seen.
      release();
    }
  }

  @Override
  protected void prepare(Consumer<String, byte[]> reader) {
    check();
    starts.incrementAndGet();
    connections = Connections.madeBy(reader.metrics());
    connectionsAtCheck = 0;
    lastProgress = System.nanoTime();
    reader.assign(partitions);
    reader
        .beginningOffsets(partitions)
        .forEach(
            (partition, first) ->
                reader.seek(partition, Math.max(first, watermark(partition.partition()).next())));
  }

  /** Returns whether the log is the one that was folded, and otherwise empties the cache. */
  private boolean check() {
    long asked = checksAsked.get();
    Optional<TopicPartition> changed;
    try (LogProbe probe = new LogProbe(kafka, partitions)) {
      endsAtCheck = probe.ends();
      changed =
          partitions.stream()
              .filter(
                  partition ->
                      !trails
                          .get(partition.partition())
                          .isIn(
                              probe.of(partition),
                              watermark(partition.partition()).next(),
                              key -> verdict(key).isPresent()))
              .findFirst();
    }
    changed.ifPresent(this::startOver);
    checksDone.advanceTo(asked);
    return changed.isEmpty();
  }

  private void startOver(TopicPartition changed) {
    LOG.warn(
        "Rebuilding the cache: {} is not the log that it was built from, as after a restore",
        changed);
    lastRewind = Instant.now();
    rebuilding = true;
    caughtUp = false;
    watermarks.forEach(Watermark::reset);
    trails.replaceAll(old -> new Trail());
    state = state.emptied();
  }

  private Optional<Verdict> verdict(RecordKey key) {
    return new RoundState(state, key.stream()).verdict(key);
  }

  private Write pass(ConsumerRecord<String, byte[]> record, boolean accepted) {
    Trail trail = trails.get(record.partition());
    trail.pass(record, accepted);
    return new Write(trailKey(record.partition()), ByteString.copyFromUtf8(trail.toString()));
  }

  /**
   * The trail goes too, so that what a crash leaves of these is never taken for another event's.
   */
  private void applyAhead(ConsumerRecord<String, byte[]> record, List<Write> writes) {
    state.apply(Stream.concat(writes.stream(), Stream.of(pass(record, false))).toList());
  }

  private void fold(ConsumerRecord<String, byte[]> record) {
    RecordKey key = RecordKey.parse(record.key());
    List<Write> writes = new ArrayList<>();
    if (key == null) {
      LOG.warn(
          "Skipping a record that Cutoff did not write, at offset {} of partition {}",
          record.offset(),
          record.partition());
    } else if (key.stream().partition(partitions.size()) != record.partition()) {
      throw new SetupException(
          "The topic "
              + Topics.EVENTS
              + " has events that were written when it had another number of partitions. Restore it"
              + " with its original count.");
    } else {
      writes.addAll(
          Fold.apply(
              state, key, record.offset(), record.value(), ahead -> applyAhead(record, ahead)));
      if (Erasure.erases(writes)) {
        writes.add(RocksState.owePurge(key.stream().hex(), record.offset()));
        purgeDue = true;
      }
    }
    writes.add(
        new Write(
            offsetKey(record.partition()), Int64Value.of(record.offset() + 1).toByteString()));
    writes.add(pass(record, key != null && Fold.accepts(key, writes)));
    state.apply(writes);
    watermark(record.partition()).advanceTo(record.offset() + 1);
    if (key != null && changesRound(key.stream(), writes)) {
      watchers.wake(key.stream());
    }
  }

  private static boolean changesRound(StreamKey stream, List<Write> writes) {
    String round = Keys.round(stream);
    return Erasure.erases(writes) || writes.stream().anyMatch(write -> write.key().equals(round));
  }

  private static String trailKey(int partition) {
    return "cache/trail/" + partition;
  }

  private static String offsetKey(int partition) {
    return "cache/offset/" + partition;
  }

  @Override
  protected void release() {
    super.release();
    if (isClosing()) {
      purger.shutdown();
      if (!Uninterruptibles.awaitTerminationUninterruptibly(purger, Duration.ofSeconds(10))) {
        LOG.warn("Stopping while an erased round is still being removed from the cache's files");
      }
    }
  }
}
