package dev.cutoff.benchmarks;

import dev.cutoff.core.audit.Audit;
import dev.cutoff.core.audit.Level;
import dev.cutoff.core.audit.StatedAudit;
import dev.cutoff.core.market.FreezeOptions;
import dev.cutoff.core.market.Frozen;
import dev.cutoff.core.market.TiedMarket;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.outcome.RunOptions;
import dev.cutoff.core.outcome.SearchReport;
import dev.cutoff.core.reference.PlainModel;
import dev.cutoff.search.Search;
import dev.cutoff.search.SearchObserver;
import dev.cutoff.search.SearchResult;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;

/** The goal {@code best} beside the plain CP-SAT model, each with a minute for each market. */
final class BestSuite {
  private static final Duration LIMIT = Duration.ofSeconds(60);

  private BestSuite() {}

  static void run() throws Exception {
    withoutRankings();
    withTies(500, 3);
    withTies(2_000, 2);
  }

  private static void withoutRankings() throws Exception {
    String name = "unranked-100000-1";
    Path folder = Markets.folder(name);
    Path out = Markets.WORK.resolve("outcome");
    double seconds =
        Figures.median(
            0,
            3,
            () ->
                Launched.complete(
                    Map.of("CUTOFF_JAVA_OPTS", "-Xmx3g"),
                    "solve",
                    folder,
                    "--goal",
                    "best",
                    "--out",
                    out));
    boolean proven =
        Files.readString(out.resolve("summary.json")).matches("(?s).*\"proven\" *: true.*");
    Figures.row(
        "`solve --goal best`, 100,000 with regions and no rankings, in a 3 GB heap",
        (proven ? "proven" : "not proven")
            + " in "
            + Figures.time(seconds)
            + ", from files to files",
        describe(List.of(PlainModel.solve(tied(name), LIMIT))));
  }

  private static void withTies(int applicants, int seeds) {
    List<SearchReport.Best> ours = new ArrayList<>();
    List<PlainModel.Result> plain = new ArrayList<>();
    double longest = 0;
    for (int seed = 1; seed <= seeds; seed++) {
      TiedMarket market = tied("ties-" + applicants + "-" + seed);
      long begun = System.nanoTime();
      SearchResult result =
          Search.run(
              market,
              Markets.descent(market.drawn()),
              new RunOptions(Goal.BEST, LIMIT, FreezeOptions.DEFAULT),
              new UntilSizeIsProven());
      longest = Math.max(longest, (System.nanoTime() - begun) / 1e9);
      StatedAudit.confirm(
              Audit.of(market.favouring(result.matching()), result.matching()),
              market,
              result.matching())
          .require(Level.CUTOFF);
      ours.add((SearchReport.Best) result.report());
      plain.add(PlainModel.solve(market, LIMIT));
      if (plain.get(seed - 1).placed() > ours.get(seed - 1).bound()
          || plain.get(seed - 1).bound() < result.matching().size()) {
        throw new AssertionError("The two models disagree on seed " + seed);
      }
    }
    double gap =
        ours.stream()
            .mapToDouble(best -> 100.0 * (best.bound() - best.placed()) / best.bound())
            .max()
            .orElseThrow();
    Figures.row(
        String.format(Locale.ROOT, "`best`, %,d with ties", applicants),
        ours.stream().filter(best -> best.placed() == best.bound()).count()
            + " of "
            + seeds
            + " proven in size; widest gap "
            + Figures.round(gap)
            + "%; longest "
            + Figures.time(longest)
            + "; "
            + ours.stream().mapToInt(SearchReport.Best::placed).sum()
            + " placed in all",
        describe(plain));
  }

  private static String describe(List<PlainModel.Result> plain) {
    return "the plain model: "
        + plain.stream().filter(result -> result.placed() == result.bound()).count()
        + " proven in size; "
        + plain.stream().mapToInt(PlainModel.Result::placed).sum()
        + " placed in all";
  }

  private static TiedMarket tied(String name) {
    return Frozen.of(Markets.spec(name), FreezeOptions.DEFAULT).stated().lists();
  }

  private static final class UntilSizeIsProven implements SearchObserver {
    private boolean proven;

    @Override
    public void improved(SearchReport.Largest progress) {
      proven = progress.proven();
    }

    @Override
    public boolean shouldStop() {
      return proven;
    }
  }
}
