package dev.cutoff.core.round;

import dev.cutoff.core.audit.Audit;
import dev.cutoff.core.descent.internal.Occupancy;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Cut;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.oracle.FeasibilityOracle;
import dev.cutoff.core.oracle.FlowOracle;
import dev.cutoff.core.oracle.Moves;
import dev.cutoff.core.oracle.Refusal;
import dev.cutoff.core.oracle.Watch;
import java.util.List;
import org.jspecify.annotations.Nullable;

/** An oracle whose head counts are known, so that it can be taken to any others. */
final class Referee implements FeasibilityOracle, Audit.OutsideRules {
  /** Keeps a batch within one message of a distant oracle. */
  static final int MOST_MOVES = 8192;

  private final FeasibilityOracle oracle;
  private final Constraints constraints;
  private final int[] counts;
  private @Nullable List<Cut> initialCuts;

  /** Takes an oracle with nobody placed. */
  Referee(FeasibilityOracle oracle, Constraints constraints) {
    this.oracle = oracle;
    this.constraints = constraints;
    counts = new int[constraints.projectCount()];
  }

  static Referee local(Constraints constraints) {
    return new Referee(new FlowOracle(constraints), constraints);
  }

  int headCount(int project) {
    return counts[project];
  }

  /** Takes one more place at the project, if that is feasible. */
  boolean add(int project) {
    return apply(new Moves().add(Market.NONE, project)) == null;
  }

  /** Tries a move and takes it back. */
  @Override
  public boolean allow(int from, int to) {
    return apply(new Moves().add(from, to).add(to, from)) == null;
  }

  @Override
  public boolean allow(int from, int to, int heads) {
    return Occupancy.shift(this, from, heads, to, heads) == null
        && Occupancy.shift(this, to, heads, from, heads) == null;
  }

  /** Goes to the head counts of a matching that is known to be feasible. */
  Referee at(Matching feasible) {
    int[] wanted = constraints.headCounts(feasible);
    Moves moves = new Moves();
    for (int sign : new int[] {-1, 1}) {
      for (int project = 0; project < counts.length; project++) {
        for (int left = sign * (wanted[project] - counts[project]); left > 0; left--) {
          moves.add(sign < 0 ? project : Market.NONE, sign < 0 ? Market.NONE : project);
          if (moves.size() == MOST_MOVES) {
            insist(moves);
          }
        }
      }
      insist(moves);
    }
    return this;
  }

  private void insist(Moves moves) {
    if (moves.size() > 0 && apply(moves) != null) {
      throw new IllegalStateException("The oracle refused head counts that were found feasible");
    }
    moves.clear();
  }

  @Override
  public @Nullable Refusal apply(Moves moves) {
    return count(moves, oracle.apply(moves));
  }

  @Override
  public @Nullable Refusal apply(Moves moves, Watch watch) {
    return count(moves, oracle.apply(moves, watch));
  }

  private @Nullable Refusal count(Moves moves, @Nullable Refusal refusal) {
    for (int index = 0; index < (refusal == null ? moves.size() : refusal.index()); index++) {
      if (moves.from(index) != Market.NONE) {
        counts[moves.from(index)]--;
      }
      if (moves.to(index) != Market.NONE) {
        counts[moves.to(index)]++;
      }
    }
    return refusal;
  }

  @Override
  public List<Cut> initialCuts() {
    if (initialCuts == null) {
      initialCuts = oracle.initialCuts();
    }
    return initialCuts;
  }

  @Override
  public boolean prefersBatches() {
    return oracle.prefersBatches();
  }
}
