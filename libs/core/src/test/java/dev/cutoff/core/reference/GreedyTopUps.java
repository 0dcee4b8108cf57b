package dev.cutoff.core.reference;

import static java.util.stream.Collectors.toMap;

import dev.cutoff.core.audit.TopUp;
import dev.cutoff.core.descent.Descent;
import dev.cutoff.core.market.FreezeOptions;
import dev.cutoff.core.market.Frozen;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.oracle.FlowOracle;
import dev.cutoff.core.outcome.Allocation;
import dev.cutoff.core.outcome.Bottleneck;
import dev.cutoff.core.outcome.Standings;
import dev.cutoff.core.round.TopUpPlan;
import dev.cutoff.core.spec.MarketSpec;
import java.math.BigDecimal;
import java.util.Comparator;
import java.util.TreeMap;

/** Spends more money by taking, again and again, the best of the five cheapest bottlenecks. */
public final class GreedyTopUps {
  private GreedyTopUps() {}

  /** How many the paper's method places once the amount is spent. */
  public static int placed(MarketSpec spec, BigDecimal amount) {
    Allocation now = solved(spec);
    return Bottleneck.of(new Standings(now)).stream()
        .limit(5)
        .map(Bottleneck::shortage)
        .filter(lack -> lack.shortfall().compareTo(amount) <= 0)
        .map(
            lack ->
                new TopUpPlan.Step(
                    0,
                    new TreeMap<>(
                        lack.relief().stream()
                            .collect(toMap(part -> part.payers().get(0), TopUp::amount)))))
        .max(Comparator.comparingInt(step -> solved(step.appliedTo(spec)).matching().size()))
        .map(step -> placed(step.appliedTo(spec), amount.subtract(step.amount())))
        .orElse(now.matching().size());
  }

  private static Allocation solved(MarketSpec spec) {
    Market market = Frozen.of(spec, FreezeOptions.DEFAULT).market();
    return Allocation.of(market, Descent.run(market, new FlowOracle(market.constraints())));
  }
}
