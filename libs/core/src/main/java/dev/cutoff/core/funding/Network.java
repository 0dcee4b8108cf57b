package dev.cutoff.core.funding;

import dev.cutoff.core.collect.IntList;
import dev.cutoff.core.collect.IntLists;
import dev.cutoff.core.collect.Partition;
import dev.cutoff.core.market.Constraints;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntPredicate;
import java.util.function.IntUnaryOperator;

/** Some arcs of a market, with their projects and supervisors numbered afresh from 0. */
final class Network {
  /** The market's number of each arc. */
  final int[] arcs;

  /** The market's number of each project. */
  final int[] projects;

  /** The market's number of each supervisor. */
  final int[] supervisors;

  final int[] projectOf;
  final int[] supervisorOf;
  final IntLists arcsOfProject;
  final IntLists arcsOfSupervisor;

  Network(Constraints constraints, int[] arcs) {
    this(constraints::projectOfArc, constraints.teams()::at, arcs);
  }

  /** For any bills in place of projects, and any payers in place of supervisors. */
  Network(IntUnaryOperator billOfArc, IntUnaryOperator payerOfArc, int[] arcs) {
    this.arcs = arcs;
    projectOf = new int[arcs.length];
    supervisorOf = new int[arcs.length];
    projects = renumber(billOfArc, projectOf);
    supervisors = renumber(payerOfArc, supervisorOf);
    arcsOfProject = IntLists.positionsByValue(projectOf, projects.length);
    arcsOfSupervisor = IntLists.positionsByValue(supervisorOf, supervisors.length);
  }

  private int[] renumber(IntUnaryOperator endOfArc, int[] localEnds) {
    Map<Integer, Integer> local = new HashMap<>();
    IntList ends = new IntList();
    for (int arc = 0; arc < arcs.length; arc++) {
      int end = endOfArc.applyAsInt(arcs[arc]);
      Integer known = local.putIfAbsent(end, ends.size());
      localEnds[arc] = known == null ? ends.size() : known;
      if (known == null) {
        ends.add(end);
      }
    }
    return ends.toArray();
  }

  /** Splits the chosen arcs into sets that share no project and no supervisor. */
  List<int[]> connectedParts(IntPredicate chosen) {
    Partition ends = new Partition(projects.length + supervisors.length);
    for (int arc = 0; arc < arcs.length; arc++) {
      if (chosen.test(arc)) {
        ends.join(projectOf[arc], projects.length + supervisorOf[arc]);
      }
    }
    Map<Integer, IntList> parts = new LinkedHashMap<>();
    for (int arc = 0; arc < arcs.length; arc++) {
      if (chosen.test(arc)) {
        parts.computeIfAbsent(ends.root(projectOf[arc]), root -> new IntList()).add(arcs[arc]);
      }
    }
    return parts.values().stream().map(IntList::toArray).toList();
  }
}
