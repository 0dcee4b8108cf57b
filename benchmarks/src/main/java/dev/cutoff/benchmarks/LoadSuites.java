package dev.cutoff.benchmarks;

import dev.cutoff.client.CutoffClient;
import dev.cutoff.core.market.FreezeOptions;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.outcome.RunOptions;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.v1.Run;
import dev.cutoff.v1.RunState;
import dev.cutoff.wire.RoundName;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Many rounds from many universities, against one {@code serve} with this client beside it. */
final class LoadSuites {
  private static final int UNIVERSITIES = 20;
  private static final int AT_A_TIME = 100;
  private static final int DIFFERENT_MARKETS = 10;
  private static final int WARM_UP = 300;
  private static final RunOptions OPTIONS =
      new RunOptions(Goal.CUTOFF, RunOptions.DEFAULT_TIME_LIMIT, FreezeOptions.DEFAULT);

  private final List<MarketSpec> markets =
      IntStream.rangeClosed(1, DIFFERENT_MARKETS)
          .mapToObj(seed -> Markets.spec("budgets-500-" + seed))
          .toList();
  private final List<CutoffClient> coordinators = new ArrayList<>();
  private final AtomicInteger rounds = new AtomicInteger();

  private LoadSuites(Launched.Served serve) throws IOException {
    for (int university = 0; university < UNIVERSITIES; university++) {
      coordinators.add(serve.coordinatorOf("u" + university));
    }
  }

  /** With {@code soak}, it goes on to 10,000 rounds. */
  static void load(boolean soak) throws Exception {
    Map<String, String> heapLimit = Map.of("CUTOFF_JAVA_OPTS", "-Xmx2g");
    // Otherwise this client would be cold for the release alone.
    try (Launched.Served serve = Launched.serve(heapLimit)) {
      LoadSuites load = new LoadSuites(serve);
      load.many(WARM_UP);
      load.coordinators.forEach(CutoffClient::close);
    }
    try (Launched.Served serve = Launched.serve(Release.home(), heapLimit)) {
      LoadSuites load = new LoadSuites(serve);
      load.thousand(serve, "the release's first since the start");
      load.thousand(serve, "the release's next");
      load.coordinators.forEach(CutoffClient::close);
    }
    try (Launched.Served serve = Launched.serve(heapLimit)) {
      LoadSuites load = new LoadSuites(serve);
      load.thousand(serve, "the first since the start");
      String heap = serve.process().liveHeap();
      load.thousand(serve, "the next");
      Figures.row(
          "one such round alone, created to funded",
          Figures.time(Figures.median(5, 51, load::one)),
          "");
      if (soak) {
        double rest = Figures.seconds(() -> load.many(10_000 - load.rounds.get()));
        Figures.row(
            "live heap after 10,000 rounds",
            serve.process().liveHeap(),
            heap + " after 1,000; the further rounds took " + Figures.time(rest));
      }
      load.coordinators.forEach(CutoffClient::close);
    }
  }

  private void thousand(Launched.Served serve, String which) throws Exception {
    Duration cpuBefore = serve.process().cpu();
    long bytesBefore = bytesIn(serve.data().resolve("kafka"));
    double seconds = Figures.seconds(() -> many(1_000));
    Figures.row(
        "1,000 rounds of 500, from 20 universities, 100 at a time: " + which,
        Figures.time(seconds),
        serve.process().cpu().minus(cpuBefore).toSeconds()
            + " ms of CPU and "
            + (bytesIn(serve.data().resolve("kafka")) - bytesBefore) / 1_000_000
            + " KB in Kafka for each");
  }

  private void many(int count) throws Exception {
    Figures.atATime(AT_A_TIME, count, any -> one());
  }

  private void one() {
    int number = rounds.getAndIncrement();
    CutoffClient client = coordinators.get(number % UNIVERSITIES);
    RoundName round = client.openRound("r" + number);
    Run run =
        client.awaitEnd(
            client
                .startRun(
                    round,
                    client.importMarket(round, markets.get(number % DIFFERENT_MARKETS)),
                    OPTIONS)
                .getName(),
            progress -> {});
    if (run.getState() != RunState.RUN_STATE_SUCCEEDED) {
      throw new IllegalStateException(run.toString());
    }
  }

  private static long bytesIn(Path folder) throws IOException {
    try (Stream<Path> files = Files.walk(folder)) {
      return files
          .filter(file -> file.toString().endsWith(".log"))
          .mapToLong(file -> file.toFile().length())
          .sum();
    }
  }
}
