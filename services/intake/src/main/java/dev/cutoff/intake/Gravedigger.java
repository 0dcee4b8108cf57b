package dev.cutoff.intake;

import dev.cutoff.platform.Loop;
import dev.cutoff.platform.log.Kafka;
import dev.cutoff.platform.log.Topics;
import dev.cutoff.platform.view.View;
import dev.cutoff.round.fold.Erasure;
import dev.cutoff.round.log.RecordKey;
import dev.cutoff.round.log.StreamKey;
import java.time.Duration;
import java.util.List;

/**
 * Writes the tombstones for erased rounds. The list of what needs one is part of the fold, so the
 * work survives any crash; if two replicas write the same tombstone, no harm is done.
 */
final class Gravedigger extends Loop {
  private static final int BATCH = 1_000;

  private final Kafka kafka;
  private final View view;
  private final Duration nudgeEvery;
  private long nextNudge;

  Gravedigger(Kafka kafka, View view, Duration compactionLag) {
    super("gravedigger");
    this.kafka = kafka;
    this.view = view;
    nudgeEvery = compactionLag.dividedBy(24);
    nextNudge = System.nanoTime() + Math.min(nudgeEvery.toNanos(), Duration.ofMinutes(1).toNanos());
  }

  @Override
  public boolean isReady() {
    return true;
  }

  @Override
  protected void step() throws InterruptedException {
    // A tombstone cannot be taken back, so the erasure must be in the log as it is now.
    List<RecordKey> records =
        view.isReady() && !Erasure.unburied(view.state(), 1).isEmpty()
            ? Erasure.unburied(view.current(), BATCH)
            : List.of();
    records.stream()
        .map(
            record ->
                kafka.send(
                    Topics.EVENTS, record.stream().partition(kafka.partitions()), record, null))
        .toList()
        .forEach(Kafka::await);
    if (System.nanoTime() - nextNudge >= 0) {
      nudge();
      nextNudge = System.nanoTime() + nudgeEvery.toNanos();
    }
    if (records.isEmpty()) {
      pause(Duration.ofSeconds(1));
    } else {
      view.current();
    }
  }

  /** Compaction skips a partition's newest segment, and only a write makes Kafka start another. */
  private void nudge() {
    for (int partition = 0; partition < kafka.partitions(); partition++) {
      Kafka.await(
          kafka.send(Topics.EVENTS, partition, RecordKey.next(StreamKey.emptyIn(partition)), null));
    }
  }

  @Override
  protected void release() {}
}
