package dev.cutoff.system.recovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import com.google.protobuf.ByteString;
import dev.cutoff.client.CutoffClient;
import dev.cutoff.core.generate.Recipe;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.events.v1.Job;
import dev.cutoff.platform.Service;
import dev.cutoff.platform.Settings;
import dev.cutoff.platform.Tracing;
import dev.cutoff.platform.log.EventLog;
import dev.cutoff.platform.log.Kafka;
import dev.cutoff.platform.log.Topics;
import dev.cutoff.platform.work.Workers;
import dev.cutoff.round.log.RecordKey;
import dev.cutoff.round.log.StreamKey;
import dev.cutoff.system.Cluster;
import dev.cutoff.system.Jobs;
import dev.cutoff.system.Program;
import dev.cutoff.system.TcpProxy;
import dev.cutoff.v1.CancelRunRequest;
import dev.cutoff.v1.GetRunRequest;
import dev.cutoff.v1.Run;
import dev.cutoff.v1.RunState;
import dev.cutoff.wire.Protos;
import io.micrometer.core.instrument.simple.SimpleMeterRegistry;
import java.io.IOException;
import java.time.Clock;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

/** Searches whose workers lose their connections, their jobs or their lives. */
class LostLockIT {
  private static final RunState SEARCHING = RunState.RUN_STATE_SEARCHING;
  private static final TcpProxy PROXY = new TcpProxy();
  private static Cluster cluster;
  private static CutoffClient client;
  private static Kafka kafka;

  private final AtomicInteger copies = new AtomicInteger();
  private final AtomicInteger starts = new AtomicInteger();
  private Run run;

  @BeforeAll
  static void start() {
    cluster =
        new Cluster(
            broker -> {
              PROXY.to(Integer.parseInt(broker.get("listeners").replaceAll(".*:(\\d+),.*", "$1")));
              broker.put("advertised.listeners", "PLAINTEXT://" + PROXY.address());
            });
    client = cluster.intake().coordinator();
    cluster.startSolvers();
    kafka = Kafka.connect(cluster.settings);
  }

  @AfterAll
  static void stop() throws IOException {
    client.close();
    kafka.close();
    cluster.close();
    PROXY.close();
  }

  @Test
  void droppedConnectionsLeaveOneCopyAndNeverFailTheRun() {
    startSearch(Jobs.summer(), Goal.LARGEST);
    Workers workers = endlessWorkers();
    try {
      awaitOneCopy();
      for (int drop = 0; drop < 6; drop++) {
        PROXY.cut();
        awaitOneCopy();
      }
    } finally {
      workers.close();
    }
    Jobs.assertSolvedAsLocally(client, finishWithMilp(), Jobs.summer());
  }

  @Test
  void aDuplicateJobGivesWayToTheSearchInProgress() {
    startSearch(Jobs.summer(), Goal.LARGEST);
    Workers workers = endlessWorkers();
    try {
      awaitOneCopy();
      int before = starts.get();
      Job job =
          cluster.records(kafka, Topics.jobs(SEARCHING)).stream()
              .map(record -> Protos.parse(Job.parser(), ByteString.copyFrom(record.value())))
              .filter(queued -> queued.getRunName().equals(run.getName()))
              .findFirst()
              .orElseThrow();
      Kafka.await(
          kafka.send(
              Topics.jobs(SEARCHING), 0, RecordKey.next(new StreamKey(job.getStream())), job));
      await().atMost(Duration.ofMinutes(1)).until(() -> starts.get() > before);
      awaitOneCopy();
      assertThat(starts).hasValue(before + 1);
    } finally {
      workers.close();
    }
    Jobs.assertSolvedAsLocally(client, finishWithMilp(), Jobs.summer());
  }

  @ParameterizedTest
  @EnumSource(names = {"LARGEST", "BEST"})
  void aSearchThatIsTakenOverAndStoppedKeepsWhatItHadShown(Goal goal) {
    startSearch(Jobs.generated(Recipe.Kind.BUDGETS, 6_000, 1), goal);
    int atFirst = now().getPlaced();
    Service milp = cluster.start("milp", Map.of());
    await().atMost(Duration.ofMinutes(2)).until(() -> now().getPlaced() > atFirst);
    cluster.stop(milp);
    Run shown =
        client
            .runs()
            .cancelRun(
                CancelRunRequest.newBuilder().setName(run.getName()).setKeepBest(true).build());
    Run ended = finishWithMilp();
    assertThat(ended.getState()).as(ended.getFailure()).isEqualTo(RunState.RUN_STATE_SUCCEEDED);
    assertThat(client.outcome(run.getName()).matching().size())
        .isGreaterThanOrEqualTo(shown.getPlaced());
    assertThat(ended.getSearch().getBound()).isLessThanOrEqualTo(shown.getSearch().getBound());
  }

  @Test
  void aJobThatKillsItsWorkersEndsItsRun() throws Exception {
    startSearch(Jobs.summer(), Goal.LARGEST);
    for (int death = 0; death < 3; death++) {
      Program.java(
              Map.of(),
              System.getProperty("java.class.path"),
              DyingWorkerMain.class,
              List.of(PROXY.address(), run.getName()))
          .expect(9);
    }
    assertThat(finishWithMilp().getFailure()).contains("Workers died 3 times while searching");
  }

  private void startSearch(MarketSpec market, Goal goal) {
    run = client.startRun(Jobs.roundWith(client, market), "", Jobs.options(goal));
    await().atMost(Duration.ofMinutes(1)).until(() -> now().getState() == SEARCHING);
  }

  private Run now() {
    return client.retrying(
        () -> client.runs().getRun(GetRunRequest.newBuilder().setName(run.getName()).build()));
  }

  private Run finishWithMilp() {
    Service milp = cluster.start("milp", Map.of());
    try {
      return client.awaitEnd(run.getName(), progress -> {});
    } finally {
      cluster.stop(milp);
    }
  }

  /** It must last for longer than a worker takes to renew its lock. */
  private void awaitOneCopy() {
    await()
        .atMost(Duration.ofSeconds(45))
        .during(Duration.ofMillis(2_500))
        .untilAsserted(() -> assertThat(copies).hasValue(1));
    assertThat(now().getFailure()).isEmpty();
  }

  private Workers endlessWorkers() {
    return new Workers.Starter(
            kafka,
            new EventLog(kafka, Clock.systemUTC()),
            new SimpleMeterRegistry(),
            new Tracing(new Settings(Map.of()), "test"),
            cluster.settings.with("WORKERS", 4))
        .start(
            SEARCHING,
            task -> {
              if (task.job().getRunName().equals(run.getName())) {
                starts.incrementAndGet();
                copies.incrementAndGet();
                await().forever().until(task::isAbandoned);
                copies.decrementAndGet();
              }
            },
            4);
  }
}
