package dev.cutoff.core.outcome;

import dev.cutoff.core.funding.Payment;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.spec.Scales;
import java.math.BigDecimal;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * What one supervisor pays in all, beside their budget and the sum of their targets. Their own
 * funds count with their budget.
 */
public record Spending(String supervisor, BigDecimal budget, BigDecimal spent, BigDecimal target) {
  /** For every supervisor, in the market's order. */
  public static List<Spending> of(Outcome outcome) {
    Constraints constraints = outcome.market().constraints();
    long[] spent = new long[constraints.supervisorCount()];
    long[] target = new long[spent.length];
    for (Payment payment : outcome.payments()) {
      spent[payment.supervisor()] += Scales.units(payment.amount(), constraints.moneyPlaces());
      target[payment.supervisor()] +=
          Scales.units(payment.roundedTarget(), constraints.moneyPlaces());
    }
    Map<String, BigDecimal> funds = new HashMap<>();
    constraints
        .funds()
        .forEach(
            fund ->
                funds.merge(
                    fund.owner(),
                    fund.budget().setScale(constraints.moneyPlaces()),
                    BigDecimal::add));
    return IntStream.range(0, spent.length)
        .mapToObj(
            supervisor ->
                new Spending(
                    constraints.supervisorId(supervisor),
                    constraints.shown(
                        constraints
                            .money(constraints.budget(supervisor))
                            .add(
                                funds.getOrDefault(
                                    constraints.supervisorId(supervisor), BigDecimal.ZERO))),
                    constraints.shown(constraints.money(spent[supervisor])),
                    constraints.shown(constraints.money(target[supervisor]))))
        .toList();
  }
}
