package dev.cutoff.core.funding;

import dev.cutoff.core.collect.IntList;
import dev.cutoff.core.collect.IntLists;

/**
 * Tells which arcs of a flow could change while everyone stays paid: those on a cycle of its
 * residual graph. The strongly connected components come from Kosaraju's two searches.
 */
final class Cycles {
  private final Network network;
  private final int[] component;

  Cycles(Network network, CappedFlow flow) {
    this.network = network;
    int firstSupervisor = network.projects.length;
    int source = firstSupervisor + network.supervisors.length;
    IntList tails = new IntList();
    IntList heads = new IntList();
    for (int arc = 0; arc < network.arcs.length; arc++) {
      int supervisor = firstSupervisor + network.supervisorOf[arc];
      if (flow.hasRoom(arc)) {
        link(supervisor, network.projectOf[arc], tails, heads);
      }
      if (flow.paid(arc).signum() > 0) {
        link(network.projectOf[arc], supervisor, tails, heads);
        link(supervisor, source, tails, heads);
      }
      if (flow.hasSpare(network.supervisorOf[arc])) {
        link(source, supervisor, tails, heads);
      }
    }
    component = new int[source + 1];
    IntList finished =
        finishingOrder(IntLists.positionsByValue(tails.toArray(), component.length), heads);
    label(finished, IntLists.positionsByValue(heads.toArray(), component.length), tails);
  }

  /** Whether the arc's ends lie on a common cycle. If not, every such flow pays the same on it. */
  boolean mayChange(int arc) {
    return component[network.projectOf[arc]]
        == component[network.projects.length + network.supervisorOf[arc]];
  }

  private static void link(int tail, int head, IntList tails, IntList heads) {
    tails.add(tail);
    heads.add(head);
  }

  private static IntList finishingOrder(IntLists outgoing, IntList heads) {
    IntList finished = new IntList(outgoing.count());
    IntList path = new IntList();
    boolean[] seen = new boolean[outgoing.count()];
    int[] edgesTried = new int[outgoing.count()];
    for (int root = 0; root < seen.length; root++) {
      if (!seen[root]) {
        seen[root] = true;
        path.add(root);
      }
      while (!path.isEmpty()) {
        int node = path.get(path.size() - 1);
        if (edgesTried[node] == outgoing.size(node)) {
          finished.add(path.removeLast());
        } else {
          int next = heads.get(outgoing.get(node, edgesTried[node]++));
          if (!seen[next]) {
            seen[next] = true;
            path.add(next);
          }
        }
      }
    }
    return finished;
  }

  private void label(IntList finished, IntLists incoming, IntList tails) {
    IntList open = new IntList();
    while (!finished.isEmpty()) {
      int root = finished.removeLast();
      open.add(root);
      while (!open.isEmpty()) {
        int node = open.removeLast();
        if (component[node] == 0) {
          component[node] = root + 1;
          for (int index = 0; index < incoming.size(node); index++) {
            open.add(tails.get(incoming.get(node, index)));
          }
        }
      }
    }
  }
}
