package dev.cutoff.core.outcome;

import dev.cutoff.core.collect.IntList;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.rules.internal.Treasury;
import dev.cutoff.core.spec.FundSpec;
import java.math.BigDecimal;
import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * A matching in a few numbers.
 *
 * @param byChoice how many have their first choice once ties are broken, their second, and so on to
 *     the last in use
 * @param byStatedChoice the same by their own lists, where a tie is one step
 * @param budget with the funds, and the stand-ins of those without a limit; {@code allowance} is
 *     for people
 */
public record Totals(
    int applicants,
    int placed,
    List<Integer> byChoice,
    BigDecimal cost,
    BigDecimal budget,
    List<Integer> byStatedChoice,
    Allowance allowance) {
  /** One figure by which outcomes are compared. */
  public record Headline(String label, Function<Totals, String> value) {}

  private static final List<Headline> COUNTS =
      List.of(
          new Headline("Applicants", totals -> Integer.toString(totals.applicants())),
          new Headline("Placed", totals -> Integer.toString(totals.placed())),
          new Headline("First choices", totals -> Integer.toString(totals.firstChoices())));

  /** For budgets of money; {@link Comparison#headlines} suits any. */
  public static final List<Headline> HEADLINES =
      headlines("Cost", "Budgets", BigDecimal::toPlainString);

  public Totals {
    byChoice = List.copyOf(byChoice);
    byStatedChoice = List.copyOf(byStatedChoice);
  }

  /** For applicants whose lists have no ties, and budgets of money. */
  public Totals(
      int applicants, int placed, List<Integer> byChoice, BigDecimal cost, BigDecimal budget) {
    this(applicants, placed, byChoice, cost, budget, byChoice, new Allowance(false, budget, 0));
  }

  /** For a market that was stated without ties. */
  public static Totals of(Market market, Matching matching) {
    return of(Allocation.of(market, matching));
  }

  public static Totals of(Allocation allocation) {
    Market market = allocation.witness();
    Matching matching = allocation.matching();
    Constraints constraints = market.constraints();
    IntList byChoice = new IntList();
    IntList byStatedChoice = new IntList();
    long cost = 0;
    for (int applicant = 0; applicant < market.applicantCount(); applicant++) {
      if (matching.projectOf(applicant) != Market.NONE) {
        count(byChoice, matching.choiceOf(applicant, market) + 1);
        count(byStatedChoice, allocation.statedChoice(applicant));
        cost +=
            constraints.cost(matching.projectOf(applicant))
                * constraints.rulebook().parties().size(applicant);
      }
    }
    long budget =
        IntStream.range(0, constraints.supervisorCount()).mapToLong(constraints::budget).sum();
    BigDecimal funds =
        constraints.funds().stream()
            .map(FundSpec::budget)
            .reduce(BigDecimal.ZERO, BigDecimal::add)
            .setScale(constraints.moneyPlaces());
    return new Totals(
        market.applicantCount(),
        matching.size(),
        Arrays.stream(byChoice.toArray()).boxed().toList(),
        constraints.isItemised()
            ? itemisedCost(constraints, matching)
            : constraints.shown(constraints.money(cost)),
        constraints.shown(constraints.money(budget).add(funds)),
        Arrays.stream(byStatedChoice.toArray()).boxed().toList(),
        Allowance.of(constraints).plus(funds));
  }

  private static BigDecimal itemisedCost(Constraints constraints, Matching matching) {
    Treasury treasury = constraints.rulebook().treasury();
    long units =
        treasury.charges(constraints.rulebook().parties(), matching.toArray()).stream()
            .mapToLong(charge -> charge.bill().total() * charge.count())
            .sum();
    return BigDecimal.valueOf(units, treasury.places()).setScale(constraints.moneyPlaces());
  }

  static List<Headline> headlines(String used, String allowed, Function<BigDecimal, String> money) {
    return Stream.concat(
            COUNTS.stream(),
            Stream.of(
                new Headline(used, totals -> totals.allowance().words(totals.cost(), money)),
                new Headline(allowed, totals -> totals.allowance().describe(money))))
        .toList();
  }

  private static void count(IntList counts, int choice) {
    while (counts.size() < choice) {
      counts.add(0);
    }
    if (choice > 0) {
      counts.set(choice - 1, counts.get(choice - 1) + 1);
    }
  }

  /** How many have a project that they put first, alone or in a tie. */
  public int firstChoices() {
    return byStatedChoice.isEmpty() ? 0 : byStatedChoice.get(0);
  }
}
