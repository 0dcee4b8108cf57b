package dev.cutoff.matcher;

import static java.util.Objects.requireNonNull;

import dev.cutoff.cache.v1.RunRecord;
import dev.cutoff.cache.v1.Verdict;
import dev.cutoff.events.v1.Job;
import dev.cutoff.platform.log.ConsumerLoop;
import dev.cutoff.platform.log.Kafka;
import dev.cutoff.platform.log.Topics;
import dev.cutoff.platform.view.LogProbe;
import dev.cutoff.platform.view.Trail;
import dev.cutoff.platform.view.View;
import dev.cutoff.round.fold.RoundState;
import dev.cutoff.round.log.RecordKey;
import dev.cutoff.round.log.StreamKey;
import dev.cutoff.round.state.State;
import dev.cutoff.v1.Run;
import dev.cutoff.v1.RunState;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.Protos;
import dev.cutoff.wire.RunName;
import io.grpc.Status;
import java.time.Clock;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Future;
import java.util.function.Predicate;
import org.apache.kafka.clients.consumer.Consumer;
import org.apache.kafka.clients.consumer.ConsumerRebalanceListener;
import org.apache.kafka.clients.consumer.ConsumerRecord;
import org.apache.kafka.clients.consumer.ConsumerRecords;
import org.apache.kafka.clients.consumer.OffsetAndMetadata;
import org.apache.kafka.clients.producer.RecordMetadata;
import org.apache.kafka.common.TopicPartition;

/**
 * Queues a job whenever the fold moves a run to a stage. The replicas share the partitions as a
 * consumer group, and commit only after the jobs are stored: so an event needs no second write to
 * take effect, and no job is lost. Jobs that wait in {@link Lines} are found again in the fold by
 * whoever takes their partition over.
 */
final class Dispatcher extends ConsumerLoop {
  private static final String GROUP = "cutoff.dispatcher";

  /** After a crash, the jobs of about this long are queued again, which does no harm. */
  private static final Duration COMMIT_EVERY = Duration.ofSeconds(1);

  private final Kafka kafka;
  private final View view;
  private final Clock clock;
  private final Duration overdue;
  private long nextSweep;

  private final Map<TopicPartition, Trail> trails = new HashMap<>();
  private final Map<TopicPartition, OffsetAndMetadata> uncommitted = new HashMap<>();
  private final Lines lines = new Lines();
  private boolean hasNewPartitions;
  private long viewStarts;
  private long nextCommit = System.nanoTime();

  Dispatcher(Kafka kafka, View view, Clock clock, Duration overdue) {
    super(
        "dispatcher",
        kafka,
        Map.of("group.id", GROUP, "session.timeout.ms", 6_000, "heartbeat.interval.ms", 1_000));
    this.clock = clock;
    this.overdue = overdue;
    nextSweep = System.nanoTime() + overdue.toNanos();
    this.kafka = kafka;
    this.view = view;
  }

  @Override
  public boolean isReady() {
    return hasConsumer();
  }

  @Override
  protected void step() throws InterruptedException {
    if (!view.isReady()) {
      // Joining would take partitions from a replica that can serve them.
      pause(Duration.ofMillis(20));
      return;
    }
    if (view.starts() != viewStarts) {
      release();
    }
    Consumer<String, byte[]> events = consumer();
    ConsumerRecords<String, byte[]> records = events.poll(Duration.ofSeconds(1));
    List<Future<RecordMetadata>> queued = new ArrayList<>();
    if (hasNewPartitions) {
      hasNewPartitions = false;
      jobsOfActiveRuns(events, run -> Lines.holds(run.getState()))
          .forEach(due -> lines.join(due.job, due.footprint));
    }
    for (ConsumerRecord<String, byte[]> record : records) {
      dispatch(record)
          .ifPresent(
              due -> {
                if (Lines.holds(due.job.getStage())) {
                  lines.join(due.job, due.footprint);
                } else {
                  queued.add(queue(due.job));
                }
              });
    }
    if (System.nanoTime() - nextSweep >= 0) {
      // The safety net for a job that Kafka dropped, after too many deliveries or too long unread.
      jobsOfActiveRuns(events, this::isOverdue).stream()
          .map(Due::job)
          .filter(job -> !lines.isWaiting(job))
          .forEach(job -> queued.add(queue(job)));
      nextSweep = System.nanoTime() + overdue.toNanos();
    }
    lines
        .letOut(job -> isOwn(events, job.getPartition()) && isDue(job))
        .forEach(job -> queued.add(queue(job)));
    queued.forEach(Kafka::await);
    for (TopicPartition partition : records.partitions()) {
      Trail trail = trailOf(partition);
      uncommitted.put(partition, new OffsetAndMetadata(trail.end(), trail.toString()));
    }
    if (!uncommitted.isEmpty() && System.nanoTime() - nextCommit >= 0) {
      events.commitAsync(Map.copyOf(uncommitted), null);
      uncommitted.clear();
      nextCommit = System.nanoTime() + COMMIT_EVERY.toNanos();
    }
  }

  @Override
  protected void prepare(Consumer<String, byte[]> events) {
    viewStarts = view.starts();
    events.subscribe(
        List.of(Topics.EVENTS),
        new ConsumerRebalanceListener() {
          @Override
          public void onPartitionsAssigned(Collection<TopicPartition> partitions) {
            resume(events, partitions);
            hasNewPartitions = true;
          }

          @Override
          public void onPartitionsRevoked(Collection<TopicPartition> partitions) {
            partitions.forEach(uncommitted::remove);
          }
        });
  }

  @Override
  protected void release() {
    super.release();
    uncommitted.clear();
    lines.clear();
  }

  /**
   * An offset counts only in the log that it was committed for. Starting over merely repeats the
   * jobs of runs that have not ended.
   */
  private void resume(Consumer<String, byte[]> events, Collection<TopicPartition> partitions) {
    State state = view.current();
    try (LogProbe probe = new LogProbe(kafka, partitions)) {
      events
          .committed(Set.copyOf(partitions))
          .forEach(
              (partition, committed) -> {
                Trail trail = Trail.parse(committed == null ? "" : committed.metadata());
                if (committed == null
                    || !trail.isIn(
                        probe.of(partition),
                        committed.offset(),
                        key -> !makesStageDue(state, key))) {
                  trail = new Trail();
                  events.seekToBeginning(List.of(partition));
                }
                trails.put(partition, trail);
              });
    }
  }

  private static boolean makesStageDue(State state, RecordKey key) {
    return new RoundState(state, key.stream())
        .verdict(key)
        .filter(verdict -> Topics.STAGES.contains(verdict.getStageDue()))
        .isPresent();
  }

  private Trail trailOf(TopicPartition partition) {
    return requireNonNull(trails.get(partition));
  }

  private Optional<Due> dispatch(ConsumerRecord<String, byte[]> record) {
    State state = view.including(record.partition(), record.offset());
    if (view.starts() != viewStarts) {
      throw Errors.of(Status.Code.UNAVAILABLE, "The view has started anew.");
    }
    RecordKey key = RecordKey.parse(record.key());
    Optional<Verdict> found =
        Optional.ofNullable(key)
            .flatMap(known -> new RoundState(state, known.stream()).verdict(known));
    trailOf(Kafka.eventPartition(record.partition()))
        .pass(record, found.filter(verdict -> verdict.getCode() == 0).isPresent());
    Verdict verdict = found.orElse(Verdict.getDefaultInstance());
    if (key == null || !Topics.STAGES.contains(verdict.getStageDue())) {
      return Optional.empty();
    }
    return new RoundState(state, key.stream())
        .run(verdict.getRun())
        .filter(run -> run.getRun().getState() == verdict.getStageDue())
        .map(run -> due(key.stream(), record.offset(), run, Kafka.traceOf(record)));
  }

  /** Of this replica's partitions, oldest first. */
  private List<Due> jobsOfActiveRuns(Consumer<String, byte[]> events, Predicate<Run> wanted) {
    List<Run> active =
        RoundState.activeRuns(view.current(), null).stream()
            .filter(wanted)
            .sorted(Comparator.comparing(run -> Protos.instant(run.getCreateTime())))
            .toList();
    List<Due> jobs = new ArrayList<>();
    for (Run run : active) {
      RunName name = RunName.parse("name", run.getName());
      StreamKey stream = StreamKey.of(name.round());
      int partition = stream.partition(kafka.partitions());
      if (isOwn(events, partition)) {
        long offset = view.lastFolded(partition);
        new RoundState(view.including(partition, offset), stream)
            .run(name.number())
            .filter(record -> record.getRun().getState() == run.getState())
            .ifPresent(record -> jobs.add(due(stream, offset, record, "")));
      }
    }
    return jobs;
  }

  private static boolean isOwn(Consumer<String, byte[]> events, int partition) {
    return events.assignment().contains(Kafka.eventPartition(partition));
  }

  private boolean isDue(Job job) {
    return new RoundState(view.state(), new StreamKey(job.getStream()))
        .run(job.getRun())
        .filter(
            run -> run.getId().equals(job.getRunId()) && run.getRun().getState() == job.getStage())
        .isPresent();
  }

  private boolean isOverdue(Run run) {
    Duration searching =
        run.getState() == RunState.RUN_STATE_SEARCHING
            ? Protos.decode(run.getOptions().getTimeLimit())
            : Duration.ZERO;
    return Protos.instant(run.getCreateTime())
        .plus(searching)
        .plus(overdue)
        .isBefore(clock.instant());
  }

  private Due due(StreamKey stream, long offset, RunRecord run, String trace) {
    Job.Builder job = Job.newBuilder();
    if (run.hasStated()) {
      job.setStated(run.getStated());
    }
    if (run.hasBooked()) {
      job.setBooked(run.getBooked());
    }
    job.setTrace(trace)
        .setStream(stream.hex())
        .setPartition(stream.partition(kafka.partitions()))
        .setOffset(offset)
        .setRun(run.getNumber())
        .setRunId(run.getId())
        .setRunName(run.getRun().getName())
        .setStage(run.getRun().getState())
        .setOptions(run.getRun().getOptions())
        .setStopRequested(run.getRun().getStopRequested())
        .setMarket(run.getMarket())
        .setMatching(run.getMatching());
    return new Due(job.build(), run.getFootprint());
  }

  private Future<RecordMetadata> queue(Job job) {
    return kafka.send(
        Topics.jobs(job.getStage()), 0, RecordKey.next(new StreamKey(job.getStream())), job);
  }

  private record Due(Job job, long footprint) {}
}
