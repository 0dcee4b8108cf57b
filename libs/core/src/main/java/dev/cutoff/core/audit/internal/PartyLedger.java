package dev.cutoff.core.audit.internal;

import dev.cutoff.core.audit.Obstacle;
import dev.cutoff.core.audit.Room;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Market;
import dev.cutoff.core.market.Matching;
import dev.cutoff.core.rules.internal.Bill;
import dev.cutoff.core.rules.internal.Parties;
import dev.cutoff.core.rules.internal.RoomPacking;
import dev.cutoff.core.rules.internal.Rulebook;
import dev.cutoff.core.rules.internal.Tally;
import java.math.BigDecimal;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;

/**
 * The audit's own books of who is where, and so of what stops a party from going elsewhere. Not
 * thread-safe.
 */
final class PartyLedger {
  private final Constraints constraints;
  private final Rulebook rules;
  private final Parties parties;
  private final Room room;
  private final @Nullable BillLedger bills;
  private final int[] placeOf;
  private final int[] heads;
  private final List<List<Integer>> members;

  /** By term, the heads that it counts. */
  private final int[] counted;

  private final long[] loads;
  private final Map<Integer, RoomPacking> wings = new HashMap<>();

  /** The matching must break no rule. */
  PartyLedger(Constraints constraints, Matching matching) {
    this.constraints = constraints;
    rules = constraints.rulebook();
    parties = rules.parties();
    placeOf = matching.toArray();
    heads = constraints.headCounts(matching);
    room = new Room(constraints, heads);
    bills = rules.hasTreasury() ? new BillLedger(constraints, matching) : null;
    members = Stream.<List<Integer>>generate(ArrayList::new).limit(heads.length).toList();
    counted = new int[rules.termCount()];
    loads = new long[rules.tallies().size()];
    IntStream.range(0, placeOf.length)
        .filter(party -> parties.isParty(party) && placeOf[party] != Market.NONE)
        .forEach(party -> count(party, placeOf[party], 1));
  }

  int placeOf(int party) {
    return placeOf[party];
  }

  int heads(int project) {
    return heads[project];
  }

  List<Integer> members(int project) {
    return members.get(project);
  }

  int[] roomsOf(int project) {
    return rules.rooms().areNeededBy(project) ? wing(project).roomsOf(project) : new int[0];
  }

  /** Whether a barely met minimum counts the member, and would not count the newcomer. */
  boolean isNeeded(int member, int newcomer, int project) {
    for (Tally.Term term : rules.termsAt(project)) {
      long minimum = rules.tally(term).minimum();
      if (minimum > 0
          && loads[term.tally()] <= minimum
          && rules.counted(term, member) > 0
          && rules.counted(term, newcomer) == 0) {
        return true;
      }
    }
    return false;
  }

  /** The upper bound that the party would pass at the project, once these had left it. */
  Obstacle boundOn(int party, int to, List<Integer> leaving) {
    int from = placeOf[party];
    int given = parties.heads(party);
    int taken = given - leaving.stream().mapToInt(parties::heads).sum();
    if (taken > constraints.capacity(to) - heads[to]) {
      return Obstacle.of(
          heads[to] + taken - given < constraints.capacity(to)
              ? Obstacle.Kind.TEAM
              : Obstacle.Kind.FULL);
    }
    for (Tally.Term term : rules.termsAt(to)) {
      Tally tally = rules.tally(term);
      if (tally.hasMaximum() && loadAfter(term.tally(), party, to, leaving) > tally.maximum()) {
        return obstacle(
            tally,
            tally.source() == Tally.Source.LIMIT
                ? Obstacle.Kind.LIMIT
                : Obstacle.Kind.MAX_PROJECTS);
      }
    }
    if (Arrays.stream(parties.apartFrom(party))
        .anyMatch(other -> placeOf[other] == to && !leaving.contains(other))) {
      return Obstacle.of(Obstacle.Kind.APART);
    }
    Obstacle onHeads = taken <= 0 ? Obstacle.NONE : room.boundOn(from, given, to, taken);
    if (onHeads.kind() != Obstacle.Kind.NONE) {
      return onHeads;
    }
    if (taken > 0 && !isHoused(from, given, to, taken)) {
      return Obstacle.of(Obstacle.Kind.ROOM);
    }
    if (bills == null) {
      return Obstacle.NONE;
    }
    List<Bill.Charge> freed =
        rules.treasury().charges(parties, leaving.stream().mapToInt(Integer::intValue), to, false);
    freed.addAll(billsOfLeaving(party));
    return bills.obstacleTo(freed, billsOfJoining(party, to));
  }

  private List<Bill.Charge> billsOfLeaving(int party) {
    int from = placeOf[party];
    return rules.charges(party, from, from != Market.NONE && members.get(from).size() == 1);
  }

  private List<Bill.Charge> billsOfJoining(int party, int to) {
    return rules.charges(party, to, to != Market.NONE && members.get(to).isEmpty());
  }

  /** The minimum that the move would break, or a floor by which it would deepen the shortfall. */
  Obstacle minimumOn(int party, int to) {
    int from = placeOf[party];
    for (int project : from == Market.NONE ? List.of(to) : List.of(to, from)) {
      int after = heads[project] + (project == to ? parties.heads(party) : -parties.heads(party));
      Obstacle.Kind kind = project == to ? Obstacle.Kind.CLOSED : Obstacle.Kind.MINIMUM;
      if (constraints.isShort(project, after)) {
        return Obstacle.of(kind);
      }
      for (Tally.Term term : rules.termsAt(project)) {
        if (after > 0
            && rules.tally(term).holdsIfRunning()
            && loadAfter(term.tally(), party, to, List.of()) < rules.tally(term).minimum()) {
          return obstacle(rules.tally(term), kind);
        }
      }
    }
    long deepening = 0;
    Obstacle deepened = Obstacle.NONE;
    for (int index :
        Stream.concat(rules.termsAt(from).stream(), rules.termsAt(to).stream())
            .map(Tally.Term::tally)
            .distinct()
            .toList()) {
      Tally tally = rules.tallies().get(index);
      long change =
          tally.shortfall(loadAfter(index, party, to, List.of())) - tally.shortfall(loads[index]);
      deepening += change;
      deepened = change > 0 ? obstacle(tally, Obstacle.Kind.FLOOR) : deepened;
    }
    return deepening > 0 ? deepened : Obstacle.NONE;
  }

  /** Makes a move that nothing bounds, or takes one back. */
  void move(int party, int to) {
    if (bills != null) {
      bills.book(billsOfLeaving(party), billsOfJoining(party, to));
    }
    for (int sign : new int[] {-1, 1}) {
      int project = sign < 0 ? placeOf[party] : to;
      if (project != Market.NONE) {
        rehouse(project, heads[project] + sign * parties.heads(party));
        heads[project] += sign * parties.heads(party);
        room.book(project, sign * parties.heads(party));
        count(party, project, sign);
      }
    }
    placeOf[party] = to;
  }

  private static Obstacle obstacle(Tally tally, Obstacle.Kind kind) {
    return tally.source() == Tally.Source.LIMIT
        ? Obstacle.of(kind, tally.name())
        : new Obstacle(kind, "", List.of(tally.name()), BigDecimal.ZERO);
  }

  private long loadAfter(int index, int party, int to, List<Integer> leaving) {
    Tally tally = rules.tallies().get(index);
    long load = loads[index];
    for (int project : new int[] {placeOf[party], to}) {
      for (Tally.Term term : rules.termsAt(project)) {
        if (term.tally() == index) {
          int change =
              project != to
                  ? -rules.counted(term, party)
                  : rules.counted(term, party)
                      - leaving.stream().mapToInt(other -> rules.counted(term, other)).sum();
          load +=
              tally.load(term, counted[term.number()] + change)
                  - tally.load(term, counted[term.number()]);
        }
      }
    }
    return load;
  }

  private boolean isHoused(int from, int given, int to, int taken) {
    if (!rules.rooms().areNeededBy(to)) {
      return true;
    }
    rehouse(from, from == Market.NONE ? 0 : heads[from] - given);
    boolean housed = rehouse(to, heads[to] + taken);
    rehouse(to, heads[to]);
    rehouse(from, from == Market.NONE ? 0 : heads[from]);
    return housed;
  }

  private boolean rehouse(int project, int people) {
    return !rules.rooms().areNeededBy(project) || wing(project).resize(project, people);
  }

  private RoomPacking wing(int project) {
    return wings.computeIfAbsent(
        rules.rooms().wingOf(project),
        first ->
            RoomPacking.of(rules.rooms(), rules.rooms().wing(project), own -> heads[own])
                .orElseThrow());
  }

  private void count(int party, int project, int sign) {
    if (sign > 0) {
      members.get(project).add(party);
    } else {
      members.get(project).remove((Integer) party);
    }
    for (Tally.Term term : rules.termsAt(project)) {
      loads[term.tally()] -= rules.tally(term).load(term, counted[term.number()]);
      counted[term.number()] += sign * rules.counted(term, party);
      loads[term.tally()] += rules.tally(term).load(term, counted[term.number()]);
    }
  }
}
