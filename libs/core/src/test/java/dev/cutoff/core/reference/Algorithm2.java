package dev.cutoff.core.reference;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPVariable;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Market;
import java.util.Arrays;
import java.util.HashMap;
import java.util.Map;
import java.util.stream.IntStream;

/**
 * The paper's Algorithm 2 on GLOP, with two slips mended: a project must receive its head count
 * times its cost, and targets are amounts that add up to that.
 */
public final class Algorithm2 {
  private static final double TIGHT = 1e-7;

  private final Constraints constraints;
  private final int[] counts;
  private final double[] target;
  private final int[] billed;
  private final Map<Integer, Double> tightRatio = new HashMap<>();

  private Algorithm2(Constraints constraints, int[] counts) {
    Loader.loadNativeLibraries();
    this.constraints = constraints;
    this.counts = counts;
    target = new double[constraints.teams().slots()];
    for (int project = 0; project < counts.length; project++) {
      double[] weights =
          constraints.projects().get(project).supervisors().stream()
              .mapToDouble(member -> member.weight().doubleValue())
              .toArray();
      for (int index = 0; index < weights.length; index++) {
        target[constraints.teams().start(project) + index] =
            bill(project) * weights[index] / Arrays.stream(weights).sum();
      }
    }
    billed = IntStream.range(0, target.length).filter(arc -> target[arc] > 0).toArray();
  }

  /** The payment on each arc that has a target, in the order of the arcs. */
  public static double[] payments(Constraints constraints, int[] counts) {
    return new Algorithm2(constraints, counts).solve();
  }

  private double[] solve() {
    while (tightRatio.size() < billed.length) {
      double lambda = program(Market.NONE, 0);
      for (int arc : billed) {
        if (!tightRatio.containsKey(arc) && program(arc, lambda) < TIGHT) {
          tightRatio.put(arc, lambda);
        }
      }
    }
    return Arrays.stream(billed).mapToDouble(arc -> tightRatio.get(arc) * target[arc]).toArray();
  }

  /** With no arc, the least λ. With one, how far below that λ its ratio can go. */
  private double program(int probed, double lambda) {
    MPSolver solver = MPSolver.createSolver("GLOP");
    // Presolve takes the rounding noise in ratios fixed earlier for infeasibility.
    solver.setSolverSpecificParametersAsString("use_preprocessing: false");
    MPVariable goal = solver.makeNumVar(probed == Market.NONE ? 0 : -1, MPSolver.infinity(), "");
    Map<Integer, MPConstraint> received = new HashMap<>();
    Map<Integer, MPConstraint> spent = new HashMap<>();
    for (int arc : billed) {
      Double fixed = tightRatio.get(arc);
      MPVariable ratio =
          solver.makeNumVar(
              fixed == null ? 0 : fixed, fixed == null ? MPSolver.infinity() : fixed, "");
      int project = constraints.projectOfArc(arc);
      received
          .computeIfAbsent(project, key -> solver.makeConstraint(1, 1))
          .setCoefficient(ratio, target[arc] / bill(project));
      spent
          .computeIfAbsent(
              constraints.teams().at(arc),
              key ->
                  solver.makeConstraint(
                      0, constraints.money(constraints.budget(key)).doubleValue()))
          .setCoefficient(ratio, target[arc]);
      if (fixed == null) {
        MPConstraint below = solver.makeConstraint(-MPSolver.infinity(), lambda);
        below.setCoefficient(ratio, 1);
        below.setCoefficient(goal, probed == Market.NONE ? -1 : probed == arc ? 1 : 0);
      }
    }
    solver.objective().setCoefficient(goal, probed == Market.NONE ? 1 : -1);
    MPSolver.ResultStatus status = solver.solve();
    if (status != MPSolver.ResultStatus.OPTIMAL) {
      throw new IllegalStateException("GLOP ended " + status);
    }
    double value = goal.solutionValue();
    solver.delete();
    return value;
  }

  private double bill(int project) {
    return constraints.money(constraints.cost(project) * counts[project]).doubleValue();
  }
}
