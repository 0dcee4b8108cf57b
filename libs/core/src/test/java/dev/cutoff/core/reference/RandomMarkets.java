package dev.cutoff.core.reference;

import static org.assertj.core.api.Assertions.assertThat;

import dev.cutoff.core.generate.Generator;
import dev.cutoff.core.generate.Recipe;
import dev.cutoff.core.market.FreezeOptions;
import dev.cutoff.core.market.Frozen;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.FundSpec;
import dev.cutoff.core.spec.LimitSpec;
import dev.cutoff.core.spec.MarketCheck;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.Person;
import dev.cutoff.core.spec.PlacementSpec;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.RankedList;
import dev.cutoff.core.spec.RankingSpec;
import dev.cutoff.core.spec.SupervisorSpec;
import dev.cutoff.core.spec.Weighted;
import java.math.BigDecimal;
import java.math.RoundingMode;
import java.util.ArrayList;
import java.util.Collections;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Small, awkward markets: tight decimal budgets, zero costs and capacities, one-sided lists. */
public final class RandomMarkets {
  private RandomMarkets() {}

  public static Market small(long seed) {
    return of(seed, 5, 4);
  }

  public static Market generated(Recipe recipe) {
    return Frozen.of(Generator.generate(recipe), FreezeOptions.DEFAULT).market();
  }

  /** A generated market in which every fifteenth project has a team of up to six from its pool. */
  public static Market tightPools(Recipe.Kind kind, int applicants, int pool, long seed) {
    MarketSpec spec = Generator.generate(Recipe.of(kind, applicants, seed).withPool(pool));
    List<ProjectSpec> projects = new ArrayList<>(spec.projects());
    for (int index = 14; index < projects.size(); index += 15) {
      Map<String, Weighted> team = new LinkedHashMap<>();
      for (ProjectSpec near : projects.subList(index - 4, index + 1)) {
        near.supervisors().forEach(member -> team.putIfAbsent(member.id(), member));
      }
      ProjectSpec old = projects.get(index);
      projects.set(
          index,
          new ProjectSpec(
              old.id(), "", old.capacity(), old.cost(), team.values().stream().limit(6).toList()));
    }
    return Frozen.of(
            new MarketSpec(
                spec.applicants(), projects, spec.rankings(), spec.supervisors(), spec.limits()),
            FreezeOptions.DEFAULT)
        .market();
  }

  public static Market of(long seed, int mostApplicants, int mostProjects) {
    return Frozen.of(spec(seed, mostApplicants, mostProjects), FreezeOptions.DEFAULT).market();
  }

  /**
   * The same with ties, and at times with scores for rankings, refusals, or money in whole places.
   */
  public static MarketSpec tied(long seed, int mostApplicants, int mostProjects) {
    MarketSpec strict = spec(seed, mostApplicants, mostProjects);
    Random random = new Random(new SplittableRandom(~seed).nextLong());
    boolean wholePlaces = random.nextBoolean();
    boolean scored = random.nextBoolean();
    double choiceTies = random.nextInt(3) * 0.3;
    double rankTies = random.nextInt(4) * 0.3;
    return new MarketSpec(
        strict.applicants().stream()
            .map(
                applicant ->
                    new ApplicantSpec(
                        applicant.person(),
                        scored ? BigDecimal.valueOf(random.nextInt(3)) : null,
                        withTies(applicant.choices().ids(), choiceTies, random)))
            .toList(),
        strict.projects().stream()
            .map(
                project ->
                    wholePlaces
                        ? new ProjectSpec(
                            project.id(),
                            "",
                            project.capacity(),
                            null,
                            project.supervisors().stream().limit(1 + random.nextInt(2)).toList())
                        : project)
            .toList(),
        random.nextInt(4) == 0
            ? List.of()
            : strict.rankings().stream()
                .map(
                    ranking -> {
                      List<String> ids = ranking.applicants().ids();
                      int kept =
                          random.nextInt(8) == 0 ? random.nextInt(ids.size() + 1) : ids.size();
                      return new RankingSpec(
                          ranking.project(),
                          withTies(ids.subList(0, kept), rankTies, random),
                          ids.subList(kept, ids.size()));
                    })
                .toList(),
        strict.supervisors().stream()
            .map(
                supervisor ->
                    wholePlaces
                        ? new SupervisorSpec(
                            supervisor.id(), supervisor.budget().setScale(0, RoundingMode.DOWN))
                        : supervisor)
            .toList(),
        strict.limits().stream()
            .map(
                limit ->
                    wholePlaces
                        ? new LimitSpec(
                            limit.id(),
                            limit.maximum(),
                            limit.projects().stream()
                                .map(term -> new Weighted(term.id(), BigDecimal.ONE))
                                .toList())
                        : limit)
            .toList());
  }

  /** A tied market with any mix of minimums, programmes and placements, which need not fit. */
  public static MarketSpec ruled(long seed, int mostApplicants, int mostProjects) {
    MarketSpec tied = tied(seed, mostApplicants, mostProjects);
    Random random = new Random(new SplittableRandom(seed + 1_000_000).nextLong());
    boolean minimums = random.nextBoolean();
    boolean programmes = random.nextInt(3) == 0;
    boolean placements = random.nextInt(3) > 0;
    List<ApplicantSpec> applicants =
        tied.applicants().stream()
            .map(
                applicant ->
                    new ApplicantSpec(
                        applicant.person(),
                        applicant.score(),
                        applicant.choices(),
                        programmes && random.nextInt(4) > 0 ? "course " + random.nextInt(2) : "",
                        ""))
            .toList();
    Supplier<String> programme =
        () -> applicants.get(random.nextInt(applicants.size())).programme();
    return new MarketSpec(
        applicants,
        tied.projects().stream()
            .map(
                project ->
                    project.withRules(
                        minimums ? Math.max(0, project.capacity() - random.nextInt(2)) : 0,
                        Stream.of(programme.get())
                            .filter(name -> !name.isEmpty() && random.nextBoolean())
                            .toList()))
            .toList(),
        tied.rankings(),
        tied.supervisors().stream()
            .map(
                supervisor ->
                    new SupervisorSpec(supervisor.id(), supervisor.budget().add(BigDecimal.ONE)))
            .toList(),
        tied.limits(),
        applicants.stream()
            .filter(applicant -> placements && random.nextInt(3) == 0)
            .map(
                applicant ->
                    new PlacementSpec(
                        applicant.id(),
                        tied.projects().get(random.nextInt(tied.projects().size())).id(),
                        PlacementSpec.Kind.values()[random.nextInt(3)]))
            .toList(),
        List.of());
  }

  /** The same, where people with a placement have declined any projects before. */
  public static MarketSpec withDeclines(long seed, int mostApplicants, int mostProjects) {
    MarketSpec ruled = ruled(seed, mostApplicants, mostProjects);
    SplittableRandom random = new SplittableRandom(seed);
    return ruled.withPlacements(
        ruled.placements().stream()
            .map(
                placement ->
                    placement.withDeclined(
                        ruled.projects().stream()
                            .map(ProjectSpec::id)
                            .filter(id -> random.nextInt(3) == 0)
                            .toList()))
            .toList());
  }

  /** Each entry ties with the one before it by this chance. */
  public static RankedList withTies(List<String> ids, double chance, Random random) {
    int[] ranks = new int[ids.size()];
    for (int index = 0; index < ranks.length; index++) {
      ranks[index] = index == 0 ? 1 : ranks[index - 1] + (random.nextDouble() < chance ? 0 : 2);
    }
    return RankedList.of(ids, ranks);
  }

  /** A generated market with ties on both sides. */
  public static MarketSpec tied(Recipe recipe, double chance) {
    MarketSpec strict = Generator.generate(recipe);
    Random random = new Random(recipe.seed());
    return new MarketSpec(
        strict.applicants().stream()
            .map(
                applicant ->
                    new ApplicantSpec(
                        applicant.person(),
                        null,
                        withTies(applicant.choices().ids(), chance, random)))
            .toList(),
        strict.projects(),
        strict.rankings().stream()
            .map(
                ranking ->
                    new RankingSpec(
                        ranking.project(), withTies(ranking.applicants().ids(), chance, random)))
            .toList(),
        strict.supervisors(),
        strict.limits());
  }

  /** The same market with the rows of every table in another order. */
  public static MarketSpec shuffled(MarketSpec spec, Random random) {
    return new MarketSpec(
            shuffled(spec.applicants(), random),
            shuffled(spec.projects(), random),
            shuffled(spec.rankings(), random),
            shuffled(spec.supervisors(), random),
            shuffled(spec.limits(), random),
            shuffled(spec.placements(), random),
            List.of())
        .withRooms(shuffled(spec.rooms(), random))
        .withFunds(shuffled(spec.funds(), random));
  }

  private static <T> List<T> shuffled(List<T> rows, Random random) {
    List<T> shuffled = new ArrayList<>(rows);
    Collections.shuffle(shuffled, random);
    return shuffled;
  }

  private static MarketSpec spec(long seed, int mostApplicants, int mostProjects) {
    Random random = new Random(new SplittableRandom(seed).nextLong());
    List<String> applicantIds = ids("a", mostApplicants - random.nextInt(mostApplicants / 2 + 1));
    List<String> projectIds = ids("p", mostProjects - random.nextInt(mostProjects / 2 + 1));
    List<String> supervisorIds =
        ids("s", random.nextInt(8) == 0 ? 0 : 1 + random.nextInt(projectIds.size()));
    boolean equalCosts = random.nextBoolean();
    int richest = 2 + 16 * applicantIds.size() / Math.max(1, supervisorIds.size());
    MarketSpec spec =
        new MarketSpec(
            applicantIds.stream()
                .map(
                    id -> new ApplicantSpec(new Person(id, "", ""), null, most(projectIds, random)))
                .toList(),
            projectIds.stream()
                .map(
                    id ->
                        new ProjectSpec(
                            id,
                            "",
                            random.nextInt(12) == 0 ? 0 : 1 + random.nextInt(3),
                            equalCosts ? null : BigDecimal.valueOf(random.nextInt(5) * 5L, 1),
                            some(supervisorIds, random)))
                .toList(),
            projectIds.stream().map(id -> new RankingSpec(id, most(applicantIds, random))).toList(),
            supervisorIds.stream()
                .map(id -> new SupervisorSpec(id, BigDecimal.valueOf(random.nextInt(richest), 1)))
                .toList(),
            ids("l", Math.max(0, random.nextInt(5) - 2)).stream()
                .map(
                    id ->
                        new LimitSpec(
                            id, BigDecimal.valueOf(random.nextInt(5)), some(projectIds, random)))
                .toList());
    assertThat(MarketCheck.of(spec)).isEmpty();
    return spec;
  }

  private static List<String> ids(String prefix, int count) {
    return IntStream.rangeClosed(1, count).mapToObj(number -> prefix + number).toList();
  }

  private static RankedList most(List<String> ids, Random random) {
    List<String> kept = new ArrayList<>(ids);
    Collections.shuffle(kept, random);
    kept.removeIf(id -> random.nextInt(5) == 0);
    return RankedList.strict(kept);
  }

  private static List<Weighted> some(List<String> ids, Random random) {
    List<String> shuffled = new ArrayList<>(ids);
    Collections.shuffle(shuffled, random);
    return shuffled.stream()
        .limit(1 + random.nextInt(3))
        .map(id -> new Weighted(id, BigDecimal.valueOf(5L + 5L * random.nextInt(3), 1)))
        .toList();
  }

  /**
   * A generated market in one pool, with scores, a wide fund of the given share, a donor, grants,
   * and extra and fixed costs.
   */
  public static MarketSpec withFunds(int applicants, String share, long seed) {
    MarketSpec plain =
        Generator.generate(Recipe.of(Recipe.Kind.BUDGETS, applicants, seed).withPool(applicants));
    Random random = new Random(seed);
    BigDecimal cost = plain.projects().get(0).costOrDefault();
    Function<Double, BigDecimal> places =
        count -> cost.multiply(BigDecimal.valueOf(count)).setScale(2, RoundingMode.DOWN);
    return plain
        .withApplicants(
            plain.applicants().stream()
                .map(
                    one -> {
                      boolean isHome = random.nextInt(4) > 0;
                      return one.withScore(BigDecimal.valueOf(random.nextInt(40)))
                          .withAttributes(
                              Map.of(
                                  "fee",
                                  isHome ? "home" : "overseas",
                                  "first",
                                  "" + random.nextInt(2)))
                          .withExtraCost(places.apply(isHome ? 0 : 0.25));
                    })
                .toList())
        .withProjects(
            plain.projects().stream()
                .map(one -> one.withFixedCost(places.apply(random.nextInt(8) == 0 ? 0.3 : 0)))
                .toList())
        .withSupervisors(
            plain.supervisors().stream()
                .map(
                    one ->
                        one.withBudget(
                            one.budget().divide(BigDecimal.valueOf(3), 2, RoundingMode.DOWN),
                            one.unit()))
                .toList())
        .withFunds(
            Stream.concat(
                    Stream.of(
                        new FundSpec("faculty", places.apply(applicants * 0.15)).withShare(share),
                        new FundSpec("donor", places.apply(applicants * 0.03))
                            .withApplicants("first=1")),
                    plain.supervisors().stream()
                        .filter(any -> random.nextInt(3) == 0)
                        .map(
                            one ->
                                new FundSpec("grant " + one.id(), places.apply(0.5))
                                    .withOwner(one.id())
                                    .withApplicants("fee=home")))
                .toList());
  }
}
