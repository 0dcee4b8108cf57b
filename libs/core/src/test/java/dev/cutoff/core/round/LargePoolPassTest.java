package dev.cutoff.core.round;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cutoff.core.descent.Descent;
import dev.cutoff.core.generate.Generator;
import dev.cutoff.core.generate.Recipe;
import dev.cutoff.core.market.FreezeOptions;
import dev.cutoff.core.market.Frozen;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.market.StatedMarket;
import dev.cutoff.core.oracle.FeasibilityOracle;
import dev.cutoff.core.oracle.FlowOracle;
import dev.cutoff.core.oracle.Moves;
import dev.cutoff.core.oracle.Refusal;
import dev.cutoff.core.outcome.Advice;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.outcome.RunOptions;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.RankingSpec;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class LargePoolPassTest {
  @Test
  void aDistantOracleOnlyConfirmsAndTheAdviceIsTheSame() {
    MarketSpec spec = Generator.generate(Recipe.of(Recipe.Kind.BUDGETS, 4400, 1).withPool(2000));
    List<RankingSpec> notSilent = spec.rankings().subList(200, spec.rankings().size());
    StatedMarket stated =
        Frozen.of(
                new MarketSpec(
                    spec.applicants(),
                    spec.projects(),
                    notSilent,
                    spec.supervisors(),
                    spec.limits()),
                FreezeOptions.DEFAULT)
            .stated();
    Market market = stated.lists().drawn();
    FlowOracle service = new FlowOracle(market.constraints());
    FeasibilityOracle distant =
        new FeasibilityOracle() {
          @Override
          public Refusal apply(Moves moves) {
            assertThat(service.apply(moves)).isNull();
            return null;
          }

          @Override
          public boolean prefersBatches() {
            return true;
          }
        };

    Pass pass =
        new Pass(
            stated,
            new RunOptions(Goal.CUTOFF, RunOptions.DEFAULT_TIME_LIMIT, FreezeOptions.DEFAULT),
            distant,
            false);
    Settled settled = pass.descend();

    Matching expected = Descent.run(market, new FlowOracle(market.constraints())::apply);
    assertThat(settled.matching()).isEqualTo(expected);
    assertThat(IntStream.range(0, market.projectCount()).map(service::headCount).toArray())
        .isEqualTo(expected.headCounts(market.projectCount()));
    assertThat(settled.remarks())
        .hasSizeGreaterThan(1)
        .containsSequence(Advice.of(stated, new BitSet(), pass.market(), Goal.CUTOFF, expected))
        .isEqualTo(
            new Pass(
                    stated,
                    new RunOptions(
                        Goal.CUTOFF, RunOptions.DEFAULT_TIME_LIMIT, FreezeOptions.DEFAULT))
                .descend()
                .remarks());
  }
}
