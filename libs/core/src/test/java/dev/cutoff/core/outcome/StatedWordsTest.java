package dev.cutoff.core.outcome;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cutoff.core.audit.AuditReport;
import dev.cutoff.core.audit.Level;
import dev.cutoff.core.audit.StatedAudit;
import dev.cutoff.core.descent.Descent;
import dev.cutoff.core.descent.Rearrangement;
import dev.cutoff.core.market.FreezeOptions;
import dev.cutoff.core.market.Frozen;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.market.StatedMarket;
import dev.cutoff.core.market.TieBreak;
import dev.cutoff.core.oracle.FlowOracle;
import dev.cutoff.core.reference.AsStated;
import dev.cutoff.core.reference.Literal;
import dev.cutoff.core.reference.RandomMarkets;
import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.Person;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.RankedList;
import dev.cutoff.core.spec.RankingSpec;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;

/** Every figure and sentence is held against the market's description, ties and all. */
class StatedWordsTest {
  private static final int MARKETS = 600;

  @Test
  void choicesAreCountedAndExplainedAsStated() {
    List<String> texts = new ArrayList<>();
    for (int seed = 0; seed < MARKETS; seed++) {
      MarketSpec spec = RandomMarkets.tied(seed, 8, 5);
      AsStated truth = new AsStated(spec);
      Allocation allocation = descended(Frozen.of(spec, FreezeOptions.DEFAULT));
      Matching matching = allocation.matching();
      Standings standings = new Standings(allocation);
      int firsts = 0;
      for (int applicant = 0; applicant < spec.applicants().size(); applicant++) {
        int self = applicant;
        Explanation explanation = Explanation.of(standings, applicant);
        assertThat(explanation.placement().statedChoice())
            .isEqualTo(truth.choice(applicant, matching.projectOf(applicant)));
        firsts += explanation.placement().statedChoice() == 1 ? 1 : 0;
        int[] better =
            IntStream.range(0, spec.projects().size())
                .filter(project -> truth.prefers(self, project, matching))
                .toArray();
        assertThat(explanation.reasons()).hasSize(better.length);
        for (int project : better) {
          String text =
              explanation.reasons().stream()
                  .filter(reason -> reason.project().equals(spec.projects().get(project).id()))
                  .findFirst()
                  .orElseThrow()
                  .text();
          boolean lostATie =
              IntStream.range(0, spec.applicants().size())
                  .anyMatch(
                      other ->
                          matching.projectOf(other) == project
                              && truth.standing(other, project) == truth.standing(self, project));
          assertThat(text.contains("It was a tie")).as(text).isEqualTo(lostATie);
          assertThat(lostATie && text.contains("whom it ranks above you")).as(text).isFalse();
          assertThat(spec.rankings().isEmpty() && text.contains("rank")).as(text).isFalse();
          texts.add(text);
        }
      }
      assertThat(Totals.of(allocation).firstChoices()).isEqualTo(firsts);
    }
    assertThat(String.join("\n", texts))
        .contains(
            "Joint 1st choice",
            "which the lottery settled",
            "it ranks 1 above you",
            "a higher score",
            "said no");
  }

  @Test
  void theStatedAuditAgreesWithTheDefinitionOnAnyMatching() {
    int unfair = 0;
    for (int seed = 0; seed < MARKETS; seed++) {
      MarketSpec spec = RandomMarkets.tied(seed, 4, 3);
      AsStated truth = new AsStated(spec);
      StatedMarket stated = Frozen.of(spec, FreezeOptions.DEFAULT).stated();
      for (Matching matching : new Literal(stated.lists().drawn()).allMatchings()) {
        AuditReport report = StatedAudit.judge(stated, matching, true, 1);
        assertThat(report.level().reaches(Level.FAIR)).isEqualTo(truth.isFair(matching));
        if (report.level() == Level.UNFAIR) {
          AuditReport vouching = new AuditReport(Level.STRONG, List.of());
          assertThat(StatedAudit.confirm(vouching, stated.lists(), matching).level())
              .isEqualTo(Level.UNFAIR);
          unfair++;
        } else if (truth.isFair(matching)) {
          assertThat(StatedAudit.judge(stated, matching, false, 9).evidence())
              .noneMatch(finding -> finding.text().contains("ranks them above"));
        }
      }
    }
    assertThat(unfair).isGreaterThan(500);
  }

  @Test
  void whatAdvicePromisesIsFairAndFeasible() {
    int gains = 0;
    for (int seed = 0; seed < 3 * MARKETS; seed++) {
      MarketSpec spec = RandomMarkets.tied(seed, 9, 6);
      Allocation drawn = descended(Frozen.of(spec, FreezeOptions.DEFAULT));
      Matching more = Rearrangement.of(drawn.stated().lists(), drawn.matching());
      assertThat(new AsStated(spec).isFair(more)).as("seed %d", seed).isTrue();
      int gain = more.size() - drawn.matching().size();
      if (gain > 0 && drawn.stated().lists().hasTies()) {
        assertThat(advice(drawn))
            .anyMatch(
                line ->
                    line.contains("At least " + gain + " more") && line.contains("the goal best"));
        gains++;
      }
    }
    assertThat(gains).isGreaterThan(50);
  }

  @Test
  void aSilentProjectTakesThoseWhomItDidNotRefuse() {
    MarketSpec spec =
        new MarketSpec(
            Stream.of("ana", "bo", "cy")
                .map(
                    id ->
                        new ApplicantSpec(
                            new Person(id, "", ""),
                            null,
                            RankedList.strict(List.of("picky", "quiet"))))
                .toList(),
            Stream.of("picky", "quiet")
                .map(id -> new ProjectSpec(id, "", 3, null, List.of()))
                .toList(),
            List.of(
                new RankingSpec("picky", RankedList.strict(List.of("ana"))),
                new RankingSpec("quiet", RankedList.EMPTY, List.of("cy"))),
            List.of(),
            List.of());
    Function<FreezeOptions.Unranked, Allocation> under =
        rule -> descended(Frozen.of(spec, new FreezeOptions(0, FreezeOptions.Order.LISTED, rule)));
    Allocation usual = under.apply(FreezeOptions.Unranked.AUTO);

    assertThat(usual.matching().toArray()).containsExactly(0, Market.NONE, Market.NONE);
    assertThat(advice(usual))
        .containsExactly(
            "\"quiet\" ranked nobody, and so takes nobody. With the rule silent for the unranked,"
                + " the goal cutoff places 1 more.");
    assertThat(under.apply(FreezeOptions.Unranked.SILENT).matching().toArray())
        .containsExactly(0, 1, Market.NONE);
    assertThat(under.apply(FreezeOptions.Unranked.LAST).stated().lists().rankTier(1, 2))
        .isEqualTo(Market.NONE);
  }

  @Test
  void aMoveBetweenTiedChoicesIsNeitherUpNorDown() {
    MarketSpec spec =
        new MarketSpec(
            List.of(
                new ApplicantSpec(
                    new Person("ana", "", ""),
                    null,
                    RankedList.of(List.of("p", "q"), new int[] {1, 1}))),
            Stream.of("p", "q").map(id -> new ProjectSpec(id, "", 1, null, List.of())).toList(),
            List.of(),
            List.of(),
            List.of());
    StatedMarket stated = Frozen.of(spec, FreezeOptions.DEFAULT).stated();
    IntFunction<Allocation> at =
        project -> {
          Matching matching = new Matching(new int[] {project});
          return new Allocation(
              stated, stated.lists().favouring(matching), matching, TieBreak.BEST);
        };

    assertThat(Comparison.of(at.apply(0), at.apply(1)).summary())
        .isEqualTo("1 moved within a tie. Nobody lost their place or moved down.");
  }

  private static List<String> advice(Allocation drawn) {
    return Advice.of(
        drawn.stated(), new BitSet(), drawn.stated().lists(), Goal.CUTOFF, drawn.matching());
  }

  private static Allocation descended(Frozen frozen) {
    Market market = frozen.market();
    return new Allocation(
        frozen.stated(),
        market,
        Descent.run(market, new FlowOracle(market.constraints())),
        TieBreak.LOTTERY);
  }
}
