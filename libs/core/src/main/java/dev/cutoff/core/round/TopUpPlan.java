package dev.cutoff.core.round;

import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.Words;
import java.math.BigDecimal;
import java.util.Collections;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;

/**
 * Where more money places the most, of all the ways that were tried by solving.
 *
 * @param steps the cheapest way found to each greater number placed. The first adds nothing, and
 *     the last is the answer.
 * @param trials how many markets were solved
 * @param isProven whether no way to spend the amount can place more
 * @param wasCutShort whether the time limit, or the caller, ended the search
 */
public record TopUpPlan(List<Step> steps, int trials, boolean isProven, boolean wasCutShort) {
  /** One way to spend, with its top-ups by the id of a supervisor or a fund. */
  public record Step(int placed, SortedMap<String, BigDecimal> topUps) {
    public Step {
      topUps = Collections.unmodifiableSortedMap(new TreeMap<>(topUps));
    }

    public BigDecimal amount() {
      return topUps.values().stream().reduce(BigDecimal.ZERO, BigDecimal::add);
    }

    /** The market with these added to its budgets. */
    public MarketSpec appliedTo(MarketSpec market) {
      return market
          .withSupervisors(
              market.supervisors().stream()
                  .map(one -> one.withBudget(raised(one.id(), one.budget()), one.unit()))
                  .toList())
          .withFunds(
              market.funds().stream()
                  .map(fund -> fund.withBudget(raised(fund.id(), fund.budget())))
                  .toList());
    }

    private BigDecimal raised(String payer, BigDecimal budget) {
      return budget.add(topUps.getOrDefault(payer, BigDecimal.ZERO));
    }
  }

  public TopUpPlan {
    steps = List.copyOf(steps);
  }

  public Step best() {
    return steps.get(steps.size() - 1);
  }

  public int gain() {
    return best().placed() - steps.get(0).placed();
  }

  /** What it buys, and how sure that is. The function writes amounts. */
  public String summary(BigDecimal offered, Function<BigDecimal, String> money) {
    BigDecimal left = offered.subtract(best().amount());
    return (gain() == 0
            ? "No way was found to place more with " + money.apply(offered) + "."
            : "Adding "
                + money.apply(best().amount())
                + " places "
                + Words.count(gain(), "more applicant")
                + ": "
                + best().placed()
                + " instead of "
                + steps.get(0).placed()
                + "."
                + (left.signum() == 0 ? "" : " That leaves " + money.apply(left) + "."))
        + (isProven
            ? " Proven: no money could place more."
            : " This is the best of "
                + Words.count(trials, "way")
                + " tried, and a better one may exist."
                + (wasCutShort ? " The search was cut short." : ""));
  }
}
