package dev.cutoff.core.funding;

import dev.cutoff.core.market.Constraints;
import java.math.BigInteger;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * Rounds each exact payment up or down to a whole unit, so that every project still gets its exact
 * cost and no budget is passed. The fractional parts are a flow between whole dues and budgets, so
 * a whole flow of the same size exists.
 */
final class Booking {
  private Booking() {}

  static long[] round(Constraints constraints, BigFraction[] exact) {
    return round(exact, constraints::projectOfArc, constraints.teams()::at, constraints::budget);
  }

  /** The same for any bills and payers. */
  static long[] round(
      BigFraction[] exact,
      IntUnaryOperator billOfArc,
      IntUnaryOperator payerOfArc,
      IntToLongFunction budget) {
    Map<Integer, Long> spent = new HashMap<>();
    long[] booked = new long[exact.length];
    BigFraction[] remainder = new BigFraction[exact.length];
    List<Integer> uneven = new ArrayList<>();
    for (int arc = 0; arc < exact.length; arc++) {
      booked[arc] = exact[arc].longValue();
      remainder[arc] = exact[arc].subtract(booked[arc]);
      spent.merge(payerOfArc.applyAsInt(arc), booked[arc], Long::sum);
      if (remainder[arc].signum() > 0) {
        uneven.add(arc);
      }
    }
    // Offering the largest remainders first rounds to the nearest unit where budgets allow.
    uneven.sort(Comparator.comparing((Integer arc) -> remainder[arc]).reversed());
    Network network =
        new Network(billOfArc, payerOfArc, uneven.stream().mapToInt(Integer::intValue).toArray());

    BigInteger[] dues = new BigInteger[network.projects.length];
    Arrays.setAll(
        dues,
        project -> {
          BigFraction sum = BigFraction.ZERO;
          for (int arc : network.arcsOfProject.toArray(project)) {
            sum = sum.add(remainder[network.arcs[arc]]);
          }
          return BigInteger.valueOf(sum.longValue());
        });
    BigInteger[] budgets = new BigInteger[network.supervisors.length];
    Arrays.setAll(
        budgets,
        local ->
            BigInteger.valueOf(
                budget.applyAsLong(network.supervisors[local])
                    - spent.getOrDefault(network.supervisors[local], 0L)));
    BigInteger[] caps = new BigInteger[network.arcs.length];
    Arrays.fill(caps, BigInteger.ONE);

    CappedFlow roundedUp = new CappedFlow(network, dues, budgets, caps);
    if (!roundedUp.paysAll()) {
      throw new AssertionError("A feasible funding always has a rounding");
    }
    for (int arc = 0; arc < network.arcs.length; arc++) {
      booked[network.arcs[arc]] += roundedUp.paid(arc).longValueExact();
    }
    return booked;
  }
}
