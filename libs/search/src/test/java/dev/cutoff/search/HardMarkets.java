package dev.cutoff.search;

import static java.util.stream.Collectors.joining;

import dev.cutoff.core.generate.Generator;
import dev.cutoff.core.generate.Recipe;
import dev.cutoff.core.market.FreezeOptions;
import dev.cutoff.core.market.Frozen;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.oracle.FlowOracle;
import dev.cutoff.core.outcome.Goal;
import dev.cutoff.core.reference.RandomMarkets;
import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.LimitSpec;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.PlacementSpec;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.RoomSpec;
import dev.cutoff.core.spec.SupervisorRanking;
import dev.cutoff.core.spec.SupervisorSpec;
import dev.cutoff.core.spec.Weighted;
import java.math.BigDecimal;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.IntFunction;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

/** For each rule, a market in which it makes much work. */
enum HardMarkets {
  TIES(size -> RandomMarkets.tied(Recipe.of(Recipe.Kind.CLASSIC, size, 1), 1)),
  POOL(HardMarkets::onePool),
  LIMITS(size -> Generator.generate(Recipe.of(Recipe.Kind.MIXED, size, 1).withPool(size))),
  MINIMUMS(
      size ->
          withEachProject(
              onePool(size), project -> project.withRules(project.capacity(), List.of()))),
  HELD_PLACES(size -> withHeldPlaces(onePool(size))),
  TEAMS(size -> inPairs(onePool(size))),
  QUOTAS(size -> withLimit(onePool(size), limit -> limit.withMaximum(BigDecimal.ONE))),
  FLOORS(
      size ->
          withLimit(onePool(size), limit -> limit.withoutMaximum().withMinimum(BigDecimal.ONE))),
  ROOMS(size -> withRooms(onePool(size))),
  FUNDS(size -> RandomMarkets.withFunds(size, "up to 50%", 1)),
  LOADS(HardMarkets::lecturers);

  private final IntFunction<MarketSpec> ofSize;

  HardMarkets(IntFunction<MarketSpec> ofSize) {
    this.ofSize = ofSize;
  }

  MarketSpec of(int applicants) {
    return ofSize.apply(applicants);
  }

  private static MarketSpec onePool(int size) {
    return Generator.generate(Recipe.of(Recipe.Kind.BUDGETS, size, 1).withPool(size));
  }

  private static MarketSpec withEachProject(MarketSpec market, UnaryOperator<ProjectSpec> change) {
    return market.withProjects(market.projects().stream().map(change).toList());
  }

  private static MarketSpec withHeldPlaces(MarketSpec market) {
    Market strict = Frozen.of(market, FreezeOptions.DEFAULT).market();
    Matching first = Goal.CUTOFF.descend(strict, new FlowOracle(strict.constraints()));
    return market.withPlacements(
        IntStream.range(0, strict.applicantCount())
            .filter(one -> one % 2 == 0 && first.projectOf(one) != Market.NONE)
            .mapToObj(
                one ->
                    new PlacementSpec(
                        strict.applicantId(one),
                        strict.projectId(first.projectOf(one)),
                        PlacementSpec.Kind.HELD))
            .toList());
  }

  private static MarketSpec inPairs(MarketSpec market) {
    List<ApplicantSpec> all = market.applicants();
    return market
        .withRankings(List.of())
        .withApplicants(
            IntStream.range(0, all.size())
                .mapToObj(
                    one ->
                        one % 4 > 1
                            ? all.get(one)
                            : all.get(one)
                                .withChoices(all.get(one / 4 * 4).choices())
                                .withTeam("t" + one / 4))
                .toList());
  }

  private static MarketSpec withLimit(MarketSpec market, UnaryOperator<LimitSpec> bound) {
    Random random = new Random(1);
    return market
        .withApplicants(
            market.applicants().stream()
                .map(one -> one.withAttributes(Map.of("kind", random.nextBoolean() ? "x" : "y")))
                .toList())
        .withLimits(
            List.of(
                bound.apply(
                    new LimitSpec("each", BigDecimal.ZERO, List.of())
                        .withProjects(List.of(), LimitSpec.ALL)
                        .withApplicants("kind=x")
                        .withPer(LimitSpec.Per.PROJECT))));
  }

  private static MarketSpec withRooms(MarketSpec market) {
    Random random = new Random(1);
    int projects = market.projects().size();
    return market.withRooms(
        IntStream.range(0, projects / 3)
            .mapToObj(
                room ->
                    new RoomSpec(
                        "room" + room,
                        2 + random.nextInt(5),
                        random
                            .ints(1, projects + 1)
                            .distinct()
                            .limit(4)
                            .mapToObj(number -> "p" + number)
                            .collect(joining(";"))))
            .toList());
  }

  /** Each supervisor has a project, a target and a ranking. */
  private static MarketSpec lecturers(int size) {
    MarketSpec lists = Generator.generate(Recipe.of(Recipe.Kind.CLASSIC, size, 1));
    return new MarketSpec(
        lists.applicants(),
        lists.projects().stream()
            .map(
                one ->
                    new ProjectSpec(
                        one.id(),
                        "",
                        one.capacity(),
                        null,
                        List.of(new Weighted("s" + one.id(), BigDecimal.ONE))))
            .toList(),
        List.of(),
        lists.projects().stream()
            .map(one -> SupervisorSpec.ofPlaces("s" + one.id(), 4).withTarget(BigDecimal.TEN))
            .toList(),
        List.of(),
        List.of(),
        lists.rankings().stream()
            .map(one -> new SupervisorRanking("s" + one.project(), one.applicants(), List.of()))
            .toList());
  }
}
