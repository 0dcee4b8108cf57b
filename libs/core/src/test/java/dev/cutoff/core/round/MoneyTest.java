package dev.cutoff.core.round;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;

import dev.cutoff.core.audit.Audit;
import dev.cutoff.core.audit.Level;
import dev.cutoff.core.audit.Queues;
import dev.cutoff.core.audit.TopUp;
import dev.cutoff.core.audit.internal.PartyAudit;
import dev.cutoff.core.collect.IntLists;
import dev.cutoff.core.descent.Descent;
import dev.cutoff.core.descent.Turns;
import dev.cutoff.core.descent.internal.FairMoves;
import dev.cutoff.core.funding.Funding;
import dev.cutoff.core.generate.Generator;
import dev.cutoff.core.generate.Recipe;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.FreezeOptions;
import dev.cutoff.core.market.Frozen;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.market.StatedMarket;
import dev.cutoff.core.market.TieBreak;
import dev.cutoff.core.market.TiedMarket;
import dev.cutoff.core.oracle.FeasibilityOracle;
import dev.cutoff.core.oracle.FlowOracle;
import dev.cutoff.core.oracle.Refusal;
import dev.cutoff.core.oracle.internal.BillFlow;
import dev.cutoff.core.outcome.Allocation;
import dev.cutoff.core.outcome.Explanation;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.outcome.Placement;
import dev.cutoff.core.outcome.RunOptions;
import dev.cutoff.core.outcome.Standings;
import dev.cutoff.core.reference.GreedyTopUps;
import dev.cutoff.core.reference.LiteralBills;
import dev.cutoff.core.reference.RandomMarkets;
import dev.cutoff.core.reference.RandomRules;
import dev.cutoff.core.rules.internal.Parties;
import dev.cutoff.core.spec.FundSpec;
import dev.cutoff.core.spec.MarketCheck;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.internal.RuleWarnings;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.Comparator;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.function.ToIntBiFunction;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class MoneyTest {
  private static final RunOptions LISTED =
      new RunOptions(Goal.CUTOFF, Duration.ofMinutes(5), FreezeOptions.DEFAULT);
  private static final RunOptions MERIT =
      new RunOptions(
          Goal.CUTOFF,
          Duration.ofMinutes(5),
          new FreezeOptions(3, FreezeOptions.Order.MERIT, FreezeOptions.Unranked.AUTO));
  private static final Set<RandomRules.Kind> MONEY =
      EnumSet.of(RandomRules.Kind.FUNDS, RandomRules.Kind.COSTS, RandomRules.Kind.TEAMS);

  private static Allocation solved(MarketSpec spec, RunOptions options) {
    StatedMarket stated = Frozen.of(spec, options.freeze()).stated();
    Settled settled = new Pass(stated, options).descend();
    return new Allocation(stated, settled.witness(), settled.matching(), TieBreak.LOTTERY);
  }

  private static Map<String, String> places(Allocation allocation) {
    return IntStream.range(0, allocation.witness().applicantCount())
        .mapToObj(one -> Placement.of(allocation, one))
        .collect(toMap(Placement::applicant, Placement::project));
  }

  /**
   * Of those first in line who fit, the least by the key moves. Each question is asked of a fresh
   * flow.
   */
  private static Matching literally(Market market, ToIntBiFunction<Integer, Integer> keyOfPair) {
    Constraints constraints = market.constraints();
    int[] placeOf = Matching.empty(market.applicantCount()).toArray();
    while (true) {
      Matching now = new Matching(placeOf);
      IntLists queues = Queues.of(market, now);
      IntUnaryOperator first = project -> market.rankings().at(queues.get(project, 0));
      Optional<Integer> next =
          IntStream.range(0, market.projectCount())
              .filter(project -> queues.size(project) > 0)
              .boxed()
              .sorted(
                  Comparator.comparingInt(
                      project -> keyOfPair.applyAsInt(first.applyAsInt(project), project)))
              .filter(
                  project -> {
                    int[] after = placeOf.clone();
                    after[first.applyAsInt(project)] = project;
                    return new FlowOracle(constraints)
                                .add(constraints.headCounts(new Matching(after)))
                            == null
                        && (!constraints.isItemised()
                            || new BillFlow(constraints.rulebook().treasury())
                                    .wouldRefuse(
                                        List.of(),
                                        constraints
                                            .rulebook()
                                            .treasury()
                                            .charges(constraints.rulebook().parties(), after))
                                == null);
                  })
              .findFirst();
      if (next.isEmpty()) {
        return now;
      }
      placeOf[first.applyAsInt(next.get())] = next.get();
    }
  }

  @Test
  void eachOrderIsThePapersMethodTakenLiterally() {
    for (int seed = 0; seed < 240; seed++) {
      MarketSpec spec =
          seed < 12
              ? RandomMarkets.withFunds(90, List.of("", "50%", "up to 50%").get(seed % 3), seed)
              : seed < 20
                  ? Generator.generate(Recipe.of(Recipe.Kind.MIXED, 120, seed))
                  : RandomRules.of(
                      seed, EnumSet.of(RandomRules.Kind.FUNDS, RandomRules.Kind.COSTS), 16, 7);
      StatedMarket stated = Frozen.of(spec, FreezeOptions.DEFAULT).stated();
      Market market = stated.inForce().drawn();
      List<Integer> merit = Arrays.stream(stated.meritOrder()).boxed().toList();
      Map<Turns, ToIntBiFunction<Integer, Integer>> orders =
          Map.of(
              Turns.LISTED,
              (one, project) -> project,
              Turns.REVERSED,
              (one, project) -> -project,
              Turns.byMerit(stated.meritOrder()),
              (one, project) ->
                  merit.indexOf(one) * 1_000 + market.choices().indexOf(one, project));
      for (Turns turns : orders.keySet()) {
        Matching due = literally(market, orders.get(turns));
        FlowOracle oracle =
            FlowOracle.at(market.constraints(), market.constraints().headCounts(due));
        assertThat(
                Descent.from(
                    Matching.empty(market.applicantCount()),
                    market,
                    new FlowOracle(market.constraints()),
                    turns))
            .as("seed %s", seed)
            .isEqualTo(
                market.constraints().isItemised()
                    ? new FairMoves(market, due, oracle, FairMoves.Keep.BOUNDS).makeAll(turns)
                    : due);
      }
    }
  }

  @Test
  void meritIsCutoffStableInALargePool() {
    for (int seed = 0; seed < 3; seed++) {
      Allocation allocation =
          solved(
              Generator.generate(Recipe.of(Recipe.Kind.BUDGETS, 3_000, seed).withPool(3_000)),
              MERIT);
      Market market = allocation.witness();
      FlowOracle flow = new FlowOracle(market.constraints());
      FeasibilityOracle withoutCuts =
          moves -> flow.apply(moves) == null ? null : new Refusal(0, null);
      assertThat(Audit.of(market, allocation.matching()).level().reaches(Level.CUTOFF)).isTrue();
      if (seed == 0) {
        assertThat(
                Descent.from(
                    Matching.empty(market.applicantCount()),
                    market,
                    withoutCuts,
                    Turns.byMerit(allocation.stated().meritOrder())))
            .isEqualTo(allocation.matching());
      }
    }
  }

  @Test
  void underMeritShuffledRowsChangeNoPlaceAndNoPayment() {
    Set<RandomRules.Kind> kinds = EnumSet.range(RandomRules.Kind.TEAMS, RandomRules.Kind.MINIMUMS);
    for (int seed = 0; seed < 600; seed++) {
      MarketSpec spec =
          seed < 6
              ? RandomMarkets.withFunds(300, List.of("", "50%", "up to 50%").get(seed % 3), seed)
              : RandomRules.of(seed, kinds, 14, 6);
      Allocation one = solved(spec, MERIT);
      Allocation other = solved(RandomMarkets.shuffled(spec, new Random(seed)), MERIT);
      assertThat(places(other)).as("seed %s", seed).isEqualTo(places(one));
      assertThat(Funding.of(other.witness(), other.matching(), List.of()).journal())
          .as("seed %s", seed)
          .isEqualTo(Funding.of(one.witness(), one.matching(), List.of()).journal());
    }
  }

  @Test
  void theAdviceCountsThoseWhomReversedRowsWouldMove() {
    MarketSpec spec = RandomMarkets.withFunds(200, "50%", 1);
    List<ProjectSpec> reversed = new ArrayList<>(spec.projects());
    Collections.reverse(reversed);
    Map<String, String> other = places(solved(spec.withProjects(reversed), LISTED));
    long moved =
        places(solved(spec, LISTED)).entrySet().stream()
            .filter(place -> !other.get(place.getKey()).equals(place.getValue()))
            .count();
    assertThat(new Pass(Frozen.of(spec, LISTED.freeze()).stated(), LISTED).descend().remarks())
        .anySatisfy(
            line ->
                assertThat(line)
                    .contains(moved + " applicants would have another result", "the order merit"));
    assertThat(new Pass(Frozen.of(spec, MERIT.freeze()).stated(), MERIT).descend().remarks())
        .isEmpty();
  }

  @Test
  void aReasonsTopUpPaysForThePlaceWhoeverGetsItAndACentLessDoesNot() {
    int tried = 0;
    for (int seed = 0; seed < 400; seed++) {
      MarketSpec spec = RandomRules.of(seed, MONEY, 10, 5);
      Allocation allocation = solved(spec, LISTED);
      Standings standings = new Standings(allocation);
      for (int project = 0; project < spec.projects().size(); project++) {
        List<TopUp> relief = standings.byProject().get(project).obstacle().relief();
        if (relief.isEmpty() || relief.stream().anyMatch(part -> part.payers().isEmpty())) {
          continue;
        }
        int[] after = withFirstInLine(allocation, standings, project);
        for (int taker = 0; taker < 3; taker++) {
          SortedMap<String, BigDecimal> topUps = new TreeMap<>();
          for (TopUp part : relief) {
            topUps.put(part.payers().get(taker % part.payers().size()), part.amount());
          }
          assertThat(
                  new LiteralBills(new TopUpPlan.Step(0, topUps).appliedTo(spec), after)
                      .canBePaid())
              .as("seed %s", seed)
              .isTrue();
          topUps.merge(topUps.firstKey(), new BigDecimal("-0.01"), BigDecimal::add);
          assertThat(
                  new LiteralBills(new TopUpPlan.Step(0, topUps).appliedTo(spec), after)
                      .canBePaid())
              .as("seed %s", seed)
              .isFalse();
          tried++;
        }
      }
      for (int one = 0; one < spec.applicants().size(); one++) {
        assertThat(Explanation.forApplicant(standings, one).reasons().toString())
            .doesNotContainPattern("\\b[fs]\\d|\\d\\.\\d");
      }
    }
    assertThat(tried).isGreaterThan(500);
  }

  private static int[] withFirstInLine(Allocation allocation, Standings standings, int project) {
    Parties parties = allocation.witness().constraints().rulebook().parties();
    int party = parties.of(allocation.witness().rankings().at(standings.queues().get(project, 0)));
    int[] after = allocation.matching().toArray();
    new PartyAudit(TiedMarket.of(allocation.witness()), allocation.matching())
        .couldMakeWay(party, project)
        .forEach(lower -> parties.members(lower).forEach(member -> after[member] = Market.NONE));
    parties.members(party).forEach(member -> after[member] = project);
    return after;
  }

  @Test
  void eachStepOfATopUpPlanIsWhatSolvingGivesAndNoneIsBeatenByGreed() {
    for (int seed = 0; seed < 4; seed++) {
      MarketSpec spec =
          seed < 2
              ? Generator.generate(Recipe.of(Recipe.Kind.BUDGETS, 40, seed))
              : RandomMarkets.withFunds(30, "50%", seed);
      BigDecimal amount = spec.projects().get(0).costOrDefault().multiply(BigDecimal.valueOf(3));
      TopUpPlan plan = TopUpSearch.run(spec, LISTED, amount, sofar -> sofar.trials() < 600);
      assertThat(plan.gain()).isPositive();
      assertThat(plan.best().amount()).isLessThanOrEqualTo(amount);
      assertThat(plan.steps())
          .isSortedAccordingTo(Comparator.comparing(TopUpPlan.Step::amount))
          .allSatisfy(
              step ->
                  assertThat(solved(step.appliedTo(spec), LISTED).matching().size())
                      .isEqualTo(step.placed()));
      assertThat(plan.best().placed()).isGreaterThanOrEqualTo(GreedyTopUps.placed(spec, amount));
    }
  }

  @Test
  void badFundsAreFaultsAndIdleOnesWarnings() {
    MarketSpec spec = RandomMarkets.withFunds(30, "60%", 1);
    FundSpec other = new FundSpec("other", BigDecimal.valueOf(1_000_000));
    Function<FundSpec, MarketSpec> with =
        fund -> spec.withFunds(List.of(spec.funds().get(0), fund));
    Map.of(
            other.withOwner("nobody"),
            "There is no supervisor \"nobody\"",
            other.withShare("120%"),
            "is above 100%",
            other.withShare("half"),
            "is no share",
            other.withShare("50%").withApplicants("fee=home"),
            "can add up to 110%",
            other.withApplicants("fees=home"),
            "have no column \"fees\"",
            new FundSpec(spec.supervisors().get(0).id(), BigDecimal.ONE),
            "could not tell them apart")
        .forEach(
            (fund, words) ->
                assertThat(MarketCheck.of(with.apply(fund)))
                    .singleElement()
                    .satisfies(
                        fault -> {
                          assertThat(fault.message()).contains(words);
                          assertThat(fault.path()).startsWith("funds[1]");
                        }));
    assertThat(MarketCheck.of(with.apply(other.withShare("up to 50%")))).isEmpty();
    assertThat(RuleWarnings.of(with.apply(other.withApplicants("fee=home & fee=overseas"))))
        .singleElement()
        .satisfies(doubt -> assertThat(doubt.message()).contains("can pay for nobody"));
    assertThat(RuleWarnings.of(with.apply(other.withShare("10%").withBudget(BigDecimal.ONE))))
        .singleElement()
        .satisfies(doubt -> assertThat(doubt.message()).contains("must pay", "up to 10%"));
  }
}
