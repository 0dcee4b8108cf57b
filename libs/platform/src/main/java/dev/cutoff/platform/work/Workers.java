package dev.cutoff.platform.work;

import dev.cutoff.platform.Background;
import dev.cutoff.platform.Loop;
import dev.cutoff.platform.Settings;
import dev.cutoff.platform.Tracing;
import dev.cutoff.platform.log.EventLog;
import dev.cutoff.platform.log.Kafka;
import dev.cutoff.platform.log.Topics;
import dev.cutoff.v1.RunState;
import io.micrometer.core.instrument.MeterRegistry;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * A service's workers for one kind of job. More of them, or more replicas, take more jobs at once.
 */
public final class Workers implements Background {
  private final List<? extends Loop> workers;

  private Workers(List<? extends Loop> workers) {
    this.workers = workers;
    workers.forEach(Loop::start);
  }

  /** All that workers need besides their stage. */
  public record Starter(
      Kafka kafka, EventLog log, MeterRegistry metrics, Tracing tracing, Settings settings) {
    /** Starts as many as {@code CUTOFF_WORKERS} says. */
    public Workers start(RunState state, Stage stage, int defaultCount) {
      return start(
          Topics.jobs(state),
          () -> new Worker(state, new TracedStage(stage, tracing), kafka, log, metrics),
          defaultCount);
    }

    /** The same for jobs that are no stage of a run. */
    public Workers start(String topic, Supplier<Loop> worker, int defaultCount) {
      Topics.startAtOldestJob(kafka.admin(), topic);
      return new Workers(
          Stream.generate(worker)
              .limit(Math.max(1, settings.number("WORKERS", defaultCount)))
              .toList());
    }
  }

  @Override
  public boolean isReady() {
    return workers.stream().allMatch(Loop::isReady);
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
    workers.forEach(Loop::beginClosing);
    workers.forEach(Loop::close);
  }
}
