package dev.cutoff.benchmarks;

import static java.util.Objects.requireNonNull;

import dev.cutoff.core.outcome.Goal;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Runs suites by name, from the root of the checkout. */
public final class Benchmarks {
  private Benchmarks() {}

  /** One group of measurements. */
  @FunctionalInterface
  interface Suite {
    void run() throws Exception;
  }

  public static void main(String[] args) throws Exception {
    Map<String, Suite> suites = new LinkedHashMap<>();
    suites.put("descent", AlgorithmSuites::descent);
    suites.put("funding", AlgorithmSuites::funding);
    suites.put("read", () -> ReadSuite.read(100_000));
    suites.put("solve", ProcessSuites::solve);
    suites.put(
        "budgets",
        () -> BesideRelease.solve("budgets-100000-1", "`solve`, 100,000", Goal.CUTOFF, 9));
    suites.put(
        "capacities",
        () ->
            BesideRelease.solve(
                "classic-100000-1",
                "`solve --goal applicants`, 100,000 with capacities only",
                Goal.APPLICANTS,
                9));
    suites.put(
        "only",
        () ->
            BesideRelease.solve(
                "classic-100000-1",
                "the same with `--only assignments`",
                Goal.APPLICANTS,
                9,
                "--only",
                "assignments"));
    suites.put("pool", ProcessSuites::onePool);
    suites.put("run", ProcessSuites::run);
    suites.put("largest-200", LargestSuites::againstThePaper);
    suites.put("largest", LargestSuites::atScale);
    suites.put("best", BestSuite::run);
    suites.put("ties", SearchSuites::heavyTies);
    suites.put("stop", SearchSuites::timedOut);
    suites.put("rules", RuleSuites::rules);
    suites.put("people", PeopleSuite::run);
    suites.put("money", MoneySuite::run);
    suites.put("mechanisms", RuleSuites::mechanisms);
    suites.put("load", () -> LoadSuites.load(false));
    suites.put("soak", () -> LoadSuites.load(true));
    suites.put("sharing", SharingSuite::run);
    suites.put("rush", RushSuite::run);
    suites.put("million", ProcessSuites::million);
    suites.put("console", ConsoleSuite::pages);
    if (!suites.keySet().containsAll(List.of(args))) {
      System.err.println("The suites are " + String.join(", ", suites.keySet()) + ".");
      System.exit(2);
    }
    System.setProperty("logback.configurationFile", "logback-silent.xml");
    Figures.row("work", "measured", "beside it");
    Figures.row("---", "---", "---");
    for (String name : args.length == 0 ? suites.keySet() : List.of(args)) {
      requireNonNull(suites.get(name)).run();
    }
    System.exit(0);
  }
}
