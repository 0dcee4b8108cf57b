package dev.cutoff.search.internal;

import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Cut;
import dev.cutoff.core.oracle.FlowOracle;
import dev.cutoff.core.oracle.Violation;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/**
 * Budget cuts that have bound some descent. The flow rows imply them, but stated over head counts
 * they round down to whole places, and that rounding is most of the gap in the linear relaxation.
 */
public final class CutPool {
  private static final int LARGEST_CUT = 200;

  private final Constraints constraints;
  private final List<List<Cut>> byFirstProject;
  private final Set<List<Integer>> seen = new HashSet<>();

  public CutPool(Constraints constraints) {
    this.constraints = constraints;
    byFirstProject =
        Stream.<List<Cut>>generate(ArrayList::new).limit(constraints.projectCount()).toList();
    // The limits come first among these, and models add them by themselves.
    new FlowOracle(constraints)
        .initialCuts().stream().skip(constraints.limitCuts().size()).forEach(this::add);
  }

  /** Adds the cut that stops each project at these head counts. */
  public void learnFrom(int[] headCounts) {
    FlowOracle oracle = FlowOracle.at(constraints, headCounts);
    for (int project = 0; project < headCounts.length; project++) {
      Violation violation = oracle.add(project, 1);
      if (violation == null) {
        oracle.remove(project, 1);
      } else if (violation.kind() == Violation.Kind.BUDGET) {
        add(violation.cut());
      }
    }
  }

  /** The cuts whose lowest project is this one. */
  public List<Cut> startingAt(int project) {
    return byFirstProject.get(project);
  }

  private void add(Cut cut) {
    if (cut.size() > 1 && cut.size() <= LARGEST_CUT) {
      List<Integer> projects =
          IntStream.range(0, cut.size()).map(cut::project).sorted().boxed().toList();
      if (seen.add(projects)) {
        byFirstProject.get(projects.get(0)).add(cut);
      }
    }
  }
}
