package dev.cutoff.search;

import dev.cutoff.core.collect.IntList;
import dev.cutoff.core.collect.IntLists;
import dev.cutoff.core.halt.internal.Halt;
import dev.cutoff.core.market.Market;
import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * A minimum-cost flow of applicants into a {@link PlaceNetwork}, repaired as their options change.
 * OR-Tools' own solves only afresh, and keeps its prices to itself.
 *
 * <p>An applicant sits at a project, or at the sink if they have no place. Invariant: each sits
 * where their cost plus the node's price is least, and no arc with room leads to a lower price.
 * Whatever is then too much at one node goes by a shortest path to one that has too little.
 */
final class Seating {
  /** As the cost of an option: it is not on offer. */
  static final long CLOSED = Long.MAX_VALUE;

  private static final int SOURCE = Integer.MIN_VALUE;

  /** With more nodes than this to settle, they share their searches. */
  private static final int CROWD = 64;

  private final Pairs pairs;
  private final int sink;

  // An option is a pair, or an applicant's having no place. Each applicant's lie side by side.
  private final int[] firstOption;
  private final int[] nodeOf;
  private final int[] ownerOf;
  private final long[] cost;
  private final int[] seat;

  // Those who sit at each node, as doubly linked lists.
  private final int[] firstAt;
  private final int[] next;
  private final int[] previous;

  // Arc 2k is the network's arc k, and 2k + 1 its reverse.
  private final IntLists arcsFrom;
  private final int[] headOf;
  private final int[] room;

  private final long[] price;
  private final int[] excess;
  private final IntList unsettled = new IntList();
  private final Frontier frontier;

  /** How the last search reached each node: by an option, or by the complement of an arc. */
  private final int[] reachedBy;

  private long total;
  private int placed;
  private long work;

  /** Starts with nobody placed and every pair closed. */
  Seating(Pairs pairs, PlaceNetwork network) {
    this.pairs = pairs;
    sink = network.nodeCount() - 1;
    int applicants = pairs.applicantCount();
    firstOption = new int[applicants + 1];
    nodeOf = new int[pairs.count() + applicants];
    ownerOf = new int[nodeOf.length];
    cost = new long[nodeOf.length];
    seat = new int[applicants];
    firstAt = new int[sink + 1];
    next = new int[applicants];
    previous = new int[applicants];
    price = new long[sink + 1];
    excess = new int[sink + 1];
    reachedBy = new int[sink + 1];
    frontier = new Frontier(sink + 1);
    Arrays.fill(firstAt, Market.NONE);
    for (int pair = 0; pair < pairs.count(); pair++) {
      nodeOf[option(pair)] = pairs.project(pair);
      ownerOf[option(pair)] = pairs.applicant(pair);
      cost[option(pair)] = CLOSED;
    }
    for (int applicant = 0; applicant < applicants; applicant++) {
      firstOption[applicant + 1] = pairs.ofApplicant().end(applicant) + applicant + 1;
      seat[applicant] = noPlace(applicant);
      nodeOf[seat[applicant]] = sink;
      ownerOf[seat[applicant]] = applicant;
      enlist(applicant, sink);
    }
    headOf = new int[2 * network.arcCount()];
    room = new int[headOf.length];
    Arrays.setAll(headOf, arc -> arc % 2 == 0 ? network.head(arc / 2) : network.tail(arc / 2));
    Arrays.setAll(room, arc -> arc % 2 == 0 ? network.capacity(arc / 2) : 0);
    arcsFrom =
        IntLists.positionsByValue(
            IntStream.range(0, headOf.length).map(arc -> headOf[arc ^ 1]).toArray(), sink + 1);
  }

  /** Sets what a pair costs. Call {@link #reseat} once all of its applicant's are set. */
  void setCost(int pair, long value) {
    setOptionCost(option(pair), value);
  }

  void setCostOfNoPlace(int applicant, long value) {
    setOptionCost(noPlace(applicant), value);
  }

  private void setOptionCost(int option, long value) {
    if (seat[ownerOf[option]] == option) {
      // Overflow through CLOSED cancels when the applicant moves.
      total += value - cost[option];
    }
    cost[option] = value;
  }

  /** Moves an applicant to their cheapest option, which may leave something to {@link #settle}. */
  void reseat(int applicant) {
    int best = seat[applicant];
    for (int option = firstOption[applicant]; option < firstOption[applicant + 1]; option++) {
      if (cost[option] != CLOSED && (cost[best] == CLOSED || extraCost(best, option) < 0)) {
        best = option;
      }
    }
    work += firstOption[applicant + 1] - firstOption[applicant];
    if (best != seat[applicant]) {
      take(best);
      unsettled.add(nodeOf[best]);
    }
  }

  /**
   * Opens to an applicant what the projects' bars allow, and reseats them. Each bar lies between
   * {@code least} and {@code most}.
   *
   * @param costs by stated choice; last, of no place
   * @param unfair the cost of no place for someone who must have one
   */
  void keepWithinBars(int applicant, int[] least, int[] most, long[] costs, long unfair) {
    int worstChoice = Integer.MAX_VALUE;
    for (int pair = pairs.ofApplicant().start(applicant);
        pair < pairs.ofApplicant().end(applicant);
        pair++) {
      int project = pairs.project(pair);
      if (pairs.rank(pair) < least[project]) {
        worstChoice = Math.min(worstChoice, pairs.choice(pair));
      }
      setCost(
          pair,
          pairs.rank(pair) <= most[project] && pairs.choice(pair) <= worstChoice
              ? costs[pairs.choice(pair)]
              : CLOSED);
    }
    setCostOfNoPlace(
        applicant,
        worstChoice == Integer.MAX_VALUE && !pairs.mustBePlaced(applicant)
            ? costs[costs.length - 1]
            : unfair);
    reseat(applicant);
  }

  /** Makes the flow whole and cheapest again. */
  void settle() {
    while (unsettled.size() > CROWD) {
      settleWhatIsFree();
    }
    while (!unsettled.isEmpty()) {
      int node = unsettled.get(unsettled.size() - 1);
      if (excess[node] <= 0) {
        unsettled.removeLast();
      } else {
        frontier.start();
        depart(node);
        sendOne(true);
      }
    }
  }

  /**
   * Sends all that can go at the present prices, and then raises them for all the rest at once. One
   * by one, each would search the same full nodes again.
   */
  private void settleWhatIsFree() {
    int[] nodes = Arrays.stream(unsettled.toArray()).distinct().toArray();
    unsettled.clear();
    for (int node : nodes) {
      for (boolean sent = true; sent && excess[node] > 0; ) {
        frontier.start();
        depart(node);
        sent = sendOne(false);
      }
      if (excess[node] > 0) {
        frontier.bury();
        unsettled.add(node);
      }
    }
    frontier.revive();
    if (!unsettled.isEmpty()) {
      frontier.start();
      Arrays.stream(unsettled.toArray()).forEach(this::depart);
      sendOne(true);
    }
  }

  private void depart(int source) {
    frontier.offer(source, 0);
    reachedBy[source] = SOURCE;
  }

  /**
   * Closes what no cheapest flow uses, fixes what all of them fill, and forgets the prices. Every
   * flow after this is as cheap by the old costs, whatever the new ones are.
   */
  void keepOnlyCheapest() {
    for (int option = 0; option < cost.length; option++) {
      if (cost[option] != CLOSED && extraCost(seat[ownerOf[option]], option) > 0) {
        cost[option] = CLOSED;
      }
    }
    for (int arc = 0; arc < room.length; arc++) {
      if (price[headOf[arc]] != price[headOf[arc ^ 1]]) {
        room[arc] = 0;
      }
    }
    Arrays.fill(price, 0);
  }

  boolean isOpen(int pair) {
    return cost[option(pair)] != CLOSED;
  }

  boolean mayHaveNoPlace(int applicant) {
    return cost[noPlace(applicant)] != CLOSED;
  }

  long totalCost() {
    return total;
  }

  int placed() {
    return placed;
  }

  /** Options and arcs looked at so far: a measure of time that repeats exactly. */
  long work() {
    return work;
  }

  /** The applicant's pair, or {@link Market#NONE}. */
  int pairOf(int applicant) {
    return seat[applicant] == noPlace(applicant) ? Market.NONE : seat[applicant] - applicant;
  }

  int[] held() {
    int[] held = new int[seat.length];
    Arrays.setAll(held, this::pairOf);
    return held;
  }

  /** Sends one from any source; if prices must stay, only where that costs nothing more. */
  private boolean sendOne(boolean mayRaisePrices) {
    Halt.check();
    int node = Market.NONE;
    while (node == Market.NONE) {
      if (!mayRaisePrices && !frontier.hasNear()) {
        return false;
      }
      int nearest = frontier.next();
      node = excess[nearest] < 0 ? nearest : expand(nearest);
    }
    frontier.raise(price);
    while (reachedBy[node] != SOURCE) {
      int step = reachedBy[node];
      if (step >= 0) {
        node = nodeOf[seat[ownerOf[step]]];
        take(step);
      } else {
        excess[node]++;
        node = headOf[~step ^ 1];
        excess[node]--;
        room[~step]--;
        room[~step ^ 1]++;
      }
    }
    return true;
  }

  /** Offers the node's neighbours; returns one that has too little and is no further, if any. */
  private int expand(int node) {
    for (int slot = arcsFrom.start(node); slot < arcsFrom.end(node); slot++) {
      int arc = arcsFrom.at(slot);
      if (room[arc] > 0 && reach(headOf[arc], price[headOf[arc]] - price[node], ~arc)) {
        return headOf[arc];
      }
    }
    work += arcsFrom.size(node);
    for (int applicant = firstAt[node]; applicant != Market.NONE; applicant = next[applicant]) {
      long present = cost[seat[applicant]] + price[node];
      int end = firstOption[applicant + 1];
      for (int option = firstOption[applicant]; option < end; option++) {
        if (cost[option] != CLOSED
            && reach(nodeOf[option], cost[option] + price[nodeOf[option]] - present, option)) {
          return nodeOf[option];
        }
      }
      work += end - firstOption[applicant];
    }
    return Market.NONE;
  }

  private boolean reach(int node, long length, int step) {
    if (!frontier.offer(node, length)) {
      return false;
    }
    reachedBy[node] = step;
    return length == 0 && excess[node] < 0;
  }

  private long extraCost(int from, int to) {
    return cost[to] + price[nodeOf[to]] - cost[from] - price[nodeOf[from]];
  }

  private void take(int option) {
    int applicant = ownerOf[option];
    int from = nodeOf[seat[applicant]];
    if (previous[applicant] == Market.NONE) {
      firstAt[from] = next[applicant];
    } else {
      next[previous[applicant]] = next[applicant];
    }
    if (next[applicant] != Market.NONE) {
      previous[next[applicant]] = previous[applicant];
    }
    enlist(applicant, nodeOf[option]);
    excess[nodeOf[option]]++;
    excess[from]--;
    placed += (from == sink ? 1 : 0) - (nodeOf[option] == sink ? 1 : 0);
    total += cost[option] - cost[seat[applicant]];
    seat[applicant] = option;
  }

  private void enlist(int applicant, int node) {
    previous[applicant] = Market.NONE;
    next[applicant] = firstAt[node];
    if (firstAt[node] != Market.NONE) {
      previous[firstAt[node]] = applicant;
    }
    firstAt[node] = applicant;
  }

  private int option(int pair) {
    return pair + pairs.applicant(pair);
  }

  private int noPlace(int applicant) {
    return firstOption[applicant + 1] - 1;
  }
}
