package dev.cutoff.core.audit;

import dev.cutoff.core.collect.IntList;
import dev.cutoff.core.collect.IntLists;
import dev.cutoff.core.market.Constraints;
import dev.cutoff.core.market.Market;
import java.util.Arrays;
import org.jspecify.annotations.Nullable;

/**
 * The audit's own books: a maximum flow that pays for given head counts as far as it can, found by
 * plain shortest augmenting paths.
 */
final class Ledger {
  private final Constraints constraints;
  private final IntLists teams;
  private final long[] paid;
  private final long[] unspent;
  private final long[] unpaid;

  // The last search: what it reached, and by which arc. NONE means not reached.
  private final IntList reachedProjects = new IntList();
  private final IntList reachedSupervisors = new IntList();
  private final int[] arcToSupervisor;
  private final int[] arcToProject;

  Ledger(Constraints constraints, int[] headCounts) {
    this.constraints = constraints;
    teams = constraints.teams();
    paid = new long[teams.slots()];
    unspent = new long[constraints.supervisorCount()];
    Arrays.setAll(unspent, constraints::budget);
    unpaid = new long[headCounts.length];
    arcToSupervisor = new int[unspent.length];
    arcToProject = new int[unpaid.length];
    Arrays.fill(arcToSupervisor, Market.NONE);
    Arrays.fill(arcToProject, Market.NONE);
    for (int project = 0; project < headCounts.length; project++) {
      charge(project, constraints.cost(project) * headCounts[project]);
    }
  }

  long unpaid(int project) {
    return unpaid[project];
  }

  /** The unpaid projects whose money problems are tied to this one's, and who pays for them all. */
  Shortage shortageAt(int project) {
    findUnspent(project);
    long missing = 0;
    for (int index = 0; index < reachedProjects.size(); index++) {
      missing += unpaid[reachedProjects.get(index)];
    }
    return new Shortage(missing, sorted(reachedSupervisors));
  }

  /** What a move would leave unpaid, or null if nothing. All must be paid before, and is after. */
  @Nullable Shortage shortageOfMove(int from, int to) {
    long released = from == Market.NONE ? 0 : constraints.cost(from);
    refund(from, released);
    charge(to, constraints.cost(to));
    long missing = unpaid[to];
    Shortage shortage = missing == 0 ? null : new Shortage(missing, sorted(reachedSupervisors));
    unpaid[to] = 0;
    refund(to, constraints.cost(to) - missing);
    if (released > 0) {
      charge(from, released);
    }
    return shortage;
  }

  private static int[] sorted(IntList list) {
    int[] values = list.toArray();
    Arrays.sort(values);
    return values;
  }

  private void charge(int project, long amount) {
    unpaid[project] += amount;
    while (unpaid[project] > 0) {
      int payer = findUnspent(project);
      if (payer == Market.NONE) {
        return;
      }
      long sent = Math.min(unpaid[project], unspent[payer]);
      for (int at = payee(payer); at != project; at = payee(teams.at(arcToProject[at]))) {
        sent = Math.min(sent, paid[arcToProject[at]]);
      }
      unspent[payer] -= sent;
      unpaid[project] -= sent;
      paid[arcToSupervisor[payer]] += sent;
      for (int at = payee(payer); at != project; at = payee(teams.at(arcToProject[at]))) {
        paid[arcToProject[at]] -= sent;
        paid[arcToSupervisor[teams.at(arcToProject[at])]] += sent;
      }
    }
  }

  private int payee(int supervisor) {
    return constraints.projectOfArc(arcToSupervisor[supervisor]);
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

  /** The nearest supervisor with money left that could reach the project, or NONE. */
  private int findUnspent(int start) {
    while (!reachedProjects.isEmpty()) {
      arcToProject[reachedProjects.removeLast()] = Market.NONE;
    }
    while (!reachedSupervisors.isEmpty()) {
      arcToSupervisor[reachedSupervisors.removeLast()] = Market.NONE;
    }
    reachedProjects.add(start);
    for (int index = 0; index < reachedProjects.size(); index++) {
      int project = reachedProjects.get(index);
      for (int arc = teams.start(project); arc < teams.end(project); arc++) {
        int supervisor = teams.at(arc);
        if (arcToSupervisor[supervisor] == Market.NONE) {
          arcToSupervisor[supervisor] = arc;
          reachedSupervisors.add(supervisor);
          if (unspent[supervisor] > 0) {
            return supervisor;
          }
          reachPayees(supervisor, start);
        }
      }
    }
    return Market.NONE;
  }

  private void reachPayees(int supervisor, int start) {
    IntLists arcs = constraints.arcsBySupervisor();
    for (int index = 0; index < arcs.size(supervisor); index++) {
      int arc = arcs.get(supervisor, index);
      int project = constraints.projectOfArc(arc);
      if (paid[arc] > 0 && project != start && arcToProject[project] == Market.NONE) {
        arcToProject[project] = arc;
        reachedProjects.add(project);
      }
    }
  }

  /** Supervisors whose budgets together fall short of the projects that only they can pay for. */
  static final class Shortage {
    final long amount;
    final int[] supervisors;

    Shortage(long amount, int[] supervisors) {
      this.amount = amount;
      this.supervisors = supervisors;
    }
  }
}
