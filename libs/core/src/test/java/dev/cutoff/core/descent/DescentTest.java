package dev.cutoff.core.descent;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cutoff.core.audit.Level;
import dev.cutoff.core.generate.Generator;
import dev.cutoff.core.generate.Recipe;
import dev.cutoff.core.market.Cut;
import dev.cutoff.core.market.FreezeOptions;
import dev.cutoff.core.market.Frozen;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.oracle.FeasibilityOracle;
import dev.cutoff.core.oracle.FlowOracle;
import dev.cutoff.core.oracle.Moves;
import dev.cutoff.core.oracle.Refusal;
import dev.cutoff.core.reference.Literal;
import dev.cutoff.core.reference.RandomMarkets;
import dev.cutoff.core.reference.RuleOracle;
import dev.cutoff.core.spec.MarketSpec;
import java.util.List;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class DescentTest {
  @Test
  void isAlgorithm1TakenLiterally() {
    for (int seed = 0; seed < 2000; seed++) {
      Market market = RandomMarkets.of(seed, 9, 6);
      assertEveryWayGives(new Literal(market).algorithm1(), market, seed);
    }
  }

  @ParameterizedTest
  @EnumSource(Recipe.Kind.class)
  void isAlgorithm1InEveryProjectOrder(Recipe.Kind kind) {
    MarketSpec spec = Generator.generate(Recipe.of(kind, 80, 1).withPool(10));
    for (int seed = 0; seed < 10; seed++) {
      Market market =
          Frozen.of(
                  spec,
                  new FreezeOptions(seed, FreezeOptions.Order.LOTTERY, FreezeOptions.Unranked.AUTO))
              .market();
      assertEveryWayGives(new Literal(market).algorithm1ByMoves(), market, seed);
    }
  }

  @ParameterizedTest
  @EnumSource(names = {"BUDGETS", "MIXED"})
  void isAlgorithm1InOnePoolWhereLargeCutsAreForgotten(Recipe.Kind kind) {
    Market market = RandomMarkets.generated(Recipe.of(kind, 900, 2).withPool(1000));
    Literal literal =
        new Literal(market, counts -> new FlowOracle(market.constraints()).add(counts) == null);
    assertEveryWayGives(literal.algorithm1ByMoves(), market, 2);
  }

  @Test
  void isAlgorithm1UnderARuleThatIsNoFlow() {
    for (int seed = 0; seed < 500; seed++) {
      Market market = RandomMarkets.of(seed, 9, 6);
      Predicate<int[]> rule = RuleOracle.fewProjectsOpen(market.constraints(), 2);
      Matching expected = new Literal(market, rule).algorithm1();
      int projects = market.projectCount();
      assertThat(Descent.run(market, new RuleOracle(new int[projects], rule)))
          .as("seed %d", seed)
          .isEqualTo(expected);
      assertThat(Descent.run(market, batched(new RuleOracle(new int[projects], rule), false)))
          .as("seed %d", seed)
          .isEqualTo(expected);
    }
  }

  @Test
  void fromAnyFairMatchingEndsCutoffStableAndHarmsNobody() {
    for (int seed = 0; seed < 200; seed++) {
      Market market = RandomMarkets.small(seed);
      Literal literal = new Literal(market);
      for (Matching start : literal.allMatchings()) {
        if (literal.level(start).reaches(Level.FAIR)) {
          Matching end = Descent.from(start, market);
          assertThat(literal.level(end)).isGreaterThanOrEqualTo(Level.CUTOFF);
          assertThat(IntStream.range(0, market.applicantCount()))
              .allMatch(
                  applicant ->
                      end.choiceOf(applicant, market) <= start.choiceOf(applicant, market));
        }
      }
    }
  }

  @Test
  void refusesAnOracleWhoseCutExplainsNothing() {
    Market market = RandomMarkets.generated(Recipe.of(Recipe.Kind.CLASSIC, 20, 1));
    FeasibilityOracle faulty =
        moves -> new Refusal(0, new Cut(new int[] {moves.to(0)}, new long[] {1}, 99));
    assertThatThrownBy(() -> Descent.run(market, faulty))
        .hasMessageContaining("does not newly violate");
  }

  private static void assertEveryWayGives(Matching expected, Market market, int seed) {
    assertThat(Descent.run(market, new FlowOracle(market.constraints())))
        .as("seed %d", seed)
        .isEqualTo(expected);
    for (boolean initialCuts : List.of(true, false)) {
      assertThat(Descent.run(market, batched(new FlowOracle(market.constraints()), initialCuts)))
          .as("seed %d, batched", seed)
          .isEqualTo(expected);
    }
  }

  private static FeasibilityOracle batched(FeasibilityOracle oracle, boolean initialCuts) {
    return new FeasibilityOracle() {
      @Override
      public Refusal apply(Moves moves) {
        return oracle.apply(moves);
      }

      @Override
      public List<Cut> initialCuts() {
        return initialCuts ? oracle.initialCuts() : List.of();
      }

      @Override
      public boolean prefersBatches() {
        return true;
      }
    };
  }
}
