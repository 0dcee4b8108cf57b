package dev.cutoff.system.recovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.cutoff.client.CutoffClient;
import dev.cutoff.core.generate.Recipe;
import dev.cutoff.core.market.FreezeOptions;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.outcome.RunOptions;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.platform.Service;
import dev.cutoff.platform.log.Kafka;
import dev.cutoff.platform.log.Topics;
import dev.cutoff.round.log.Payloads;
import dev.cutoff.round.log.StreamKey;
import dev.cutoff.system.Cluster;
import dev.cutoff.system.Jobs;
import dev.cutoff.system.Site;
import dev.cutoff.v1.CancelRunRequest;
import dev.cutoff.v1.DeleteRoundRequest;
import dev.cutoff.v1.GetRunRequest;
import dev.cutoff.v1.Role;
import dev.cutoff.v1.Run;
import dev.cutoff.v1.RunState;
import dev.cutoff.wire.Protos;
import dev.cutoff.wire.RoundName;
import dev.cutoff.wire.RunName;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.Test;

/**
 * No university holds up another, and work that nobody wants ends. Each long run here would take
 * minutes.
 */
class SharingIT {
  private static final Duration PATIENCE = Duration.ofMinutes(1);

  private final Cluster cluster = new Cluster();
  private final Site site = cluster.intake().with("south");
  private final CutoffClient north = site.coordinator();
  private final CutoffClient south =
      site.connect(site.token(Role.ROLE_COORDINATOR, "south", "tester"));
  private final String feasibility = "127.0.0.1:" + cluster.start("feasibility", Map.of()).port();

  @AfterEach
  void stop() {
    north.close();
    south.close();
    cluster.close();
  }

  @Test
  void shortWorkPassesLongAndABacklogOutlastsItsDispatcher() {
    cluster.start("funding", Map.of());
    Service matcher = matcher(8);
    RoundName large = Jobs.roundWith(north, slowToMatch());
    List<Run> backlog = Stream.generate(() -> start(north, large)).limit(10).toList();
    // With these two, more workers are on long jobs than there were at first.
    RoundName other = Jobs.roundWith(south, slowToMatch());
    List<Run> others = List.of(start(south, other), start(south, other));
    north.importMarket(large, Jobs.generated(Recipe.Kind.CLASSIC, 5_000, 1));
    Run last = start(north, large);

    assertSmallRunSucceeds(south);
    assertSmallRunSucceeds(north);
    assertThat(Stream.concat(backlog.stream(), Stream.of(last)).map(run -> stateOf(north, run)))
        .containsOnly(RunState.RUN_STATE_MATCHING);

    cluster.stop(matcher);
    others.forEach(run -> cancel(south, run));
    matcher(8);
    backlog.forEach(run -> cancel(north, run));
    await().atMost(PATIENCE).until(() -> stateOf(north, last) == RunState.RUN_STATE_SUCCEEDED);
  }

  @Test
  void cancellingARunOrErasingItsRoundFreesItsOnlyWorker() {
    cluster.start("funding", Map.of());
    matcher(1);
    RoundName large = Jobs.roundWith(north, slowToMatch());
    try (Kafka kafka = Kafka.connect(cluster.settings)) {
      Run cancelled = start(north, large);
      awaitTryAt(kafka, large, cancelled);
      cancel(north, cancelled);
      assertSmallRunSucceeds(south);

      awaitTryAt(kafka, large, start(north, large));
      north.rounds().deleteRound(DeleteRoundRequest.newBuilder().setName(large.toString()).build());
      assertSmallRunSucceeds(south);
    }
  }

  @Test
  void aRunThatIsNoSearchGetsNoMoreTimeThanOne() {
    Run run =
        north.startRun(
            Jobs.roundWith(north, Jobs.summer()),
            "",
            new RunOptions(Goal.CUTOFF, Duration.ofDays(1), FreezeOptions.DEFAULT));
    assertThat(Protos.decode(run.getOptions().getTimeLimit())).isEqualTo(Duration.ofHours(1));
  }

  private Service matcher(int workers) {
    return cluster.start("matcher", Map.of("FEASIBILITY", feasibility, "WORKERS", workers));
  }

  /** Thousands of projects close, and each is tried again with a descent of its own. */
  private static MarketSpec slowToMatch() {
    MarketSpec market = Jobs.generated(Recipe.Kind.BUDGETS, 20_000, 1);
    return market.withProjects(
        market.projects().stream()
            .map(project -> project.withRules(project.capacity(), List.of()))
            .toList());
  }

  private void awaitTryAt(Kafka kafka, RoundName round, Run run) {
    int number = RunName.parse("name", run.getName()).number();
    await()
        .atMost(PATIENCE)
        .until(
            () ->
                cluster.records(kafka, Topics.EVENTS).stream()
                    .filter(record -> record.key().startsWith(StreamKey.of(round).hex()))
                    .map(record -> Payloads.eventIn(record.value()))
                    .anyMatch(event -> event != null && event.getTryNoted().getRun() == number));
  }

  private static void assertSmallRunSucceeds(CutoffClient client) {
    Run small = start(client, Jobs.roundWith(client, Jobs.summer()));
    await().atMost(PATIENCE).until(() -> stateOf(client, small) == RunState.RUN_STATE_SUCCEEDED);
  }

  private static Run start(CutoffClient client, RoundName round) {
    return client.startRun(round, "", Jobs.options(Goal.CUTOFF));
  }

  private static void cancel(CutoffClient client, Run run) {
    client.runs().cancelRun(CancelRunRequest.newBuilder().setName(run.getName()).build());
  }

  private static RunState stateOf(CutoffClient client, Run run) {
    return client
        .runs()
        .getRun(GetRunRequest.newBuilder().setName(run.getName()).build())
        .getState();
  }
}
