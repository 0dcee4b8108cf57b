package dev.cutoff.core.descent.internal;

import static java.util.Objects.requireNonNull;

import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Cut;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.oracle.FeasibilityOracle;
import dev.cutoff.core.oracle.Moves;
import dev.cutoff.core.oracle.Refusal;
import dev.cutoff.core.oracle.Watch;
import dev.cutoff.core.rules.internal.Bill;
import dev.cutoff.core.rules.internal.Rulebook;
import dev.cutoff.core.rules.internal.Tally;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;

/**
 * Puts teams, tallies, rooms and funds in front of an oracle of head counts. Each move must say
 * which party makes it.
 *
 * <p>To a watch, each tally is a core with its slack. So the descent asks again only when the
 * answer may have changed.
 */
public final class RuleKeeper implements FeasibilityOracle {
  /** A core without slack, whose holds end only when a project is disturbed. */
  private static final int UNTIL_DISTURBED = -1;

  private final Rulebook rules;
  private final FeasibilityOracle oracle;
  private final Occupancy occupancy;
  private final BitSet watched = new BitSet();
  private final @Nullable MoneyWatch money;

  /** The oracle must hold the start's head counts. */
  public RuleKeeper(Constraints constraints, Matching start, FeasibilityOracle oracle) {
    this.oracle = oracle;
    rules = constraints.rulebook();
    occupancy = new Occupancy(constraints, start, oracle);
    money = occupancy.watchMoney(rules.tallies().size());
  }

  @Override
  public @Nullable Refusal apply(Moves moves) {
    return apply(moves, Optional.empty());
  }

  @Override
  public @Nullable Refusal apply(Moves moves, Watch watch) {
    return apply(moves, Optional.of(watch));
  }

  private @Nullable Refusal apply(Moves moves, Optional<Watch> watch) {
    for (int index = 0; index < moves.size(); index++) {
      int party = moves.who(index);
      int from = moves.from(index);
      int to = moves.to(index);
      List<Bill.Charge> given = occupancy.given(party);
      List<Bill.Charge> taken = occupancy.taken(party, to);
      Block block = occupancy.tryMove(party, to);
      if (block != null) {
        watch.ifPresent(told -> hold(told, block, party, to));
        return new Refusal(index, block.cut);
      }
      watch.ifPresent(told -> report(told, from, to));
      if (money != null && watch.isPresent()) {
        watch.get().disturb(to);
        money.report(watch.get(), given, taken);
      }
    }
    return null;
  }

  private void hold(Watch watch, Block block, int party, int to) {
    int from = occupancy.placeOf(party);
    if (block.kind == Block.Kind.TALLY) {
      watched.set(block.tally);
      watch.slackIs(block.tally, slack(block.tally));
      // Whether the party's leaving closes its project depends on who else leaves.
      boolean mayClose = from != Market.NONE && rules.tallies().get(block.tally).countsProjects();
      watch.hold(
          from,
          to,
          block.tally,
          occupancy.growthByMove(block.tally, party, to),
          mayClose ? new int[] {from} : new int[0]);
    } else if (block.deficit != null) {
      requireNonNull(money).hold(watch, block.deficit, from, to);
    } else if (block.kind == Block.Kind.PROJECTS) {
      watch.slackIs(UNTIL_DISTURBED, 0);
      watch.hold(
          from, to, UNTIL_DISTURBED, 1, block.crowded.length == 0 ? new int[] {to} : block.crowded);
    }
  }

  private void report(Watch watch, int from, int to) {
    for (int project : new int[] {from, to}) {
      for (Tally.Term term : rules.termsAt(project)) {
        if (watched.get(term.tally())) {
          watch.slackIs(term.tally(), slack(term.tally()));
        }
      }
    }
    if (from != Market.NONE) {
      watch.disturb(from);
    }
  }

  private long slack(int tally) {
    return rules.tallies().get(tally).maximum() - occupancy.load(tally);
  }

  @Override
  public List<Cut> initialCuts() {
    return oracle.initialCuts();
  }
}
