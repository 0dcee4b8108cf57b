package dev.cutoff.core.spec;

import dev.cutoff.core.spec.internal.FundShare;
import java.math.BigDecimal;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

/** How decimals become whole numbers, so that all arithmetic is exact. */
public final class Scales {
  /** No total may pass this, which leaves room to add two of them in a long. */
  static final BigDecimal MAX_TOTAL = BigDecimal.TEN.pow(18);

  private static final int CENT_PLACES = 2;

  private Scales() {}

  /** The decimal places of the smallest unit of money: a cent, or the input's finest if finer. */
  public static int ofMoney(List<ProjectSpec> projects, List<SupervisorSpec> supervisors) {
    int places = CENT_PLACES;
    for (SupervisorSpec supervisor : supervisors) {
      places = Math.max(places, supervisor.hasLimit() ? Decimals.places(supervisor.budget()) : 0);
    }
    for (ProjectSpec project : projects) {
      if (!project.supervisors().isEmpty()) {
        places = Math.max(places, Decimals.places(project.costOrDefault()));
      }
    }
    return places;
  }

  /** The same for a whole market, with its funds and further costs. */
  public static int ofMoney(MarketSpec market) {
    int plain = ofMoney(market.projects(), market.supervisors());
    return !Budgets.areItemised(market)
        ? plain
        : Stream.of(
                market.funds().stream().map(FundSpec::budget),
                market.projects().stream().map(ProjectSpec::costOrDefault),
                market.projects().stream().map(ProjectSpec::fixedCost),
                market.applicants().stream().map(ApplicantSpec::extraCost))
            .flatMap(Function.identity())
            .mapToInt(Decimals::places)
            .reduce(plain, Math::max);
  }

  /** The decimal places that make every fund's share of every cost whole too. */
  public static int ofShares(MarketSpec market) {
    int ofCosts =
        market.projects().stream()
            .map(ProjectSpec::costOrDefault)
            .mapToInt(Decimals::places)
            .max()
            .orElse(0);
    return market.funds().stream()
        .flatMap(fund -> FundShare.of(fund.share()).stream())
        .mapToInt(share -> ofCosts + Decimals.places(share.ofCost(BigDecimal.ONE)))
        .reduce(ofMoney(market), Math::max);
  }

  /** The decimal places that make a limit's maximum and weights whole. */
  public static int ofLimit(LimitSpec limit) {
    int places = Decimals.places(limit.maximum());
    for (Weighted project : limit.projects()) {
      places = Math.max(places, Decimals.places(project.weight()));
    }
    return places;
  }

  /** The value in units of the given decimal place. */
  public static long units(BigDecimal value, int places) {
    return value.movePointRight(places).longValueExact();
  }
}
