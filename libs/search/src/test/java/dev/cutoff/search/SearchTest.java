package dev.cutoff.search;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cutoff.core.audit.Audit;
import dev.cutoff.core.audit.Level;
import dev.cutoff.core.descent.Descent;
import dev.cutoff.core.generate.Recipe;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.market.TiedMarket;
import dev.cutoff.core.oracle.FlowOracle;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.outcome.SearchReport;
import dev.cutoff.core.reference.Literal;
import dev.cutoff.core.reference.PaperMilp;
import dev.cutoff.core.reference.RandomMarkets;
import dev.cutoff.search.internal.Effort;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.LongStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

class SearchTest {
  private static final Duration AMPLE = Duration.ofMinutes(5);

  @Test
  void largestIsTheMaximumByEnumeration() {
    int gains = 0;
    for (int seed = 0; seed < 3000; seed++) {
      Market market = RandomMarkets.of(seed, 6, 4);
      Literal literal = new Literal(market);
      int maximum =
          literal.allMatchings().stream()
              .sorted(Comparator.comparingInt(Matching::size).reversed())
              .filter(matching -> literal.level(matching).reaches(Level.CUTOFF))
              .findFirst()
              .orElseThrow()
              .size();
      SearchResult result = search(market, Goal.LARGEST, AMPLE, SearchObserver.NONE);
      assertThat(result.report())
          .as("seed %d", seed)
          .isEqualTo(new SearchReport.Largest(maximum, maximum));
      assertThat(result.matching().size()).isEqualTo(maximum);
      assertThat(literal.level(result.matching())).isGreaterThanOrEqualTo(Level.CUTOFF);
      gains += maximum > descent(market).size() ? 1 : 0;
    }
    assertThat(gains).isGreaterThan(50);
  }

  @Test
  void strongIsRightAboutExistenceByEnumeration() {
    int withNone = 0;
    int missedByTheDescent = 0;
    for (int seed = 0; seed < 3000; seed++) {
      Market market = RandomMarkets.small(seed);
      Literal literal = new Literal(market);
      boolean exists =
          literal.allMatchings().stream()
              .anyMatch(matching -> literal.level(matching) == Level.STRONG);
      // Without the walk, the exact search has to find what exists too.
      for (int patience : List.of(1, StrongSearch.PATIENCE)) {
        try (Effort effort = new Effort(AMPLE, SearchObserver.NONE)) {
          SearchResult result =
              new StrongSearch(TiedMarket.of(market), descent(market), effort).run(patience);
          assertThat(result.report())
              .as("seed %d", seed)
              .isEqualTo(exists ? SearchReport.Strong.FOUND : SearchReport.Strong.NONE);
          assertThat(
                  exists
                      ? literal.level(result.matching()) == Level.STRONG
                      : result.matching().equals(descent(market)))
              .isTrue();
        }
      }
      withNone += exists ? 0 : 1;
      missedByTheDescent += exists && literal.level(descent(market)) != Level.STRONG ? 1 : 0;
    }
    assertThat(withNone).isGreaterThan(20);
    assertThat(missedByTheDescent).isGreaterThan(100);
  }

  @ParameterizedTest
  @EnumSource(Recipe.Kind.class)
  void largestAgreesWithThePapersMilpAndIsRepeatable(Recipe.Kind kind) {
    for (int seed = 0; seed < 4; seed++) {
      Market market = RandomMarkets.generated(Recipe.of(kind, 28, seed));
      PaperMilp.Result paper = PaperMilp.solve(market, AMPLE);
      assertThat(paper.proven()).isTrue();
      SearchResult result = search(market, Goal.LARGEST, AMPLE, SearchObserver.NONE);
      assertThat(result.report())
          .isEqualTo(new SearchReport.Largest(paper.placed(), paper.placed()));
      assertThat(search(market, Goal.LARGEST, AMPLE, SearchObserver.NONE)).isEqualTo(result);
    }
  }

  @Test
  void withNoTimeLargestGivesTheDescentAndAnHonestBound() {
    Market market = RandomMarkets.generated(Recipe.of(Recipe.Kind.BUDGETS, 120, 3));
    SearchResult hurried = search(market, Goal.LARGEST, Duration.ZERO, SearchObserver.NONE);
    assertThat(hurried.matching()).isEqualTo(descent(market));
    assertThat(((SearchReport.Largest) hurried.report()).bound())
        .isGreaterThanOrEqualTo(
            search(market, Goal.LARGEST, AMPLE, SearchObserver.NONE).matching().size());
  }

  @ParameterizedTest
  @CsvSource({"BUDGETS, 60", "MIXED, 60", "BUDGETS, 100000"})
  void aMarketTooLargeForTheExactModelImprovesUntilItIsStopped(Recipe.Kind kind, int pool) {
    Market market =
        RandomMarkets.generated(Recipe.of(kind, pool > 60 ? 4_000 : 30_000, 1).withPool(pool));
    int start = descent(market).size();
    List<SearchReport.Largest> reports = new ArrayList<>();
    SearchResult result =
        search(
            market, Goal.LARGEST, AMPLE, new StopWhen(reports, latest -> latest.placed() > start));
    assertThat(result.matching().size()).isGreaterThan(start);
    assertThat(Audit.of(market, result.matching()).level()).isGreaterThanOrEqualTo(Level.CUTOFF);
    assertThat(reports)
        .endsWith((SearchReport.Largest) result.report())
        .isSortedAccordingTo(Comparator.comparingInt(report -> report.placed() - report.bound()));
  }

  @Test
  void withNoTimeStrongIsUnknown() {
    Market market =
        LongStream.range(0, 100)
            .mapToObj(RandomMarkets::small)
            .filter(small -> Audit.of(small, descent(small)).level() != Level.STRONG)
            .findFirst()
            .orElseThrow();
    assertThat(search(market, Goal.STRONG, Duration.ZERO, SearchObserver.NONE))
        .isEqualTo(new SearchResult(descent(market), SearchReport.Strong.UNKNOWN));
  }

  private static Matching descent(Market market) {
    return Descent.run(market, new FlowOracle(market.constraints()));
  }

  private static SearchResult search(
      Market market, Goal goal, Duration limit, SearchObserver observer) {
    return Search.run(market, descent(market), goal, limit, observer);
  }
}
