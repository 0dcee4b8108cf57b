package dev.cutoff.platform.work;

import dev.cutoff.platform.Background;
import dev.cutoff.platform.log.EventLog;
import dev.cutoff.platform.log.Kafka;
import dev.cutoff.platform.log.Topics;
import dev.cutoff.v1.RunState;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A service's workers for one stage. More of them, or more replicas, take more jobs at once. */
public final class Workers implements Background {
  private final List<Worker> workers;

  /** Starts them at once. */
  public Workers(RunState state, Stage stage, Kafka kafka, EventLog log, int count) {
    Topics.startAtOldestJob(kafka.admin(), state);
    workers =
        Stream.generate(() -> new Worker(state, stage, kafka, log))
            .limit(Math.max(1, count))
            .toList();
    workers.forEach(Worker::start);
  }

  @Override
  public boolean isReady() {
    return workers.stream().allMatch(Worker::isReady);
  }

  @Override
  public @Nullable Throwable failure() {
    return workers.stream()
        .flatMap(worker -> Stream.ofNullable(worker.failure()))
        .findFirst()
        .orElse(null);
  }

  @Override
  public void close() {
    workers.forEach(Worker::beginClosing);
    workers.forEach(Worker::close);
  }
}
