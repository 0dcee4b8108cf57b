package dev.cutoff.core.outcome;

import dev.cutoff.core.collect.IntList;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * A matching in a few numbers.
 *
 * @param byChoice how many have their first choice, their second, and so on to the last in use
 */
public record Totals(
    int applicants, int placed, List<Integer> byChoice, BigDecimal cost, BigDecimal budget) {
  /** One figure by which outcomes are compared. */
  public record Headline(String label, Function<Totals, String> value) {}

  public static final List<Headline> HEADLINES =
      List.of(
          new Headline("Applicants", totals -> Integer.toString(totals.applicants())),
          new Headline("Placed", totals -> Integer.toString(totals.placed())),
          new Headline("First choices", totals -> Integer.toString(totals.firstChoices())),
          new Headline("Cost", totals -> totals.cost().toPlainString()),
          new Headline("Budgets", totals -> totals.budget().toPlainString()));

  public Totals {
    byChoice = List.copyOf(byChoice);
  }

  public static Totals of(Market market, Matching matching) {
    Constraints constraints = market.constraints();
    IntList byChoice = new IntList();
    long cost = 0;
    for (int applicant = 0; applicant < market.applicantCount(); applicant++) {
      if (matching.projectOf(applicant) != Market.NONE) {
        int choice = matching.choiceOf(applicant, market);
        while (byChoice.size() <= choice) {
          byChoice.add(0);
        }
        byChoice.set(choice, byChoice.get(choice) + 1);
        cost += constraints.cost(matching.projectOf(applicant));
      }
    }
    long budget =
        IntStream.range(0, constraints.supervisorCount()).mapToLong(constraints::budget).sum();
    return new Totals(
        market.applicantCount(),
        matching.size(),
        Arrays.stream(byChoice.toArray()).boxed().toList(),
        constraints.money(cost),
        constraints.money(budget));
  }

  public int firstChoices() {
    return byChoice.isEmpty() ? 0 : byChoice.get(0);
  }
}
