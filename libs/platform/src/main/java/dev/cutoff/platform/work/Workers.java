package dev.cutoff.platform.work;

import dev.cutoff.platform.Background;
import dev.cutoff.platform.Loop;
import dev.cutoff.platform.Settings;
import dev.cutoff.platform.Tracing;
import dev.cutoff.platform.log.EventLog;
import dev.cutoff.platform.log.Kafka;
import dev.cutoff.platform.log.Topics;
import dev.cutoff.v1.RunState;
import dev.cutoff.wire.RunMessages;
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
    /** Takes on workers as long jobs need them, up to {@code CUTOFF_WORKERS}. */
    public Workers start(RunState state, Stage stage, int defaultMost) {
      Topics.startAtOldestJob(kafka.admin(), Topics.jobs(state));
      return new Workers(
          List.of(
              new Crew(
                  RunMessages.word(state) + "-crew",
                  () -> new Worker(state, new TracedStage(stage, tracing), kafka, log, metrics),
                  count(defaultMost))));
    }

    /** Starts them all at once, for jobs that are no stage of a run. */
    public Workers start(String topic, Supplier<Loop> worker, int defaultCount) {
      Topics.startAtOldestJob(kafka.admin(), topic);
      return new Workers(Stream.generate(worker).limit(count(defaultCount)).toList());
    }

    private int count(int byDefault) {
      return Math.max(1, settings.number("WORKERS", byDefault));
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
