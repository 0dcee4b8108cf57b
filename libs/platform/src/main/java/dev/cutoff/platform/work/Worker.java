package dev.cutoff.platform.work;

import static java.util.Objects.requireNonNullElseGet;

import com.google.common.util.concurrent.ThreadFactoryBuilder;
import com.google.protobuf.InvalidProtocolBufferException;
import dev.cutoff.events.v1.Job;
import dev.cutoff.platform.Loop;
import dev.cutoff.platform.log.EventLog;
import dev.cutoff.platform.log.EventReader;
import dev.cutoff.platform.log.Kafka;
import dev.cutoff.platform.log.RecordKey;
import dev.cutoff.platform.log.Topics;
import dev.cutoff.v1.RunState;
import dev.cutoff.wire.RunMessages;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.Optional;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.consumer.AcknowledgeType;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ShareConsumer;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/** Holds one job at a time: solves it on a second thread, and renews its lock meanwhile. */
final class Worker extends Loop {
  private static final Logger LOG = LoggerFactory.getLogger(Worker.class);

  /** Well within the shortest lock that Kafka allows by default, 15 seconds. */
  private static final Duration RENEW_EVERY = Duration.ofSeconds(2);

  private final RunState state;
  private final Stage stage;
  private final Kafka kafka;
  private final EventLog log;
  private final MeterRegistry metrics;
  private final ExecutorService solver;

  /** Used by the solver's thread alone. */
  private @Nullable EventReader reader;

  private volatile @Nullable ShareConsumer<String, byte[]> consumer;
  private @Nullable Held held;

  Worker(RunState state, Stage stage, Kafka kafka, EventLog log, MeterRegistry metrics) {
    super(RunMessages.word(state) + "-worker");
    this.state = state;
    this.stage = stage;
    this.kafka = kafka;
    this.log = log;
    this.metrics = metrics;
    solver =
        Executors.newSingleThreadExecutor(
            new ThreadFactoryBuilder()
                .setDaemon(true)
                .setNameFormat(RunMessages.word(state) + "-solver")
                .build());
  }

  @Override
  public boolean isReady() {
    return consumer != null;
  }

  @Override
  protected void step() throws InterruptedException {
    if (consumer == null && !stage.isReady()) {
      pause(Duration.ofMillis(20));
      return;
    }
    ShareConsumer<String, byte[]> jobs =
        requireNonNullElseGet(consumer, () -> kafka.jobConsumer(state));
    consumer = jobs;
    // A renewed job comes back from the next poll.
    do {
      for (ConsumerRecord<String, byte[]> record : jobs.poll(Duration.ofMillis(200))) {
        jobs.acknowledge(record, attendTo(record));
        jobs.commitAsync();
      }
    } while (isClosing() && held != null && held.isStillOurs());
  }

  private AcknowledgeType attendTo(ConsumerRecord<String, byte[]> record)
      throws InterruptedException {
    Held current = held;
    if (current == null || !current.key.equals(record.key())) {
      abandon();
      Job job = jobIn(record);
      if (job == null) {
        return AcknowledgeType.REJECT;
      }
      Task task = new Task(job, log, this::reader);
      int delivery = record.deliveryCount().orElse((short) 1);
      current =
          new Held(
              record.key(), task, solver.submit(() -> Attempt.run(stage, task, delivery, metrics)));
      held = current;
    }
    try {
      AcknowledgeType outcome = current.outcome.get(RENEW_EVERY.toMillis(), TimeUnit.MILLISECONDS);
      held = null;
      return outcome;
    } catch (TimeoutException stillSolving) {
      current.renewed = System.nanoTime();
      return isClosing() ? handBack(current.task) : AcknowledgeType.RENEW;
    } catch (ExecutionException broken) {
      throw new IllegalStateException(broken.getCause());
    }
  }

  /** Queues the job anew, so that an orderly shutdown does not count as a failed try. */
  private AcknowledgeType handBack(Task task) {
    abandon();
    Kafka.await(kafka.send(Topics.jobs(state), 0, RecordKey.next(task.stream()), task.job()));
    return AcknowledgeType.ACCEPT;
  }

  private @Nullable Job jobIn(ConsumerRecord<String, byte[]> record) {
    RecordKey key = RecordKey.parse(record.key());
    try {
      Job job = record.value() == null ? Job.getDefaultInstance() : Job.parseFrom(record.value());
      if (key != null && key.stream().hex().equals(job.getStream()) && job.getStage() == state) {
        return job;
      }
    } catch (InvalidProtocolBufferException undecodable) {
      LOG.debug("Undecodable job", undecodable);
    }
    LOG.warn("Dropping a record that is no job, at offset {}", record.offset());
    return null;
  }

  private EventReader reader() {
    if (reader == null) {
      reader = new EventReader(kafka);
    }
    return reader;
  }

  private void abandon() {
    if (held != null) {
      held.task.abandon();
    }
    held = null;
  }

  @Override
  protected void release() {
    abandon();
    ShareConsumer<String, byte[]> jobs = consumer;
    consumer = null;
    if (jobs != null) {
      jobs.close(Duration.ofSeconds(2));
    }
    if (isClosing()) {
      solver.execute(() -> Optional.ofNullable(reader).ifPresent(EventReader::close));
      solver.shutdown();
    }
  }

  /** The job in hand. */
  private static final class Held {
    final String key;
    final Task task;
    final Future<AcknowledgeType> outcome;
    long renewed = System.nanoTime();

    Held(String key, Task task, Future<AcknowledgeType> outcome) {
      this.key = key;
      this.task = task;
      this.outcome = outcome;
    }

    /** A renewal that Kafka has not answered by now has failed. */
    boolean isStillOurs() {
      return System.nanoTime() - renewed < RENEW_EVERY.toNanos();
    }
  }
}
