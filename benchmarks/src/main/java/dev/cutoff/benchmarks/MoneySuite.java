package dev.cutoff.benchmarks;

import dev.cutoff.core.reference.GreedyTopUps;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.files.read.SavedOutcome;
import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.Map;

/** Whole commands on markets with funds, the order of merit, and top-ups. */
final class MoneySuite {
  private MoneySuite() {}

  static void run() throws Exception {
    Figures.row(
        "`solve`, scholarships, 400",
        Figures.time(PeopleSuite.solve("scholarships-400-1", 1, 3)),
        "");
    double plain = PeopleSuite.solve("budgets-20000-1", 1, 5);
    beside(
        "`solve`, scholarships, 20,000",
        PeopleSuite.solve("scholarships-20000-1", 1, 5),
        plain,
        "a plain market");
    beside(
        "the same with `up to 50%`",
        PeopleSuite.solve("upto-20000-1", 0, 1), plain, "a plain market");
    for (int seed = 1; seed <= 3; seed++) {
      topUp("budgets-400-" + seed);
    }
    beside(
        "`solve --order merit`, one pool of 50,000",
        PeopleSuite.solve("onepool-50000-1", 0, 1, "--order", "merit"),
        PeopleSuite.solve("onepool-50000-1", 0, 1),
        "the listed order");
  }

  private static void beside(String work, double seconds, double other, String otherWork) {
    Figures.row(
        work,
        Figures.time(seconds),
        Figures.round(seconds / other) + " times " + otherWork + " (" + Figures.time(other) + ")");
  }

  private static void topUp(String name) throws Exception {
    MarketSpec spec = Markets.spec(name);
    BigDecimal amount = spec.projects().get(0).costOrDefault().multiply(BigDecimal.TEN);
    Path out = Markets.WORK.resolve("topup");
    double seconds =
        Figures.seconds(
            () ->
                Launched.complete(
                    Map.of(), "topup", Markets.folder(name), "--amount", amount, "--out", out));
    int before = Markets.descent(Markets.strict(name)).size();
    Figures.row(
        "`topup`, the price of ten places, " + name,
        (SavedOutcome.read(out, notice -> {}).matching().size() - before)
            + " more placed, in "
            + Figures.time(seconds),
        "greedily, " + (GreedyTopUps.placed(spec, amount) - before));
  }
}
