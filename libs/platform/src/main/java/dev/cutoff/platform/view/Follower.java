package dev.cutoff.platform.view;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import com.google.common.util.concurrent.Uninterruptibles;
import com.google.protobuf.Int64Value;
import dev.cutoff.platform.SetupException;
import dev.cutoff.platform.fold.Erasure;
import dev.cutoff.platform.fold.Fold;
import dev.cutoff.platform.fold.Write;
import dev.cutoff.platform.log.ConsumerLoop;
import dev.cutoff.platform.log.Kafka;
import dev.cutoff.platform.log.RecordKey;
import dev.cutoff.platform.log.Topics;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.common.TopicPartition;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Feeds every partition of the event topic through the fold, into the cache. */
final class Follower extends ConsumerLoop {
  private static final Logger LOG = LoggerFactory.getLogger(Follower.class);

  /** A replica that falls further behind than this stops calling itself ready. */
  private static final long MOST_LAG = 10_000;

  private final Kafka kafka;
  private final RocksState state;
  private final List<Watermark> watermarks;
  private final List<TopicPartition> partitions;

  private volatile boolean caughtUp;
  private volatile long lag;
  private final ExecutorService purger =
      Executors.newSingleThreadExecutor(
          new ThreadFactoryBuilder().setDaemon(true).setNameFormat("purger").build());
  // An earlier process may have died halfway through one.
  private boolean purgeDue = true;
  private Map<TopicPartition, Long> endsAtStart = Map.of();

  Follower(Kafka kafka, RocksState state) {
    super("view", kafka, Map.of());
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
    }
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
    reader.poll(Duration.ofMillis(caughtUp ? 1000 : 20)).forEach(this::fold);
    // Compaction leaves gaps, which the consumer passes without a record.
    partitions.forEach(
        partition -> watermark(partition.partition()).advanceTo(reader.position(partition)));
    if (caughtUp && purgeDue) {
      purgeDue = false;
      // Rewriting files is slow, and the fold serves every university.
      purger.execute(state::purgeOwed);
    }
    lag = partitions.stream().mapToLong(partition -> reader.currentLag(partition).orElse(0)).sum();
    caughtUp =
        caughtUp
            || endsAtStart.entrySet().stream()
                .allMatch(end -> watermark(end.getKey().partition()).next() >= end.getValue());
  }

  @Override
  protected void prepare(Consumer<String, byte[]> reader) {
    endsAtStart = kafka.endOffsets(partitions);
    reader.assign(partitions);
    endsAtStart.forEach(
        (partition, end) -> {
          long next = watermark(partition.partition()).next();
          if (next > end) {
            throw new SetupException(
                "The cache is ahead of "
                    + partition
                    + ", as it is after Kafka was restored from a backup. Delete the cache folder;"
                    + " it is rebuilt from Kafka.");
          }
          reader.seek(partition, next);
        });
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
      writes.addAll(Fold.apply(state, key, record.offset(), record.value()));
      if (Erasure.erases(writes)) {
        writes.add(RocksState.owePurge(key.stream().hex(), record.offset()));
        purgeDue = true;
      }
    }
    writes.add(
        new Write(
            offsetKey(record.partition()), Int64Value.of(record.offset() + 1).toByteString()));
    state.apply(writes);
    watermark(record.partition()).advanceTo(record.offset() + 1);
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
