package dev.cutoff.platform.work;

import static java.util.Objects.requireNonNullElse;
import static java.util.Objects.requireNonNullElseGet;

import com.google.protobuf.InvalidProtocolBufferException;
import com.google.protobuf.Parser;
import dev.cutoff.platform.Loop;
import dev.cutoff.round.log.RecordKey;
import java.time.Duration;
import java.util.Optional;
import java.util.function.BiPredicate;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ShareConsumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** A worker's loop over a share group, which it joins only once it can do a job. */
public abstract class JobLoop extends Loop {
  private static final Logger LOG = LoggerFactory.getLogger(JobLoop.class);

  private volatile @Nullable ShareConsumer<String, byte[]> consumer;

  protected JobLoop(String name) {
    super(name);
  }

  protected abstract boolean canWork();

  protected abstract ShareConsumer<String, byte[]> join();

  protected abstract void take(ShareConsumer<String, byte[]> jobs) throws InterruptedException;

  @Override
  public final boolean isReady() {
    return consumer != null;
  }

  @Override
  protected final void step() throws InterruptedException {
    if (consumer == null && !canWork()) {
      pause(Duration.ofMillis(20));
      return;
    }
    ShareConsumer<String, byte[]> jobs = requireNonNullElseGet(consumer, this::join);
    consumer = jobs;
    take(jobs);
  }

  /** The job in a record; empty, with a warning, unless it fits the record's key. */
  protected static <J> Optional<J> jobIn(
      ConsumerRecord<String, byte[]> record, Parser<J> parser, BiPredicate<J, RecordKey> fits) {
    RecordKey key = RecordKey.parse(record.key());
    try {
      J job = parser.parseFrom(requireNonNullElse(record.value(), new byte[0]));
      if (key != null && fits.test(job, key)) {
        return Optional.of(job);
      }
    } catch (InvalidProtocolBufferException undecodable) {
      LOG.debug("Undecodable job", undecodable);
    }
    LOG.warn("Dropping a record that is no job, at offset {}", record.offset());
    return Optional.empty();
  }

  @Override
  protected void release() {
    ShareConsumer<String, byte[]> jobs = consumer;
    consumer = null;
    if (jobs != null) {
      jobs.close(Duration.ofSeconds(2));
    }
  }
}
