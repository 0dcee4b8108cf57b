package dev.cutoff.core.descent;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cutoff.core.audit.Level;
import dev.cutoff.core.generate.Recipe;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.oracle.FlowOracle;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.reference.Literal;
import dev.cutoff.core.reference.RandomMarkets;
import java.util.Arrays;
import java.util.HashSet;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ApplicantsBestTest {
  @Test
  void isCutoffStableAndLeavesNobodyWorseOff() {
    int improved = 0;
    for (int seed = 0; seed < 3000; seed++) {
      Market market = RandomMarkets.of(seed, 9, 6);
      Matching cutoff = Goal.CUTOFF.descend(market, new FlowOracle(market.constraints()));
      Matching best = Goal.APPLICANTS.descend(market, new FlowOracle(market.constraints()));
      assertThat(new Literal(market).level(best))
          .as("seed %d", seed)
          .isGreaterThanOrEqualTo(Level.CUTOFF);
      assertThat(IntStream.range(0, market.applicantCount()))
          .allMatch(
              applicant -> best.choiceOf(applicant, market) <= cutoff.choiceOf(applicant, market));
      improved += best.equals(cutoff) ? 0 : 1;
    }
    assertThat(improved).isGreaterThan(50);
  }

  @Test
  void withoutBudgetsIsApplicantProposingDeferredAcceptance() {
    for (int seed = 0; seed < 200; seed++) {
      Market market = RandomMarkets.generated(new Recipe(Recipe.Kind.CLASSIC, 40, 10, 10, 1, seed));
      assertThat(Goal.APPLICANTS.descend(market, new FlowOracle(market.constraints())))
          .as("seed %d", seed)
          .isEqualTo(galeShapley(market));
    }
  }

  /** In rounds, as in the 1962 paper: all propose, and each project rejects its surplus. */
  private static Matching galeShapley(Market market) {
    int[] rejections = new int[market.applicantCount()];
    while (true) {
      int[] proposal =
          IntStream.range(0, rejections.length)
              .map(
                  applicant ->
                      rejections[applicant] < market.choices().size(applicant)
                          ? market.choices().get(applicant, rejections[applicant])
                          : Market.NONE)
              .toArray();
      Set<Integer> rejected =
          IntStream.range(0, proposal.length)
              .filter(applicant -> proposal[applicant] != Market.NONE)
              .boxed()
              .collect(Collectors.toCollection(HashSet::new));
      IntStream.range(0, market.projectCount())
          .forEach(
              project ->
                  Arrays.stream(market.rankings().toArray(project))
                      .filter(applicant -> proposal[applicant] == project)
                      .limit(market.constraints().capacity(project))
                      .forEach(rejected::remove));
      if (rejected.isEmpty()) {
        return new Matching(proposal);
      }
      rejected.forEach(applicant -> rejections[applicant]++);
    }
  }
}
