package dev.cutoff.core.reference;

import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.oracle.FeasibilityOracle;
import dev.cutoff.core.oracle.Moves;
import dev.cutoff.core.oracle.Refusal;
import java.util.Arrays;
import java.util.function.Predicate;

/** An oracle for any hereditary rule, which names no cuts. */
public final class RuleOracle implements FeasibilityOracle {
  private final Predicate<int[]> feasible;
  private int[] counts;

  public RuleOracle(int[] counts, Predicate<int[]> feasible) {
    this.counts = counts;
    this.feasible = feasible;
  }

  /** A rule that no flow or inequality states: at most so many projects may run at all. */
  public static Predicate<int[]> fewProjectsOpen(Constraints constraints, int most) {
    return counts ->
        Arrays.stream(counts).filter(count -> count > 0).count() <= most
            && Literal.isFeasible(constraints, counts);
  }

  @Override
  public Refusal apply(Moves moves) {
    for (int index = 0; index < moves.size(); index++) {
      int[] after = Literal.moved(counts, moves.from(index), moves.to(index));
      if (!feasible.test(after)) {
        return new Refusal(index, null);
      }
      counts = after;
    }
    return null;
  }
}
