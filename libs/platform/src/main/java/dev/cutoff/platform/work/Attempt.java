package dev.cutoff.platform.work;

import com.google.common.util.concurrent.Uninterruptibles;
import dev.cutoff.core.spec.Words;
import dev.cutoff.events.v1.Event;
import dev.cutoff.events.v1.RunFailed;
import dev.cutoff.wire.RunMessages;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.Arrays;
import org.apache.kafka.clients.consumer.AcknowledgeType;
import org.apache.kafka.common.KafkaException;
import org.jspecify.annotations.Nullable;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/** Runs a stage on one delivery of a job, and decides what becomes of the job. */
final class Attempt {
  /** Tries that may fail or die. The next delivery fails the run, before Kafka drops it at five. */
  static final int MOST_TRIES = 3;

  private static final Logger LOG = LoggerFactory.getLogger(Attempt.class);

  private Attempt() {}

  static AcknowledgeType run(Stage stage, Task task, int delivery, MeterRegistry metrics) {
    long start = System.nanoTime();
    Result result = Result.RETRIED;
    try {
      result = run(stage, task, delivery);
    } finally {
      Duration taken = Duration.ofNanos(System.nanoTime() - start);
      metrics
          .timer(
              "cutoff.stage",
              "stage",
              RunMessages.word(task.job().getStage()),
              "result",
              Words.lower(result))
          .record(taken);
      LOG.info("The job was {} after {} ms", Words.lower(result), taken.toMillis());
      MDC.clear();
    }
    return result == Result.RETRIED ? AcknowledgeType.RELEASE : AcknowledgeType.ACCEPT;
  }

  private static Result run(Stage stage, Task task, int delivery) {
    MDC.put("run", task.job().getRunName());
    MDC.put("stage", RunMessages.word(task.job().getStage()));
    try {
      if (delivery > MOST_TRIES) {
        return giveUp(
            task,
            "Workers died "
                + MOST_TRIES
                + " times while "
                + RunMessages.word(task.job().getStage())
                + ". They may need more memory.");
      }
      stage.carryOut(task);
      return Result.DONE;
    } catch (HopelessJob hopeless) {
      return giveUp(task, hopeless.getMessage());
    } catch (RuntimeException | OutOfMemoryError | AssertionError | LinkageError failure) {
      // The message may name people, so it goes to the run's own users and not to the log.
      LOG.warn(
          "Try {} failed with {} at {}",
          delivery,
          failure.getClass().getName(),
          Arrays.stream(failure.getStackTrace()).limit(5).toList());
      return delivery < MOST_TRIES
          ? Result.RETRIED
          : giveUp(
              task,
              "It failed "
                  + MOST_TRIES
                  + " times while "
                  + RunMessages.word(task.job().getStage())
                  + ": "
                  + failure);
    }
  }

  /**
   * Keeps the job until the failure is stored: a job that Kafka dropped would never end its run.
   */
  private static Result giveUp(Task task, @Nullable String reason) {
    RunFailed failed =
        RunFailed.newBuilder()
            .setRun(task.job().getRun())
            .setStage(task.job().getStage())
            .setReason(String.valueOf(reason))
            .build();
    while (!task.isAbandoned()) {
      try {
        task.append().commit(Event.newBuilder().setRunFailed(failed));
        return Result.FAILED;
      } catch (KafkaException away) {
        LOG.warn("Cannot store the failure yet: {}", away.toString());
        Uninterruptibles.sleepUninterruptibly(Duration.ofSeconds(1));
      }
    }
    return Result.RETRIED;
  }

  private enum Result {
    DONE,
    RETRIED,
    FAILED
  }
}
