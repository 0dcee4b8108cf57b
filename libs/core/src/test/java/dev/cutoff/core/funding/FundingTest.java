package dev.cutoff.core.funding;

import static java.util.stream.Collectors.toMap;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import dev.cutoff.core.descent.Descent;
import dev.cutoff.core.generate.Recipe;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.FreezeOptions;
import dev.cutoff.core.market.Frozen;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.oracle.FlowOracle;
import dev.cutoff.core.reference.LiteralBills;
import dev.cutoff.core.reference.LiteralSplit;
import dev.cutoff.core.reference.RandomMarkets;
import dev.cutoff.core.reference.RandomRules;
import dev.cutoff.core.spec.FundSpec;
import dev.cutoff.core.spec.MarketSpec;
import java.math.BigDecimal;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.function.Predicate;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FundingTest {
  private static final int SEEDS = Integer.getInteger("cutoff.seeds", 700);
  private static final Set<RandomRules.Kind> KINDS =
      EnumSet.of(RandomRules.Kind.FUNDS, RandomRules.Kind.COSTS, RandomRules.Kind.SIZES);
  private static final BigDecimal CENT = new BigDecimal("0.01");

  private record Solved(MarketSpec spec, Market market, Matching matching) {
    static Solved of(MarketSpec spec) {
      Market market = Frozen.of(spec, FreezeOptions.DEFAULT).market();
      return new Solved(spec, market, Descent.run(market, new FlowOracle(market.constraints())));
    }

    Funding funding(List<JournalLine> booked) {
      return Funding.of(market, matching, booked);
    }
  }

  private static MarketSpec market(long seed) {
    return RandomRules.of(seed, seed % 2 == 0 ? EnumSet.of(RandomRules.Kind.FUNDS) : KINDS, 12, 5);
  }

  @Test
  void theSplitIsThatOfTheLinearProgramsAndTheJournalMeetsEveryBill() {
    int withGrants = 0;
    for (long seed = 0; seed < SEEDS; seed++) {
      Solved solved = Solved.of(market(seed));
      if (solved.market.constraints().hasMoney()) {
        withGrants += check(solved, List.of(), seed).restricted > 0 ? 1 : 0;
      }
    }
    assertThat(withGrants).isGreaterThan(SEEDS / 5);
  }

  @Test
  void aLaterPassKeepsTheMostOfWhatIsBooked() {
    int withLosses = 0;
    for (long seed = 0; seed < SEEDS; seed++) {
      Solved first = Solved.of(market(seed));
      Random random = new Random(seed);
      Solved later =
          Solved.of(
              first.spec.withSupervisors(
                  first.spec.supervisors().stream()
                      .map(
                          one ->
                              one.withBudget(
                                  one.budget()
                                      .add(BigDecimal.valueOf(random.nextInt(16) - 5, 1))
                                      .max(BigDecimal.ZERO),
                                  one.unit()))
                      .toList()));
      if (first.market.constraints().hasMoney()) {
        List<JournalLine> booked = first.funding(List.of()).journal();
        LiteralSplit split = check(later, booked, seed);
        withLosses += split.kept[0] + split.kept[1] < sum(booked, line -> true) - 0.02 ? 1 : 0;
      }
    }
    assertThat(withLosses).isGreaterThan(SEEDS / 10);
  }

  @Test
  void aPassThatChangesNothingChangesNoLine() {
    for (long seed = 0; seed < SEEDS; seed++) {
      Solved solved = Solved.of(market(seed));
      List<JournalLine> booked = solved.funding(List.of()).journal();
      assertThat(Books.changes(booked, solved.funding(booked).journal()))
          .as("seed %s", seed)
          .isEmpty();
    }
  }

  @Test
  void withoutFundsTheProgramGivesTheFlowsPaymentsExactly() {
    for (long seed = 0; seed < 20; seed++) {
      Market market = RandomMarkets.tightPools(Recipe.Kind.BUDGETS, 300, 150, seed);
      Matching matching = Descent.run(market, new FlowOracle(market.constraints()));
      List<Payment> byFlow = Funding.of(market, matching, List.of()).payments();
      List<Payment> byProgram = new BillSplit(market, matching, List.of()).funding().payments();
      assertThat(byProgram)
          .hasSameSizeAs(byFlow)
          .hasSizeGreaterThan(50)
          .usingRecursiveFieldByFieldElementComparatorOnFields("supervisor", "project")
          .isEqualTo(byFlow);
      assertThat(byProgram.stream().map(Payment::exact))
          .containsExactlyElementsOf(byFlow.stream().map(Payment::exact).toList());
    }
  }

  @ParameterizedTest
  @ValueSource(strings = {"", "50%", "up to 50%"})
  void aLargePoolIsPaidToTheCent(String share) {
    Solved solved = Solved.of(RandomMarkets.withFunds(400, share, 1));
    checkJournal(solved, solved.funding(List.of()).journal(), 1);
  }

  private static LiteralSplit check(Solved solved, List<JournalLine> booked, long seed) {
    Funding funding = solved.funding(booked);
    List<JournalLine> journal = funding.journal();
    checkJournal(solved, journal, seed);
    LiteralSplit due = new LiteralSplit(solved.spec, solved.matching.toArray(), booked);
    Constraints constraints = solved.market.constraints();
    Map<List<String>, Double> paid =
        funding.payments().stream()
            .collect(
                toMap(
                    payment ->
                        List.of(
                            constraints.supervisorId(payment.supervisor()),
                            constraints.projectId(payment.project())),
                    payment -> payment.exact().doubleValue()));
    assertThat(paid.keySet()).as("seed %s", seed).isEqualTo(due.payments.keySet());
    paid.forEach(
        (pair, amount) ->
            assertThat(amount)
                .as("seed %s, %s", seed, pair)
                .isCloseTo(due.payments.get(pair), within(1e-4)));
    Map<String, String> owners =
        solved.spec.funds().stream().collect(toMap(FundSpec::id, FundSpec::owner));
    Predicate<JournalLine> isShared = line -> "".equals(owners.get(line.payer()));
    Predicate<JournalLine> isGrant =
        isShared.negate().and(line -> owners.containsKey(line.payer()));
    // Each line is rounded by less than a cent.
    double rounding = 0.01 * journal.size() + 1e-4;
    assertThat(sum(journal, isShared)).as("seed %s", seed).isCloseTo(due.shared, within(rounding));
    assertThat(sum(journal, isGrant))
        .as("seed %s", seed)
        .isCloseTo(due.restricted, within(rounding));
    double lost =
        Books.changes(booked, journal).stream()
            .mapToDouble(
                change -> Math.max(0, change.before().subtract(change.after()).doubleValue()))
            .sum();
    assertThat(sum(booked, line -> true) - lost)
        .as("seed %s", seed)
        .isCloseTo(due.kept[0] + due.kept[1], within(rounding));
    return due;
  }

  private static void checkJournal(Solved solved, List<JournalLine> journal, long seed) {
    LiteralBills bills = new LiteralBills(solved.spec, solved.matching.toArray());
    int lines = 0;
    for (LiteralBills.Due due : bills.dues) {
      Map<String, BigDecimal> paid =
          journal.stream()
              .filter(
                  line ->
                      line.applicant().equals(due.applicant())
                          && line.project().equals(due.project().id()))
              .collect(toMap(JournalLine::payer, JournalLine::amount));
      lines += paid.size();
      assertThat(paid.values().stream().reduce(BigDecimal.ZERO, BigDecimal::add))
          .as("seed %s", seed)
          .isEqualByComparingTo(due.amount());
      assertThat(due.claims().stream().map(LiteralBills.Claim::payer))
          .as("seed %s", seed)
          .containsAll(paid.keySet());
      for (LiteralBills.Claim claim : due.claims()) {
        BigDecimal over =
            paid.getOrDefault(claim.payer(), BigDecimal.ZERO).subtract(claim.amount());
        assertThat(claim.isExact() ? over.abs() : over).as("seed %s", seed).isLessThan(CENT);
      }
    }
    assertThat(journal).hasSize(lines);
    bills.budgets.forEach(
        (payer, budget) ->
            assertThat(sum(journal, line -> line.payer().equals(payer)))
                .isLessThanOrEqualTo(budget.doubleValue()));
  }

  private static double sum(List<JournalLine> journal, Predicate<JournalLine> some) {
    return journal.stream()
        .filter(some)
        .map(JournalLine::amount)
        .reduce(BigDecimal.ZERO, BigDecimal::add)
        .doubleValue();
  }
}
