package dev.cutoff.system.recovery;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

import dev.cutoff.client.CutoffClient;
import dev.cutoff.core.generate.Recipe;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.Person;
import dev.cutoff.core.spec.RankedList;
import dev.cutoff.system.Jobs;
import dev.cutoff.system.Site;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.Choice;
import dev.cutoff.v1.CreateApplicantRequest;
import dev.cutoff.v1.ListHistoryRequest;
import dev.cutoff.v1.ListRunsRequest;
import dev.cutoff.v1.Run;
import dev.cutoff.wire.RoundName;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Queue;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

/** Coordinators who edit and run rounds without pause, and note all that was acknowledged. */
final class Load implements AutoCloseable {
  private static final int COORDINATORS = 3;
  private static final int MOST_ROUNDS = 5_000;
  private static final int LATE_APPLICANTS = 3;

  private final CutoffClient client;
  private final ExecutorService threads = Executors.newFixedThreadPool(COORDINATORS);
  private final List<Future<?>> coordinators;
  private final Queue<Started> started = new ConcurrentLinkedQueue<>();
  private final AtomicInteger seeds = new AtomicInteger();
  private final AtomicInteger ended = new AtomicInteger();
  private volatile boolean stopping;

  Load(Site site) {
    client = site.coordinator();
    coordinators =
        Stream.<Future<?>>generate(() -> threads.submit(this::work)).limit(COORDINATORS).toList();
  }

  private void work() {
    for (int seed = seeds.incrementAndGet();
        !stopping && seed < MOST_ROUNDS;
        seed = seeds.incrementAndGet()) {
      Goal goal = seed % 3 == 0 ? Goal.LARGEST : Goal.CUTOFF;
      MarketSpec imported =
          Jobs.generated(Recipe.Kind.values()[seed % 4], goal == Goal.LARGEST ? 40 : 300, seed);
      RoundName round = Jobs.roundWith(client, imported);
      List<ApplicantSpec> applicants = new ArrayList<>(imported.applicants());
      for (int late = 0; late < LATE_APPLICANTS; late++) {
        CreateApplicantRequest request =
            CreateApplicantRequest.newBuilder()
                .setParent(round.toString())
                .setRequestId(Site.newId())
                .setApplicant(
                    Applicant.newBuilder()
                        .setId("late" + late)
                        .addChoices(Choice.newBuilder().setProject("p1")))
                .build();
        client.retrying(() -> client.markets().createApplicant(request));
        applicants.add(
            new ApplicantSpec(
                new Person("late" + late, "", ""), null, RankedList.strict(List.of("p1"))));
      }
      Run run = client.startRun(round, "", Jobs.options(goal));
      started.add(
          new Started(
              round,
              new MarketSpec(
                  applicants,
                  imported.projects(),
                  imported.rankings(),
                  imported.supervisors(),
                  imported.limits())));
      client.awaitEnd(run.getName(), progress -> {});
      ended.incrementAndGet();
    }
  }

  /** Waits until this many more runs have ended. */
  void awaitRuns(int more) {
    int wanted = ended.get() + more;
    await()
        .atMost(Duration.ofMinutes(3))
        .until(
            () -> {
              for (Future<?> coordinator : coordinators) {
                if (coordinator.isDone()) {
                  coordinator.get();
                }
              }
              return ended.get() >= wanted;
            });
  }

  /**
   * Every acknowledged write is in its run's market, and every run ended once, with the right
   * outcome.
   */
  int stopAndCheck() throws Exception {
    stopping = true;
    for (Future<?> coordinator : coordinators) {
      coordinator.get(3, TimeUnit.MINUTES);
    }
    for (Started each : started) {
      List<Run> runs =
          client
              .runs()
              .listRuns(ListRunsRequest.newBuilder().setParent(each.round().toString()).build())
              .getRunsList();
      assertThat(runs)
          .singleElement()
          .satisfies(run -> Jobs.assertSolvedAsLocally(client, run, each.market()));
      assertThat(
              client
                  .rounds()
                  .listHistory(
                      ListHistoryRequest.newBuilder().setParent(each.round().toString()).build())
                  .getHistoryList())
          .as("created, imported, the edits, started and ended")
          .hasSize(LATE_APPLICANTS + 4);
    }
    return started.size();
  }

  @Override
  public void close() {
    stopping = true;
    client.close();
    threads.shutdownNow();
  }

  private record Started(RoundName round, MarketSpec market) {}
}
