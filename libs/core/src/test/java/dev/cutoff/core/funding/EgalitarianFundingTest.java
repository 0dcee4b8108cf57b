package dev.cutoff.core.funding;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;

import dev.cutoff.core.descent.Descent;
import dev.cutoff.core.generate.Recipe;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.oracle.FlowOracle;
import dev.cutoff.core.reference.Algorithm2;
import dev.cutoff.core.reference.RandomMarkets;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.SupervisorSpec;
import dev.cutoff.core.spec.Weighted;
import java.math.BigDecimal;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.numbers.fraction.BigFraction;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class EgalitarianFundingTest {
  @Test
  void isAlgorithm2OnGlop() {
    int uneven = 0;
    for (int seed = 0; seed < 500; seed++) {
      Market market = RandomMarkets.of(seed, 12, 7);
      int[] counts = filled(market);
      List<Payment> payments = EgalitarianFunding.of(market.constraints(), counts);
      assertThat(payments.stream().mapToDouble(payment -> payment.exact().doubleValue()).toArray())
          .as("seed %d", seed)
          .containsExactly(Algorithm2.payments(market.constraints(), counts), within(1e-5));
      assertCanBeBooked(market.constraints(), counts, payments);
      uneven +=
          payments.stream().allMatch(payment -> payment.exact().equals(payment.target())) ? 0 : 1;
    }
    assertThat(uneven).isGreaterThan(100);
  }

  @ParameterizedTest
  @EnumSource(Recipe.Kind.class)
  void largerMarketsCanBeBooked(Recipe.Kind kind) {
    Market market = RandomMarkets.generated(Recipe.of(kind, 2000, 1).withPool(200));
    int[] counts = filled(market);
    assertCanBeBooked(
        market.constraints(), counts, EgalitarianFunding.of(market.constraints(), counts));
  }

  @Test
  void thirdsAreExactAndRoundToTheFullCost() {
    List<Payment> payments =
        EgalitarianFunding.of(onePlaceSharedBy("100", "100", "100"), new int[] {1});
    assertThat(payments)
        .extracting(payment -> Fractions.format(payment.exact()))
        .containsOnly("100/3");
    assertThat(payments)
        .extracting(payment -> payment.amount().toPlainString())
        .containsExactly("33.34", "33.33", "33.33");
  }

  @Test
  void refusesHeadCountsThatCannotBePaid() {
    assertThatThrownBy(
            () -> EgalitarianFunding.of(onePlaceSharedBy("33", "33", "33"), new int[] {1}))
        .hasMessageContaining("cannot pay");
  }

  private static Constraints onePlaceSharedBy(String... budgets) {
    List<SupervisorSpec> supervisors =
        IntStream.range(0, budgets.length)
            .mapToObj(index -> new SupervisorSpec("s" + index, new BigDecimal(budgets[index])))
            .toList();
    List<Weighted> team =
        supervisors.stream().map(member -> new Weighted(member.id(), BigDecimal.ONE)).toList();
    return new Constraints(
        List.of(new ProjectSpec("p", "", 1, BigDecimal.valueOf(100), team)),
        supervisors,
        List.of());
  }

  private static int[] filled(Market market) {
    return Descent.run(market, new FlowOracle(market.constraints()))
        .headCounts(market.projectCount());
  }

  private static void assertCanBeBooked(
      Constraints constraints, int[] counts, List<Payment> payments) {
    long[] received = new long[counts.length];
    long[] spent = new long[constraints.supervisorCount()];
    BigFraction unit = Fractions.of(constraints.money(1));
    for (Payment payment : payments) {
      assertThat(
              Fractions.of(payment.amount())
                  .subtract(payment.exact())
                  .abs()
                  .subtract(unit)
                  .signum())
          .isNegative();
      received[payment.project()] += payment.amount().unscaledValue().longValueExact();
      spent[payment.supervisor()] += payment.amount().unscaledValue().longValueExact();
    }
    assertThat(received)
        .containsExactly(
            IntStream.range(0, counts.length)
                .mapToLong(project -> counts[project] * constraints.cost(project))
                .toArray());
    assertThat(IntStream.range(0, spent.length))
        .allMatch(supervisor -> spent[supervisor] <= constraints.budget(supervisor));
  }
}
