package dev.cutoff.core.generate;

import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.LimitSpec;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.Person;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.RankedList;
import dev.cutoff.core.spec.RankingSpec;
import dev.cutoff.core.spec.SupervisorSpec;
import dev.cutoff.core.spec.Weighted;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.Set;
import java.util.SplittableRandom;
import java.util.function.IntSupplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Makes a market that is hard in the ways real ones are: a few projects are far more popular than
 * the rest, projects partly agree on who is good, and budgets cover about 60% of the places.
 */
public final class Generator {
  private static final int LARGEST_CAPACITY = 7;
  private static final int USUAL_COST = 6000;
  private static final int BUDGET_STEP = 250;
  private static final double FUNDED = 0.6;
  private static final double RANKED = 0.9;

  private final Recipe recipe;
  private final Random random;
  private final List<String> projectIds;

  private Generator(Recipe recipe) {
    this.recipe = recipe;
    // Nearby seeds give java.util.Random nearly the same first numbers, so they are mixed first.
    random = new Random(new SplittableRandom(recipe.seed()).nextLong());
    projectIds =
        IntStream.rangeClosed(1, recipe.projects()).mapToObj(number -> "p" + number).toList();
  }

  /** The same recipe always gives the same market. */
  public static MarketSpec generate(Recipe recipe) {
    return new Generator(recipe).market();
  }

  private MarketSpec market() {
    List<List<Impression>> impressions =
        Stream.<List<Impression>>generate(ArrayList::new).limit(recipe.projects()).toList();
    List<ApplicantSpec> applicants = applicants(impressions);
    List<RankingSpec> rankings = new ArrayList<>();
    List<ProjectSpec> projects = new ArrayList<>();
    for (int project = 0; project < recipe.projects(); project++) {
      List<String> bestFirst =
          impressions.get(project).stream()
              .sorted(Comparator.comparingDouble(Impression::merit).reversed())
              .map(Impression::applicant)
              .toList();
      rankings.add(new RankingSpec(projectIds.get(project), RankedList.strict(bestFirst)));
      projects.add(project(project));
    }
    return new MarketSpec(
        applicants,
        projects,
        rankings,
        supervisors(projects),
        recipe.kind() == Recipe.Kind.MIXED ? limits(projects) : List.of());
  }

  private List<ApplicantSpec> applicants(List<List<Impression>> impressions) {
    double[] popularity = new double[recipe.projects()];
    double total = 0;
    for (int project = 0; project < popularity.length; project++) {
      total += StrictMath.exp(0.8 * random.nextGaussian());
      popularity[project] = total;
    }
    List<ApplicantSpec> applicants = new ArrayList<>();
    for (int number = 1; number <= recipe.applicants(); number++) {
      String id = "a" + number;
      double merit = random.nextGaussian();
      List<Integer> picks =
          distinct(
              Math.min(recipe.choices(), popularity.length),
              () -> {
                int found =
                    Arrays.binarySearch(
                        popularity, random.nextDouble() * popularity[popularity.length - 1]);
                return found < 0 ? -found - 1 : found;
              });
      for (int project : picks) {
        if (random.nextDouble() < RANKED) {
          impressions.get(project).add(new Impression(id, merit + random.nextGaussian()));
        }
      }
      applicants.add(
          new ApplicantSpec(
              new Person(id, "", ""),
              null,
              RankedList.strict(picks.stream().map(projectIds::get).toList())));
    }
    return applicants;
  }

  private ProjectSpec project(int project) {
    int capacity = 1 + random.nextInt(LARGEST_CAPACITY);
    boolean mixed = recipe.kind() == Recipe.Kind.MIXED;
    BigDecimal cost =
        BigDecimal.valueOf(USUAL_COST + (mixed ? 1500L * (random.nextInt(3) - 1) : 0));
    List<Weighted> team =
        team(project).stream()
            .map(id -> new Weighted(id, BigDecimal.valueOf(mixed ? 1L + random.nextInt(3) : 1)))
            .toList();
    return new ProjectSpec(
        projectIds.get(project), "", capacity, team.isEmpty() ? null : cost, team);
  }

  private List<String> team(int project) {
    int staff = Math.max(2, Math.min(recipe.pool(), recipe.projects()) * 2 / 3);
    return switch (recipe.kind()) {
      case CLASSIC -> List.of();
      case REGIONS -> List.of("r" + (project / 5 + 1));
      case BUDGETS, MIXED -> {
        int die = random.nextInt(6);
        int size = Math.min(staff, die < 2 ? 1 : die < 5 ? 2 : 3);
        yield distinct(size, () -> random.nextInt(staff)).stream()
            .map(member -> "s" + (project / recipe.pool() * staff + member + 1))
            .toList();
      }
    };
  }

  private List<SupervisorSpec> supervisors(List<ProjectSpec> projects) {
    Map<String, Double> evenShares = new LinkedHashMap<>();
    for (ProjectSpec project : projects) {
      for (Weighted member : project.supervisors()) {
        evenShares.merge(
            member.id(),
            project.capacity()
                * project.costOrDefault().doubleValue()
                / project.supervisors().size(),
            Double::sum);
      }
    }
    int step = recipe.kind() == Recipe.Kind.REGIONS ? USUAL_COST : BUDGET_STEP;
    List<SupervisorSpec> supervisors = new ArrayList<>();
    evenShares.forEach(
        (id, share) -> {
          double luck = 0.3 + 1.4 * random.nextDouble();
          supervisors.add(
              new SupervisorSpec(
                  id, BigDecimal.valueOf(step * Math.round(share * FUNDED * luck / step))));
        });
    return supervisors;
  }

  private List<LimitSpec> limits(List<ProjectSpec> projects) {
    List<LimitSpec> limits = new ArrayList<>();
    for (int number = 1; number <= Math.max(1, projects.size() / 6); number++) {
      List<Weighted> members = new ArrayList<>();
      long whenFull = 0;
      for (int project :
          distinct(
              Math.min(projects.size(), 2 + random.nextInt(7)),
              () -> random.nextInt(projects.size()))) {
        long weight = 1L + random.nextInt(2);
        members.add(new Weighted(projectIds.get(project), BigDecimal.valueOf(weight)));
        whenFull += weight * projects.get(project).capacity();
      }
      limits.add(new LimitSpec("lab" + number, BigDecimal.valueOf(whenFull * 3 / 5), members));
    }
    return limits;
  }

  private static List<Integer> distinct(int count, IntSupplier draw) {
    Set<Integer> drawn = new LinkedHashSet<>();
    while (drawn.size() < count) {
      drawn.add(draw.getAsInt());
    }
    return List.copyOf(drawn);
  }

  private record Impression(String applicant, double merit) {}
}
