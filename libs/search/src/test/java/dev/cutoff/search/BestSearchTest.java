package dev.cutoff.search;

import static org.assertj.core.api.Assertions.assertThat;

import com.google.ortools.sat.CpSolver;
import com.google.ortools.sat.CpSolverStatus;
import com.google.ortools.sat.LinearExpr;
import dev.cutoff.core.audit.Audit;
import dev.cutoff.core.audit.Level;
import dev.cutoff.core.descent.Descent;
import dev.cutoff.core.generate.Generator;
import dev.cutoff.core.generate.Recipe;
import dev.cutoff.core.market.FreezeOptions;
import dev.cutoff.core.market.Frozen;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.market.TiedMarket;
import dev.cutoff.core.oracle.FlowOracle;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.outcome.Objective;
import dev.cutoff.core.outcome.RunOptions;
import dev.cutoff.core.outcome.SearchReport;
import dev.cutoff.core.reference.AsStated;
import dev.cutoff.core.reference.Literal;
import dev.cutoff.core.reference.PlainModel;
import dev.cutoff.core.reference.RandomMarkets;
import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.Person;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.RankedList;
import dev.cutoff.search.internal.Criteria;
import dev.cutoff.search.internal.CutPool;
import dev.cutoff.search.internal.Effort;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.EnumSet;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class BestSearchTest {
  private static final Duration AMPLE = Duration.ofMinutes(5);

  @Test
  void everyObjectiveAgreesWithEnumeration() {
    int gains = 0;
    int objectivesDiffer = 0;
    for (int seed = 0; seed < 1200; seed++) {
      MarketSpec spec = RandomMarkets.tied(seed, 6, 5);
      AsStated truth = new AsStated(spec);
      List<Matching> fair = truth.allFair();
      Set<String> profiles = new HashSet<>();
      // Even loads have their own enumeration, in PartySearchTest.
      for (Objective objective : EnumSet.complementOf(EnumSet.of(Objective.EVEN))) {
        SearchResult result = best(spec, objective, seed, AMPLE, SearchObserver.NONE);
        Matching found = result.matching();

        assertThat(truth.isFair(found)).as("seed %d", seed).isTrue();
        assertThat(truth.merit(found, objective))
            .as("seed %d, %s", seed, objective)
            .isEqualTo(
                fair.stream()
                    .map(matching -> truth.merit(matching, objective))
                    .max(Arrays::compare)
                    .orElseThrow());
        assertThat(result.report())
            .isEqualTo(new SearchReport.Best(found.size(), found.size(), true));
        assertThat(new Literal(frozen(spec, seed).favouring(found)).level(found))
            .isGreaterThanOrEqualTo(Level.CUTOFF);
        profiles.add(Arrays.toString(truth.merit(found, Objective.FIRSTS)));
        gains += found.size() > descent(frozen(spec, seed)).size() ? 1 : 0;
      }
      objectivesDiffer += profiles.size() > 1 ? 1 : 0;
    }
    assertThat(gains).isGreaterThan(100);
    assertThat(objectivesDiffer).isGreaterThan(10);
  }

  @Test
  void theRangesOfTheBarsBoundTheSizeExactlyWhereAFlowKeepsTheConstraints() {
    int lowered = 0;
    for (int seed = 0; seed < 560; seed++) {
      // Too large to enumerate, but only there does fairness often cost places.
      boolean isLarger = seed >= 500;
      MarketSpec spec =
          isLarger
              ? RandomMarkets.tied(new Recipe(Recipe.Kind.CLASSIC, 30, 8, 2, 1, seed), 0.4)
              : RandomMarkets.tied(seed, 6, 5);
      TiedMarket market = frozen(spec, seed);
      Pairs pairs = new Pairs(market);
      Criteria criteria = new Criteria(null, market);
      PlaceNetwork network =
          PlaceNetwork.around(pairs, new PoolBounds(pairs.constraints(), pairs::mostPlaces));
      BestSoFar incumbent = new BestSoFar(market, criteria, 0, SearchObserver.NONE);
      new BarRanges(pairs, network).tighten(1_000_000, incumbent);
      int largest =
          isLarger
              ? PlainModel.solve(market, AMPLE).placed()
              : new AsStated(spec).allFair().stream().mapToInt(Matching::size).max().orElseThrow();
      assertThat(incumbent.bound())
          .as("seed %d", seed)
          .isBetween(largest, network.isExact() ? largest : Integer.MAX_VALUE);
      lowered += incumbent.bound() < UnfairOptimum.of(pairs, network, criteria).size() ? 1 : 0;
    }
    assertThat(lowered).isGreaterThan(3);
  }

  /** Small markets reach the exact model at once, so the other methods are tried by themselves. */
  @Test
  void theWalkAndTheNeighbourhoodsStayFairAndNearlyAlwaysFindTheBest() {
    int tried = 0;
    int walked = 0;
    for (int seed = 0; seed < 250; seed++) {
      MarketSpec spec = RandomMarkets.tied(seed, 6, 4);
      AsStated truth = new AsStated(spec);
      TiedMarket market = frozen(spec, seed);
      Pairs pairs = new Pairs(market);
      Criteria criteria = new Criteria(Objective.TOTAL, market);
      PlaceNetwork network =
          PlaceNetwork.around(pairs, new PoolBounds(pairs.constraints(), pairs::mostPlaces));
      BestSoFar incumbent = new BestSoFar(market, criteria, 0, SearchObserver.NONE);
      try (Effort effort = new Effort(AMPLE, SearchObserver.NONE)) {
        if (network.isExact()) {
          new CutoffWalk(pairs, network, criteria, descent(market), new Random(seed))
              .run(CutoffWalk.Gait.FOR_PLACES, 10_000, incumbent, effort);
          new CutoffWalk(pairs, network, criteria, descent(market), new Random(seed))
              .run(CutoffWalk.Gait.FOR_CHOICES, 50_000, incumbent, effort);
          int[] best =
              truth.allFair().stream()
                  .map(matching -> truth.merit(matching, Objective.TOTAL))
                  .max(Arrays::compare)
                  .orElseThrow();
          tried++;
          walked += Arrays.equals(best, truth.merit(incumbent.matching(), Objective.TOTAL)) ? 1 : 0;
        } else if (pairs.count() > 0) {
          incumbent.offer(descent(market));
          Neighbourhoods neighbourhoods =
              new Neighbourhoods(
                  pairs, criteria, new CutPool(pairs.constraints()), new Random(seed));
          neighbourhoods.enlarge(0.005, incumbent, effort);
          neighbourhoods.improve(0.005, incumbent, effort);
        }
      }
      assertThat(truth.isFair(incumbent.matching())).as("seed %d", seed).isTrue();
    }
    assertThat(tried).isGreaterThan(90);
    assertThat(walked).isGreaterThan(tried * 95 / 100);
  }

  @ParameterizedTest
  @EnumSource(Recipe.Kind.class)
  void agreesWithThePlainModelWhateverTheOrderOfRows(Recipe.Kind kind) {
    for (int seed = 0; seed < 2; seed++) {
      MarketSpec spec = RandomMarkets.tied(Recipe.of(kind, 32, seed), 0.5);
      MarketSpec shuffled = RandomMarkets.shuffled(spec, new Random(seed));
      PlainModel.Result plain = PlainModel.solve(frozen(spec, 0), AMPLE);
      Matching found = best(spec, Objective.TOTAL, 0, AMPLE, SearchObserver.NONE).matching();

      assertThat(plain.proven()).isTrue();
      assertThat(new AsStated(spec).merit(found, Objective.TOTAL))
          .startsWith(plain.placed(), -plain.sumOfChoices());
      assertThat(
              byId(
                  shuffled,
                  best(shuffled, Objective.TOTAL, 0, AMPLE, SearchObserver.NONE).matching()))
          .isEqualTo(byId(spec, found));
    }
  }

  /**
   * Long lists make the criteria too many for one flow, and many applicants make it share searches.
   */
  @ParameterizedTest
  @EnumSource(Objective.class)
  void flowsAloneSolveALargerMarketWithoutRankings(Objective objective) {
    MarketSpec ranked = Generator.generate(new Recipe(Recipe.Kind.REGIONS, 140, 90, 9, 60, 1));
    MarketSpec spec =
        new MarketSpec(
            ranked.applicants(), ranked.projects(), List.of(), ranked.supervisors(), List.of());
    TiedMarket market = frozen(spec, 0);
    Pairs pairs = new Pairs(market);
    Criteria criteria = new Criteria(objective, market);
    try (Effort effort = new Effort(AMPLE, SearchObserver.NONE)) {
      Matching flow =
          UnfairOptimum.of(
              pairs,
              PlaceNetwork.around(pairs, new PoolBounds(pairs.constraints(), pairs::mostPlaces)),
              criteria);
      BitSet everyone = new BitSet();
      everyone.set(0, pairs.applicantCount());
      TiedModel tied = new TiedModel(pairs, flow, everyone, new CutPool(pairs.constraints()));
      long[] sums = criteria.of(market, flow);
      for (int criterion = 0; criterion < sums.length; criterion++) {
        LinearExpr cost = tied.cost(criteria.costs(criterion));
        tied.model.minimize(cost);
        CpSolver solver = Effort.newSolver(100, 0);
        assertThat(solver.solve(tied.model)).isEqualTo(CpSolverStatus.OPTIMAL);
        assertThat(solver.value(cost)).as("criterion %d", criterion).isEqualTo(sums[criterion]);
        tied.model.addEquality(cost, sums[criterion]);
      }
    }
  }

  @Test
  void twoWhoSaidTheSameHaveTheSameChances() {
    MarketSpec spec =
        new MarketSpec(
            Stream.of("abe", "zoe")
                .map(
                    id ->
                        new ApplicantSpec(
                            new Person(id, "", ""), null, RankedList.strict(List.of("p", "q"))))
                .toList(),
            Stream.of("p", "q").map(id -> new ProjectSpec(id, "", 1, null, List.of())).toList(),
            List.of(),
            List.of(),
            List.of());

    assertThat(
            IntStream.range(0, 400)
                .filter(
                    seed ->
                        best(spec, Objective.TOTAL, seed, AMPLE, SearchObserver.NONE)
                                .matching()
                                .projectOf(0)
                            == 0)
                .count())
        .isBetween(160L, 240L);
  }

  @ParameterizedTest
  @EnumSource(Recipe.Kind.class)
  void aSearchThatIsCutShortKeepsItsBestAndAnHonestBound(Recipe.Kind kind) {
    MarketSpec spec = RandomMarkets.tied(Recipe.of(kind, 600, 1).withPool(12), 0.5);
    int start = descent(frozen(spec, 0)).size();
    List<SearchReport.Largest> reports = new ArrayList<>();
    SearchResult stopped =
        best(
            spec,
            Objective.FIRSTS,
            0,
            AMPLE,
            new StopWhen(reports, latest -> latest.placed() > start || latest.proven()));
    SearchResult hurried = best(spec, Objective.FIRSTS, 0, Duration.ZERO, SearchObserver.NONE);

    for (SearchResult result : List.of(stopped, hurried)) {
      assertThat(result.matching().size()).isGreaterThanOrEqualTo(start);
      assertThat(((SearchReport.Best) result.report()).bound())
          .isGreaterThanOrEqualTo(stopped.matching().size());
      assertThat(new AsStated(spec).isFair(result.matching())).isTrue();
      assertThat(Audit.of(frozen(spec, 0).favouring(result.matching()), result.matching()).level())
          .isGreaterThanOrEqualTo(Level.CUTOFF);
    }
    assertThat(stopped.matching().size()).isEqualTo(reports.get(reports.size() - 1).placed());
    assertThat(((SearchReport.Best) hurried.report()).proven()).isFalse();
  }

  private static Map<String, String> byId(MarketSpec spec, Matching matching) {
    return IntStream.range(0, spec.applicants().size())
        .filter(applicant -> matching.projectOf(applicant) != Market.NONE)
        .boxed()
        .collect(
            Collectors.toMap(
                applicant -> spec.applicants().get(applicant).id(),
                applicant -> spec.projects().get(matching.projectOf(applicant)).id()));
  }

  private static FreezeOptions seeded(long seed) {
    return new FreezeOptions(seed, FreezeOptions.Order.LISTED, FreezeOptions.Unranked.AUTO);
  }

  private static TiedMarket frozen(MarketSpec spec, long seed) {
    return Frozen.of(spec, seeded(seed)).stated().lists();
  }

  private static Matching descent(TiedMarket market) {
    return Descent.run(market.drawn(), new FlowOracle(market.drawn().constraints()));
  }

  private static SearchResult best(
      MarketSpec spec, Objective objective, long seed, Duration limit, SearchObserver observer) {
    TiedMarket market = frozen(spec, seed);
    return Search.run(
        market,
        descent(market),
        new RunOptions(Goal.BEST, limit, seeded(seed), objective, false, false),
        observer);
  }
}
