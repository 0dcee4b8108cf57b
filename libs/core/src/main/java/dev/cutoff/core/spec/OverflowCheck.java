package dev.cutoff.core.spec;

import dev.cutoff.core.collect.IdIndex;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.List;
import java.util.OptionalInt;
import java.util.function.Function;
import java.util.stream.Stream;

/** Refuses totals that would not fit the whole numbers in which money and limits are counted. */
final class OverflowCheck {
  private OverflowCheck() {}

  static List<Fault> faults(MarketSpec market) {
    List<Fault> faults = new ArrayList<>();
    int places = Scales.ofShares(market);
    int staff = market.supervisors().size();
    addUp(
            Stream.concat(
                    Budgets.withStandIns(market).stream().map(SupervisorSpec::budget),
                    market.funds().stream().map(FundSpec::budget))
                .toList(),
            Function.identity(),
            places)
        .ifPresent(
            entry ->
                faults.add(
                    fault(
                        entry < staff ? Table.SUPERVISORS : Table.FUNDS,
                        entry < staff ? entry : entry - staff,
                        "budget",
                        "the budgets",
                        places)));
    boolean itemised = Budgets.areItemised(market);
    BigDecimal extra = itemised ? Budgets.largestExtra(market) : BigDecimal.ZERO;
    addUp(
            market.projects(),
            project ->
                project.supervisors().isEmpty() && !itemised
                    ? BigDecimal.ZERO
                    : overFull(project.costOrDefault().add(extra), project.capacity())
                        .add(project.fixedCost()),
            places)
        .ifPresent(
            entry ->
                faults.add(
                    fault(Table.PROJECTS, entry, "cost", "the costs of all places", places)));
    IdIndex projects = IdIndex.of(market.projects(), ProjectSpec::id);
    for (int entry = 0; entry < market.limits().size(); entry++) {
      LimitSpec limit = market.limits().get(entry);
      List<BigDecimal> terms = new ArrayList<>(List.of(limit.maximum()));
      if (!limit.projectSelector().isEmpty()) {
        market
            .projects()
            .forEach(project -> terms.add(overFull(BigDecimal.ONE, project.capacity())));
      }
      for (Weighted member : limit.projects()) {
        int project = projects.find(member.id());
        terms.add(
            overFull(member.weight(), project < 0 ? 0 : market.projects().get(project).capacity()));
      }
      if (addUp(terms, Function.identity(), Scales.ofLimit(limit)).isPresent()) {
        faults.add(
            fault(
                Table.LIMITS,
                entry,
                "maximum",
                "the maximum and the weights of all places",
                Scales.ofLimit(limit)));
      }
    }
    return faults;
  }

  /** One place beyond capacity counts too, since that is what a refusal weighs. */
  private static BigDecimal overFull(BigDecimal perPlace, int capacity) {
    return perPlace.multiply(BigDecimal.valueOf(capacity + 1L));
  }

  /** The entry at which the running total passes the most that can be counted. */
  private static <T> OptionalInt addUp(
      List<T> entries, Function<T, BigDecimal> amount, int places) {
    BigDecimal left = Scales.MAX_TOTAL.movePointLeft(places);
    for (int entry = 0; entry < entries.size(); entry++) {
      left = left.subtract(amount.apply(entries.get(entry)));
      if (left.signum() < 0) {
        return OptionalInt.of(entry);
      }
    }
    return OptionalInt.empty();
  }

  private static Fault fault(Table table, int entry, String field, String what, int places) {
    return new Fault(
        table,
        entry,
        field,
        Fault.WHOLE_FIELD,
        "Here "
            + what
            + " add up to more than "
            + Decimals.plain(Scales.MAX_TOTAL.movePointLeft(places))
            + ", the most that can be counted exactly to "
            + places
            + " decimal places. Use fewer decimal places, or a larger unit.");
  }
}
