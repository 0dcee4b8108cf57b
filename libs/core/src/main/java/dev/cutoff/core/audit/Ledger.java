package dev.cutoff.core.audit;

import dev.cutoff.core.collect.IntLists;
import dev.cutoff.core.halt.internal.Halt;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Handovers;
import dev.cutoff.core.market.Market;
import java.util.Arrays;
import java.util.BitSet;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * The audit's own books: a maximum flow that pays for given head counts as far as it can, found by
 * plain shortest augmenting paths.
 */
final class Ledger {
  private static final int NONE = Market.NONE;

  private final Constraints constraints;
  private final IntLists teams;
  private final Handovers handovers;
  private final long[] paid;
  private final long[] unspent;
  private final long[] unpaid;

  // The last search, in the order reached: who, by which handover, and from which position. It
  // begins with the project's team. The nodes of large teams count as supervisors without money.
  private final int[] reached;
  private final int[] reachedBy;
  private final int[] reachedFrom;
  private final int[] isReached;
  private int reachedCount;
  private int searched;

  Ledger(Constraints constraints, int[] headCounts) {
    this.constraints = constraints;
    teams = constraints.teams();
    // The missing arc of a half handover is booked on an extra one, too full to run out.
    handovers = new Handovers(constraints, teams.slots(), false);
    paid = new long[teams.slots() + 1];
    paid[teams.slots()] = Long.MAX_VALUE;
    int nodes = handovers.starts.length;
    unspent = new long[nodes];
    Arrays.setAll(
        unspent, node -> node < constraints.supervisorCount() ? constraints.budget(node) : 0);
    unpaid = new long[headCounts.length];
    reached = new int[nodes];
    reachedBy = new int[nodes];
    reachedFrom = new int[nodes];
    isReached = new int[nodes];
    for (int project = 0; project < headCounts.length; project++) {
      charge(project, constraints.cost(project) * headCounts[project]);
    }
  }

  long unpaid(int project) {
    return unpaid[project];
  }

  /** The unpaid projects whose money problems are tied to this one's, and who pays for them all. */
  Shortage shortageAt(int project) {
    beginSearch(project);
    findUnspent();
    IntLists arcs = constraints.arcsBySupervisor();
    IntStream payees =
        shortage(0)
            .supervisors()
            .flatMap(supervisor -> Arrays.stream(arcs.toArray(supervisor)))
            .filter(arc -> paid[arc] > 0)
            .map(constraints::projectOfArc);
    return shortage(
        IntStream.concat(IntStream.of(project), payees).distinct().mapToLong(this::unpaid).sum());
  }

  /** What a move would leave unpaid, or null if nothing. All must be paid before, and is after. */
  @Nullable Shortage shortageOfMove(int from, int to) {
    return shortageOfMove(from, 1, to, 1);
  }

  /** The same when so many places are given up, and so many taken. */
  @Nullable Shortage shortageOfMove(int from, int given, int to, int taken) {
    long released = from == NONE ? 0 : constraints.cost(from) * given;
    refund(from, released);
    charge(to, constraints.cost(to) * taken);
    long missing = unpaid[to];
    Shortage shortage = missing == 0 ? null : shortage(missing);
    unpaid[to] = 0;
    refund(to, constraints.cost(to) * taken - missing);
    if (released > 0) {
      charge(from, released);
    }
    return shortage;
  }

  /** Books places that can be paid for, or with a negative number gives them up. */
  void book(int project, int places) {
    if (places < 0) {
      refund(project, -places * constraints.cost(project));
    } else {
      charge(project, places * constraints.cost(project));
    }
  }

  /** Of the supervisors that the last search reached. */
  private Shortage shortage(long amount) {
    int first = constraints.supervisorCount();
    for (int position = 0; position < reachedCount; position++) {
      first = Math.min(first, reached[position]);
    }
    BitSet members = new BitSet();
    for (int position = 0; position < reachedCount; position++) {
      if (reached[position] < constraints.supervisorCount()) {
        members.set(reached[position] - first);
      }
    }
    return new Shortage(amount, first, members);
  }

  private void charge(int project, long amount) {
    unpaid[project] += amount;
    beginSearch(project);
    while (unpaid[project] > 0 && findUnspent()) {
      Halt.check();
      long sent = Math.min(unpaid[project], unspent[reached[searched]]);
      for (int at = searched; reachedFrom[at] != NONE; at = reachedFrom[at]) {
        sent = Math.min(sent, paid[handovers.paysLess[reachedBy[at]]]);
      }
      unspent[reached[searched]] -= sent;
      unpaid[project] -= sent;
      int at = searched;
      for (; reachedFrom[at] != NONE; at = reachedFrom[at]) {
        pay(handovers.paysMore[reachedBy[at]], sent);
        pay(handovers.paysLess[reachedBy[at]], -sent);
        if (paid[handovers.paysLess[reachedBy[at]]] == 0) {
          goBackTo(reachedFrom[at]);
        }
      }
      pay(teams.start(project) + at, sent);
    }
  }

  private void pay(int arc, long amount) {
    paid[arc] += arc < teams.slots() ? amount : 0;
  }

  private void refund(int project, long amount) {
    long left = amount;
    for (int index = 0; left > 0; index++) {
      int arc = teams.start(project) + index;
      long part = Math.min(left, paid[arc]);
      paid[arc] -= part;
      unspent[teams.at(arc)] += part;
      left -= part;
    }
  }

  private void beginSearch(int project) {
    while (reachedCount > 0) {
      isReached[reached[--reachedCount]] = 0;
    }
    searched = 0;
    for (int arc = teams.start(project); arc < teams.end(project); arc++) {
      isReached[teams.at(arc)] = 1;
      reachedFrom[reachedCount] = NONE;
      reached[reachedCount++] = teams.at(arc);
    }
  }

  /**
   * To just before the supervisor at this position was searched. All met by then can still help.
   */
  private void goBackTo(int position) {
    searched = position;
    while (reachedFrom[reachedCount - 1] >= position) {
      isReached[reached[--reachedCount]] = 0;
    }
  }

  /** Searches on to the nearest supervisor with money left that could reach the project, if any. */
  private boolean findUnspent() {
    int[] starts = handovers.starts;
    int[] takers = handovers.others;
    int[] paysLess = handovers.paysLess;
    int count = reachedCount;
    int position = searched;
    for (; position < count && unspent[reached[position]] == 0; position++) {
      int end = starts[reached[position] + 1];
      for (int handover = starts[reached[position]]; handover < end; handover++) {
        // A branch here could not be predicted: the taker is written down, and kept if new and
        // open.
        int taker = takers[handover];
        int isKept = (int) (-paid[paysLess[handover]] >>> 63) & ~isReached[taker];
        reached[count] = taker;
        reachedBy[count] = handover;
        reachedFrom[count] = position;
        isReached[taker] |= isKept;
        count += isKept;
      }
    }
    reachedCount = count;
    searched = position;
    return position < count;
  }
}
