package dev.cutoff.benchmarks;

import com.google.common.collect.Lists;
import dev.cutoff.client.CutoffClient;
import dev.cutoff.core.halt.internal.Halt;
import dev.cutoff.core.market.FreezeOptions;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.outcome.RunOptions;
import dev.cutoff.v1.CancelRunRequest;
import dev.cutoff.v1.GetRunRequest;
import dev.cutoff.v1.Run;
import dev.cutoff.v1.RunState;
import dev.cutoff.wire.Errors;
import dev.cutoff.wire.RoundName;
import io.grpc.Status;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.function.BooleanSupplier;
import java.util.stream.Stream;

/** One university's long runs, beside another's small one; and how soon cancelled work stops. */
final class SharingSuite {
  private static final int LONG_RUNS = 20;
  private static final int SMALL_RUNS = 5;
  private static final Duration PATIENCE = Duration.ofSeconds(30);
  private static final Duration LOOK_EVERY = Duration.ofMillis(200);

  private final Launched.Served serve;
  private final CutoffClient busy;
  private final CutoffClient other;
  private final RoundName small;

  /** In seconds, up to the patience. */
  private record Waits(double alone, double beside, double reopenings, double search) {}

  private SharingSuite(Launched.Served serve, CutoffClient busy, CutoffClient other) {
    this.serve = serve;
    this.busy = busy;
    this.other = other;
    small = other.openRound("small");
    other.importMarket(small, Markets.spec("budgets-20-1"));
  }

  static void run() throws Exception {
    Launched.Pair<Waits> both =
        Launched.onBoth(
            Map.of(),
            serve -> {
              try (CutoffClient busy = serve.coordinatorOf("north");
                  CutoffClient other = serve.coordinatorOf("south")) {
                return new SharingSuite(serve, busy, other).measure();
              }
            });
    Waits now = both.now();
    Waits released = both.released();
    Figures.row(
        "a run of 20, beside another university's 20 runs of 20,000 with minimums",
        time(now.beside) + "; alone " + time(now.alone),
        "the release: " + time(released.beside) + "; alone " + time(released.alone));
    Figures.row(
        "from cancelling those to an idle server",
        time(now.reopenings),
        "the release: " + time(released.reopenings));
    Figures.row(
        "the same for `best` on 100,000 whose choices all tie",
        time(now.search),
        "the release: " + time(released.search));
  }

  private static String time(double seconds) {
    return seconds >= PATIENCE.toSeconds()
        ? "over " + PATIENCE.toSeconds() + " s"
        : Figures.time(seconds);
  }

  private Waits measure() throws Exception {
    slowestSmallRun();
    double alone = slowestSmallRun();
    RoundName large = busy.openRound("large");
    busy.importMarket(large, Markets.spec("alltied-100000-1"));
    Run search = start(large, Goal.BEST);
    while (busy.runs()
            .getRun(GetRunRequest.newBuilder().setName(search.getName()).build())
            .getState()
        == RunState.RUN_STATE_MATCHING) {
      Thread.sleep(LOOK_EVERY.toMillis());
    }
    Thread.sleep(4_000);
    double searchStops = untilIdleAfterCancelling(List.of(search));

    busy.importMarket(large, Markets.spec("allornothing-20000-1"));
    List<Run> runs = Stream.generate(() -> start(large, Goal.CUTOFF)).limit(LONG_RUNS).toList();
    double beside = slowestSmallRun();
    Thread.sleep(4_000);
    beside = beside >= PATIENCE.toSeconds() ? beside : Math.max(beside, slowestSmallRun());
    return new Waits(alone, beside, untilIdleAfterCancelling(Lists.reverse(runs)), searchStops);
  }

  private Run start(RoundName round, Goal goal) {
    return busy.startRun(
        round, "", new RunOptions(goal, Duration.ofHours(1), FreezeOptions.DEFAULT));
  }

  private double slowestSmallRun() throws Exception {
    double slowest = 0;
    for (int run = 0; run < SMALL_RUNS && slowest < PATIENCE.toSeconds(); run++) {
      slowest = Math.max(slowest, Figures.seconds(this::smallRun));
    }
    return slowest;
  }

  private void smallRun() throws InterruptedException {
    BooleanSupplier isLate = Halt.after(PATIENCE);
    Run run =
        other.startRun(
            small,
            "",
            new RunOptions(Goal.CUTOFF, RunOptions.DEFAULT_TIME_LIMIT, FreezeOptions.DEFAULT));
    while (run.getState() != RunState.RUN_STATE_SUCCEEDED && !isLate.getAsBoolean()) {
      Thread.sleep(10);
      run = other.runs().getRun(GetRunRequest.newBuilder().setName(run.getName()).build());
    }
  }

  /** Idle is less than half a core. */
  private double untilIdleAfterCancelling(List<Run> runs) throws Exception {
    for (Run run : runs) {
      Errors.unless(
          Status.Code.FAILED_PRECONDITION,
          () ->
              busy.runs().cancelRun(CancelRunRequest.newBuilder().setName(run.getName()).build()));
    }
    BooleanSupplier isLate = Halt.after(PATIENCE);
    return Figures.seconds(
        () -> {
          for (boolean isBusy = true; isBusy && !isLate.getAsBoolean(); ) {
            Duration before = serve.process().cpu();
            Thread.sleep(LOOK_EVERY.toMillis());
            isBusy = serve.process().cpu().minus(before).compareTo(LOOK_EVERY.dividedBy(2)) >= 0;
          }
        });
  }
}
