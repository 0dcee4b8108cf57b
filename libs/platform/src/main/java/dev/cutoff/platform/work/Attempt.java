package dev.cutoff.platform.work;

import static java.util.Objects.requireNonNullElse;

import dev.cutoff.core.halt.internal.Halt;
import dev.cutoff.core.spec.Words;
import dev.cutoff.events.v1.Event;
import dev.cutoff.events.v1.RunFailed;
import dev.cutoff.events.v1.TryNoted;
import dev.cutoff.wire.RunMessages;
import dev.cutoff.wire.internal.RemarkMessages;
import io.micrometer.core.instrument.MeterRegistry;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.ExecutionException;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.TimeoutException;
import java.util.function.BooleanSupplier;
import org.apache.kafka.common.KafkaException;
import org.apache.kafka.common.errors.RetriableException;
import org.slf4j.Logger;
import org.slf4j.LoggerFactory;
import org.slf4j.MDC;

/** One try at a job: has the stage carried out, watches for other tries, and notes how it ended. */
final class Attempt {
  /** Tries that may fail, and workers that may die, before the run fails. */
  static final int MOST_TRIES = 3;

  private static final Logger LOG = LoggerFactory.getLogger(Attempt.class);
  private static final Duration LOOK_EVERY = Duration.ofMillis(500);

  /** How long workers that were only cut off have to speak up, before they count as dead. */
  private static final Duration GRACE = Duration.ofSeconds(15);

  private final Task task;
  private final Tries tries;
  private final BooleanSupplier holdsLock;
  private final String stageWord;

  Attempt(Task task, Tries tries, BooleanSupplier holdsLock) {
    this.task = task;
    this.tries = tries;
    this.holdsLock = holdsLock;
    stageWord = RunMessages.word(task.job().getStage());
  }

  Result run(Stage stage, ExecutorService solver, MeterRegistry metrics)
      throws InterruptedException {
    long start = System.nanoTime();
    Result result = Result.RETRIED;
    labelLog();
    try {
      result = run(stage, solver);
      return result;
    } finally {
      task.abandon();
      Duration taken = Duration.ofNanos(System.nanoTime() - start);
      metrics
          .timer("cutoff.stage", "stage", stageWord, "result", Words.lower(result))
          .record(taken);
      LOG.info("The job was {} after {} ms", Words.lower(result), taken.toMillis());
      MDC.clear();
    }
  }

  private Result run(Stage stage, ExecutorService solver) throws InterruptedException {
    try {
      tries.begin();
      if (tries.isCalledOff()) {
        return leave(Result.CANCELLED);
      }
      if (haveTooManyDied()) {
        return giveUp(
            "Workers died "
                + MOST_TRIES
                + " times while "
                + stageWord
                + ". They may need more memory.");
      }
      return supervise(solver.submit(() -> carryOut(stage)));
    } catch (ExecutionException failed) {
      return after(requireNonNullElse(failed.getCause(), failed));
    } catch (KafkaException failure) {
      return after(failure);
    }
  }

  private void labelLog() {
    MDC.put("run", task.job().getRunName());
    MDC.put("stage", stageWord);
  }

  /** Whether the stage was seen through. */
  private boolean carryOut(Stage stage) {
    labelLog();
    try {
      if (!task.isAbandoned()) {
        Halt.finishesUnless(task::isAbandoned, () -> stage.carryOut(task));
      }
      return !task.isAbandoned();
    } finally {
      MDC.clear();
    }
  }

  private boolean haveTooManyDied() throws InterruptedException {
    long deadline = System.nanoTime() + GRACE.toNanos();
    while (tries.silentWorkers() >= MOST_TRIES && !task.isAbandoned()) {
      boolean lastLook = System.nanoTime() - deadline > 0;
      Thread.sleep(LOOK_EVERY.toMillis());
      tries.catchUp();
      if (lastLook) {
        return tries.silentWorkers() >= MOST_TRIES;
      }
    }
    return false;
  }

  private Result supervise(Future<Boolean> solving)
      throws InterruptedException, ExecutionException {
    while (true) {
      try {
        return solving.get(LOOK_EVERY.toMillis(), TimeUnit.MILLISECONDS)
            ? Result.DONE
            : leave(Result.RETRIED);
      } catch (TimeoutException stillSolving) {
        if (task.isAbandoned()) {
          return leave(Result.RETRIED);
        }
        if (mustYield()) {
          return leave(Result.YIELDED);
        }
        if (tries.isCalledOff()) {
          return leave(Result.CANCELLED);
        }
      }
    }
  }

  private boolean mustYield() {
    try {
      return tries.mustYield(holdsLock.getAsBoolean());
    } catch (RetriableException away) {
      LOG.debug("Going on without Kafka", away);
      return false;
    }
  }

  private Result after(Throwable failure) throws InterruptedException {
    if (failure instanceof HopelessJob hopeless) {
      return giveUp(hopeless.reason);
    }
    if (failure instanceof RetriableException || task.isAbandoned()) {
      LOG.info("The try was cut short by {}", failure.getClass().getName());
      Thread.sleep(LOOK_EVERY.toMillis());
      return leave(Result.RETRIED);
    }
    // The message may name people, so it goes to the run's own users and not to the log.
    LOG.warn(
        "Try {} failed with {} at {}",
        tries.failures() + 1,
        failure.getClass().getName(),
        Arrays.stream(failure.getStackTrace()).limit(5).toList());
    if (tries.failures() + 1 >= MOST_TRIES) {
      return giveUp("It failed " + MOST_TRIES + " times while " + stageWord + ": " + failure);
    }
    store(() -> tries.note(TryNoted.Kind.KIND_FAILED));
    return Result.RETRIED;
  }

  private Result leave(Result result) throws InterruptedException {
    task.abandon();
    store(() -> tries.note(TryNoted.Kind.KIND_LEFT));
    return result;
  }

  private Result giveUp(CharSequence reason) throws InterruptedException {
    RunFailed failed =
        RunFailed.newBuilder()
            .setRun(task.job().getRun())
            .setStage(task.job().getStage())
            .setReason(reason.toString())
            .addAllRemarks(RemarkMessages.encode(List.of(reason)))
            .build();
    store(() -> task.append().commit(Event.newBuilder().setRunFailed(failed)));
    return Result.FAILED;
  }

  /** Insists until the worker closes, because a try that ends in silence counts as a death. */
  private static void store(Runnable write) throws InterruptedException {
    while (true) {
      try {
        write.run();
        return;
      } catch (KafkaException away) {
        LOG.warn("Cannot store the end of the try yet: {}", away.toString());
        Thread.sleep(LOOK_EVERY.toMillis());
      }
    }
  }

  enum Result {
    DONE,
    RETRIED,
    YIELDED,
    CANCELLED,
    FAILED
  }
}
