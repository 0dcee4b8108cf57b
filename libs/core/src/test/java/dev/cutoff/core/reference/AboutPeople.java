package dev.cutoff.core.reference;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toMap;
import static java.util.stream.Collectors.toSet;

import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.outcome.Objective;
import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.LimitSpec;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.SupervisorSpec;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * The definitions under rules about people, taken straight from a market's description. Teams must
 * have one list. Only for tiny markets.
 */
public final class AboutPeople {
  private final MarketSpec spec;
  private final AsStated stated;
  private final Matching promised;
  private final List<List<Integer>> units;
  private final List<Quota> quotas = new ArrayList<>();

  private record Quota(
      Map<Integer, BigDecimal> projects,
      Set<Integer> people,
      BigDecimal most,
      BigDecimal least,
      boolean countsProjects,
      boolean ifRunning) {}

  public AboutPeople(MarketSpec spec) {
    this.spec = spec;
    stated = new AsStated(spec.withLimits(List.of()));
    promised = stated.promised();
    units =
        List.copyOf(
            people()
                .boxed()
                .collect(
                    groupingBy(
                        one -> person(one).team().isEmpty() ? "alone " + one : person(one).team(),
                        LinkedHashMap::new,
                        Collectors.toList()))
                .values());
    spec.limits().forEach(this::add);
    for (SupervisorSpec one : spec.supervisors()) {
      Map<Integer, BigDecimal> own =
          projectsOf(one).boxed().collect(toMap(project -> project, project -> BigDecimal.ONE));
      quotas.add(new Quota(own, who(""), null, BigDecimal.valueOf(one.atLeast()), false, false));
      quotas.add(
          new Quota(
              own,
              who(""),
              one.maxProjects() == null ? null : BigDecimal.valueOf(one.maxProjects()),
              BigDecimal.ZERO,
              true,
              false));
    }
  }

  private void add(LimitSpec limit) {
    Map<Integer, BigDecimal> scope = new HashMap<>();
    projects()
        .forEach(
            project -> {
              limit.projects().stream()
                  .filter(term -> term.id().equals(project(project).id()))
                  .forEach(term -> scope.put(project, term.weight()));
              if (!limit.projectSelector().isEmpty() && names(limit.projectSelector(), project)) {
                scope.put(project, BigDecimal.ONE);
              }
            });
    Stream<IntStream> parts =
        switch (limit.per()) {
          case ALL -> Stream.of(projects());
          case PROJECT -> projects().mapToObj(IntStream::of);
          case SUPERVISOR -> spec.supervisors().stream().map(this::projectsOf);
        };
    parts
        .map(
            part ->
                part.boxed()
                    .filter(scope::containsKey)
                    .collect(toMap(project -> project, scope::get)))
        .filter(own -> !own.isEmpty())
        .forEach(
            own ->
                quotas.add(
                    new Quota(
                        own,
                        who(limit.applicants()),
                        limit.hasMaximum() ? limit.maximum() : null,
                        limit.minimum(),
                        limit.counts() == LimitSpec.Counts.PROJECTS,
                        limit.per() == LimitSpec.Per.PROJECT)));
  }

  static boolean passes(String selector, String id, Map<String, String> row) {
    if (!selector.contains("=")) {
      return selector.isEmpty()
          || selector.equals(LimitSpec.ALL)
          || List.of(selector.split(";")).contains(id);
    }
    return Stream.of(selector.split(" & "))
        .allMatch(
            test -> {
              String[] sides = test.split("[<>]?=");
              String own = row.get(sides[0]);
              return !test.contains(">") && !test.contains("<")
                  ? !Collections.disjoint(List.of(own.split(";")), List.of(sides[1].split("\\|")))
                  : !own.isEmpty()
                      && new BigDecimal(own).compareTo(new BigDecimal(sides[1]))
                          != (test.contains(">") ? -1 : 1);
            });
  }

  private boolean names(String selector, int project) {
    return passes(selector, project(project).id(), project(project).attributes());
  }

  private Set<Integer> who(String selector) {
    return people()
        .filter(one -> passes(selector, person(one).id(), person(one).attributes()))
        .boxed()
        .collect(toSet());
  }

  private IntStream people() {
    return IntStream.range(0, spec.applicants().size());
  }

  private IntStream projects() {
    return IntStream.range(0, spec.projects().size());
  }

  private ApplicantSpec person(int one) {
    return spec.applicants().get(one);
  }

  private ProjectSpec project(int project) {
    return spec.projects().get(project);
  }

  private IntStream projectsOf(SupervisorSpec supervisor) {
    return projects()
        .filter(
            project ->
                project(project).supervisors().stream()
                    .anyMatch(one -> one.id().equals(supervisor.id())));
  }

  private boolean accepts(List<Integer> unit, int project) {
    return unit.stream()
        .allMatch(
            one ->
                stated.choice(one, project) > 0
                    && !Double.isNaN(stated.standing(one, project))
                    && (promised.projectOf(one) == project
                        || passes(
                            project(project).requires(),
                            person(one).id(),
                            person(one).attributes())));
  }

  private double standing(List<Integer> unit, int project) {
    return unit.stream().mapToDouble(one -> stated.standing(one, project)).max().orElseThrow();
  }

  private int heads(int[] placeOf, int project, IntPredicate counts) {
    return people()
        .filter(one -> placeOf[one] == project && counts.test(one))
        .map(one -> person(one).size())
        .sum();
  }

  private int heads(int[] placeOf, int project) {
    return heads(placeOf, project, one -> true);
  }

  private BigDecimal count(Quota quota, int[] placeOf) {
    return quota.projects().entrySet().stream()
        .map(
            term ->
                term.getValue()
                    .multiply(
                        BigDecimal.valueOf(
                            Math.min(
                                heads(placeOf, term.getKey(), quota.people()::contains),
                                quota.countsProjects() ? 1 : Integer.MAX_VALUE))))
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  /** Every upper bound. */
  public boolean fits(int[] placeOf) {
    int[] heads = projects().map(project -> heads(placeOf, project)).toArray();
    return projects().allMatch(project -> heads[project] <= project(project).capacity())
        && quotas.stream()
            .allMatch(
                quota -> quota.most() == null || count(quota, placeOf).compareTo(quota.most()) <= 0)
        && people()
            .allMatch(
                one ->
                    people()
                        .noneMatch(
                            other ->
                                placeOf[one] >= 0
                                    && placeOf[one] == placeOf[other]
                                    && person(one).apartFrom().contains(person(other).id())))
        && isHoused(heads, 0, new int[heads.length], new int[heads.length])
        && new LiteralBills(spec, placeOf).canBePaid();
  }

  private boolean isHoused(int[] heads, int room, int[] seats, int[] rooms) {
    if (room == spec.rooms().size()) {
      return projects()
          .allMatch(
              project ->
                  seats[project] >= heads[project]
                      || spec.rooms().stream().noneMatch(one -> names(one.projects(), project)));
    }
    return isHoused(heads, room + 1, seats, rooms)
        || projects()
            .filter(
                project ->
                    seats[project] < heads[project]
                        && rooms[project] < project(project).maxRooms()
                        && names(spec.rooms().get(room).projects(), project))
            .anyMatch(
                project -> {
                  int[] moreSeats = seats.clone();
                  int[] moreRooms = rooms.clone();
                  moreSeats[project] += spec.rooms().get(room).seats();
                  moreRooms[project]++;
                  return isHoused(heads, room + 1, moreSeats, moreRooms);
                });
  }

  private boolean runs(int[] placeOf) {
    return projects().noneMatch(project -> stated.isShort(project, heads(placeOf, project)))
        && quotas.stream()
            .allMatch(
                quota ->
                    !quota.ifRunning()
                        || heads(placeOf, quota.projects().keySet().iterator().next()) == 0
                        || count(quota, placeOf).compareTo(quota.least()) >= 0);
  }

  public BigDecimal shortfall(int[] placeOf) {
    return quotas.stream()
        .filter(quota -> !quota.ifRunning())
        .map(quota -> quota.least().subtract(count(quota, placeOf)).max(BigDecimal.ZERO))
        .reduce(BigDecimal.ZERO, BigDecimal::add);
  }

  public boolean isFeasible(Matching matching) {
    int[] placeOf = matching.toArray();
    return units.stream()
            .allMatch(
                unit ->
                    unit.stream().allMatch(one -> placeOf[one] == placeOf[unit.get(0)])
                        && (placeOf[unit.get(0)] == Market.NONE
                            || accepts(unit, placeOf[unit.get(0)])))
        && stated.keepsPromises(matching)
        && fits(placeOf)
        && runs(placeOf);
  }

  private IntStream waits(List<Integer> unit, int[] placeOf) {
    return projects()
        .filter(
            project ->
                accepts(unit, project)
                    && stated.prefers(unit.get(0), project, new Matching(placeOf)));
  }

  private static int[] moved(int[] placeOf, List<Integer> people, int project) {
    int[] after = placeOf.clone();
    people.forEach(one -> after[one] = project);
    return after;
  }

  public boolean passesOver(int[] placeOf) {
    return units.stream()
        .anyMatch(
            unit ->
                waits(unit, placeOf)
                    .anyMatch(
                        project -> {
                          List<Integer> lower =
                              units.stream()
                                  .filter(
                                      other ->
                                          placeOf[other.get(0)] == project
                                              && standing(other, project) > standing(unit, project)
                                              && quotas.stream()
                                                  .noneMatch(
                                                      quota ->
                                                          quota.least().signum() > 0
                                                              && quota
                                                                  .projects()
                                                                  .containsKey(project)
                                                              && count(quota, placeOf)
                                                                      .compareTo(quota.least())
                                                                  <= 0
                                                              && !Collections.disjoint(
                                                                  quota.people(), other)
                                                              && Collections.disjoint(
                                                                  quota.people(), unit)))
                                  .flatMap(List::stream)
                                  .toList();
                          return !lower.isEmpty()
                              && fits(moved(moved(placeOf, lower, Market.NONE), unit, project));
                        }));
  }

  public boolean hasFairMove(int[] placeOf) {
    return units.stream()
        .anyMatch(
            unit ->
                waits(unit, placeOf)
                    .mapToObj(project -> moved(placeOf, unit, project))
                    .anyMatch(
                        after ->
                            fits(after)
                                && runs(after)
                                && shortfall(after).compareTo(shortfall(placeOf)) <= 0
                                && !passesOver(after)));
  }

  /** Every matching of whole teams to projects that accept them. */
  public List<Matching> all() {
    List<int[]> all = List.<int[]>of(Matching.empty(spec.applicants().size()).toArray());
    for (List<Integer> unit : units) {
      all =
          all.stream()
              .flatMap(
                  placeOf ->
                      IntStream.concat(
                              IntStream.of(Market.NONE),
                              projects().filter(project -> accepts(unit, project)))
                          .mapToObj(project -> moved(placeOf, unit, project)))
              .toList();
    }
    return all.stream().map(Matching::new).toList();
  }

  /** What the goal best keeps low, most important first. */
  public double[] cost(Matching matching, Objective objective, boolean spread) {
    int[] placeOf = matching.toArray();
    int steps = spec.projects().size();
    double[] cost = new double[5 + steps];
    cost[0] = shortfall(placeOf).doubleValue();
    for (int one : people().filter(placed -> placeOf[placed] != Market.NONE).toArray()) {
      int got = stated.choice(one, placeOf[one]);
      cost[1] -= person(one).size();
      switch (objective) {
        case TOTAL, EVEN -> cost[3] += got * person(one).size();
        case FIRSTS -> cost[2 + got] -= person(one).size();
        case WORST -> cost[3 + steps - got] += person(one).size();
      }
    }
    for (SupervisorSpec one :
        objective == Objective.EVEN ? spec.supervisors() : List.<SupervisorSpec>of()) {
      cost[2] +=
          Math.pow(
              projectsOf(one).map(project -> heads(placeOf, project)).sum()
                  - (one.target() == null ? 0 : one.target().doubleValue()),
              2);
    }
    cost[4 + steps] =
        spread ? projects().mapToDouble(project -> Math.pow(heads(placeOf, project), 2)).sum() : 0;
    return cost;
  }
}
