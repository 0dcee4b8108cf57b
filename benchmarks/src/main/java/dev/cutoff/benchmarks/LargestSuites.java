package dev.cutoff.benchmarks;

import dev.cutoff.core.audit.Audit;
import dev.cutoff.core.audit.Level;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.outcome.SearchReport;
import dev.cutoff.core.reference.PaperMilp;
import dev.cutoff.search.Search;
import dev.cutoff.search.SearchObserver;
import dev.cutoff.search.SearchResult;
import java.time.Duration;
import java.util.ArrayList;
import java.util.IntSummaryStatistics;
import java.util.List;
import java.util.Locale;

/** The goal {@code largest} on seeds from 1, with a minute for each market. */
final class LargestSuites {
  private static final int SEEDS = 5;

  /** Large markets use up their minute. */
  private static final int LARGE_SEEDS = 3;

  private static final Duration LIMIT = Duration.ofSeconds(60);

  private LargestSuites() {}

  static void againstThePaper() throws Exception {
    List<Trial> ours = trials(200);
    List<PaperMilp.Result> paper = new ArrayList<>();
    double paperSeconds = 0;
    for (int seed = 1; seed <= SEEDS; seed++) {
      Market market = Markets.strict("budgets-200-" + seed);
      paperSeconds +=
          Math.min(
              (double) LIMIT.toSeconds(),
              Figures.seconds(() -> paper.add(PaperMilp.solve(market, LIMIT))));
      PaperMilp.Result result = paper.get(seed - 1);
      SearchReport.Largest own = ours.get(seed - 1).report();
      if (result.placed() > own.bound() || (result.proven() && result.placed() < own.placed())) {
        throw new AssertionError("The two models disagree on seed " + seed);
      }
    }
    double seconds = ours.stream().mapToDouble(Trial::seconds).sum();
    Figures.row(
        "`largest`, 200",
        describe(ours) + "; " + Figures.time(seconds) + " in all",
        Figures.round(paperSeconds / seconds)
            + " times faster than the paper's MILP on SCIP ("
            + paper.stream().filter(PaperMilp.Result::proven).count()
            + " proven; "
            + Figures.time(paperSeconds)
            + ")");
  }

  static void atScale() throws Exception {
    for (int applicants : List.of(500, 2_000, 10_000)) {
      List<Trial> trials = trials(applicants);
      IntSummaryStatistics gains =
          trials.stream()
              .mapToInt(trial -> trial.report().placed() - trial.start())
              .summaryStatistics();
      Figures.row(
          String.format(Locale.ROOT, "`largest`, %,d", applicants),
          describe(trials),
          "places " + gains.getMin() + " to " + gains.getMax() + " more than `cutoff`");
    }
  }

  private static String describe(List<Trial> trials) {
    double gap =
        trials.stream()
            .map(Trial::report)
            .mapToDouble(report -> 100.0 * (report.bound() - report.placed()) / report.bound())
            .max()
            .orElseThrow();
    return trials.stream().filter(trial -> trial.report().proven()).count()
        + " of "
        + trials.size()
        + " proven; widest gap "
        + Figures.round(gap)
        + "%; longest "
        + Figures.time(trials.stream().mapToDouble(Trial::seconds).max().orElseThrow());
  }

  private static List<Trial> trials(int applicants) {
    List<Trial> trials = new ArrayList<>();
    for (int seed = 1; seed <= (applicants > 500 ? LARGE_SEEDS : SEEDS); seed++) {
      Market market = Markets.strict("budgets-" + applicants + "-" + seed);
      long begun = System.nanoTime();
      Matching start = Markets.descent(market);
      SearchResult result = Search.run(market, start, Goal.LARGEST, LIMIT, SearchObserver.NONE);
      Audit.of(market, result.matching()).require(Level.CUTOFF);
      trials.add(
          new Trial(
              start.size(),
              (SearchReport.Largest) result.report(),
              (System.nanoTime() - begun) / 1e9));
    }
    return trials;
  }

  private record Trial(int start, SearchReport.Largest report, double seconds) {}
}
