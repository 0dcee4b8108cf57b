package dev.cutoff.core.outcome;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import dev.cutoff.core.market.FreezeOptions;
import dev.cutoff.core.market.Frozen;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.StatedMarket;
import dev.cutoff.core.market.TieBreak;
import dev.cutoff.core.remark.Remedy;
import dev.cutoff.core.round.CannotSolve;
import dev.cutoff.core.round.Pass;
import dev.cutoff.core.round.Settled;
import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.MarketCheck;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.Person;
import dev.cutoff.core.spec.PlacementSpec;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.RankedList;
import dev.cutoff.core.spec.RankingSpec;
import dev.cutoff.core.spec.SupervisorSpec;
import dev.cutoff.core.spec.Weighted;
import dev.cutoff.core.spec.Words;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** What is said of declines, withdrawals, scores and promises in small, known markets. */
class LaterPassWordsTest {
  private static final List<Weighted> NG = List.of(new Weighted("ng", BigDecimal.ONE));
  private static final ProjectSpec STAND_IN =
      new ProjectSpec("w", "Wrecks", 0, BigDecimal.ZERO, List.of());

  private static ApplicantSpec applicant(String id, int score, String... choices) {
    return new ApplicantSpec(
        new Person(id, Words.capitalised(id), ""),
        BigDecimal.valueOf(score),
        RankedList.strict(List.of(choices)));
  }

  private static ProjectSpec project(String id, int capacity) {
    return new ProjectSpec(id, "", capacity, null, List.of());
  }

  private static MarketSpec market(List<ProjectSpec> projects, ApplicantSpec... applicants) {
    return new MarketSpec(List.of(applicants), projects, List.of(), List.of(), List.of());
  }

  private static Allocation solve(StatedMarket stated, Goal goal) {
    Settled settled = new Pass(stated, options(goal)).descend();
    return new Allocation(stated, settled.witness(), settled.matching(), TieBreak.LOTTERY);
  }

  private static Allocation solve(MarketSpec spec) {
    return solve(stated(spec), Goal.CUTOFF);
  }

  private static StatedMarket stated(MarketSpec spec) {
    return Frozen.of(spec, FreezeOptions.DEFAULT).stated();
  }

  private static RunOptions options(Goal goal) {
    return new RunOptions(goal, RunOptions.DEFAULT_TIME_LIMIT, FreezeOptions.DEFAULT);
  }

  @ParameterizedTest
  @CsvSource({
    "a b, a, b, b, MOVED_DOWN",
    "a b, b, a, a, MOVED_UP",
    "a b, a, c, c, MOVED",
    "a b c, b, c a, c, MOVED_DOWN",
    "a b, a, b a, b, MOVED_UP"
  })
  void aPlaceThatTheLaterListLacksIsJudgedByTheEarlier(
      String listThen, String then, String listNow, String now, Comparison.Kind kind) {
    Comparison comparison = Comparison.of(placedAt(listThen, then), placedAt(listNow, now));
    assertThat(comparison.changes()).extracting(Comparison.Change::kind).containsExactly(kind);
    assertThat(comparison.summary().contains("Nobody lost"))
        .isEqualTo(kind == Comparison.Kind.MOVED_UP);
  }

  @ParameterizedTest
  @CsvSource({"b, DECLINED", "a, LOST_THEIR_PLACE"})
  void onlyTheVeryPlaceThatWasDeclinedIsCalledSo(String declined, Comparison.Kind kind) {
    MarketSpec later =
        market(List.of(project("a", 0), project("b", 1)), applicant("ada", 1, "a", "b"))
            .withPlacements(
                List.of(new PlacementSpec("ada", declined, PlacementSpec.Kind.DECLINED)));
    assertThat(Comparison.of(placedAt("a b", "b"), solve(later)).changes())
        .extracting(Comparison.Change::kind)
        .containsExactly(kind);
  }

  private static Allocation placedAt(String list, String place) {
    String[] ids = list.split(" ", -1);
    return solve(
        market(
            Stream.of(ids).map(id -> project(id, id.equals(place) ? 1 : 0)).toList(),
            applicant("ada", 1, ids)));
  }

  @Test
  void silenceIsNoDecline() {
    MarketSpec spec =
        market(
                List.of(project("a", 1), project("b", 1), project("c", 1)),
                applicant("ada", 1, "a", "b", "c"))
            .withPlacements(
                List.of(
                    new PlacementSpec("ada", "a", PlacementSpec.Kind.HELD)
                        .withDeclined(List.of("c", "b"))));
    Standings standings = new Standings(solve(spec));
    assertThat(Explanation.of(standings, 0).summary())
        .endsWith("You declined \"c\" and \"b\", and with them any later choices.");
    assertThat(
            Explanation.forApplicant(standings, 0, new Backstory(Set.of("b"), Set.of())).summary())
        .isEqualTo(
            "Placed at \"a\", your 1st choice, held from an earlier pass. You declined \"c\", and"
                + " with it any later choices. You did not answer in time, and so lost the offer of"
                + " \"b\", and with it any later choices.");
  }

  @ParameterizedTest
  @CsvSource({"CUTOFF, true", "SPA, true", "SPA, false", "TRUTHFUL, true"})
  void aWithdrawnProjectKeepsItsNumberAndHindersNothing(Goal goal, boolean ranked) {
    MarketSpec spec =
        new MarketSpec(
            List.of(applicant("ada", 2, "w", "a"), applicant("bo", 1, "w", "a")),
            List.of(STAND_IN, new ProjectSpec("a", "", 2, null, NG)),
            ranked
                ? List.of(new RankingSpec("a", RankedList.strict(List.of("ada", "bo"))))
                : List.of(),
            List.of(SupervisorSpec.ofPlaces("ng", 1).withContact("Dr Ng", "")),
            List.of());
    assertThat(MarketCheck.of(spec)).isEmpty();
    assertThat(Frozen.of(spec, FreezeOptions.DEFAULT).notices())
        .noneMatch(notice -> notice.contains("did not rank"));
    assertThat(new Pass(stated(spec), options(goal)).descend().remarks()).isEmpty();
    Standings standings = new Standings(solve(stated(spec), goal));
    assertThat(standings.matching().toArray()).containsExactly(1, Market.NONE);
    List<Explanation.Reason> reasons =
        Explanation.of(standings, 1, new Backstory(Set.of(), Set.of("w"))).reasons();
    assertThat(reasons.get(0).text()).isEqualTo("1st choice, \"Wrecks\": it was withdrawn.");
    assertThat(reasons.get(1).text())
        .startsWith("2nd choice")
        .contains("Dr Ng can take no more students");
    assertThat(standings.reason(1)).isEqualTo("ng can take no more students");
  }

  @ParameterizedTest
  @CsvSource({"HELD, true", "FIXED, false"})
  void aRefusalNamesPeopleAndTheRightRemedy(PlacementSpec.Kind kind, boolean needsRelease) {
    MarketSpec spec =
        new MarketSpec(
                List.of(applicant("ada", 2, "a"), applicant("bo", 1, "a"), applicant("cy", 1, "a")),
                List.of(new ProjectSpec("a", "Algae", 3, BigDecimal.TEN, NG)),
                List.of(),
                List.of(new SupervisorSpec("ng", BigDecimal.TEN).withContact("Dr Ng", "")),
                List.of())
            .withPlacements(
                List.of(new PlacementSpec("ada", "a", kind), new PlacementSpec("bo", "a", kind)));
    assertThatThrownBy(() -> solve(spec))
        .isInstanceOfSatisfying(
            CannotSolve.class,
            refusal -> {
              assertThat(refusal.applicants()).containsExactly("ada", "bo");
              assertThat(refusal.needsRelease()).isEqualTo(needsRelease);
              assertThat(refusal.getMessage())
                  .contains(
                      "Dr Ng (ng) is 10",
                      "\"Algae\" (\"a\")",
                      "\"Ada\" (\"ada\")",
                      "Raise the budgets,");
              assertThat(refusal.reason().remedies().contains(Remedy.Setting.RELEASE.to()))
                  .isEqualTo(needsRelease);
            });
  }

  @Test
  void scoresAreNotPassedOffAsARanking() {
    MarketSpec spec =
        new MarketSpec(
            List.of(
                applicant("ada", 1, "a"),
                applicant("bo", 9, "a"),
                applicant("cy", 5, "a", "b"),
                applicant("di", 7, "b")),
            List.of(project("a", 2), project("b", 1)),
            List.of(new RankingSpec("a", RankedList.strict(List.of("ada")))),
            List.of(),
            List.of());
    StatedMarket stated =
        Frozen.of(
                spec, new FreezeOptions(0, FreezeOptions.Order.LISTED, FreezeOptions.Unranked.LAST))
            .stated();
    assertThat(stated.ranked()).isEqualTo(Map.of("a", 1, "b", 0));
    for (StatedMarket market :
        List.of(stated, stated(stated.toSpec()).withRanked(stated.ranked()))) {
      assertThat(Explanation.forApplicant(new Standings(solve(market, Goal.CUTOFF)), 2).reasons())
          .extracting(Explanation.Reason::text)
          .containsExactly(
              "1st choice, \"a\": it took an applicant whom it ranked and another with a higher"
                  + " score than yours, and is full. It did not rank you, so you came after those"
                  + " whom it ranked, in order of score.",
              "2nd choice, \"b\": it took an applicant with a higher score than yours, and is full."
                  + " It ranked nobody, so it went by score.");
    }
  }
}
