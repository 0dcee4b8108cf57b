package dev.cutoff.core.reference;

import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.toSet;

import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.FundSpec;
import dev.cutoff.core.spec.LimitSpec;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.PlacementSpec;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.RoomSpec;
import dev.cutoff.core.spec.SupervisorSpec;
import dev.cutoff.core.spec.Weighted;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.EnumSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Small markets with any mix of rules about people. Members of a team have one list, and one
 * placement.
 */
public final class RandomRules {
  /** What a market may have. */
  public enum Kind {
    TEAMS,
    SIZES,
    APART,
    QUOTAS,
    PROJECT_COUNTS,
    ROOMS,
    FUNDS,
    COSTS,
    REQUIRES,
    MINIMUMS,
    PLACEMENTS,
    SEVERAL_ROOMS,
    FLOORS,
    RUNNING_MINIMUMS,
    TARGETS
  }

  /** Those that the goal cutoff honours. */
  public static final Set<Kind> BOUNDS = EnumSet.range(Kind.TEAMS, Kind.PLACEMENTS);

  private static final List<String> WHO =
      List.of("", "kind=x", "kind=y|z", "mark>=2", "kind=x & mark<=2");
  private static final List<String> WHERE = List.of(LimitSpec.ALL, "side=east");

  private final Random random;
  private final Set<Kind> kinds;

  private RandomRules(long seed, Set<Kind> kinds) {
    random = new Random(new SplittableRandom(seed + 7_000_000).nextLong());
    this.kinds = kinds;
  }

  /** Every third seed has one kind of rule alone, and the others a mix. */
  public static MarketSpec of(long seed, Set<Kind> allowed, int mostApplicants, int mostProjects) {
    SplittableRandom dice = new SplittableRandom(seed);
    List<Kind> all = List.copyOf(allowed);
    Set<Kind> kinds =
        seed % 3 == 0
            ? Set.of(all.get((int) (seed / 3 % all.size())))
            : all.stream()
                .filter(kind -> dice.nextInt(kind == Kind.TEAMS ? 3 : 5) < 2)
                .collect(toSet());
    return new RandomRules(seed, kinds)
        .added(RandomMarkets.tied(seed, mostApplicants, mostProjects));
  }

  private MarketSpec added(MarketSpec plain) {
    List<ApplicantSpec> applicants = applicants(plain.applicants());
    int more = random.nextInt(3);
    return plain
        .withApplicants(applicants)
        .withProjects(
            plain.projects().stream()
                .map(project -> project(project.withCapacity(project.capacity() + more)))
                .toList())
        .withSupervisors(
            plain.supervisors().stream()
                .map(
                    one ->
                        supervisor(
                            one.withBudget(
                                one.budget().multiply(BigDecimal.valueOf(1 + more)), one.unit())))
                .toList())
        .withLimits(
            Stream.concat(
                    plain.limits().stream().filter(any -> random.nextBoolean()),
                    limits(plain.projects()).stream())
                .toList())
        .withRooms(rooms(plain.projects()))
        .withFunds(funds(plain))
        .withPlacements(placements(applicants, plain.projects()));
  }

  private boolean has(Kind kind, int oneIn) {
    return kinds.contains(kind) && random.nextInt(oneIn) == 0;
  }

  private <T> T any(List<T> items) {
    return items.get(random.nextInt(items.size()));
  }

  private List<ApplicantSpec> applicants(List<ApplicantSpec> plain) {
    List<ApplicantSpec> all = new ArrayList<>();
    for (ApplicantSpec one : plain) {
      ApplicantSpec next =
          one.withAttributes(
                  Map.of(
                      "kind",
                      any(List.of("x", "y", "z;x")),
                      "mark",
                      any(List.of("", "1", "2", "3"))))
              .withSize(has(Kind.SIZES, 3) ? 2 + random.nextInt(2) : 1)
              .withExtraCost(cost(3));
      if (!all.isEmpty() && has(Kind.TEAMS, 3)) {
        int other = random.nextInt(all.size());
        ApplicantSpec mate =
            all.get(other)
                .withTeam(all.get(other).team().isEmpty() ? "t" + other : all.get(other).team());
        all.set(other, mate);
        next = next.withTeam(mate.team()).withChoices(mate.choices());
      }
      all.add(next);
    }
    return all.stream()
        .map(
            one ->
                one.withApartFrom(
                    all.stream()
                        .filter(
                            other ->
                                has(Kind.APART, 6)
                                    && !other.equals(one)
                                    && (one.team().isEmpty() || !one.team().equals(other.team())))
                        .map(ApplicantSpec::id)
                        .toList()))
        .toList();
  }

  private ProjectSpec project(ProjectSpec plain) {
    return plain
        .withAttributes(Map.of("side", any(List.of("east", "east", "west"))))
        .withRequires(has(Kind.REQUIRES, 3) ? any(WHO) : "")
        .withFixedCost(plain.supervisors().isEmpty() ? BigDecimal.ZERO : cost(3))
        .withMaxRooms(has(Kind.SEVERAL_ROOMS, 2) ? 2 + random.nextInt(2) : 1)
        .withRules(
            has(Kind.MINIMUMS, 2) ? Math.min(plain.capacity(), 2 + random.nextInt(2)) : 0,
            List.of());
  }

  private SupervisorSpec supervisor(SupervisorSpec plain) {
    return plain
        .withMaxProjects(
            has(Kind.PROJECT_COUNTS, 2) ? Integer.valueOf(random.nextInt(5) / 2) : null)
        .withAtLeast(has(Kind.FLOORS, 2) ? 1 + random.nextInt(3) : 0)
        .withTarget(has(Kind.TARGETS, 1) ? BigDecimal.valueOf(random.nextInt(7) * 5L, 1) : null);
  }

  private List<LimitSpec> limits(List<ProjectSpec> projects) {
    List<LimitSpec> limits = new ArrayList<>();
    for (Kind kind :
        List.of(
            Kind.QUOTAS, Kind.QUOTAS, Kind.PROJECT_COUNTS, Kind.FLOORS, Kind.RUNNING_MINIMUMS)) {
      List<Weighted> listed =
          projects.stream()
              .filter(any -> random.nextInt(3) > 0)
              .map(
                  project ->
                      new Weighted(
                          project.id(), BigDecimal.valueOf(5L + 5L * random.nextInt(3), 1)))
              .toList();
      LimitSpec limit =
          new LimitSpec("r" + limits.size(), BigDecimal.valueOf(1 + random.nextInt(2)), List.of())
              .withApplicants(any(WHO))
              .withPer(any(List.of(LimitSpec.Per.values())));
      limit =
          random.nextBoolean()
              ? limit.withProjects(listed, "")
              : limit.withProjects(List.of(), any(WHERE));
      if (kinds.contains(kind)) {
        limits.add(
            switch (kind) {
              case PROJECT_COUNTS -> limit.withCounts(LimitSpec.Counts.PROJECTS);
              case FLOORS ->
                  limit
                      .withMinimum(limit.maximum())
                      .withoutMaximum()
                      .withPer(any(List.of(LimitSpec.Per.ALL, LimitSpec.Per.SUPERVISOR)))
                      .withCounts(any(List.of(LimitSpec.Counts.values())));
              case RUNNING_MINIMUMS ->
                  limit.withMinimum(BigDecimal.ONE).withPer(LimitSpec.Per.PROJECT);
              default -> limit;
            });
      }
    }
    return limits;
  }

  private BigDecimal cost(int oneIn) {
    return BigDecimal.valueOf(has(Kind.COSTS, oneIn) ? 3 + random.nextInt(10) : 0, 1);
  }

  /**
   * The exact shares cannot add up to more than the whole. Without supervisors, the first fund pays
   * everywhere.
   */
  private List<FundSpec> funds(MarketSpec plain) {
    List<String> owners = plain.supervisors().stream().map(SupervisorSpec::id).toList();
    return IntStream.range(0, kinds.contains(Kind.FUNDS) ? 1 + random.nextInt(4) : 0)
        .mapToObj(
            fund ->
                new FundSpec("f" + fund, BigDecimal.valueOf(random.nextInt(40), 1))
                    .withOwner(owners.isEmpty() || random.nextBoolean() ? "" : any(owners))
                    .withProjects(
                        owners.isEmpty() && fund == 0
                            ? ""
                            : any(List.of("", "", "side=east", any(plain.projects()).id())))
                    .withApplicants(random.nextInt(3) == 0 ? "" : any(WHO))
                    .withShare(
                        any(
                            List.of(
                                "",
                                "",
                                "",
                                "up to 50%",
                                "up to 62.5%",
                                fund < 2 ? "25%" : "",
                                fund == 2 ? "33.3%" : ""))))
        .toList();
  }

  private List<RoomSpec> rooms(List<ProjectSpec> projects) {
    int count =
        kinds.contains(Kind.SEVERAL_ROOMS)
            ? 2 + random.nextInt(3)
            : kinds.contains(Kind.ROOMS) ? 1 + random.nextInt(3) : 0;
    return IntStream.range(0, count)
        .mapToObj(
            room ->
                new RoomSpec(
                    "room" + room,
                    1 + random.nextInt(3),
                    random.nextInt(4) == 0
                        ? any(WHERE)
                        : projects.stream()
                            .filter(any -> random.nextBoolean())
                            .map(ProjectSpec::id)
                            .collect(joining(";"))))
        .toList();
  }

  private List<PlacementSpec> placements(
      List<ApplicantSpec> applicants, List<ProjectSpec> projects) {
    Map<String, Optional<PlacementSpec>> byParty = new HashMap<>();
    return applicants.stream()
        .flatMap(
            one ->
                byParty
                    .computeIfAbsent(
                        one.team().isEmpty() ? one.id() : one.team(),
                        first ->
                            Optional.of(
                                    new PlacementSpec(
                                        "",
                                        any(projects).id(),
                                        any(List.of(PlacementSpec.Kind.values()))))
                                .filter(any -> has(Kind.PLACEMENTS, 4)))
                    .map(
                        placement ->
                            new PlacementSpec(one.id(), placement.project(), placement.kind()))
                    .stream())
        .toList();
  }
}
