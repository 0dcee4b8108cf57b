package dev.cutoff.core.round;

import static java.util.stream.Collectors.toSet;

import dev.cutoff.core.audit.internal.PartyBreaches;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.market.TiedMarket;
import dev.cutoff.core.market.internal.Naming;
import java.util.BitSet;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.function.BooleanSupplier;
import java.util.function.Function;
import java.util.stream.IntStream;

/**
 * Meets minimums by closing projects. It closes and solves again until none is short, and then
 * reopens any that can be reopened alone.
 */
public final class Closings {
  /**
   * Closing one project often fills another, so only one in this many of the short ones closes at
   * once.
   */
  private static final int AT_ONCE = 3;

  private final Market market;
  private final Function<Market, Matching> solve;
  private final int[] promised;
  private final BitSet closed = new BitSet();
  private Matching matching;
  private final boolean complete;

  /** Once {@code outOfTime} says so, it closes all that are short and reopens nothing. */
  public Closings(Market market, Function<Market, Matching> solve, BooleanSupplier outOfTime) {
    this(market, new int[market.projectCount()], solve, outOfTime, outOfTime);
  }

  /**
   * For a search, which decides afresh what runs. It closes no project where a place is promised,
   * even if that stays short.
   */
  public static Closings withoutReopening(
      TiedMarket market, Function<Market, Matching> solve, BooleanSupplier outOfTime) {
    return new Closings(
        market.drawn(),
        market.drawn().constraints().headCounts(market.promised()),
        solve,
        outOfTime,
        () -> true);
  }

  private Closings(
      Market market,
      int[] promised,
      Function<Market, Matching> solve,
      BooleanSupplier outOfTime,
      BooleanSupplier noMoreReopening) {
    this.promised = promised;
    this.market = market;
    this.solve = solve;
    matching = solve.apply(market);
    for (List<Integer> tooFew = shortIn(matching); !tooFew.isEmpty(); tooFew = shortIn(matching)) {
      tooFew.stream()
          .limit(outOfTime.getAsBoolean() ? tooFew.size() : Math.max(1, tooFew.size() / AT_ONCE))
          .forEach(closed::set);
      matching = solve.apply(market.closing(closed));
    }
    complete = reopen(noMoreReopening);
  }

  /**
   * Goes round the closed projects until all have failed in a row; false if the time ended first.
   */
  private boolean reopen(BooleanSupplier outOfTime) {
    int project = -1;
    for (int failures = 0; failures < closed.cardinality(); ) {
      if (outOfTime.getAsBoolean()) {
        return false;
      }
      project =
          closed.nextSetBit(project + 1) < 0
              ? closed.nextSetBit(0)
              : closed.nextSetBit(project + 1);
      closed.clear(project);
      Matching trial = solve.apply(market.closing(closed));
      if (shortIn(trial).isEmpty()) {
        matching = trial;
        failures = 0;
      } else {
        closed.set(project);
        failures++;
      }
    }
    return true;
  }

  /** Those furthest from their minimum first, and of equals the last in the project order. */
  private List<Integer> shortIn(Matching trial) {
    Constraints constraints = market.constraints();
    int[] counts = constraints.headCounts(trial);
    Set<Integer> lacking =
        !constraints.rulebook().hasRunningMinimums()
            ? Set.of()
            : PartyBreaches.ofMinimums(market, trial, Naming.BY_ID).stream()
                .flatMap(breach -> breach.projects().stream())
                .collect(toSet());
    return IntStream.range(0, counts.length)
        .filter(
            project ->
                promised[project] == 0
                    && (constraints.isShort(project, counts[project]) || lacking.contains(project)))
        .boxed()
        .sorted(
            Comparator.comparingDouble(
                    (Integer project) ->
                        (double) counts[project] / Math.max(1, constraints.minimum(project)))
                .thenComparing(Comparator.reverseOrder()))
        .toList();
  }

  public BitSet closed() {
    return (BitSet) closed.clone();
  }

  /** What {@code solve} gives with those projects closed. */
  public Matching matching() {
    return matching;
  }

  /** Whether every reopening was tried. */
  public boolean isComplete() {
    return complete;
  }
}
