package dev.cutoff.core.descent.internal;

import dev.cutoff.core.collect.IntList;
import dev.cutoff.core.collect.IntLists;
import dev.cutoff.core.descent.Turns;
import dev.cutoff.core.halt.internal.Halt;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.oracle.FeasibilityOracle;
import dev.cutoff.core.oracle.FlowOracle;
import dev.cutoff.core.rules.internal.Bill;
import dev.cutoff.core.rules.internal.Rulebook;
import dev.cutoff.core.rules.internal.Tally;
import dev.cutoff.core.rules.internal.Targets;
import java.util.Arrays;
import java.util.Comparator;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.NavigableSet;
import java.util.TreeSet;
import java.util.function.Function;
import java.util.function.IntConsumer;
import java.util.stream.IntStream;

/**
 * Moves parties up for as long as that breaks no rule and passes nobody over. Unlike the descent,
 * it lets a party go before one that is first in line but does not fit. Nobody ends worse off.
 */
public final class FairMoves {
  /** What a move must keep. Each includes those before it. */
  public enum Keep {
    BOUNDS,
    /** It leaves no project short, and deepens no shortfall. */
    MINIMUMS,
    /**
     * Unless it places more, or lessens the shortfall, it leaves the loads as even as they were.
     */
    LOADS
  }

  private final Market market;
  private final Constraints constraints;
  private final Rulebook rules;
  private final FeasibilityOracle oracle;
  private final Keep keep;
  private final Targets targets;
  private final Occupancy occupancy;
  private final Skips skips;
  private final int[] choiceHeld;

  /**
   * Starts from a matching that passes no bound and nobody over.
   *
   * @param oracle holds its head counts, must allow each move, and follows
   */
  public FairMoves(Market ofParties, Matching start, FeasibilityOracle oracle, Keep keep) {
    market = ofParties;
    this.oracle = oracle;
    this.keep = keep;
    constraints = market.constraints();
    rules = constraints.rulebook();
    targets = new Targets(constraints.supervisors());
    // Who is passed over goes by the market's own rules, as the audit has it.
    occupancy =
        new Occupancy(
            constraints, start, FlowOracle.at(constraints, constraints.headCounts(start)));
    choiceHeld =
        IntStream.range(0, market.applicantCount())
            .map(party -> start.choiceOf(party, market))
            .toArray();
    skips = new Skips(market, occupancy, this::waits);
    if (skips.anyPassedOver()) {
      throw new IllegalArgumentException("The matching passes someone over");
    }
  }

  /** Until the matching has no fair move in its own witness, which may change with it. */
  public static Matching finish(
      Matching fair, Function<Matching, Market> witnessOf, FeasibilityOracle oracle, Keep keep) {
    Matching current = fair;
    while (true) {
      Matching next =
          new FairMoves(PartyMarket.of(witnessOf.apply(current)), current, oracle, keep)
              .makeAll(Turns.LISTED);
      if (next.equals(current)) {
        return current;
      }
      current = next;
    }
  }

  /** At one turn, those whom the project ranks higher go first. */
  public Matching makeAll(Turns turns) {
    Turns.Sequence sequence = turns.in(market);
    NavigableSet<Try> agenda =
        new TreeSet<>(Comparator.comparingInt(Try::turn).thenComparingInt(Try::slot));
    IntConsumer list =
        project ->
            candidates(
                project, slot -> agenda.add(new Try(sequence.of(project, slot), project, slot)));
    for (boolean moved = true; moved; ) {
      Halt.check();
      moved = false;
      IntStream.range(0, market.projectCount()).forEach(list);
      for (Try next = agenda.pollFirst(); next != null; next = agenda.pollFirst()) {
        int party = market.rankings().at(next.slot());
        if (waits(next.slot()) && tryMove(party, next.project())) {
          moved = true;
          Arrays.stream(market.choices().toArray(party)).forEach(list);
        }
      }
    }
    return matching();
  }

  private record Try(int turn, int project, int slot) {}

  public Matching matching() {
    return PartyMarket.withMembers(market, occupancy.matching());
  }

  private boolean waits(int slot) {
    return market.choiceAt(slot) != Market.NONE
        && market.choiceAt(slot) < choiceHeld[market.rankings().at(slot)];
  }

  /** The ranking slots of those who wait, and might come without passing someone over. */
  private void candidates(int project, IntConsumer slots) {
    IntLists rankings = market.rankings();
    IntList ahead = new IntList();
    for (int slot = rankings.start(project);
        slot < rankings.end(project) && occupancy.heads(project) < constraints.capacity(project);
        slot++) {
      int party = rankings.at(slot);
      if (waits(slot) && !anyStandsInFor(ahead, party, project)) {
        slots.accept(slot);
        ahead.add(party);
      }
    }
  }

  /** Such a party would be passed over, if this one came. */
  private boolean anyStandsInFor(IntList ahead, int party, int project) {
    for (int index = 0; index < ahead.size(); index++) {
      if (rules.standsInFor(ahead.get(index), party, project)) {
        return true;
      }
    }
    return false;
  }

  /**
   * Makes the move if it is fair. A project that the party did not choose must have nobody waiting.
   */
  public boolean tryMove(int party, int to) {
    int from = occupancy.placeOf(party);
    Map<Integer, Long> growth = new LinkedHashMap<>();
    for (int project : new int[] {from, to}) {
      rules
          .termsAt(project)
          .forEach(
              term -> growth.put(term.tally(), occupancy.growthByMove(term.tally(), party, to)));
    }
    List<Bill.Charge> given = occupancy.given(party);
    List<Bill.Charge> taken = occupancy.taken(party, to);
    if ((keep != Keep.BOUNDS && !keepsMinimums(party, from, to, growth))
        || occupancy.tryMove(party, to) != null) {
      return false;
    }
    int held = choiceHeld[party];
    int choice = market.choices().indexOf(party, to);
    choiceHeld[party] = choice < 0 ? held : choice;
    int places = rules.parties().heads(party);
    if (!skips.anyPassedOverAfter(
            party,
            from,
            to,
            growth,
            payers -> Bill.weight(given, payers::get) > Bill.weight(taken, payers::get))
        && Occupancy.shift(oracle, from, places, to, places) == null) {
      skips.keepMove();
      return true;
    }
    choiceHeld[party] = held;
    if (occupancy.tryMove(party, from) != null) {
      throw new AssertionError("A place that was feasible a moment ago is not");
    }
    return false;
  }

  private boolean keepsMinimums(int party, int from, int to, Map<Integer, Long> growth) {
    int places = rules.parties().heads(party);
    if (isShort(to, places, growth) || (from != Market.NONE && isShort(from, -places, growth))) {
      return false;
    }
    long deepening = 0;
    for (Map.Entry<Integer, Long> change : growth.entrySet()) {
      Tally tally = rules.tallies().get(change.getKey());
      long load = occupancy.load(change.getKey());
      deepening += tally.shortfall(load + change.getValue()) - tally.shortfall(load);
    }
    return deepening < 0
        || (deepening == 0
            && (keep != Keep.LOADS || from == Market.NONE || keepsLoads(from, to, places)));
  }

  private boolean isShort(int project, int more, Map<Integer, Long> growth) {
    int after = occupancy.heads(project) + more;
    return constraints.isShort(project, after)
        || (after > 0
            && rules.termsAt(project).stream()
                .anyMatch(
                    term ->
                        rules.tally(term).holdsIfRunning()
                            && occupancy.load(term.tally()) + growth.getOrDefault(term.tally(), 0L)
                                < rules.tally(term).minimum()));
  }

  private boolean keepsLoads(int from, int to, int places) {
    Map<Integer, Integer> changes = new HashMap<>();
    Arrays.stream(constraints.teams().toArray(from))
        .forEach(supervisor -> changes.merge(supervisor, -places, Integer::sum));
    Arrays.stream(constraints.teams().toArray(to))
        .forEach(supervisor -> changes.merge(supervisor, places, Integer::sum));
    return changes.entrySet().stream()
            .mapToLong(
                change -> {
                  int load =
                      Arrays.stream(constraints.arcsBySupervisor().toArray(change.getKey()))
                          .map(constraints::projectOfArc)
                          .map(occupancy::heads)
                          .sum();
                  return targets.cost(change.getKey(), (long) load + change.getValue())
                      - targets.cost(change.getKey(), load);
                })
            .sum()
        <= 0;
  }
}
