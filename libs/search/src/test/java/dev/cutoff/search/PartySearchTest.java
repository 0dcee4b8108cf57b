package dev.cutoff.search;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cutoff.core.market.FreezeOptions;
import dev.cutoff.core.market.Frozen;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.market.TieBreak;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.outcome.Objective;
import dev.cutoff.core.outcome.RunOptions;
import dev.cutoff.core.outcome.SearchReport;
import dev.cutoff.core.reference.AboutPeople;
import dev.cutoff.core.reference.AsStated;
import dev.cutoff.core.reference.RandomMarkets;
import dev.cutoff.core.reference.RandomRules;
import dev.cutoff.core.round.CannotSolve;
import dev.cutoff.core.round.Pass;
import dev.cutoff.core.round.Settled;
import dev.cutoff.core.spec.MarketSpec;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PartySearchTest {
  private static final int SEEDS = Integer.getInteger("cutoff.seeds", 600);
  private static final Set<RandomRules.Kind> ALL = EnumSet.allOf(RandomRules.Kind.class);

  private static RunOptions options(long seed) {
    return new RunOptions(Goal.BEST, Duration.ofMinutes(5), FreezeOptions.DEFAULT)
        .withObjective(Objective.values()[(int) (seed / 3 % 4)])
        .withSpread(seed % 5 == 0);
  }

  private static SearchResult best(MarketSpec spec, RunOptions options, SearchObserver observer) {
    Pass pass = new Pass(Frozen.of(spec, options.freeze(), TieBreak.BEST).stated(), options);
    SearchResult found = Search.run(pass.market(), pass.descend().matching(), options, observer);
    Settled settled = pass.finish(found.matching());
    if (!options.evensLoads()) {
      assertThat(
              new AboutPeople(settled.witness().toSpec()).hasFairMove(settled.matching().toArray()))
          .isFalse();
    }
    return new SearchResult(settled.matching(), found.report());
  }

  @Test
  void bestIsTheOptimumOfEnumerationForEachRuleAndForMixes() {
    int missingFloors = 0;
    for (long seed = 0; seed < SEEDS; seed++) {
      MarketSpec spec = RandomRules.of(seed, ALL, 7, 3 + (int) (seed % 2));
      RunOptions options = options(seed);
      AboutPeople literal = new AboutPeople(spec);
      Function<Matching, double[]> cost =
          matching -> literal.cost(matching, options.objective(), options.spread());
      Optional<double[]> due =
          literal.all().stream()
              .filter(literal::isFeasible)
              .filter(matching -> !literal.passesOver(matching.toArray()))
              .map(cost)
              .min(Arrays::compare);
      if (due.isEmpty()
          || !literal.fits(new AsStated(spec.withLimits(List.of())).promised().toArray())) {
        assertThatThrownBy(() -> best(spec, options, SearchObserver.NONE))
            .as("seed %s", seed)
            .isInstanceOf(CannotSolve.class)
            .hasMessageContaining("cannot all be kept");
        continue;
      }
      SearchResult found = best(spec, options, SearchObserver.NONE);
      assertThat(
              literal.isFeasible(found.matching())
                  && !literal.passesOver(found.matching().toArray()))
          .as("seed %s", seed)
          .isTrue();
      assertThat(cost.apply(found.matching())).as("seed %s", seed).containsExactly(due.get());
      assertThat(found.report())
          .isEqualTo(new SearchReport.Best(found.matching().size(), found.matching().size(), true));
      missingFloors += due.get()[0] > 0 ? 1 : 0;
    }
    assertThat(missingFloors).isGreaterThan(SEEDS / 10);
  }

  @Test
  void theOrderOfTheRowsPlaysNoPart() {
    Set<RandomRules.Kind> kinds = EnumSet.complementOf(EnumSet.of(RandomRules.Kind.PLACEMENTS));
    for (long seed = 0; seed < SEEDS / 10; seed++) {
      MarketSpec spec = RandomRules.of(seed, kinds, 14, 5);
      assertThat(places(RandomMarkets.shuffled(spec, new Random(seed)), options(seed)))
          .as("seed %s", seed)
          .isEqualTo(places(spec, options(seed)));
    }
  }

  private static Map<String, String> places(MarketSpec spec, RunOptions options) {
    Matching matching = best(spec, options, SearchObserver.NONE).matching();
    return IntStream.range(0, spec.applicants().size())
        .filter(one -> matching.projectOf(one) != Market.NONE)
        .boxed()
        .collect(
            toMap(
                one -> spec.applicants().get(one).id(),
                one -> spec.projects().get(matching.projectOf(one)).id()));
  }

  @Test
  void aSearchWithoutTimeStillKeepsEveryRuleAndClaimsNothingFalse() {
    Set<RandomRules.Kind> kinds = EnumSet.complementOf(EnumSet.of(RandomRules.Kind.PLACEMENTS));
    for (long seed = 0; seed < SEEDS / 2; seed++) {
      MarketSpec spec = RandomRules.of(seed, kinds, 10, 4);
      RunOptions options = options(seed);
      SearchResult hurried =
          best(spec, options.withGoal(Goal.BEST, Duration.ZERO), SearchObserver.NONE);
      AboutPeople literal = new AboutPeople(spec);
      assertThat(
              literal.isFeasible(hurried.matching())
                  && !literal.passesOver(hurried.matching().toArray()))
          .as("seed %s", seed)
          .isTrue();
      if (((SearchReport.Best) hurried.report()).proven()) {
        assertThat(literal.cost(hurried.matching(), options.objective(), options.spread()))
            .as("seed %s", seed)
            .containsExactly(
                literal.cost(
                    best(spec, options, SearchObserver.NONE).matching(),
                    options.objective(),
                    options.spread()));
      }
    }
  }
}
