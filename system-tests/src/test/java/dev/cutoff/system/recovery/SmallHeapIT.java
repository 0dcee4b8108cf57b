package dev.cutoff.system.recovery;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cutoff.client.CutoffClient;
import dev.cutoff.core.generate.Recipe;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.platform.access.Tokens;
import dev.cutoff.system.Cluster;
import dev.cutoff.system.Jobs;
import dev.cutoff.system.Ports;
import dev.cutoff.system.Program;
import dev.cutoff.system.Site;
import dev.cutoff.v1.Applicant;
import dev.cutoff.v1.CreateApplicantRequest;
import dev.cutoff.wire.RoundName;
import io.grpc.Status;
import java.nio.file.Path;
import java.time.Clock;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;

/** Replicas whose heap is too small for a market that the log already holds. */
class SmallHeapIT {
  @Test
  void theyOpenTheLogRefuseWhatCannotFitAndGoOnWorking() throws Exception {
    MarketSpec huge = Jobs.generated(Recipe.Kind.CLASSIC, 80_000, 1);
    int port = Ports.next();
    try (Cluster cluster = new Cluster();
        CutoffClient roomy = cluster.intake().coordinator()) {
      RoundName round = Jobs.roundWith(roomy, huge);
      int feasibility = cluster.start("feasibility", Map.of()).port();
      cluster.start("funding", Map.of());
      try (Program intake = start(cluster, "intake.IntakeMain", port, feasibility);
          Program matcher = start(cluster, "matcher.MatcherMain", 0, feasibility)) {
        intake.awaitLine("(is ready)");
        matcher.awaitLine("(is ready)");
        try (CutoffClient client =
            new Site("127.0.0.1:" + port, Tokens.from(cluster.settings, Clock.systemUTC()))
                .coordinator()) {
          assertThat(client.getRound(round)).isEqualTo(roomy.getRound(round));
          assertThat(Jobs.finish(roomy, round).getFailure()).contains("MB of memory");
          RoundName small = Jobs.roundWith(client, Jobs.summer());
          assertTooLarge(() -> client.importMarket(small, huge));
          assertTooLarge(() -> client.startRun(round, "", Jobs.options(Goal.CUTOFF)));
          assertTooLarge(
              () ->
                  client
                      .markets()
                      .createApplicant(
                          CreateApplicantRequest.newBuilder()
                              .setParent(round.toString())
                              .setApplicant(Applicant.newBuilder().setId("late"))
                              .build()));
          Jobs.assertSolvedAsLocally(client, Jobs.finish(client, small), Jobs.summer());
        }
      }
    }
  }

  private static void assertTooLarge(Runnable call) {
    assertThat(Jobs.assertRefused(Status.Code.RESOURCE_EXHAUSTED, call))
        .hasMessageContaining("MB of memory");
  }

  private static Program start(Cluster cluster, String main, int port, int feasibility)
      throws Exception {
    Map<String, String> variables = new HashMap<>();
    for (String name : List.of("HOST", "KAFKA_SERVERS", "KAFKA_PARTITIONS", "SECRET")) {
      variables.put("CUTOFF_" + name, cluster.settings.find(name).orElseThrow());
    }
    variables.put("CUTOFF_PORT", Integer.toString(port));
    variables.put("CUTOFF_FEASIBILITY", "127.0.0.1:" + feasibility);
    variables.put("CUTOFF_CACHE", cluster.folder.resolve(main).toString());
    return new Program(
        variables,
        List.of(
            Path.of(System.getProperty("java.home"), "bin", "java").toString(),
            "-Xmx96m",
            "-XX:+ExitOnOutOfMemoryError",
            "-XX:TieredStopAtLevel=1",
            "-XX:+UseSerialGC",
            "-Dlogback.configurationFile=logback.xml",
            "-cp",
            System.getProperty("java.class.path"),
            "dev.cutoff." + main));
  }
}
