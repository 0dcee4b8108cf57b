package dev.cutoff.core.spec.internal;

import dev.cutoff.core.spec.Decimals;
import dev.cutoff.core.spec.LimitSpec;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.ProjectSpec;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

/**
 * A generous bound on the totals of a market's projects, supervisors, limits and funds, which can
 * be added up in parts. Far below the most that can be counted, nobody need add up the market
 * itself.
 *
 * @param amounts all budgets and maximums
 * @param rate the largest cost or weight
 * @param places one more than every capacity, for the project and for each who may be billed for it
 */
public record Magnitude(
    double amounts, double rate, double places, int decimals, int shareDecimals) {
  public static final Magnitude NONE = new Magnitude(0, 1, 0, 2, 0);

  /** A tenth of the most that can be counted. */
  private static final double AMPLE = 1e17;

  public Magnitude plus(MarketSpec part) {
    List<BigDecimal> sums = new ArrayList<>();
    List<BigDecimal> rates = new ArrayList<>();
    part.supervisors().forEach(supervisor -> sums.add(supervisor.budget()));
    part.funds().forEach(fund -> sums.add(fund.budget()));
    for (LimitSpec limit : part.limits()) {
      sums.add(limit.maximum());
      limit.projects().forEach(term -> rates.add(term.weight()));
    }
    double more = 0;
    for (ProjectSpec project : part.projects()) {
      rates.add(project.costOrDefault());
      rates.add(project.fixedCost());
      more += (project.capacity() + 1.0) * (project.supervisors().size() + 1);
    }
    return new Magnitude(
        amounts + sums.stream().mapToDouble(BigDecimal::doubleValue).sum(),
        rates.stream().mapToDouble(BigDecimal::doubleValue).reduce(rate, Math::max),
        places + more,
        Stream.concat(sums.stream(), rates.stream())
            .mapToInt(Decimals::places)
            .reduce(decimals, Math::max),
        part.funds().stream()
            .flatMap(fund -> FundShare.of(fund.share()).stream())
            .mapToInt(share -> Decimals.places(share.ofCost(BigDecimal.ONE)))
            .reduce(shareDecimals, Math::max));
  }

  public boolean isFarFromOverflow() {
    return (amounts + 2 * rate * places) * Math.pow(10, decimals + shareDecimals) < AMPLE;
  }
}
