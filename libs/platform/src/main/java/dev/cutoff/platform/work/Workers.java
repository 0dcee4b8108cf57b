package dev.cutoff.platform.work;

import dev.cutoff.platform.Background;
import dev.cutoff.platform.Settings;
import dev.cutoff.platform.log.EventLog;
import dev.cutoff.platform.log.Kafka;
import dev.cutoff.platform.log.Topics;
import dev.cutoff.v1.RunState;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/** A service's workers for one stage. More of them, or more replicas, take more jobs at once. */
public final class Workers implements Background {
  private final List<Worker> workers;

  private Workers(List<Worker> workers) {
    this.workers = workers;
    workers.forEach(Worker::start);
  }

  /** All that workers need besides their stage. */
  public record Starter(Kafka kafka, EventLog log, MeterRegistry metrics, Settings settings) {
    /** Starts as many as {@code CUTOFF_WORKERS} says. */
    public Workers start(RunState state, Stage stage, int defaultCount) {
      Topics.startAtOldestJob(kafka.admin(), state);
      return new Workers(
          Stream.generate(() -> new Worker(state, stage, kafka, log, metrics))
              .limit(Math.max(1, settings.number("WORKERS", defaultCount)))
              .toList());
    }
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
