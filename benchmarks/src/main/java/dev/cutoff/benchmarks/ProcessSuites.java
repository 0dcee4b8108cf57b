package dev.cutoff.benchmarks;

import java.nio.file.Path;
import java.util.Locale;
import java.util.Map;

/** Whole commands, from the start of the script to its exit. */
final class ProcessSuites {
  private static final Path EXAMPLE = Path.of("examples", "summer");
  private static final Path OUT = Markets.WORK.resolve("outcome");

  private ProcessSuites() {}

  static void solve() throws Exception {
    Figures.row("`solve`, the example", Figures.time(solve(EXAMPLE, 9)), "");

    double smaller = 0;
    for (int applicants = 10_000; applicants <= 1_000_000; applicants *= 10) {
      double time =
          solve(Markets.folder("budgets-" + applicants + "-1"), applicants < 1_000_000 ? 3 : 1);
      Figures.row(
          String.format(Locale.ROOT, "`solve`, %,d in a 3 GB heap", applicants),
          Figures.time(time),
          smaller == 0 ? "" : Figures.round(time / smaller) + " times the row above");
      smaller = time;
    }
  }

  static void onePool() throws Exception {
    for (int applicants : new int[] {10_000, 20_000, 50_000}) {
      double one = solve(Markets.folder("onepool-" + applicants + "-1"), 1);
      double many = solve(Markets.folder("budgets-" + applicants + "-1"), 3);
      Figures.row(
          String.format(Locale.ROOT, "`solve`, %,d in one pool", applicants),
          Figures.time(one),
          Figures.round(one / many)
              + " times the same in pools of 60 ("
              + Figures.time(many)
              + ")");
    }
  }

  static void run() throws Exception {
    Figures.row(
        "`run`, embedded, the example",
        Figures.time(
            Figures.median(1, 3, () -> Launched.complete(Map.of(), "run", EXAMPLE, "--out", OUT))),
        "");
    Path market = Markets.folder("budgets-100000-1");
    try (Launched.Served serve = Launched.serve(Map.of())) {
      double time = Figures.median(1, 3, () -> runOn(serve, market));
      Figures.row(
          "`run` on a warm `serve`, 100,000",
          Figures.time(time),
          "from reading the files to writing the outcome");
    }
  }

  private static double solve(Path market, int runs) throws Exception {
    return Figures.median(
        runs > 1 ? 1 : 0,
        runs,
        () ->
            Launched.complete(Map.of("CUTOFF_JAVA_OPTS", "-Xmx3g"), "solve", market, "--out", OUT));
  }

  static void million() throws Exception {
    Path market = Markets.folder("budgets-1000000-1");
    try (Launched.Served serve = Launched.serve(Map.of("CUTOFF_JAVA_OPTS", "-Xmx6g"))) {
      double time = Figures.seconds(() -> runOn(serve, market));
      Figures.row(
          "`run` on a new `serve` with a 6 GB heap, 1,000,000",
          Figures.time(time),
          "from reading the files to writing the outcome");
    }
  }

  private static void runOn(Launched.Served serve, Path market) throws Exception {
    Launched.complete(
        Map.of(),
        "run",
        market,
        "--out",
        OUT,
        "--server",
        serve.address(),
        "--token-file",
        serve.data().resolve("token"));
  }
}
