package dev.cutoff.core.round;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cutoff.core.audit.Audit;
import dev.cutoff.core.audit.Level;
import dev.cutoff.core.audit.Obstacle;
import dev.cutoff.core.descent.Descent;
import dev.cutoff.core.descent.internal.PartyMarket;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.FreezeOptions;
import dev.cutoff.core.market.Frozen;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.market.StatedMarket;
import dev.cutoff.core.market.TieBreak;
import dev.cutoff.core.market.TiedMarket;
import dev.cutoff.core.oracle.FeasibilityOracle;
import dev.cutoff.core.oracle.FlowOracle;
import dev.cutoff.core.oracle.Refusal;
import dev.cutoff.core.outcome.Allocation;
import dev.cutoff.core.outcome.Basis;
import dev.cutoff.core.outcome.Explanation;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.outcome.Objective;
import dev.cutoff.core.outcome.RunOptions;
import dev.cutoff.core.outcome.Standings;
import dev.cutoff.core.reference.AboutPeople;
import dev.cutoff.core.reference.AsStated;
import dev.cutoff.core.reference.RandomRules;
import dev.cutoff.core.spec.MarketCheck;
import dev.cutoff.core.spec.MarketSpec;
import java.time.Duration;
import java.util.Arrays;
import java.util.EnumMap;
import java.util.EnumSet;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class PeopleRulesTest {
  private static final int SEEDS = Integer.getInteger("cutoff.seeds", 1_500);
  private static final RunOptions CUTOFF =
      new RunOptions(Goal.CUTOFF, Duration.ofMinutes(1), FreezeOptions.DEFAULT);

  private static StatedMarket stated(MarketSpec spec) {
    assertThat(MarketCheck.of(spec)).isEmpty();
    return Frozen.of(spec, FreezeOptions.DEFAULT).stated();
  }

  private static Optional<Settled> solved(StatedMarket stated, RunOptions options) {
    try {
      return Optional.of(new Pass(stated, options).descend());
    } catch (CannotSolve promisesDoNotFit) {
      assertThat(promisesDoNotFit.applicants()).isNotEmpty();
      return Optional.empty();
    }
  }

  @Test
  void theAuditGivesEveryMatchingTheLevelOfTheDefinitions() {
    Set<RandomRules.Kind> kinds = EnumSet.complementOf(EnumSet.of(RandomRules.Kind.PLACEMENTS));
    Map<Level, Integer> seen = new EnumMap<>(Level.class);
    for (long seed = 0; seed < SEEDS / 3; seed++) {
      Market market = stated(RandomRules.of(seed, kinds, 6, 3)).inForce().drawn();
      AboutPeople literal = new AboutPeople(market.toSpec());
      for (Matching matching :
          market.constraints().hasRulesAboutPeople() ? literal.all() : List.<Matching>of()) {
        Level due =
            !literal.isFeasible(matching)
                ? Level.INFEASIBLE
                : literal.passesOver(matching.toArray())
                    ? Level.UNFAIR
                    : literal.hasFairMove(matching.toArray()) ? Level.FAIR : Level.CUTOFF;
        assertThat(Audit.of(market, matching).level())
            .as("seed %s, %s", seed, matching)
            .isEqualTo(due);
        seen.merge(due, 1, Integer::sum);
      }
    }
    assertThat(seen).hasSize(4).allSatisfy((level, count) -> assertThat(count).isGreaterThan(300));
  }

  @Test
  void cutoffKeepsEveryBoundPassesNobodyOverAndLeavesNoFairMove() {
    int skipping = 0;
    for (long seed = 0; seed < SEEDS; seed++) {
      MarketSpec spec =
          RandomRules.of(seed, RandomRules.BOUNDS, seed % 4 == 0 ? 24 : 10, seed % 4 == 0 ? 7 : 4);
      AboutPeople literal = new AboutPeople(spec);
      Settled settled = solved(stated(spec), CUTOFF).orElse(null);
      if (settled == null) {
        assertThat(literal.fits(new AsStated(spec.withLimits(List.of())).promised().toArray()))
            .as("seed %s", seed)
            .isFalse();
        continue;
      }
      assertThat(literal.isFeasible(settled.matching())).as("seed %s", seed).isTrue();
      assertThat(literal.passesOver(settled.matching().toArray())).as("seed %s", seed).isFalse();
      assertThat(
              new AboutPeople(settled.witness().toSpec()).hasFairMove(settled.matching().toArray()))
          .as("seed %s", seed)
          .isFalse();
      skipping +=
          PartyMarket.isInOrder(PartyMarket.of(settled.witness()), settled.matching()) ? 0 : 1;
    }
    assertThat(skipping).isGreaterThan(SEEDS / 10);
  }

  /**
   * Algorithm 1, taken literally: the first project whose first party in line fits there takes it.
   */
  @Test
  void theDescentOnPartiesIsAlgorithmOneBeforeAnyFairMove() {
    Set<RandomRules.Kind> kinds = EnumSet.range(RandomRules.Kind.TEAMS, RandomRules.Kind.REQUIRES);
    for (long seed = 0; seed < SEEDS; seed++) {
      Market market = stated(RandomRules.of(seed, kinds, 16, 6)).inForce().drawn();
      Market ofParties = PartyMarket.of(market);
      AboutPeople literal = new AboutPeople(market.toSpec());
      Matching current = Matching.empty(market.applicantCount());
      for (int project = 0; project < market.projectCount(); project++) {
        int[] placeOf = current.toArray();
        int wanted = project;
        Arrays.stream(ofParties.rankings().toArray(project))
            .filter(party -> TiedMarket.of(market).prefers(party, wanted, new Matching(placeOf)))
            .findFirst()
            .ifPresent(party -> placeOf[party] = wanted);
        Matching next = PartyMarket.withMembers(market, new Matching(placeOf));
        if (!next.equals(current) && literal.fits(next.toArray())) {
          current = next;
          project = -1;
        }
      }
      assertThat(Descent.run(market, new FlowOracle(market.constraints())))
          .as("seed %s", seed)
          .isEqualTo(Descent.from(current, market));
    }
  }

  @Test
  void leftoversAndReleasesKeepTheRulesToo() {
    RunOptions options =
        new RunOptions(
            Goal.CUTOFF, Duration.ofMinutes(1), FreezeOptions.DEFAULT, Objective.TOTAL, true, true);
    int leftovers = 0;
    for (long seed = 0; seed < SEEDS; seed++) {
      StatedMarket stated = stated(RandomRules.of(seed, RandomRules.BOUNDS, 10, 5));
      for (Settled settled : solved(stated, options).stream().toList()) {
        AboutPeople literal = new AboutPeople(settled.witness().toSpec());
        assertThat(literal.isFeasible(settled.matching())).as("seed %s", seed).isTrue();
        assertThat(
                literal.passesOver(settled.matching().toArray())
                    || literal.hasFairMove(settled.matching().toArray()))
            .as("seed %s", seed)
            .isFalse();
        leftovers +=
            new Allocation(stated, settled.witness(), settled.matching(), TieBreak.LOTTERY)
                .count(Basis.LEFTOVER);
      }
    }
    assertThat(leftovers).isGreaterThan(SEEDS / 20);
  }

  @Test
  void anOutsideRuleHoldsBesideThem() {
    Set<RandomRules.Kind> kinds = EnumSet.range(RandomRules.Kind.TEAMS, RandomRules.Kind.MINIMUMS);
    for (long seed = 0; seed < SEEDS; seed++) {
      MarketSpec spec = RandomRules.of(seed, kinds, 10, 4);
      StatedMarket stated = stated(spec);
      Constraints constraints = stated.lists().drawn().constraints();
      Predicate<int[]> rule =
          counts ->
              counts[0] * counts[counts.length - 1] <= 1
                  && new FlowOracle(constraints).add(counts) == null;
      int[] counts = new int[constraints.projectCount()];
      FeasibilityOracle oracle =
          moves -> {
            for (int index = 0; index < moves.size(); index++) {
              int[] after = counts.clone();
              IntStream.of(moves.from(index))
                  .filter(from -> from != Market.NONE)
                  .forEach(from -> after[from]--);
              IntStream.of(moves.to(index))
                  .filter(to -> to != Market.NONE)
                  .forEach(to -> after[to]++);
              if (!rule.test(after)) {
                return new Refusal(index, null);
              }
              System.arraycopy(after, 0, counts, 0, counts.length);
            }
            return null;
          };
      Matching matching = new Pass(stated, CUTOFF, oracle, true).descend().matching();
      AboutPeople literal = new AboutPeople(spec);
      assertThat(
              rule.test(constraints.headCounts(matching))
                  && literal.isFeasible(matching)
                  && !literal.passesOver(matching.toArray()))
          .as("seed %s", seed)
          .isTrue();
    }
  }

  @Test
  void everyoneHasAReasonAndNoApplicantLearnsOfOthers() {
    Set<Obstacle.Kind> kinds = EnumSet.noneOf(Obstacle.Kind.class);
    for (long seed = 0; seed < SEEDS; seed++) {
      StatedMarket stated = stated(RandomRules.of(seed, RandomRules.BOUNDS, 10, 4));
      for (Settled settled : solved(stated, CUTOFF).stream().toList()) {
        Standings standings =
            new Standings(
                new Allocation(stated, settled.witness(), settled.matching(), TieBreak.LOTTERY));
        for (int applicant = 0; applicant < settled.witness().applicantCount(); applicant++) {
          Explanation.of(standings, applicant).reasons().stream()
              .filter(reason -> reason.obstacle() != null)
              .forEach(reason -> kinds.add(reason.obstacle().kind()));
          for (Explanation.Reason reason :
              Explanation.forApplicant(standings, applicant).reasons()) {
            assertThat(reason.text() + " " + reason.obstacle())
                .as("seed %s", seed)
                .doesNotContainPattern("(?i)apart|kind=[xyz]|mark|\\b[asr]\\d");
          }
        }
      }
    }
    assertThat(kinds)
        .contains(
            Obstacle.Kind.TEAM,
            Obstacle.Kind.APART,
            Obstacle.Kind.ROOM,
            Obstacle.Kind.MAX_PROJECTS,
            Obstacle.Kind.FAIRNESS,
            Obstacle.Kind.LIMIT)
        .doesNotContain(Obstacle.Kind.OUTSIDE_RULE, Obstacle.Kind.NONE);
  }
}
