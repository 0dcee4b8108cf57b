package dev.cutoff.core.market;

import dev.cutoff.core.collect.IdIndex;
import dev.cutoff.core.collect.IntLists;
import dev.cutoff.core.collect.Partition;
import dev.cutoff.core.rules.internal.Rulebook;
import dev.cutoff.core.spec.Budgets;
import dev.cutoff.core.spec.Decimals;
import dev.cutoff.core.spec.FundSpec;
import dev.cutoff.core.spec.LimitSpec;
import dev.cutoff.core.spec.MarketCheck;
import dev.cutoff.core.spec.MarketSpec;
import dev.cutoff.core.spec.ProjectSpec;
import dev.cutoff.core.spec.Scales;
import dev.cutoff.core.spec.SupervisorSpec;
import dev.cutoff.core.spec.Weighted;
import dev.cutoff.core.spec.Words;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;

/**
 * What decides whether head counts are feasible: capacities, minimums, budgets and limits. Rules
 * about who people are come with it, and only a pass keeps them.
 *
 * <p>Money is counted in whole units of the finest decimal place in use. An <em>arc</em> is a pair
 * of a project and one of its supervisors, numbered by its slot in {@link #teams()}.
 */
public final class Constraints {
  private final List<ProjectSpec> projects;
  private final List<SupervisorSpec> supervisors;
  private final Rulebook rulebook;
  private final boolean countsPlaces;
  private final int moneyPlaces;
  private final int[] capacity;
  private final long[] cost;
  private final long[] budget;
  private final IntLists teams;
  private final IntLists arcsBySupervisor;
  private final int[] arcProject;
  private final List<Cut> limitCuts;
  private final IntLists termsByProject;
  private final int[] termLimit;
  private final long[] termWeight;

  /** Takes entries that have passed {@link MarketCheck}. */
  public Constraints(
      List<ProjectSpec> projects, List<SupervisorSpec> supervisors, List<LimitSpec> limits) {
    this(new MarketSpec(List.of(), projects, List.of(), supervisors, limits));
  }

  /** With the rules about its applicants too, who are numbered as it lists them. */
  public Constraints(MarketSpec market) {
    this(market, new Rulebook(market));
  }

  private Constraints(MarketSpec market, Rulebook rulebook) {
    projects = market.projects();
    supervisors = Budgets.withStandIns(market);
    countsPlaces = Budgets.countPlaces(market);
    this.rulebook = rulebook;
    moneyPlaces = Scales.ofMoney(market);
    budget = new long[supervisors.size()];
    Arrays.setAll(
        budget, supervisor -> Scales.units(supervisors.get(supervisor).budget(), moneyPlaces));
    capacity = new int[projects.size()];
    cost = new long[projects.size()];
    IdIndex supervisorIds = IdIndex.of(supervisors, SupervisorSpec::id);
    IntLists.Builder members = new IntLists.Builder();
    for (int project = 0; project < capacity.length; project++) {
      ProjectSpec spec = projects.get(project);
      capacity[project] = spec.capacity();
      cost[project] =
          spec.supervisors().isEmpty() || rulebook.hasTreasury()
              ? 0
              : Scales.units(spec.costOrDefault(), moneyPlaces);
      for (Weighted supervisor : spec.supervisors()) {
        members.add(numberOf(supervisor, supervisorIds));
      }
      members.endList();
    }
    teams = members.build();
    arcsBySupervisor = teams.slotsByItem(supervisors.size());
    arcProject = teams.owners();

    IdIndex projectIds = IdIndex.of(projects, ProjectSpec::id);
    limitCuts = rulebook.headCountLimits().stream().map(limit -> cutOf(limit, projectIds)).toList();
    IntLists.Builder limited = new IntLists.Builder();
    termWeight = new long[limitCuts.stream().mapToInt(Cut::size).sum()];
    int term = 0;
    for (Cut limit : limitCuts) {
      for (int index = 0; index < limit.size(); index++) {
        limited.add(limit.project(index));
        termWeight[term++] = limit.weight(index);
      }
      limited.endList();
    }
    IntLists projectsByLimit = limited.build();
    termsByProject = projectsByLimit.slotsByItem(capacity.length);
    termLimit = projectsByLimit.owners();
  }

  private Constraints(Constraints same, List<ProjectSpec> projects) {
    this.projects = projects;
    capacity = projects.stream().mapToInt(ProjectSpec::capacity).toArray();
    supervisors = same.supervisors;
    rulebook = same.rulebook;
    moneyPlaces = same.moneyPlaces;
    countsPlaces = same.countsPlaces;
    cost = same.cost;
    budget = same.budget;
    teams = same.teams;
    arcsBySupervisor = same.arcsBySupervisor;
    arcProject = same.arcProject;
    limitCuts = same.limitCuts;
    termsByProject = same.termsByProject;
    termLimit = same.termLimit;
    termWeight = same.termWeight;
  }

  /** The same with these projects closed: their capacity is 0. */
  public Constraints closing(BitSet closed) {
    List<ProjectSpec> changed = new ArrayList<>(projects);
    closed.stream().forEach(project -> changed.set(project, projects.get(project).withCapacity(0)));
    // The stand-in for "no limit" follows the capacities, as it does when the market is read back.
    return supervisors.stream().allMatch(SupervisorSpec::hasLimit)
        ? new Constraints(this, List.copyOf(changed))
        : new Constraints(toSpec().withProjects(changed), rulebook);
  }

  /** The same as a witness has them: open to all, and with no minimum at the waived projects. */
  Constraints inForce(IntPredicate waived) {
    return new Constraints(
        this,
        IntStream.range(0, projects.size())
            .mapToObj(
                project ->
                    projects
                        .get(project)
                        .withRules(waived.test(project) ? 0 : minimum(project), List.of())
                        .openToAll())
            .toList());
  }

  private static Cut cutOf(LimitSpec limit, IdIndex projectIds) {
    int places = Scales.ofLimit(limit);
    return new Cut(
        limit.projects().stream().mapToInt(member -> numberOf(member, projectIds)).toArray(),
        limit.projects().stream()
            .mapToLong(member -> Scales.units(member.weight(), places))
            .toArray(),
        Scales.units(limit.maximum(), places));
  }

  private static int numberOf(Weighted member, IdIndex ids) {
    int number = ids.find(member.id());
    if (number < 0) {
      throw new IllegalArgumentException(
          "Unknown id " + Words.quote(member.id()) + "; check the market first");
    }
    return number;
  }

  public List<ProjectSpec> projects() {
    return projects;
  }

  public List<SupervisorSpec> supervisors() {
    return supervisors;
  }

  /** The limits on head counts, each with its projects listed. */
  public List<LimitSpec> limits() {
    return rulebook.headCountLimits();
  }

  /** It is no API. */
  public Rulebook rulebook() {
    return rulebook;
  }

  /**
   * Whether teams, rooms, floors or the like make it matter who is placed, and not only how many.
   */
  public boolean hasRulesAboutPeople() {
    return !rulebook.isEmpty();
  }

  /**
   * Whether it has funds, or extra or fixed costs. Head counts then do not settle the bill, and
   * only a pass keeps the budgets.
   */
  public boolean isItemised() {
    return rulebook.hasTreasury();
  }

  /** Whether it has supervisors or funds. */
  public boolean hasPayers() {
    return supervisorCount() > 0 || isItemised();
  }

  /** Whether anyone pays money, and does not only count students. */
  public boolean hasMoney() {
    return hasPayers() && !countsPlaces;
  }

  /** As they were stated. */
  public List<FundSpec> funds() {
    return MarketSpec.EMPTY.withExtras(rulebook.laterTables()).funds();
  }

  /** All its rules as they were stated, without anybody's lists. */
  public MarketSpec toSpec() {
    return new MarketSpec(
            rulebook.applicants(), projects, List.of(), supervisors, rulebook.limits())
        .withExtras(rulebook.laterTables());
  }

  /** The people at each project. An applicant's entry may stand for several. */
  public int[] headCounts(Matching matching) {
    if (!rulebook.parties().hasTeams()) {
      return matching.headCounts(projectCount());
    }
    int[] counts = new int[projectCount()];
    for (int applicant = 0; applicant < rulebook.applicants().size(); applicant++) {
      if (matching.projectOf(applicant) != Market.NONE) {
        counts[matching.projectOf(applicant)] += rulebook.parties().size(applicant);
      }
    }
    return counts;
  }

  /** For each supervisor, the people at their projects. A shared project counts for each. */
  public int[] loads(int[] headCounts) {
    int[] loads = new int[supervisorCount()];
    IntStream.range(0, teams.slots())
        .forEach(arc -> loads[teams.at(arc)] += headCounts[arcProject[arc]]);
    return loads;
  }

  public int projectCount() {
    return capacity.length;
  }

  public int supervisorCount() {
    return budget.length;
  }

  public String projectId(int project) {
    return projects.get(project).id();
  }

  public String supervisorId(int supervisor) {
    return supervisors.get(supervisor).id();
  }

  public int capacity(int project) {
    return capacity[project];
  }

  public int minimum(int project) {
    return projects.get(project).minimum();
  }

  /**
   * Whether a project could be short. That is the one constraint that no oracle knows, since it is
   * not hereditary.
   */
  public boolean hasMinimums() {
    return projects.stream().anyMatch(project -> project.minimum() > 1);
  }

  /** Whether the project would hold some, but too few. */
  public boolean isShort(int project, int headCount) {
    return headCount > 0 && headCount < minimum(project);
  }

  /**
   * The cost of one place, in units. It is 0 if the project needs no funding, and in a market that
   * {@link #isItemised}.
   */
  public long cost(int project) {
    return cost[project];
  }

  /** The budget, in units. */
  public long budget(int supervisor) {
    return budget[supervisor];
  }

  /** The decimal places of one unit of money. */
  public int moneyPlaces() {
    return moneyPlaces;
  }

  /** Units as an amount of money. */
  public BigDecimal money(long units) {
    return BigDecimal.valueOf(units, moneyPlaces);
  }

  /** Whether the budgets are head counts. They are then reckoned as money, a place costing 1. */
  public boolean countsPlaces() {
    return countsPlaces;
  }

  /** An amount as people should see it: students have no cents. */
  public BigDecimal shown(BigDecimal amount) {
    return countsPlaces ? new BigDecimal(Decimals.plain(amount)) : amount;
  }

  /** For each project, its supervisors. The slots are the arcs. */
  public IntLists teams() {
    return teams;
  }

  /** For each supervisor, their arcs. */
  public IntLists arcsBySupervisor() {
    return arcsBySupervisor;
  }

  public int projectOfArc(int arc) {
    return arcProject[arc];
  }

  /** The limits, each scaled to whole numbers, in the order of {@link #limits()}. */
  public List<Cut> limitCuts() {
    return limitCuts;
  }

  /** How many limits count this project. */
  public int limitCount(int project) {
    return termsByProject.size(project);
  }

  /** One of the limits that count this project, ascending by index. */
  public int limit(int project, int index) {
    return termLimit[termsByProject.get(project, index)];
  }

  /** The project's scaled weight in {@link #limit}. */
  public long limitWeight(int project, int index) {
    return termWeight[termsByProject.get(project, index)];
  }

  /** The sets of projects that shared supervisors tie together, directly or through others. */
  public IntLists pools() {
    Partition pools = new Partition(projectCount());
    for (int arc = 0; arc < teams.slots(); arc++) {
      pools.join(arcProject[arc], arcProject[arcsBySupervisor.get(teams.at(arc), 0)]);
    }
    return pools.sets();
  }
}
