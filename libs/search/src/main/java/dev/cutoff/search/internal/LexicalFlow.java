package dev.cutoff.search.internal;

import com.google.ortools.Loader;
import com.google.ortools.graph.MinCostFlow;
import com.google.ortools.graph.MinCostFlowBase;
import dev.cutoff.core.collect.IntList;
import dev.cutoff.core.collect.IntLists;
import dev.cutoff.core.halt.internal.Halt;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Deque;
import java.util.List;
import java.util.OptionalLong;
import java.util.function.IntFunction;
import java.util.stream.IntStream;

/**
 * A flow that is cheapest by one cost after another. Each is solved by OR-Tools, and then fixes the
 * arcs on which its optima agree.
 */
final class LexicalFlow {
  private final int nodes;
  private final long[] supply;
  private final IntList tails = new IntList();
  private final IntList heads = new IntList();
  private final IntList capacities = new IntList();
  private final List<long[]> costs = new ArrayList<>();
  private final IntList flows = new IntList();
  private final BitSet open = new BitSet();

  LexicalFlow(int nodes) {
    this.nodes = nodes;
    supply = new long[nodes];
  }

  void send(int from, int to, int amount) {
    supply[from] += amount;
    supply[to] -= amount;
  }

  /** Returns its number. It has a cost for each criterion. */
  int addArc(int tail, int head, int capacity, long[] cost) {
    tails.add(tail);
    heads.add(head);
    capacities.add(capacity);
    costs.add(cost);
    flows.add(0);
    open.set(costs.size() - 1);
    return costs.size() - 1;
  }

  /** Parallel arcs for a convex cost, given what each further unit adds, from the first. */
  void addConvexArcs(int tail, int head, int capacity, IntFunction<long[]> marginal) {
    for (int start = 1; start <= capacity; ) {
      long[] cost = marginal.apply(start);
      int end = start + 1;
      while (end <= capacity && Arrays.equals(cost, marginal.apply(end))) {
        end++;
      }
      addArc(tail, head, end - start, cost);
      start = end;
    }
  }

  int flow(int arc) {
    return flows.get(arc);
  }

  /**
   * The least total by this criterion, among the flows that were cheapest by all before it; nothing
   * if its costs are too large.
   */
  OptionalLong minimise(int criterion) {
    Loader.loadNativeLibraries();
    int[] arcs = open.stream().toArray();
    // OR-Tools cannot be told to stop, so at least nobody waits for it.
    if (!Halt.beside(() -> solve(arcs, criterion)).get()) {
      return OptionalLong.empty();
    }
    long[] price = prices(arcs, criterion);
    for (int arc : arcs) {
      if (price[tails.get(arc)] + costs.get(arc)[criterion] != price[heads.get(arc)]) {
        open.clear(arc);
        send(heads.get(arc), tails.get(arc), flows.get(arc));
      }
    }
    return OptionalLong.of(
        IntStream.range(0, costs.size())
            .mapToLong(arc -> costs.get(arc)[criterion] * flows.get(arc))
            .sum());
  }

  private boolean solve(int[] arcs, int criterion) {
    MinCostFlow solver = new MinCostFlow();
    try {
      for (int arc : arcs) {
        solver.addArcWithCapacityAndUnitCost(
            tails.get(arc), heads.get(arc), capacities.get(arc), costs.get(arc)[criterion]);
      }
      IntStream.range(0, nodes).forEach(node -> solver.setNodeSupply(node, supply[node]));
      if (solver.solve() != MinCostFlowBase.Status.OPTIMAL) {
        return false;
      }
      IntStream.range(0, arcs.length)
          .forEach(index -> flows.set(arcs[index], (int) solver.getFlow(index)));
      return true;
    } finally {
      solver.delete();
    }
  }

  /** Shortest distances in the residual network, since OR-Tools keeps its own prices to itself. */
  private long[] prices(int[] arcs, int criterion) {
    // Step 2k goes along arcs[k], and 2k + 1 back.
    IntLists steps =
        IntLists.positionsByValue(
            IntStream.range(0, 2 * arcs.length)
                .map(step -> (step % 2 == 0 ? tails : heads).get(arcs[step / 2]))
                .toArray(),
            nodes);
    long[] price = new long[nodes];
    Deque<Integer> queue = new ArrayDeque<>(IntStream.range(0, nodes).boxed().toList());
    BitSet idle = new BitSet();
    while (!queue.isEmpty()) {
      Halt.check();
      int node = queue.remove();
      idle.set(node);
      for (int slot = steps.start(node); slot < steps.end(node); slot++) {
        int arc = arcs[steps.at(slot) / 2];
        boolean along = steps.at(slot) % 2 == 0;
        int next = (along ? heads : tails).get(arc);
        long reached = price[node] + (along ? 1 : -1) * costs.get(arc)[criterion];
        if ((along ? flows.get(arc) < capacities.get(arc) : flows.get(arc) > 0)
            && reached < price[next]) {
          price[next] = reached;
          if (idle.get(next)) {
            idle.clear(next);
            queue.add(next);
          }
        }
      }
    }
    return price;
  }
}
