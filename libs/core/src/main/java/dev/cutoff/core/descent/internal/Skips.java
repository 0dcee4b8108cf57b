package dev.cutoff.core.descent.internal;

import static java.util.Objects.requireNonNull;

import dev.cutoff.core.collect.IntLists;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Cut;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.rules.internal.Rulebook;
import dev.cutoff.core.rules.internal.Tally;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.IdentityHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.function.Predicate;
import java.util.stream.IntStream;

/**
 * The parties that wait above someone who is placed. None of them may fit in the place of those
 * below.
 *
 * <p>Each project remembers what blocked its skipped parties. So a move needs only those checked
 * again whose blocks it eases.
 */
final class Skips {
  private final Market market;
  private final Constraints constraints;
  private final Rulebook rules;
  private final Occupancy occupancy;
  private final IntPredicate waitsInSlot;
  private final int[] poolOf;
  private final IdentityHashMap<Cut, Integer> limitOf = new IdentityHashMap<>();
  private final BitSet skipping = new BitSet();
  private final Map<Watched, Set<Integer>> watchers = new HashMap<>();

  /**
   * By project, the payers who lack the money for its skipped parties; and the same after a move
   * that may yet be undone.
   */
  private final Map<Integer, List<BitSet>> lacking = new HashMap<>();

  private final Map<Integer, List<BitSet>> lackingAfterMove = new HashMap<>();

  private enum Event {
    PROJECT_SHRINKS,
    POOL_SHRINKS,
    LIMIT_EASES,
    TALLY_FALLS,
    TALLY_RISES
  }

  private record Watched(Event event, int index) {}

  /** The occupancy must stand on the market's own constraints. */
  Skips(Market ofParties, Occupancy occupancy, IntPredicate waitsInSlot) {
    market = ofParties;
    constraints = market.constraints();
    rules = constraints.rulebook();
    this.occupancy = occupancy;
    this.waitsInSlot = waitsInSlot;
    poolOf = new int[market.projectCount()];
    IntLists pools = constraints.pools();
    int[] owners = pools.owners();
    IntStream.range(0, owners.length).forEach(slot -> poolOf[pools.at(slot)] = owners[slot]);
    constraints.limitCuts().forEach(cut -> limitOf.put(cut, limitOf.size()));
  }

  /** Call it first. */
  boolean anyPassedOver() {
    boolean any = IntStream.range(0, market.projectCount()).anyMatch(this::passesOver);
    keepMove();
    return any;
  }

  /** Call it when the move that was last checked stays. */
  void keepMove() {
    lacking.putAll(lackingAfterMove);
    lacking.values().removeIf(List::isEmpty);
  }

  /**
   * Whether anyone is passed over, now that the party has moved. It takes by tally what the move
   * added, and a test for the payers whom it relieved.
   */
  boolean anyPassedOverAfter(
      int party, int from, int to, Map<Integer, Long> growth, Predicate<BitSet> relieved) {
    lackingAfterMove.clear();
    if (passesOver(to) || passesOverWhereListed(party)) {
      return true;
    }
    for (Map.Entry<Integer, Long> tally : growth.entrySet()) {
      if (tally.getValue() != 0
          && passesOver(
              tally.getValue() < 0 ? Event.TALLY_FALLS : Event.TALLY_RISES, tally.getKey())) {
        return true;
      }
    }
    return from != Market.NONE
        && (passesOver(from)
            || passesOver(Event.PROJECT_SHRINKS, from)
            || passesOver(Event.POOL_SHRINKS, poolOf[from])
            || easesALimit(from, to)
            || leavesSomeoneAlone(from)
            || lacking.entrySet().stream()
                .anyMatch(
                    own -> own.getValue().stream().anyMatch(relieved) && passesOver(own.getKey())));
  }

  private boolean easesALimit(int from, int to) {
    for (int index = 0; index < constraints.limitCount(from); index++) {
      int limit = constraints.limit(from, index);
      long taken =
          IntStream.range(0, constraints.limitCount(to))
              .filter(own -> constraints.limit(to, own) == limit)
              .mapToLong(own -> constraints.limitWeight(to, own))
              .sum();
      if (taken < constraints.limitWeight(from, index) && passesOver(Event.LIMIT_EASES, limit)) {
        return true;
      }
    }
    return false;
  }

  /** Whoever stays behind may now close the project by leaving it. */
  private boolean leavesSomeoneAlone(int from) {
    return (rules.termsAt(from).stream().anyMatch(term -> rules.tally(term).countsProjects())
            || (rules.hasTreasury() && rules.treasury().fixed(from).total() > 0))
        && Arrays.stream(market.rankings().toArray(from))
            .anyMatch(party -> occupancy.placeOf(party) == from && passesOverWhereListed(party));
  }

  private boolean passesOverWhereListed(int party) {
    return Arrays.stream(market.choices().toArray(party))
        .anyMatch(project -> skipping.get(project) && passesOver(project));
  }

  private boolean passesOver(Event event, int index) {
    Set<Integer> projects = watchers.get(new Watched(event, index));
    return projects != null && List.copyOf(projects).stream().anyMatch(this::passesOver);
  }

  /** Goes up the ranking, gathering those who are placed. */
  private boolean passesOver(int project) {
    IntLists rankings = market.rankings();
    Leavers lower = new Leavers(rules, project);
    if (rules.hasTreasury()) {
      lackingAfterMove.put(project, new ArrayList<>());
    }
    for (int slot = rankings.end(project) - 1; slot >= rankings.start(project); slot--) {
      int party = rankings.at(slot);
      if (occupancy.placeOf(party) == project) {
        lower.add(party);
      } else if (lower.heads() > 0 && waitsInSlot.test(slot)) {
        skipping.set(project);
        Leavers leavers = withoutTheNeeded(lower, party, project);
        Block block =
            leavers.heads() == 0 ? Block.LOCAL : occupancy.wouldBlock(party, project, leavers);
        if (block == null) {
          return true;
        }
        watch(block, project);
      }
    }
    return false;
  }

  /** Someone stays whom a barely met minimum counts, if it would not count the newcomer. */
  private Leavers withoutTheNeeded(Leavers lower, int newcomer, int project) {
    Leavers leavers = lower;
    for (Tally.Term term : rules.termsAt(project)) {
      long minimum = rules.tally(term).minimum();
      if (minimum > 0
          && occupancy.load(term.tally()) <= minimum
          && rules.counted(term, newcomer) == 0) {
        watch(Event.TALLY_RISES, term.tally(), project);
        Leavers spare = new Leavers(rules, project);
        leavers.parties().filter(party -> rules.counted(term, party) == 0).forEach(spare::add);
        leavers = spare;
      }
    }
    return leavers;
  }

  private void watch(Block block, int project) {
    switch (block.kind) {
      case PROJECTS ->
          Arrays.stream(block.crowded)
              .forEach(crowded -> watch(Event.PROJECT_SHRINKS, crowded, project));
      case TALLY -> watch(Event.TALLY_FALLS, block.tally, project);
      case MONEY ->
          requireNonNull(lackingAfterMove.get(project)).add(requireNonNull(block.deficit).payers());
      case ORACLE -> {
        Integer limit = limitOf.get(block.cut);
        watch(
            limit == null ? Event.POOL_SHRINKS : Event.LIMIT_EASES,
            limit == null ? poolOf[project] : limit,
            project);
      }
    }
  }

  private void watch(Event event, int index, int project) {
    watchers
        .computeIfAbsent(new Watched(event, index), first -> new LinkedHashSet<>())
        .add(project);
  }
}
