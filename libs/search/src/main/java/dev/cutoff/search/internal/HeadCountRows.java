package dev.cutoff.search.internal;

import static java.util.Objects.requireNonNull;

import com.google.ortools.sat.CpModel;
import com.google.ortools.sat.IntVar;
import com.google.ortools.sat.LinearArgument;
import com.google.ortools.sat.LinearExpr;
import com.google.ortools.sat.LinearExprBuilder;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Cut;
import dev.cutoff.core.oracle.FlowOracle;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.TreeMap;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.apache.commons.numbers.core.ArithmeticUtils;

/** Variables for the head counts of some projects, with the rows that keep them feasible. */
public final class HeadCountRows {
  private final CpModel model;
  private final Constraints constraints;
  private final IntUnaryOperator fixedHeadCount;
  private final Map<Integer, IntVar> headCounts = new HashMap<>();

  /** A project without a variable counts as holding its fixed head count. */
  public HeadCountRows(CpModel model, Constraints constraints, IntUnaryOperator fixedHeadCount) {
    this.fixedHeadCount = fixedHeadCount;
    this.model = model;
    this.constraints = constraints;
  }

  public IntVar of(int project) {
    return requireNonNull(headCounts.get(project));
  }

  public LinearExpr total(int[] projects) {
    return LinearExpr.sum(Arrays.stream(projects).mapToObj(this::of).toArray(IntVar[]::new));
  }

  /** Adds head counts, and a flow that pays for them from what these budgets allow. */
  public void addProjects(
      int[] projects, IntUnaryOperator mostPlaces, IntToLongFunction budget, CutPool cuts) {
    long unit = moneyUnit(constraints, projects);
    Map<Integer, LinearExprBuilder> spending = new TreeMap<>();
    for (int project : projects) {
      IntVar count = model.newIntVar(0, mostPlaces.applyAsInt(project), "");
      headCounts.put(project, count);
      long cost = constraints.cost(project) / unit;
      int[] team = constraints.teams().toArray(project);
      LinearExprBuilder received = LinearExpr.newBuilder();
      for (int supervisor : team) {
        LinearArgument paid =
            team.length == 1
                ? LinearExpr.term(count, cost)
                : model.newIntVar(
                    0,
                    Math.min(
                        budget.applyAsLong(supervisor) / unit,
                        cost * mostPlaces.applyAsInt(project)),
                    "");
        received.add(paid);
        spending.computeIfAbsent(supervisor, first -> LinearExpr.newBuilder()).add(paid);
      }
      if (team.length > 1) {
        model.addEquality(received, LinearExpr.term(count, cost));
      }
    }
    spending.forEach(
        (supervisor, spent) -> model.addLessOrEqual(spent, budget.applyAsLong(supervisor) / unit));
    Arrays.stream(projects).forEach(project -> cuts.startingAt(project).forEach(this::addCut));
  }

  /** Adds the limits on these projects. */
  public void addLimits(int[] projects) {
    Arrays.stream(projects)
        .flatMap(
            project ->
                IntStream.range(0, constraints.limitCount(project))
                    .map(index -> constraints.limit(project, index)))
        .distinct()
        .forEach(limit -> addCut(constraints.limitCuts().get(limit)));
  }

  /** What the supervisors have after paying for the projects that keep their head counts. */
  public static IntToLongFunction budgetsLeftFor(
      int[] freed, Constraints constraints, int[] counts) {
    int[] kept = counts.clone();
    Arrays.stream(freed).forEach(project -> kept[project] = 0);
    FlowOracle funding = FlowOracle.at(constraints, counts);
    return supervisor ->
        constraints.budget(supervisor)
            - Arrays.stream(constraints.arcsBySupervisor().toArray(supervisor))
                .filter(arc -> kept[constraints.projectOfArc(arc)] > 0)
                .mapToLong(funding::paid)
                .sum();
  }

  /** The largest amount of which the pool's costs and budgets are all multiples. */
  public static long moneyUnit(Constraints constraints, int[] pool) {
    long unit = 0;
    for (int project : pool) {
      unit = ArithmeticUtils.gcd(unit, constraints.cost(project));
      for (int supervisor : constraints.teams().toArray(project)) {
        unit = ArithmeticUtils.gcd(unit, constraints.budget(supervisor));
      }
    }
    return Math.max(1, unit);
  }

  private void addCut(Cut cut) {
    long unit =
        Math.max(
            1,
            IntStream.range(0, cut.size()).mapToLong(cut::weight).reduce(0, ArithmeticUtils::gcd));
    LinearExprBuilder used = LinearExpr.newBuilder();
    for (int index = 0; index < cut.size(); index++) {
      IntVar count = headCounts.get(cut.project(index));
      if (count == null) {
        used.add(cut.weight(index) / unit * fixedHeadCount.applyAsInt(cut.project(index)));
      } else {
        used.addTerm(count, cut.weight(index) / unit);
      }
    }
    model.addLessOrEqual(used, cut.maximum() / unit);
  }
}
