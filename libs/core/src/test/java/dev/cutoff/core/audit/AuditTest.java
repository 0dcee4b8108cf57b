package dev.cutoff.core.audit;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cutoff.core.generate.Recipe;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.reference.Literal;
import dev.cutoff.core.reference.RandomMarkets;
import java.util.EnumSet;
import java.util.Set;
import org.junit.jupiter.api.Test;

class AuditTest {
  @Test
  void agreesWithTheDefinitionsOnEveryMatching() {
    Set<Level> seen = EnumSet.noneOf(Level.class);
    for (int seed = 0; seed < 1000; seed++) {
      Market market = RandomMarkets.small(seed);
      Literal literal = new Literal(market);
      for (Matching matching : literal.allMatchings()) {
        AuditReport report = Audit.of(market, matching, Audit.OutsideRules.NONE, 1 + seed % 3);
        assertThat(report.level())
            .as("seed %d, %s", seed, matching)
            .isEqualTo(literal.level(matching));
        assertThat(report.evidence().isEmpty()).isEqualTo(report.level() == Level.STRONG);
        seen.add(report.level());
      }
    }
    assertThat(seen).containsExactly(Level.values());
  }

  @Test
  void aPairThatOneSideDoesNotListIsInfeasible() {
    Market market = RandomMarkets.generated(new Recipe(Recipe.Kind.CLASSIC, 1, 2, 1, 1, 0));
    int notChosen = 1 - market.choices().get(0, 0);
    AuditReport report = Audit.of(market, new Matching(new int[] {notChosen}));
    assertThat(report.level()).isEqualTo(Level.INFEASIBLE);
    assertThatThrownBy(() -> report.require(Level.CUTOFF))
        .hasMessageContaining("did not choose it");
  }
}
