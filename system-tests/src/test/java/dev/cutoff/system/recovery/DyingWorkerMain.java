package dev.cutoff.system.recovery;

import dev.cutoff.platform.Settings;
import dev.cutoff.platform.Tracing;
import dev.cutoff.platform.log.EventLog;
import dev.cutoff.platform.log.Kafka;
import dev.cutoff.platform.work.Workers;
import dev.cutoff.v1.RunState;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Clock;
import java.time.Duration;
import java.util.Map;

/**
 * A search worker whose process ends with status 9 on one run. It takes Kafka's address and the
 * run's name.
 */
final class DyingWorkerMain {
  private DyingWorkerMain() {}

  public static void main(String[] args) throws InterruptedException {
    Settings settings =
        new Settings(Map.of()).with("KAFKA_SERVERS", args[0]).with("KAFKA_PARTITIONS", 2);
    Kafka kafka = Kafka.connect(settings);
    new Workers.Starter(
            kafka,
            new EventLog(kafka, Clock.systemUTC()),
            new SimpleMeterRegistry(),
            new Tracing(new Settings(Map.of()), "test"),
            settings)
        .start(
            RunState.RUN_STATE_SEARCHING,
            task -> {
              if (task.job().getRunName().equals(args[1])) {
                Runtime.getRuntime().halt(9);
              }
            },
            1);
    Thread.sleep(Duration.ofMinutes(1).toMillis());
  }
}
