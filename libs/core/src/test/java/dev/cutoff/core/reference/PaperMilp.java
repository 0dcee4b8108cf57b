package dev.cutoff.core.reference;

import com.google.ortools.Loader;
import com.google.ortools.linearsolver.MPConstraint;
import com.google.ortools.linearsolver.MPSolver;
import com.google.ortools.linearsolver.MPSolverParameters;
import com.google.ortools.linearsolver.MPVariable;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Cut;
import dev.cutoff.core.market.Market;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** The paper's MILP for a maximum-size cutoff stable matching, on SCIP, with costs and limits. */
public final class PaperMilp {
  /** The size of the best matching found, and whether it is a proven optimum. */
  public record Result(int placed, boolean proven) {}

  private final Market market;
  private final MPSolver solver = MPSolver.createSolver("SCIP");
  private final List<Map<Integer, MPVariable>> placedByProject;

  private PaperMilp(Market market) {
    this.market = market;
    placedByProject =
        Stream.<Map<Integer, MPVariable>>generate(LinkedHashMap::new)
            .limit(market.projectCount())
            .toList();
  }

  public static Result solve(Market market, Duration timeLimit) {
    Loader.loadNativeLibraries();
    return new PaperMilp(market).solve(timeLimit);
  }

  private Result solve(Duration timeLimit) {
    addFairness();
    addFeasibility();
    solver.objective().setMaximization();
    solver.setTimeLimit(timeLimit.toMillis());
    MPSolverParameters exact = new MPSolverParameters();
    exact.setDoubleParam(MPSolverParameters.DoubleParam.RELATIVE_MIP_GAP, 0);
    MPSolver.ResultStatus status = solver.solve(exact);
    boolean solved =
        status == MPSolver.ResultStatus.OPTIMAL || status == MPSolver.ResultStatus.FEASIBLE;
    long placed =
        solved
            ? placedByProject.stream()
                .flatMap(pairs -> pairs.values().stream())
                .filter(pair -> pair.solutionValue() > 0.5)
                .count()
            : 0;
    solver.delete();
    return new Result((int) placed, status == MPSolver.ResultStatus.OPTIMAL);
  }

  private void addFairness() {
    int top = market.applicantCount() + 1;
    MPVariable[] cutoff = solver.makeIntVarArray(market.projectCount(), 0, top);
    Arrays.stream(cutoff).forEach(variable -> solver.objective().setCoefficient(variable, -1));
    for (int applicant = 0; applicant < market.applicantCount(); applicant++) {
      MPConstraint onePlace = solver.makeConstraint(0, 1);
      List<MPVariable> atLeastAsGood = new ArrayList<>();
      for (int project : market.choices().toArray(applicant)) {
        int rank = market.rankings().indexOf(project, applicant);
        if (rank < 0) {
          continue;
        }
        int score = market.applicantCount() - rank;
        MPVariable placed = solver.makeBoolVar("");
        placedByProject.get(project).put(applicant, placed);
        atLeastAsGood.add(placed);
        onePlace.setCoefficient(placed, 1);
        solver.objective().setCoefficient(placed, (double) top * market.projectCount() + 1);
        MPConstraint reaches = solver.makeConstraint(-MPSolver.infinity(), top + score);
        reaches.setCoefficient(cutoff[project], 1);
        reaches.setCoefficient(placed, top);
        MPConstraint misses = solver.makeConstraint(score + 1, MPSolver.infinity());
        misses.setCoefficient(cutoff[project], 1);
        atLeastAsGood.forEach(better -> misses.setCoefficient(better, top));
      }
    }
  }

  private void addFeasibility() {
    Constraints constraints = market.constraints();
    // The paper counts money in places.
    double place =
        Math.max(
            1,
            IntStream.range(0, market.projectCount()).mapToLong(constraints::cost).max().orElse(1));
    MPConstraint[] budgets =
        IntStream.range(0, constraints.supervisorCount())
            .mapToObj(
                supervisor -> solver.makeConstraint(0, constraints.budget(supervisor) / place))
            .toArray(MPConstraint[]::new);
    for (int project = 0; project < market.projectCount(); project++) {
      addHeadCount(solver.makeConstraint(0, constraints.capacity(project)), project, 1);
      MPConstraint funded = solver.makeConstraint(0, 0);
      addHeadCount(funded, project, constraints.cost(project) / place);
      for (int supervisor : constraints.teams().toArray(project)) {
        MPVariable paid = solver.makeNumVar(0, MPSolver.infinity(), "");
        funded.setCoefficient(paid, -1);
        budgets[supervisor].setCoefficient(paid, 1);
      }
    }
    for (Cut limit : constraints.limitCuts()) {
      MPConstraint row = solver.makeConstraint(0, limit.maximum());
      IntStream.range(0, limit.size())
          .forEach(index -> addHeadCount(row, limit.project(index), limit.weight(index)));
    }
  }

  private void addHeadCount(MPConstraint row, int project, double weight) {
    placedByProject.get(project).values().forEach(placed -> row.setCoefficient(placed, weight));
  }
}
