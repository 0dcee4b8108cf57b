package dev.cutoff.platform.work;

import static java.util.Objects.requireNonNull;

import com.google.common.util.concurrent.MoreExecutors;
import com.google.common.util.concurrent.ThreadFactoryBuilder;
import dev.cutoff.events.v1.Job;
import dev.cutoff.platform.log.EventLog;
import dev.cutoff.platform.log.EventReader;
import dev.cutoff.platform.log.Kafka;
import dev.cutoff.platform.log.Topics;
import dev.cutoff.round.log.RecordKey;
import dev.cutoff.round.log.StreamKey;
import dev.cutoff.v1.RunState;
import dev.cutoff.wire.RunMessages;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.Optional;
import java.util.UUID;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import org.apache.kafka.clients.consumer.AcknowledgeType;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ShareConsumer;
import org.apache.kafka.common.errors.RetriableException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;

/**
 * Holds one job at a time, and renews its lock while other threads work on it. Work whose lock is
 * lost goes on until another worker has begun it, since Kafka may well give the job back.
 */
final class Worker extends JobLoop {
  private static final Logger LOG = LoggerFactory.getLogger(Worker.class);

  /** Well within the shortest lock that Kafka allows by default, 15 seconds. */
  private static final Duration RENEW_EVERY = Duration.ofSeconds(2);

  private static final Duration LOCK_TRUSTED_FOR = RENEW_EVERY.multipliedBy(3);

  /** Kafka drops a job after five deliveries, whatever caused them, so this one queues a copy. */
  private static final int COPY_AT_DELIVERY = 3;

  private static final Duration LONGEST_FAREWELL = Duration.ofSeconds(5);

  private final String id = UUID.randomUUID().toString();
  private final RunState state;
  private final Stage stage;
  private final Kafka kafka;
  private final EventLog log;
  private final MeterRegistry metrics;
  private final ExecutorService solver;
  private final ExecutorService supervisor;

  /** Used by the solver's thread alone. */
  private @Nullable EventReader reader;

  /** Used by the supervisor's thread alone. */
  private @Nullable EventReader noteReader;

  private volatile @Nullable Held held;

  Worker(RunState state, Stage stage, Kafka kafka, EventLog log, MeterRegistry metrics) {
    super(RunMessages.word(state) + "-worker");
    this.state = state;
    this.stage = stage;
    this.kafka = kafka;
    this.log = log;
    this.metrics = metrics;
    solver = thread("solver");
    supervisor = thread("supervisor");
  }

  private ExecutorService thread(String role) {
    return Executors.newSingleThreadExecutor(
        new ThreadFactoryBuilder()
            .setDaemon(true)
            .setNameFormat(RunMessages.word(state) + "-" + role)
            .build());
  }

  /** Zero while it has none. */
  Duration timeOnJob() {
    Held current = held;
    return Duration.ofNanos(current == null ? 0 : System.nanoTime() - current.since);
  }

  @Override
  protected boolean canWork() {
    return stage.isReady();
  }

  @Override
  protected void take(ShareConsumer<String, byte[]> jobs) throws InterruptedException {
    // A renewed job comes back from the next poll.
    do {
      for (ConsumerRecord<String, byte[]> record : jobs.poll(Duration.ofMillis(200))) {
        answer(jobs, record, attendTo(record));
      }
    } while (isClosing() && held != null && held.lock.isHeld());
    if (held != null && !held.lock.isHeld()) {
      mindWithoutLock(held);
    }
  }

  /**
   * A poll that finds a renewal unanswered fetches another job, and hides it until this one is
   * done: idle workers would get it only when its lock has expired. So a renewal is waited for.
   */
  private static void answer(
      ShareConsumer<String, byte[]> jobs,
      ConsumerRecord<String, byte[]> record,
      AcknowledgeType answer) {
    jobs.acknowledge(record, answer);
    if (answer != AcknowledgeType.RENEW) {
      jobs.commitAsync();
      return;
    }
    try {
      jobs.commitSync(LOCK_TRUSTED_FOR.minus(RENEW_EVERY));
    } catch (RetriableException unanswered) {
      LOG.debug("The lock is not renewed yet", unanswered);
    }
  }

  /** Kafka can spend a job's deliveries on connections that are gone, and then drops it unseen. */
  private void mindWithoutLock(Held current) {
    if (current.result.isDone()) {
      held = null;
    } else if (isClosing() || current.lock.takeOverdue()) {
      queueAnew(current.task.job());
    }
  }

  @Override
  protected ShareConsumer<String, byte[]> join() {
    ShareConsumer<String, byte[]> jobs = kafka.jobConsumer(Topics.jobs(state));
    jobs.setAcknowledgementCommitCallback(
        (offsets, failure) -> {
          Held current = held;
          if (failure != null
              && current != null
              && offsets.values().stream().anyMatch(some -> some.contains(current.lock.offset()))) {
            LOG.info(
                "Lost the lock on the job of {}: {}",
                current.task.job().getRunName(),
                failure.toString());
            current.lock.lose();
          }
        });
    return jobs;
  }

  private AcknowledgeType attendTo(ConsumerRecord<String, byte[]> record)
      throws InterruptedException {
    Job job = jobIn(record);
    if (job == null) {
      return AcknowledgeType.REJECT;
    }
    if (record.deliveryCount().orElse((short) 1) >= COPY_AT_DELIVERY) {
      return queueAnew(job);
    }
    Held current = held;
    if (current == null || !current.task.job().equals(job)) {
      abandon();
      current = begin(job);
      held = current;
    }
    current.lock.confirm(record);
    try {
      Attempt.Result result = current.result.get(RENEW_EVERY.toMillis(), TimeUnit.MILLISECONDS);
      held = null;
      // A job that came back may be the very one that the other try began with, and its last copy.
      return result == Attempt.Result.RETRIED
              || (result == Attempt.Result.YIELDED && current.lock.wasEverLost())
          ? AcknowledgeType.RELEASE
          : AcknowledgeType.ACCEPT;
    } catch (TimeoutException stillSolving) {
      if (!isClosing()) {
        return AcknowledgeType.RENEW;
      }
      abandon();
      return queueAnew(job);
    } catch (ExecutionException broken) {
      throw new IllegalStateException(broken.getCause());
    }
  }

  private Held begin(Job job) {
    Task task = new Task(job, log, this::reader);
    JobLock lock = new JobLock(LOCK_TRUSTED_FOR);
    return new Held(
        task,
        lock,
        System.nanoTime(),
        supervisor.submit(
            () ->
                new Attempt(task, new Tries(task, id, noteReader()), lock::isHeld)
                    .run(stage, solver, metrics)));
  }

  private AcknowledgeType queueAnew(Job job) {
    Kafka.await(
        kafka.send(Topics.jobs(state), 0, RecordKey.next(new StreamKey(job.getStream())), job));
    if (held != null) {
      held.lock.lose();
    }
    return AcknowledgeType.ACCEPT;
  }

  private @Nullable Job jobIn(ConsumerRecord<String, byte[]> record) {
    return jobIn(
            record,
            Job.parser(),
            (job, key) -> key.stream().hex().equals(job.getStream()) && job.getStage() == state)
        .map(
            job ->
                job.getOrigin().isEmpty()
                    ? job.toBuilder()
                        .setOrigin(requireNonNull(RecordKey.parse(record.key())).id())
                        .build()
                    : job)
        .orElse(null);
  }

  private EventReader reader() {
    if (reader == null) {
      reader = new EventReader(kafka);
    }
    return reader;
  }

  private EventReader noteReader() {
    if (noteReader == null) {
      noteReader = new EventReader(kafka);
    }
    return noteReader;
  }

  private void abandon() {
    if (held != null) {
      held.task.abandon();
    }
    held = null;
  }

  @Override
  protected void release() {
    if (held != null) {
      held.lock.lose();
    }
    if ((isClosing() || failure() != null) && !solver.isShutdown()) {
      abandon();
      // The try has yet to note that it left.
      supervisor.execute(() -> Optional.ofNullable(noteReader).ifPresent(EventReader::close));
      MoreExecutors.shutdownAndAwaitTermination(supervisor, LONGEST_FAREWELL.multipliedBy(2));
      solver.execute(() -> Optional.ofNullable(reader).ifPresent(EventReader::close));
      solver.shutdown();
    }
    super.release();
  }

  /** The job in hand. */
  private record Held(Task task, JobLock lock, long since, Future<Attempt.Result> result) {}
}
