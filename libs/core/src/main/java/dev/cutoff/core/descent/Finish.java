package dev.cutoff.core.descent;

import dev.cutoff.core.descent.internal.FairMoves;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Cut;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.market.TiedMarket;
import dev.cutoff.core.oracle.FeasibilityOracle;
import dev.cutoff.core.oracle.FlowOracle;
import dev.cutoff.core.oracle.Moves;
import dev.cutoff.core.oracle.Refusal;
import dev.cutoff.core.oracle.Watch;
import java.util.List;
import java.util.function.Function;
import org.jspecify.annotations.Nullable;

/** Makes any fair, feasible matching cutoff stable, keeping the minimums. Nobody ends worse off. */
public final class Finish {
  private Finish() {}

  /**
   * Descends until the matching is cutoff stable in its own witness. That ends, because the first
   * to move in each descent strictly gains. The oracle must hold the matching's head counts.
   */
  public static Matching from(
      Matching fair, Function<Matching, Market> witnessOf, FeasibilityOracle oracle) {
    Matching current = fair;
    while (true) {
      Market witness = witnessOf.apply(current);
      Constraints constraints = witness.constraints();
      if (constraints.hasRulesAboutPeople()) {
        return FairMoves.finish(fair, witnessOf, oracle, FairMoves.Keep.MINIMUMS);
      }
      Matching next =
          Descent.from(
              current,
              witness,
              constraints.hasMinimums()
                  ? new MinimumKeeper(
                      oracle, constraints, current.headCounts(witness.projectCount()))
                  : oracle);
      if (next.equals(current)) {
        return current;
      }
      current = next;
    }
  }

  /** The same under the market's own constraints, with ties falling in the matching's favour. */
  public static Matching favouring(Matching fair, TiedMarket market) {
    Market drawn = market.drawn();
    return from(
        fair,
        market::favouring,
        FlowOracle.at(drawn.constraints(), drawn.constraints().headCounts(fair)));
  }

  /**
   * Also refuses a move that leaves either project short. An arrival can lift such a refusal, which
   * one descent does not expect; the next one takes that up.
   */
  private static final class MinimumKeeper implements FeasibilityOracle {
    private final FeasibilityOracle oracle;
    private final Constraints constraints;
    private final int[] counts;

    MinimumKeeper(FeasibilityOracle oracle, Constraints constraints, int[] counts) {
      this.oracle = oracle;
      this.constraints = constraints;
      this.counts = counts;
    }

    @Override
    public @Nullable Refusal apply(Moves moves) {
      return applyBy(oracle, moves);
    }

    @Override
    public @Nullable Refusal apply(Moves moves, Watch watch) {
      return applyBy(move -> oracle.apply(move, watch), moves);
    }

    private @Nullable Refusal applyBy(FeasibilityOracle asked, Moves moves) {
      for (int index = 0; index < moves.size(); index++) {
        int from = moves.from(index);
        int to = moves.to(index);
        if (constraints.isShort(to, counts[to] + 1)
            || (from != Market.NONE && constraints.isShort(from, counts[from] - 1))) {
          return new Refusal(index, null);
        }
        Refusal refusal = asked.apply(new Moves().add(from, to));
        if (refusal != null) {
          return new Refusal(index, refusal.cut());
        }
        counts[to]++;
        if (from != Market.NONE) {
          counts[from]--;
        }
      }
      return null;
    }

    @Override
    public List<Cut> initialCuts() {
      return oracle.initialCuts();
    }
  }
}
