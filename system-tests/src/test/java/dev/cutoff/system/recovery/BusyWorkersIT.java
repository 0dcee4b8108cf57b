package dev.cutoff.system.recovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.cutoff.events.v1.Job;
import dev.cutoff.platform.Settings;
import dev.cutoff.platform.Tracing;
import dev.cutoff.platform.log.EventLog;
import dev.cutoff.platform.log.Kafka;
import dev.cutoff.platform.log.Topics;
import dev.cutoff.platform.work.Workers;
import dev.cutoff.round.log.RecordKey;
import dev.cutoff.round.log.StreamKey;
import dev.cutoff.system.Cluster;
import dev.cutoff.v1.RunState;
import dev.cutoff.wire.RoundName;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ShareConsumer;
import org.junit.jupiter.api.Test;

/** Long work holds nobody up. */
class BusyWorkersIT {
  private static final RunState SEARCHING = RunState.RUN_STATE_SEARCHING;
  private static final int LATER_JOBS = 5;

  private final AtomicInteger starts = new AtomicInteger();

  @Test
  void renewingALockTakesNoOtherJobs() {
    try (Cluster cluster = new Cluster();
        Kafka kafka = Kafka.connect(cluster.settings)) {
      Workers busy =
          new Workers.Starter(
                  kafka,
                  new EventLog(kafka, Clock.systemUTC()),
                  new SimpleMeterRegistry(),
                  new Tracing(new Settings(Map.of()), "test"),
                  cluster.settings)
              .start(
                  SEARCHING,
                  task -> {
                    starts.incrementAndGet();
                    await().forever().until(task::isAbandoned);
                  },
                  1);
      try {
        queue(kafka, 0);
        await().atMost(Duration.ofMinutes(1)).until(() -> starts.get() > 0);
        IntStream.rangeClosed(1, LATER_JOBS).forEach(number -> queue(kafka, number));
        // Long enough for three renewals.
        await()
            .atMost(Duration.ofMinutes(1))
            .during(Duration.ofSeconds(7))
            .until(() -> starts.get() == 1);
        // The poll that brought the first job may, rarely, have asked for one more.
        assertThat(takeUntouchedJobs(kafka)).hasSizeGreaterThanOrEqualTo(LATER_JOBS - 1);
      } finally {
        busy.close();
      }
    }
  }

  private static void queue(Kafka kafka, int number) {
    StreamKey stream = StreamKey.of(RoundName.parse("name", "universities/west/rounds/summer"));
    Job job =
        Job.newBuilder()
            .setStream(stream.hex())
            .setPartition(stream.partition(kafka.partitions()))
            .setRun(number)
            .setRunId("run-" + number)
            .setStage(SEARCHING)
            .build();
    Kafka.await(kafka.send(Topics.jobs(SEARCHING), 0, RecordKey.next(stream), job));
  }

  /** The offsets of the jobs that an idle worker is the first to be given. */
  private static List<Long> takeUntouchedJobs(Kafka kafka) {
    List<Long> untouched = new ArrayList<>();
    try (ShareConsumer<String, byte[]> idle = kafka.jobConsumer(Topics.jobs(SEARCHING))) {
      for (long last = -1; last < LATER_JOBS; ) {
        for (ConsumerRecord<String, byte[]> record : idle.poll(Duration.ofMillis(200))) {
          idle.acknowledge(record);
          last = record.offset();
          if (record.deliveryCount().orElseThrow() == 1) {
            untouched.add(last);
          }
        }
      }
    }
    return untouched;
  }
}
