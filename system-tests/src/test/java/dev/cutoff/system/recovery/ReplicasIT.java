package dev.cutoff.system.recovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.awaitility.Awaitility.await;

import com.google.common.io.MoreFiles;
import com.google.protobuf.ByteString;
import com.google.protobuf.BytesValue;
import dev.cutoff.client.CutoffClient;
import dev.cutoff.core.generate.Recipe;
import dev.cutoff.core.market.FreezeOptions;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.spec.Table;
import dev.cutoff.events.v1.Job;
import dev.cutoff.platform.Service;
import dev.cutoff.platform.SetupException;
import dev.cutoff.platform.log.Kafka;
import dev.cutoff.platform.log.Topics;
import dev.cutoff.round.log.Payloads;
import dev.cutoff.round.log.RecordKey;
import dev.cutoff.round.log.StreamKey;
import dev.cutoff.system.Cluster;
import dev.cutoff.system.Jobs;
import dev.cutoff.system.Site;
import dev.cutoff.v1.CancelRunRequest;
import dev.cutoff.v1.CreateRoundRequest;
import dev.cutoff.v1.GetCallerRequest;
import dev.cutoff.v1.GetProjectRequest;
import dev.cutoff.v1.GetRunRequest;
import dev.cutoff.v1.ListHistoryRequest;
import dev.cutoff.v1.Project;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.Run;
import dev.cutoff.v1.RunState;
import dev.cutoff.v1.UpdateProjectRequest;
import dev.cutoff.wire.Protos;
import dev.cutoff.wire.RoundName;
import io.grpc.Status;
import java.io.IOException;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CompletableFuture;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;

/** Services that come and go against one broker. */
class ReplicasIT {
  private static Cluster cluster;
  private static Site site;
  private static Kafka kafka;

  private final CutoffClient client = site.coordinator();

  @BeforeAll
  static void start() {
    cluster = new Cluster();
    site = cluster.intake();
    cluster.startSolvers();
    kafka = Kafka.connect(cluster.settings);
  }

  @AfterAll
  static void stop() {
    kafka.close();
    cluster.close();
  }

  @AfterEach
  void disconnect() {
    client.close();
  }

  @Test
  void ofTwoReplicasRacingOnOneEtagOneWinsAndBothReadIt() {
    RoundName round = Jobs.roundWith(client, Jobs.summer());
    GetProjectRequest reef =
        GetProjectRequest.newBuilder().setName(round.entry(Table.PROJECTS, "reef")).build();
    Service second = cluster.start("intake", Map.of());
    try (CutoffClient other = cluster.siteOf(second).coordinator()) {
      for (int race = 0; race < 25; race++) {
        Project seen = client.markets().getProject(reef);
        List<CompletableFuture<Project>> edits =
            Stream.of(client, other)
                .map(
                    replica ->
                        CompletableFuture.supplyAsync(
                                () ->
                                    replica
                                        .markets()
                                        .updateProject(
                                            UpdateProjectRequest.newBuilder()
                                                .setProject(seen.toBuilder().setTitle(Site.newId()))
                                                .build()))
                            .exceptionally(
                                refusal -> {
                                  assertThat(Status.fromThrowable(refusal).getCode())
                                      .isEqualTo(Status.Code.ABORTED);
                                  return null;
                                }))
                .toList();
        assertThat(edits.stream().map(CompletableFuture::join).filter(Objects::nonNull))
            .singleElement()
            .isEqualTo(client.markets().getProject(reef))
            .isEqualTo(other.markets().getProject(reef));
      }
    }
    cluster.stop(second);
  }

  @Test
  void jobsDeliveredAgainAndRecordsThatAreNoEventsChangeNothing() {
    RoundName round = Jobs.roundWith(client, Jobs.summer());
    StreamKey stream = StreamKey.of(round);
    Run first = Jobs.finish(client, round);
    BytesValue garbage = BytesValue.of(ByteString.copyFrom(new byte[] {-1, -1, -1}));
    Kafka.await(
        kafka.send(
            Topics.EVENTS, stream.partition(kafka.partitions()), RecordKey.next(stream), garbage));
    Kafka.await(kafka.send(Topics.EVENTS, 0, new RecordKey(stream, "not a key of ours"), garbage));
    for (RunState stage : List.of(RunState.RUN_STATE_MATCHING, RunState.RUN_STATE_FUNDING)) {
      Kafka.await(kafka.send(Topics.jobs(stage), 0, RecordKey.next(stream), garbage));
      List<Job> jobs =
          cluster.records(kafka, Topics.jobs(stage)).stream()
              .filter(record -> record.key().startsWith(stream.hex()) && record.value().length > 20)
              .map(record -> Protos.parse(Job.parser(), ByteString.copyFrom(record.value())))
              .toList();
      assertThat(jobs)
          .isNotEmpty()
          .allSatisfy(
              job -> Kafka.await(kafka.send(Topics.jobs(stage), 0, RecordKey.next(stream), job)));
    }
    // Each stage has one worker, so this run ends after the duplicates have been handled.
    Jobs.assertSolvedAsLocally(client, Jobs.finish(client, round), Jobs.summer());
    assertThat(client.runs().getRun(GetRunRequest.newBuilder().setName(first.getName()).build()))
        .isEqualTo(first);
    assertThat(
            client
                .rounds()
                .listHistory(ListHistoryRequest.newBuilder().setParent(round.toString()).build())
                .getHistoryList())
        .filteredOn(item -> item.getDescription().startsWith("Run 1 ended"))
        .hasSize(1);
  }

  @Test
  void aDeletedOrDamagedCacheIsRebuiltBeforeTheReplicaIsReady() throws IOException {
    Run run = Jobs.finish(client, Jobs.roundWith(client, Jobs.summer()));
    Path cache = cluster.folder.resolve("own-cache");
    cluster.stop(cluster.start("intake", Map.of("CACHE", cache)));
    Files.writeString(cache.resolve("CURRENT"), "damaged");
    for (int start = 0; start < 2; start++) {
      Service replica = cluster.start("intake", Map.of("CACHE", cache));
      try (CutoffClient rebuilt = cluster.siteOf(replica).coordinator()) {
        Jobs.assertSolvedAsLocally(rebuilt, run, Jobs.summer());
      }
      cluster.stop(replica);
      MoreFiles.deleteRecursively(cache);
    }
  }

  @Test
  void aSearchOutlivesMoreOrderlyRestartsThanItHasTries() {
    RoundName round = Jobs.roundWith(client, Jobs.generated(Recipe.Kind.BUDGETS, 6_000, 1));
    Run run = client.startRun(round, "", Jobs.options(Goal.LARGEST));
    for (int restart = 0; restart < 4; restart++) {
      long reportsBefore = progressReports(round);
      Service milp = cluster.start("milp", Map.of());
      await().atMost(Duration.ofMinutes(1)).until(() -> progressReports(round) > reportsBefore);
      cluster.stop(milp);
    }
    client
        .runs()
        .cancelRun(CancelRunRequest.newBuilder().setName(run.getName()).setKeepBest(true).build());
    Service milp = cluster.start("milp", Map.of());
    assertThat(client.awaitEnd(run.getName(), progress -> {}).getState())
        .isEqualTo(RunState.RUN_STATE_SUCCEEDED);
    cluster.stop(milp);
  }

  @Test
  void aServiceRefusesAnotherNumberOfPartitions() {
    assertThatThrownBy(() -> cluster.start("intake", Map.of("KAFKA_PARTITIONS", 3)))
        .isInstanceOf(SetupException.class)
        .hasMessageContaining("has 2 partitions");
  }

  @Test
  void pastALimitTheRefusalIsClearAndOtherUniversitiesGoOn() {
    Service strict =
        cluster.start(
            "intake",
            Map.of(
                "MAX_MARKET_MB",
                1,
                "MAX_SEARCH_SECONDS",
                600,
                "MAX_SEARCHES",
                1,
                "MAX_RUNS",
                2,
                "MAX_REQUESTS_PER_SECOND",
                10));
    Site limited = cluster.siteOf(strict).with("greedy").with("modest");
    try (CutoffClient greedy =
            limited.connect(limited.token(Role.ROLE_COORDINATOR, "greedy", "x"));
        CutoffClient modest =
            limited.connect(limited.token(Role.ROLE_COORDINATOR, "modest", "x"))) {
      RoundName round = Jobs.roundWith(greedy, Jobs.summer());
      assertExhausted(
          "limit of 1 MB",
          () -> greedy.importMarket(round, Jobs.generated(Recipe.Kind.CLASSIC, 20_000, 1)));
      assertExhausted(
          "past the most allowed, 600",
          () ->
              greedy.startRun(
                  round,
                  "",
                  new dev.cutoff.core.outcome.RunOptions(
                      Goal.LARGEST, Duration.ofHours(1), FreezeOptions.DEFAULT)));
      // No milp service is running, so this search keeps its place.
      Run waiting = greedy.startRun(round, "", Jobs.options(Goal.LARGEST));
      assertExhausted(
          "1 run of the goals best, largest and strong",
          () -> greedy.startRun(round, "", Jobs.options(Goal.STRONG)));
      assertThat(Jobs.finish(greedy, round).getState()).isEqualTo(RunState.RUN_STATE_SUCCEEDED);
      greedy.runs().cancelRun(CancelRunRequest.newBuilder().setName(waiting.getName()).build());
      assertExhausted(
          "10 requests a second",
          () ->
              IntStream.range(0, 2_000)
                  .forEach(
                      call -> greedy.access().getCaller(GetCallerRequest.getDefaultInstance())));
      assertThat(Jobs.finish(modest, Jobs.roundWith(modest, Jobs.summer())).getState())
          .isEqualTo(RunState.RUN_STATE_SUCCEEDED);
      assertExhausted(
          "exceeds maximum size",
          () ->
              modest
                  .rounds()
                  .createRound(
                      CreateRoundRequest.newBuilder().setParent("x".repeat(5 << 20)).build()));
    }
    cluster.stop(strict);
  }

  @Test
  void probesTellReadinessAndMetrics() throws Exception {
    Service probed = cluster.start("intake", Map.of("PROBE_PORT", 0));
    try (CutoffClient viaProbed = cluster.siteOf(probed).coordinator()) {
      Jobs.finish(viaProbed, Jobs.roundWith(viaProbed, Jobs.summer()));
    }
    URI base = URI.create("http://127.0.0.1:" + probed.port("probes").orElseThrow());
    HttpClient http = HttpClient.newHttpClient();
    assertThat(
            http.send(
                    HttpRequest.newBuilder(base.resolve("/ready")).build(),
                    HttpResponse.BodyHandlers.discarding())
                .statusCode())
        .isEqualTo(200);
    assertThat(
            http.send(
                    HttpRequest.newBuilder(base.resolve("/metrics")).build(),
                    HttpResponse.BodyHandlers.ofString())
                .body())
        .contains(
            "cutoff_runs_started_total 1.0",
            "cutoff_runs_active{stage=\"matching\"}",
            "cutoff_view_lag",
            "cutoff_calls_seconds_count{code=\"OK\"",
            "jvm_memory_used_bytes");
    cluster.stop(probed);
  }

  private static void assertExhausted(String message, Runnable call) {
    assertThat(Jobs.assertRefused(Status.Code.RESOURCE_EXHAUSTED, call))
        .hasMessageContaining(message);
  }

  private static long progressReports(RoundName round) {
    return cluster.records(kafka, Topics.EVENTS).stream()
        .filter(record -> record.key().startsWith(StreamKey.of(round).hex()))
        .map(record -> Payloads.eventIn(record.value()))
        .filter(event -> event != null && event.hasSearchProgressed())
        .count();
  }
}
