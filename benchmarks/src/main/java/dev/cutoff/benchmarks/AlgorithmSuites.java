package dev.cutoff.benchmarks;

import dev.cutoff.core.descent.Descent;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.reference.Algorithm2;
import dev.cutoff.core.reference.Literal;
import dev.cutoff.matcher.RemoteOracle;
import dev.cutoff.platform.access.Tokens;
import dev.cutoff.v1.Caller;
import dev.cutoff.v1.FeasibilityServiceGrpc;
import dev.cutoff.v1.Role;
import dev.cutoff.wire.BearerToken;
import io.grpc.Grpc;
import io.grpc.InsecureChannelCredentials;
import io.grpc.ManagedChannel;
import java.time.Clock;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.TimeUnit;
import org.openjdk.jmh.annotations.Mode;
import org.openjdk.jmh.runner.Runner;
import org.openjdk.jmh.runner.RunnerException;
import org.openjdk.jmh.runner.options.OptionsBuilder;
import org.openjdk.jmh.runner.options.TimeValue;
import org.openjdk.jmh.runner.options.VerboseMode;

/** The descent and the funding, beside the paper's methods and plain deferred acceptance. */
final class AlgorithmSuites {
  private AlgorithmSuites() {}

  static void descent() throws Exception {
    double large = jmh("descent", "budgets-100000-1");
    double plain = jmh("deferredAcceptance", "budgets-100000-1");
    Figures.row(
        "descent, 100,000",
        Figures.time(large),
        Figures.round(large / plain)
            + " times deferred acceptance without budgets ("
            + Figures.time(plain)
            + ")");
    Figures.row("descent, 10,000 in one pool", Figures.time(jmh("descent", "onepool-10000-1")), "");
    overGrpc();

    Market market = Markets.strict("budgets-2000-1");
    double ours = jmh("descent", "budgets-2000-1");
    double literal =
        Figures.seconds(
            () -> {
              if (!new Literal(market, counts -> Literal.isFeasible(market.constraints(), counts))
                  .algorithm1ByMoves()
                  .equals(Markets.descent(market))) {
                throw new AssertionError("The two matchings differ");
              }
            });
    Figures.row(
        "descent, 2,000",
        Figures.time(ours),
        Figures.round(literal / ours)
            + " times faster than Algorithm 1 with a fresh OR-Tools max flow per check ("
            + Figures.time(literal)
            + ")");
  }

  static void funding() throws Exception {
    Market market = Markets.strict("budgets-500-1");
    int[] headCounts = Markets.descent(market).headCounts(market.projectCount());
    double ours = jmh("funding", "budgets-500-1");
    double glop = Figures.median(1, 3, () -> Algorithm2.payments(market.constraints(), headCounts));
    Figures.row(
        "funding, 500",
        Figures.time(ours),
        Figures.round(glop / ours)
            + " times faster than Algorithm 2 on GLOP ("
            + Figures.time(glop)
            + ")");
    Figures.row("funding, 10,000", Figures.time(jmh("funding", "budgets-10000-1")), "");
    Figures.row("funding, 10,000 in one pool", Figures.time(jmh("funding", "onepool-10000-1")), "");
  }

  private static void overGrpc() throws Exception {
    Market market = Markets.strict("budgets-10000-1");
    String secret = Tokens.newSecret();
    String token =
        new Tokens(secret, Clock.systemUTC())
            .issue(
                Caller.newBuilder().setRole(Role.ROLE_SERVICE).setSubject("benchmark").build(),
                Duration.ofHours(1));
    try (Launched service =
        new Launched(
            Map.of("CUTOFF_SECRET", secret, "CUTOFF_HOST", "127.0.0.1", "CUTOFF_PORT", "0"),
            "service",
            "feasibility")) {
      ManagedChannel channel =
          Grpc.newChannelBuilder(
                  "127.0.0.1:" + service.await("ready on port (\\d+)"),
                  InsecureChannelCredentials.create())
              .directExecutor()
              .build();
      int[] roundTrips = {0};
      double time =
          Figures.median(
              5,
              9,
              () -> {
                try (RemoteOracle oracle =
                    new RemoteOracle(
                        FeasibilityServiceGrpc.newStub(channel)
                            .withCallCredentials(new BearerToken(() -> token)),
                        market.constraints())) {
                  Descent.run(market, oracle);
                  roundTrips[0] = oracle.roundTrips();
                }
              });
      channel.shutdownNow();
      Figures.row(
          "descent over gRPC, 10,000",
          Figures.time(time),
          roundTrips[0] + " round trips to another process");
    }
  }

  /** The mean seconds of one kernel, in a JVM of its own. */
  private static double jmh(String kernel, String market) throws RunnerException {
    return new Runner(
            new OptionsBuilder()
                .include("Kernels." + kernel + "$")
                .param("name", market)
                .mode(Mode.AverageTime)
                .timeUnit(TimeUnit.SECONDS)
                .forks(1)
                // As bin/cutoff starts a service. Huge pages exist on Linux alone.
                .jvmArgsAppend(
                    "-XX:+UseParallelGC",
                    "-XX:+IgnoreUnrecognizedVMOptions",
                    "-XX:+UseTransparentHugePages")
                .warmupIterations(3)
                .warmupTime(TimeValue.seconds(1))
                .measurementIterations(5)
                .measurementTime(TimeValue.seconds(1))
                .verbosity(VerboseMode.SILENT)
                .shouldFailOnError(true)
                .build())
        .runSingle()
        .getPrimaryResult()
        .getScore();
  }
}
