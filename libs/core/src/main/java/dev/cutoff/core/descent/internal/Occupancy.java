package dev.cutoff.core.descent.internal;

import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.oracle.FeasibilityOracle;
import dev.cutoff.core.oracle.Moves;
import dev.cutoff.core.oracle.Refusal;
import dev.cutoff.core.oracle.internal.BillFlow;
import dev.cutoff.core.rules.internal.Bill;
import dev.cutoff.core.rules.internal.Rulebook;
import dev.cutoff.core.rules.internal.Tally;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * Who is where, under every upper bound. Limits on head counts and plain budgets are the oracle's,
 * and the rest is kept here. Not thread-safe.
 */
public final class Occupancy {
  private final Constraints constraints;
  private final Rulebook rules;
  private final FeasibilityOracle oracle;
  private final Housing housing;
  private final @Nullable BillFlow money;
  private final int[] placeOf;
  private final int[] heads;

  /** By term, the heads that it counts. */
  private final int[] counted;

  private final long[] loads;

  /** Starts from a matching that passes no bound, whose head counts the oracle must hold. */
  public Occupancy(Constraints constraints, Matching start, FeasibilityOracle oracle) {
    this.constraints = constraints;
    this.oracle = oracle;
    rules = constraints.rulebook();
    placeOf = start.toArray();
    heads = new int[constraints.projectCount()];
    counted = new int[rules.termCount()];
    loads = new long[rules.tallies().size()];
    IntStream.range(0, placeOf.length)
        .filter(rules.parties()::isParty)
        .forEach(party -> count(party, placeOf[party], 1));
    housing = new Housing(rules.rooms(), heads.length);
    housing.fill(heads);
    money =
        rules.hasTreasury()
            ? BillFlow.paying(rules.treasury(), rules.treasury().charges(rules.parties(), placeOf))
            : null;
  }

  /** Gives a party a place, if it fits. */
  public boolean admit(int party, int project) {
    return tryMove(party, project) == null;
  }

  int placeOf(int party) {
    return placeOf[party];
  }

  int heads(int project) {
    return heads[project];
  }

  long load(int tally) {
    return loads[tally];
  }

  Matching matching() {
    return new Matching(placeOf);
  }

  /** Makes the move, to a project or to none, unless something blocks it. */
  @Nullable Block tryMove(int party, int to) {
    int from = placeOf[party];
    int places = rules.parties().heads(party);
    Block block = to == Market.NONE ? null : blockOfPeople(party, to, new Leavers(rules, to));
    block = block == null ? shift(from, places, to, places) : block;
    if (block == null && money != null) {
      block = Block.money(money.exchange(given(party), taken(party, to)));
      if (block != null) {
        shiftBack(to, places, from, places);
      }
    }
    if (block == null) {
      count(party, from, -1);
      count(party, to, 1);
      placeOf[party] = to;
    }
    return block;
  }

  /** What would block the party at the project, once some had left it. Nothing changes. */
  @Nullable Block wouldBlock(int party, int to, Leavers leavers) {
    int places = rules.parties().heads(party);
    int gain = places - leavers.heads();
    Block block = blockOfPeople(party, to, leavers);
    if (block == null && gain > 0) {
      block = shift(placeOf[party], places, to, gain);
      if (block == null) {
        shiftBack(to, gain, placeOf[party], places);
      }
    }
    if (block != null || money == null) {
      return block;
    }
    List<Bill.Charge> freed =
        rules.treasury().charges(rules.parties(), leavers.parties(), to, false);
    freed.addAll(given(party));
    return Block.money(money.wouldRefuse(freed, taken(party, to)));
  }

  private void shiftBack(int from, int given, int to, int taken) {
    if (shift(from, given, to, taken) != null) {
      throw new AssertionError("Places that were feasible a moment ago are not");
    }
  }

  /** The bills that end when the party leaves its place. */
  List<Bill.Charge> given(int party) {
    int from = placeOf[party];
    return rules.charges(
        party, from, from != Market.NONE && heads[from] == rules.parties().heads(party));
  }

  /** The bills that the party would bring to another project. */
  List<Bill.Charge> taken(int party, int to) {
    return rules.charges(party, to, to != Market.NONE && heads[to] == 0);
  }

  @Nullable MoneyWatch watchMoney(int firstCore) {
    return money == null ? null : new MoneyWatch(rules.treasury(), money, firstCore);
  }

  private @Nullable Block blockOfPeople(int party, int to, Leavers leavers) {
    if (rules.parties().heads(party) - leavers.heads() > constraints.capacity(to) - heads[to]) {
      return Block.LOCAL;
    }
    List<Tally.Term> terms = rules.termsAt(to);
    for (int index = 0; index < terms.size(); index++) {
      Tally.Term term = terms.get(index);
      Tally tally = rules.tally(term);
      if (tally.hasMaximum()
          && loads[term.tally()]
                  + growth(term, rules.counted(term, party) - leavers.counted(index))
                  + growth(term.tally(), placeOf[party], party, -1)
              > tally.maximum()) {
        return Block.tally(term.tally());
      }
    }
    for (int other : rules.parties().apartFrom(party)) {
      if (placeOf[other] == to && leavers.parties().noneMatch(leaver -> leaver == other)) {
        return Block.LOCAL;
      }
    }
    return null;
  }

  /** What the party's move would add to a tally. */
  long growthByMove(int tally, int party, int to) {
    return growth(tally, to, party, 1) + growth(tally, placeOf[party], party, -1);
  }

  private long growth(int tally, int project, int party, int sign) {
    for (Tally.Term term : rules.termsAt(project)) {
      if (term.tally() == tally) {
        return growth(term, sign * rules.counted(term, party));
      }
    }
    return 0;
  }

  private long growth(Tally.Term term, int more) {
    return rules.tally(term).load(term, counted[term.number()] + more)
        - rules.tally(term).load(term, counted[term.number()]);
  }

  /** Has the rooms and the oracle give up and take places, or changes nothing. */
  private @Nullable Block shift(int from, int given, int to, int taken) {
    housing.change(from, -given);
    if (!housing.change(to, taken)) {
      Block block = Block.rooms(housing.crowding(to));
      housing.change(from, given);
      return block;
    }
    Refusal refusal = shift(oracle, from, given, to, taken);
    if (refusal == null) {
      return null;
    }
    housing.change(to, -taken);
    housing.change(from, given);
    return Block.oracle(refusal.cut());
  }

  /**
   * The same of an oracle alone. The places are given up first, so that only the end need be
   * feasible.
   */
  public static @Nullable Refusal shift(
      FeasibilityOracle oracle, int from, int given, int to, int taken) {
    Moves moves = new Moves();
    for (int place = 0; from != Market.NONE && place < given; place++) {
      moves.add(from, Market.NONE);
    }
    for (int place = 0; to != Market.NONE && place < taken; place++) {
      moves.add(Market.NONE, to);
    }
    Refusal refusal = oracle.apply(moves);
    if (refusal != null && refusal.index() > 0) {
      Moves back = new Moves();
      for (int index = refusal.index() - 1; index >= 0; index--) {
        back.add(moves.to(index), moves.from(index));
      }
      oracle.apply(back);
    }
    return refusal;
  }

  private void count(int party, int project, int sign) {
    if (project == Market.NONE) {
      return;
    }
    heads[project] += sign * rules.parties().heads(party);
    for (Tally.Term term : rules.termsAt(project)) {
      int change = sign * rules.counted(term, party);
      loads[term.tally()] += growth(term, change);
      counted[term.number()] += change;
    }
  }
}
