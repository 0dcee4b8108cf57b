package dev.cutoff.core.funding;

import dev.cutoff.core.collect.Partition;
import java.math.BigInteger;
import java.util.Arrays;
import java.util.HashMap;
import java.util.HashSet;
import java.util.Map;
import java.util.Set;
import org.apache.commons.numbers.fraction.BigFraction;

/**
 * The least λ at which a network can pay all its dues with no arc above λ times its target.
 *
 * <p>Newton's method on the minimum cut: if the flow at λ falls short, each connected piece of its
 * starved part needs a larger λ to be paid through the arcs that enter it, and the largest of those
 * is the next try. The amounts are brought to one denominator, so the flows need no fractions.
 */
final class LeastRatio {
  private final Network network;
  private final BigInteger denominator;
  private final BigInteger[] dues;
  private final BigInteger[] budgets;
  private final BigInteger[] targets;
  private final BigFraction ratio;
  private final CappedFlow flow;

  /** The arrays are indexed by the market's numbers. The dues must be payable at some λ. */
  LeastRatio(Network network, BigFraction[] dueOf, BigFraction[] budgetOf, BigFraction[] targetOf) {
    this.network = network;
    denominator =
        commonDenominator(
            commonDenominator(
                commonDenominator(BigInteger.ONE, dueOf, network.projects),
                budgetOf,
                network.supervisors),
            targetOf,
            network.arcs);
    dues = whole(dueOf, network.projects);
    budgets = whole(budgetOf, network.supervisors);
    targets = whole(targetOf, network.arcs);
    BigFraction tried = firstTry();
    CappedFlow result = flowAt(tried);
    while (!result.paysAll()) {
      tried = nextTry(result);
      result = flowAt(tried);
    }
    ratio = tried;
    flow = result;
  }

  /** A flow that pays all dues at the least λ. */
  CappedFlow flow() {
    return flow;
  }

  BigFraction paid(int arc) {
    return BigFraction.of(flow.paid(arc), denominator.multiply(ratio.getDenominator()));
  }

  private static BigInteger commonDenominator(
      BigInteger start, BigFraction[] values, int[] chosen) {
    BigInteger common = start;
    Set<BigInteger> seen = new HashSet<>();
    for (int index : chosen) {
      BigInteger own = values[index].getDenominator().abs();
      if (seen.add(own)) {
        common = common.multiply(own.divide(common.gcd(own)));
      }
    }
    return common;
  }

  private BigInteger[] whole(BigFraction[] values, int[] chosen) {
    BigInteger[] scaled = new BigInteger[chosen.length];
    Map<BigInteger, BigInteger> factors = new HashMap<>();
    for (int index = 0; index < chosen.length; index++) {
      BigFraction value = values[chosen[index]];
      scaled[index] =
          value
              .getNumerator()
              .multiply(factors.computeIfAbsent(value.getDenominator(), denominator::divide));
    }
    return scaled;
  }

  /** Each project alone needs its due over its targets, however rich its supervisors. */
  private BigFraction firstTry() {
    BigInteger[] targetsInto = zeros(dues.length);
    for (int arc = 0; arc < targets.length; arc++) {
      add(targetsInto, network.projectOf[arc], targets[arc]);
    }
    return largestQuotient(dues, targetsInto);
  }

  private BigFraction nextTry(CappedFlow tooLow) {
    int firstSupervisor = dues.length;
    Partition pieces = new Partition(firstSupervisor + budgets.length);
    for (int arc = 0; arc < targets.length; arc++) {
      if (tooLow.isStarvedProject(network.projectOf[arc])
          && tooLow.isStarvedSupervisor(network.supervisorOf[arc])) {
        pieces.join(network.projectOf[arc], firstSupervisor + network.supervisorOf[arc]);
      }
    }
    BigInteger[] deficit = zeros(firstSupervisor + budgets.length);
    BigInteger[] targetsInto = zeros(deficit.length);
    for (int project = 0; project < dues.length; project++) {
      if (tooLow.isStarvedProject(project)) {
        add(deficit, pieces.root(project), dues[project]);
      }
    }
    for (int supervisor = 0; supervisor < budgets.length; supervisor++) {
      if (tooLow.isStarvedSupervisor(supervisor)) {
        add(deficit, pieces.root(firstSupervisor + supervisor), budgets[supervisor].negate());
      }
    }
    for (int arc = 0; arc < targets.length; arc++) {
      if (tooLow.isStarvedProject(network.projectOf[arc])
          && !tooLow.isStarvedSupervisor(network.supervisorOf[arc])) {
        add(targetsInto, pieces.root(network.projectOf[arc]), targets[arc]);
      }
    }
    return largestQuotient(deficit, targetsInto);
  }

  private static BigFraction largestQuotient(BigInteger[] dividends, BigInteger[] divisors) {
    BigInteger dividend = BigInteger.ZERO;
    BigInteger divisor = BigInteger.ONE;
    for (int index = 0; index < dividends.length; index++) {
      if (dividends[index].signum() > 0
          && dividends[index].multiply(divisor).compareTo(dividend.multiply(divisors[index])) > 0) {
        dividend = dividends[index];
        divisor = divisors[index];
      }
    }
    if (divisor.signum() == 0) {
      throw new IllegalArgumentException("The budgets cannot pay for these head counts");
    }
    return BigFraction.of(dividend, divisor);
  }

  private CappedFlow flowAt(BigFraction lambda) {
    return new CappedFlow(
        network,
        times(dues, lambda.getDenominator()),
        times(budgets, lambda.getDenominator()),
        times(targets, lambda.getNumerator()));
  }

  private static BigInteger[] times(BigInteger[] values, BigInteger factor) {
    BigInteger[] products = new BigInteger[values.length];
    for (int index = 0; index < values.length; index++) {
      products[index] = values[index].multiply(factor);
    }
    return products;
  }

  private static BigInteger[] zeros(int length) {
    BigInteger[] zeros = new BigInteger[length];
    Arrays.fill(zeros, BigInteger.ZERO);
    return zeros;
  }

  private static void add(BigInteger[] sums, int index, BigInteger amount) {
    sums[index] = sums[index].add(amount);
  }
}
