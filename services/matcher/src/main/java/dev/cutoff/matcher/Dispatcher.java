package dev.cutoff.matcher;

import static java.util.Objects.requireNonNullElseGet;

import dev.cutoff.cache.v1.Verdict;
import dev.cutoff.events.v1.Event;
import dev.cutoff.events.v1.Job;
import dev.cutoff.platform.Loop;
import dev.cutoff.platform.fold.RoundState;
import dev.cutoff.platform.log.Kafka;
import dev.cutoff.platform.log.Payloads;
import dev.cutoff.platform.log.RecordKey;
import dev.cutoff.platform.log.StreamKey;
import dev.cutoff.platform.log.Topics;
import dev.cutoff.platform.view.View;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.Future;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.jspecify.annotations.Nullable;

/**
 * Queues a job whenever the fold moves a run to a stage. The replicas share the partitions as a
 * consumer group, and commit only after the jobs are stored: so an event needs no second write to
 * take effect, and no job is lost.
 */
final class Dispatcher extends Loop {
  private static final String GROUP = "cutoff.dispatcher";

  private final Kafka kafka;
  private final View view;
  private volatile @Nullable Consumer<String, byte[]> consumer;

  Dispatcher(Kafka kafka, View view) {
    super("dispatcher");
    this.kafka = kafka;
    this.view = view;
  }

  @Override
  public boolean isReady() {
    return consumer != null;
  }

  @Override
  protected void step() throws InterruptedException {
    if (!view.isReady()) {
      // Joining would take partitions from a replica that can serve them.
      pause(Duration.ofMillis(20));
      return;
    }
    Consumer<String, byte[]> events = requireNonNullElseGet(consumer, this::join);
    ConsumerRecords<String, byte[]> records = events.poll(Duration.ofSeconds(1));
    List<Future<RecordMetadata>> queued = new ArrayList<>();
    for (ConsumerRecord<String, byte[]> record : records) {
      jobFor(record)
          .ifPresent(
              job ->
                  queued.add(
                      kafka.send(
                          Topics.jobs(job.getStage()),
                          0,
                          RecordKey.next(new StreamKey(job.getStream())),
                          job)));
    }
    queued.forEach(Kafka::await);
    if (!records.isEmpty()) {
      events.commitAsync();
    }
  }

  private Consumer<String, byte[]> join() {
    Consumer<String, byte[]> events =
        kafka.consumer(
            Map.of("group.id", GROUP, "session.timeout.ms", 6_000, "heartbeat.interval.ms", 1_000));
    consumer = events;
    events.subscribe(List.of(Topics.EVENTS));
    return events;
  }

  private Optional<Job> jobFor(ConsumerRecord<String, byte[]> record) {
    RecordKey key = RecordKey.parse(record.key());
    Event event = Payloads.eventIn(record.value());
    if (key == null
        || event == null
        || !(event.hasRunRequested() || event.hasMatchingFound() || event.hasSearchFinished())) {
      return Optional.empty();
    }
    RoundState round =
        new RoundState(view.including(record.partition(), record.offset()), key.stream());
    Verdict verdict = round.verdict(key).orElse(Verdict.getDefaultInstance());
    return round
        .run(verdict.getRun())
        .filter(run -> run.getRun().getState() == verdict.getStageDue())
        .map(
            run ->
                Job.newBuilder()
                    .setStream(key.stream().hex())
                    .setPartition(record.partition())
                    .setOffset(record.offset())
                    .setRun(run.getNumber())
                    .setRunId(run.getId())
                    .setRunName(run.getRun().getName())
                    .setStage(run.getRun().getState())
                    .setOptions(run.getRun().getOptions())
                    .setStopRequested(run.getRun().getStopRequested())
                    .setMarket(run.getMarket())
                    .setMatching(run.getMatching())
                    .build());
  }

  @Override
  protected void wake() {
    Optional.ofNullable(consumer).ifPresent(Consumer::wakeup);
  }

  @Override
  protected void release() {
    Optional.ofNullable(consumer).ifPresent(Kafka::close);
    consumer = null;
  }
}
