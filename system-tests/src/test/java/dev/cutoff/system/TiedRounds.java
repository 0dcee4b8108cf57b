package dev.cutoff.system;

import dev.cutoff.core.generate.Recipe;
import dev.cutoff.core.market.FreezeOptions;
import dev.cutoff.core.market.Frozen;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.outcome.Objective;
import dev.cutoff.core.outcome.RunOptions;
import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.Person;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.RankedList;
import dev.cutoff.core.spec.RankingSpec;
import dev.cutoff.core.spec.SupervisorSpec;
import dev.cutoff.core.spec.Weighted;
import java.math.BigDecimal;
import java.time.Duration;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.LongStream;
import java.util.stream.Stream;

/** Markets with ties, refusals, silent projects and head counts. */
public final class TiedRounds {
  private TiedRounds() {}

  /**
   * Four can be placed, in one way only: ana leaves coral to ben, and the silent dunes takes fay,
   * since it refuses eli.
   */
  public static MarketSpec small() {
    return new MarketSpec(
        List.of(
            applicant("ana", 5, "coral", "kelp"),
            applicant("ben", 5, "coral"),
            applicant("cy", 5, "maps"),
            applicant("dee", 5, "maps"),
            applicant("eli", 9, "dunes"),
            applicant("fay", 1, "dunes")),
        Stream.of("coral", "kelp", "maps", "dunes")
            .map(
                id ->
                    new ProjectSpec(
                        id, "", 1, BigDecimal.ONE, List.of(new Weighted("Ng", BigDecimal.ONE))))
            .toList(),
        List.of(
            new RankingSpec("coral", tie("ana", "ben")),
            new RankingSpec("kelp", tie("ana")),
            new RankingSpec("maps", RankedList.strict(List.of("cy", "dee"))),
            new RankingSpec("dunes", RankedList.EMPTY, List.of("eli"))),
        List.of(new SupervisorSpec("Ng", BigDecimal.TEN)),
        List.of());
  }

  /** A seed whose lottery gives coral to ana, and so leaves ben out. */
  public static long unluckySeed() {
    return LongStream.range(0, 100)
        .filter(
            seed -> {
              Market drawn = Frozen.of(small(), options(Goal.CUTOFF, seed).freeze()).market();
              return drawn.choices().get(0, 0) == 0 && drawn.rankings().get(0, 0) == 0;
            })
        .findFirst()
        .orElseThrow();
  }

  /** A generated market with budgets, whose lists tie in pairs. */
  public static MarketSpec generated(int applicants) {
    MarketSpec strict = Jobs.generated(Recipe.Kind.BUDGETS, applicants, 1);
    return new MarketSpec(
        strict.applicants().stream()
            .map(one -> new ApplicantSpec(one.person(), one.score(), inPairs(one.choices())))
            .toList(),
        strict.projects(),
        strict.rankings().stream()
            .map(one -> new RankingSpec(one.project(), inPairs(one.applicants())))
            .toList(),
        strict.supervisors(),
        strict.limits());
  }

  public static RunOptions options(Goal goal, long seed) {
    return new RunOptions(
        goal,
        Duration.ofMinutes(10),
        new FreezeOptions(seed, FreezeOptions.Order.LISTED, FreezeOptions.Unranked.SILENT));
  }

  public static RunOptions best(Objective objective) {
    return new RunOptions(
        Goal.BEST,
        Duration.ofMinutes(10),
        new FreezeOptions(7, FreezeOptions.Order.LOTTERY, FreezeOptions.Unranked.SILENT),
        objective,
        false,
        false);
  }

  private static ApplicantSpec applicant(String id, int score, String... tiedFirsts) {
    return new ApplicantSpec(new Person(id, "", ""), BigDecimal.valueOf(score), tie(tiedFirsts));
  }

  private static RankedList tie(String... ids) {
    return RankedList.of(List.of(ids), Stream.of(ids).mapToInt(id -> 1).toArray());
  }

  private static RankedList inPairs(RankedList list) {
    return RankedList.of(
        list.ids(), IntStream.range(0, list.size()).map(index -> index / 2 + 1).toArray());
  }

  /** Ng takes one student at coral, and Diaz any number at kelp, which has one place. */
  public static MarketSpec withHeadCounts() {
    return new MarketSpec(
        List.of(
            applicant("ana", 3, "coral"),
            applicant("ben", 2, "coral"),
            applicant("cy", 2, "kelp"),
            applicant("dee", 1, "kelp")),
        List.of(
            new ProjectSpec("coral", "", 2, null, List.of(new Weighted("Ng", BigDecimal.ONE))),
            new ProjectSpec("kelp", "", 1, null, List.of(new Weighted("Diaz", BigDecimal.ONE)))),
        List.of(),
        List.of(SupervisorSpec.ofPlaces("Ng", 1), SupervisorSpec.withoutLimit("Diaz")),
        List.of());
  }
}
