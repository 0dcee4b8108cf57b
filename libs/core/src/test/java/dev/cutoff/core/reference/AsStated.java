package dev.cutoff.core.reference;

import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.outcome.Objective;
import dev.cutoff.core.spec.ApplicantSpec;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.PlacementSpec;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.RankedList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.IntStream;

/**
 * The definitions for a market with ties, minimums, programmes and placements, taken straight from
 * its description by ids.
 */
public final class AsStated {
  private final MarketSpec spec;
  private final Constraints constraints;
  private final Map<String, Boolean> feasible = new HashMap<>();

  /** By applicant and project. A choice counts from 1, and is 0 if unlisted. */
  private final int[][] choice;

  /** Low is good; NaN if the project does not accept them. */
  private final double[][] standing;

  private final int[] promised;

  public AsStated(MarketSpec spec) {
    this.spec = spec;
    constraints = new Constraints(spec.projects(), spec.supervisors(), spec.limits());
    choice = new int[spec.applicants().size()][spec.projects().size()];
    standing = new double[choice.length][spec.projects().size()];
    for (int applicant = 0; applicant < choice.length; applicant++) {
      for (int project = 0; project < spec.projects().size(); project++) {
        choice[applicant][project] =
            step(spec.applicants().get(applicant).choices(), spec.projects().get(project).id());
        standing[applicant][project] =
            standing(spec.applicants().get(applicant), spec.projects().get(project).id());
        List<String> openTo = spec.projects().get(project).openTo();
        if (!openTo.isEmpty() && !openTo.contains(spec.applicants().get(applicant).programme())) {
          standing[applicant][project] = Double.NaN;
        }
      }
    }
    promised = Matching.empty(choice.length).toArray();
    spec.placements().forEach(this::apply);
  }

  private void apply(PlacementSpec placement) {
    int applicant =
        spec.applicants().stream().map(ApplicantSpec::id).toList().indexOf(placement.applicant());
    int project =
        spec.projects().stream().map(ProjectSpec::id).toList().indexOf(placement.project());
    int[] own = choice[applicant];
    int step = own[project] > 0 ? own[project] : Arrays.stream(own).max().orElse(0) + 1;
    own[project] = step;
    if (placement.kind() == PlacementSpec.Kind.DECLINED) {
      Arrays.setAll(own, other -> other != project && own[other] <= step ? own[other] : 0);
      return;
    }
    boolean fixed = placement.kind() == PlacementSpec.Kind.FIXED;
    Arrays.setAll(own, other -> fixed && other != project ? 0 : own[other]);
    promised[applicant] = project;
    double rank = standing[applicant][project];
    standing[applicant][project] =
        (fixed ? -20_000 : -10_000) + (Double.isNaN(rank) ? 2_000 : rank);
  }

  /** The fixed and held places. */
  public Matching promised() {
    return new Matching(promised);
  }

  /** Whether a project holds too few; a promise waives its minimum. */
  public boolean isShort(int project, int count) {
    return count > 0
        && count < spec.projects().get(project).minimum()
        && Arrays.stream(promised).noneMatch(place -> place == project);
  }

  public boolean keepsPromises(Matching matching) {
    return IntStream.range(0, promised.length)
        .allMatch(
            applicant ->
                promised[applicant] == Market.NONE
                    || promised[applicant] == matching.projectOf(applicant)
                    || (choice(applicant, matching.projectOf(applicant)) > 0
                        && choice(applicant, matching.projectOf(applicant))
                            < choice[applicant][promised[applicant]]));
  }

  private static int step(RankedList list, String id) {
    int index = list.ids().indexOf(id);
    return index < 0
        ? 0
        : (int)
            IntStream.range(0, list.size())
                .map(list::rank)
                .filter(rank -> rank <= list.rank(index))
                .distinct()
                .count();
  }

  private double standing(ApplicantSpec applicant, String project) {
    if (spec.rankings().isEmpty()) {
      return !applicant.choices().ids().contains(project)
          ? Double.NaN
          : applicant.score() == null ? 1_000 : -applicant.score().doubleValue();
    }
    return spec.rankings().stream()
        .filter(ranking -> ranking.project().equals(project))
        .mapToDouble(ranking -> step(ranking.applicants(), applicant.id()))
        .filter(step -> step > 0)
        .findFirst()
        .orElse(Double.NaN);
  }

  public int choice(int applicant, int project) {
    return project == Market.NONE ? 0 : choice[applicant][project];
  }

  public double standing(int applicant, int project) {
    return standing[applicant][project];
  }

  public boolean prefers(int applicant, int project, Matching matching) {
    int held = choice(applicant, matching.projectOf(applicant));
    return choice[applicant][project] > 0 && (held == 0 || choice[applicant][project] < held);
  }

  /** Whether it pairs only those who accept each other, keeps all rules, and passes nobody over. */
  public boolean isFair(Matching matching) {
    for (int holder = 0; holder < choice.length; holder++) {
      int project = matching.projectOf(holder);
      if (project != Market.NONE && !accept(holder, project)) {
        return false;
      }
      for (int other = 0; project != Market.NONE && other < choice.length; other++) {
        if (prefers(other, project, matching)
            && standing[other][project] < standing[holder][project]) {
          return false;
        }
      }
    }
    int[] counts = matching.headCounts(spec.projects().size());
    return keepsPromises(matching)
        && IntStream.range(0, counts.length).noneMatch(project -> isShort(project, counts[project]))
        && feasible.computeIfAbsent(
            Arrays.toString(counts), key -> Literal.isFeasible(constraints, counts));
  }

  private boolean accept(int applicant, int project) {
    return choice[applicant][project] > 0 && !Double.isNaN(standing[applicant][project]);
  }

  public List<Matching> allFair() {
    List<Matching> fair = new ArrayList<>();
    extend(Matching.empty(choice.length).toArray(), 0, fair);
    return fair;
  }

  private void extend(int[] placeOf, int applicant, List<Matching> fair) {
    if (applicant == placeOf.length) {
      Optional.of(new Matching(placeOf)).filter(this::isFair).ifPresent(fair::add);
      return;
    }
    for (int project = Market.NONE; project < spec.projects().size(); project++) {
      if (project == Market.NONE || accept(applicant, project)) {
        placeOf[applicant] = project;
        extend(placeOf, applicant + 1, fair);
      }
    }
  }

  /** What the goal best maximises, most important first. */
  public int[] merit(Matching matching, Objective objective) {
    int steps = spec.projects().size();
    int[] merit = new int[1 + steps];
    for (int applicant = 0; applicant < choice.length; applicant++) {
      int got = choice(applicant, matching.projectOf(applicant));
      if (got > 0) {
        merit[0]++;
        switch (objective) {
          case TOTAL, EVEN -> merit[1] -= got;
          case FIRSTS -> merit[got]++;
          case WORST -> merit[1 + steps - got]--;
        }
      }
    }
    return merit;
  }
}
